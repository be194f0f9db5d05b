"""Running gmsh: structured quadrilaterals on the unrolled walls, and free ones in diaphragm plates.

Each surface is meshed flat, in a plane of its own. gmsh has no exact surface for a tapered, curved wall, so
the mesh is rolled up onto the member afterwards.
"""

from __future__ import annotations

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from ..base.programs import program_failure, run_program
from ..base.progress import Progress
from .blocks import Blocks
from .plan import SpanPlan

#: The largest mesh within the limits takes a few seconds.
TIMEOUT = 120.0

_SAME = 1e-12
_TRIANGLE, _QUAD = "2", "3"
_OPTIONS = """\
Geometry.AutoCoherence = 0;
Geometry.Tolerance = 1e-14;
Mesh.Algorithm = 6;
Mesh.RecombinationAlgorithm = 0;
Mesh.RecombineAll = 0;
Mesh.SubdivisionAlgorithm = 0;
Mesh.ElementOrder = 1;
Mesh.CharacteristicLengthFactor = 1;
Mesh.ScalingFactor = 1;
Mesh.Binary = 0;
Mesh.MshFileVersion = 2.2;
"""


class Outline(NamedTuple):
    """A plate to be filled. Each side of its border and each inner line becomes one element's side."""

    points: Array
    border: int  # the first points, in order
    inner: Array  # (k, 2) into points


class Flat(NamedTuple):
    """A plane mesh: points, and four corners for each element. A triangle repeats its last corner."""

    points: Array
    quads: Array


def run_gmsh(
    plans: Sequence[SpanPlan], outlines: Sequence[Outline], progress: Progress
) -> tuple[list[tuple[Array, Array]], list[Flat]]:
    """For each span the lines of its grid, across and along; and the mesh of each plate."""
    script = [_OPTIONS]
    script += [_plate(outline, len(plans) + k) for k, outline in enumerate(outlines)]
    script += [_walls(plan, k) for k, plan in enumerate(plans)]
    with tempfile.TemporaryDirectory(prefix="warping-torsion-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "member.geo").write_text("\n".join(script) + "\n", encoding="ascii")
        arguments = ["member.geo", "-2", "-format", "msh22", "-o", "member.msh", "-v", "3"]
        log = run_program("gmsh", arguments, folder, TIMEOUT, progress)
        try:
            flats = _read((folder / "member.msh").read_text(encoding="ascii"), len(plans) + len(outlines))
            grids = [_grid(flat, plan) for flat, plan in zip(flats, plans, strict=False)]
            plates = [_fitted(*pair) for pair in zip(flats[len(plans) :], outlines, strict=True)]
        except (OSError, ValueError, IndexError) as error:
            raise program_failure("gmsh", "left no mesh that can be used", log) from error
    return grids, plates


def _walls(plan: SpanPlan, plane: int) -> str:
    across, along = _fractions(plan.across), _fractions(plan.along)
    lines = ["p = newp; c = newl;"]
    lines += [f"Point(p + {k}) = {{{x!r}, 0, {plane}}};" for k, x in enumerate(across)]
    for k, count in enumerate(plan.across.counts):
        lines.append(
            f"Line(c + {k}) = {{p + {k}, p + {k + 1}}}; Transfinite Curve{{c + {k}}} = {count + 1:.0f};"
        )
    layers = ", ".join(f"{count:.0f}" for count in plan.along.counts), ", ".join(map(repr, along[1:]))
    lines.append(
        f"Extrude {{0, 1, 0}} {{ Curve{{c : c + {len(across) - 2}}}; "
        f"Layers{{{{{layers[0]}}}, {{{layers[1]}}}}}; Recombine; }}"
    )
    return "\n".join(lines)


def _plate(outline: Outline, plane: int) -> str:
    around = np.arange(outline.border)
    sides = np.vstack([np.column_stack([around, np.roll(around, -1)]), outline.inner])
    origin, size = _box(outline)
    lines = ["p = newp; c = newl;"]
    scaled = ((outline.points - origin) / size).round(12)  # or last digits would make units change the mesh
    for k, (x, y) in enumerate(scaled.tolist()):
        lines.append(f"Point(p + {k}) = {{{x!r}, {y!r}, {plane}}};")
    lines += [f"Line(c + {k}) = {{p + {a}, p + {b}}};" for k, (a, b) in enumerate(sides)]
    lines += [
        f"Transfinite Curve{{c : c + {len(sides) - 1}}} = 2;",
        f"b = newll; Curve Loop(b) = {{c : c + {outline.border - 1}}};",
        "s = news; Plane Surface(s) = {b}; Recombine Surface{s};",
    ]
    if len(outline.inner):
        lines.append(f"Curve{{c + {outline.border} : c + {len(sides) - 1}}} In Surface{{s}};")
    return "\n".join(lines)


def _fractions(blocks: Blocks) -> list[float]:
    return ((blocks.bounds - blocks.bounds[0]) / np.ptp(blocks.bounds)).tolist()


def _box(outline: Outline) -> tuple[Array, float]:
    return outline.points.min(axis=0), float(np.ptp(outline.points, axis=0).max())


def _read(text: str, planes: int) -> list[Flat]:
    """The surface elements of a file in gmsh's format 2.2, plane by plane."""

    def block(name: str) -> list[str]:
        return text[text.index(f"${name}") : text.index(f"$End{name}")].splitlines()[2:]

    table = np.array(" ".join(block("Nodes")).split(), dtype=float).reshape(-1, 4)
    points = np.zeros((int(table[:, 0].max()) + 1, 3))
    points[table[:, 0].astype(int)] = table[:, 1:]
    rows = (line.split() for line in block("Elements"))
    corners = [
        row[-4:] if row[1] == _QUAD else row[-3:] + row[-1:] for row in rows if row[1] in (_TRIANGLE, _QUAD)
    ]
    quads = np.array(corners, dtype=int)
    plane = np.round(points[quads[:, 0], 2])
    return [Flat(points[:, :2], quads[plane == k]) for k in range(planes)]


def _grid(flat: Flat, plan: SpanPlan) -> tuple[Array, Array]:
    """The lines of the grid that the quadrilaterals form. Each of its cells must be there once."""
    corners, lines, cell = flat.points[flat.quads], [], 0
    for axis, blocks in enumerate((plan.across, plan.along)):
        values = np.sort(corners[..., axis], axis=None)
        values = values[np.append(True, np.diff(values) > _SAME)]
        if len(values) != blocks.counts.sum() + 1:
            raise ValueError("The grid has other lines than were asked for.")
        cell = cell * (len(values) - 1) + np.searchsorted(values, corners[..., axis].mean(axis=1)) - 1
        lines.append(blocks.bounds[0] + values * np.ptp(blocks.bounds))
    if not np.array_equal(np.sort(cell), np.arange((len(lines[0]) - 1) * (len(lines[1]) - 1))):
        raise ValueError("The quadrilaterals do not fill the grid.")
    return lines[0], lines[1]


def _fitted(flat: Flat, outline: Outline) -> Flat:
    """A plate's mesh at its true size, with the outline's points first."""
    origin, size = _box(outline)
    used, quads = np.unique(flat.quads.ravel(), return_inverse=True)
    points = origin + size * flat.points[used]
    distance = np.abs(outline.points[:, None] - points).max(axis=2)
    if distance.min(axis=1).max() > 1e-9 * size + 1e-14 * np.abs(origin).max():
        raise ValueError("The plate's mesh leaves out a point of its outline.")
    given = distance.argmin(axis=1)
    order = np.append(given, np.setdiff1d(np.arange(len(used)), given))
    return Flat(points[order], np.argsort(order)[quads].reshape(-1, 4))
