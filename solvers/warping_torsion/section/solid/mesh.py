"""Meshes of six-node triangles: the first one from gmsh, finer ones by bisection."""

from __future__ import annotations

import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...base.arrays import Array, cross, norm
from ...base.programs import program_failure, run_program
from ...base.progress import Progress
from .boundary import Boundary
from .triangle import NODES, SIDES, shape_functions

_OPTIONS = """Geometry.AutoCoherence = 0; Geometry.Tolerance = 1e-12; General.NumThreads = 1;
Mesh.Algorithm = 6; Mesh.ElementOrder = 1; Mesh.RecombineAll = 0; Mesh.SubdivisionAlgorithm = 0;
Mesh.CharacteristicLengthFactor = 1; Mesh.CharacteristicLengthExtendFromBoundary = 1;
Mesh.CharacteristicLengthMin = 0; Mesh.CharacteristicLengthMax = 1e22; Mesh.ScalingFactor = 1;
Mesh.Binary = 0; Mesh.SaveAll = 0; Mesh.SaveParametric = 0;"""
#: The halves of a triangle, by its nodes. The first side of each is an old side, and is the next to be cut.
_HALVES = ((2, 0, 3), (1, 2, 3))
_SIDE_OF_HALF = (5, 4)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Counter-clockwise triangles: three corners, then the middles of the sides 0–1, 1–2 and 2–0.

    Attributes:
        nodes: (m, 6) node numbers.
        xy: (m, 6, 2) their coordinates.
    """

    nodes: Array
    xy: Array

    @property
    def node_count(self) -> int:
        """The number of nodes."""
        return int(self.nodes.max()) + 1

    @property
    def free_sides(self) -> tuple[Array, Array]:
        """The triangle, and which of its sides, for each side on the boundary."""
        middles = self.nodes[:, 3:]
        triangle, side = np.nonzero(np.bincount(middles.ravel())[middles] == 1)
        return triangle, side

    def refined(self, marked: Array) -> Mesh:
        """Quarter the marked triangles, and halve others until no node hangs (newest-vertex bisection)."""
        cut = np.zeros(self.node_count + 1, dtype=bool)  # by a side's middle node; the last is for new sides
        cut[self.nodes[marked, 3:]] = True
        while (waiting := cut[self.nodes[:, 4:]].any(axis=1) & ~cut[self.nodes[:, 3]]).any():
            cut[self.nodes[waiting, 3]] = True
        corners, first_side, xy = self.nodes[:, :3], self.nodes[:, 3], self.xy
        nodes = self.nodes
        for _ in range(2):
            split = cut[first_side]
            parts = [(corners[~split], np.full((~split).sum(), -1), xy[~split])]
            for half, side in zip(_HALVES, _SIDE_OF_HALF, strict=True):
                places = np.vstack([NODES[list(half)], NODES[list(half)][SIDES[:, :2]].mean(axis=1)])
                parts.append((nodes[split][:, half], nodes[split, side], shape_functions(places) @ xy[split]))
            corners, first_side, xy = (np.concatenate(column) for column in zip(*parts, strict=True))
            nodes = np.column_stack([corners, first_side, np.full((len(corners), 2), -1)])
        return Mesh(_numbered(corners), xy)


def gmsh_mesh(boundary: Boundary, progress: Progress) -> Mesh:
    """Fill the boundary with triangles whose outer sides are its parabolas."""
    with tempfile.TemporaryDirectory(prefix="warping-torsion-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "solid.geo").write_text(_geometry(boundary), encoding="ascii")
        arguments = ["solid.geo", "-2", "-format", "msh2", "-o", "solid.msh", "-v", "2"]
        log = run_program("gmsh", arguments, folder, progress=progress)
        try:
            points, corners = _read((folder / "solid.msh").read_text(encoding="ascii"))
            count = len(boundary.points)
            if not np.allclose(points[:count], boundary.points, rtol=0, atol=1e-12):
                raise ValueError("the boundary has moved")
        except (OSError, ValueError, IndexError) as error:
            raise program_failure("gmsh", "wrote no usable mesh of the outline", log) from error
    a, b, c = points[corners.T]
    corners = np.where((cross(b - a, c - a) > 0)[:, None], corners, corners[:, ::-1])
    longest = norm(points[np.roll(corners, -1, axis=1)] - points[corners]).argmax(axis=1)
    corners = np.take_along_axis(corners, (longest[:, None] + np.arange(3)) % 3, axis=1)
    ahead = np.roll(corners, -1, axis=1)
    middles = (points[corners] + points[ahead]) / 2
    outer = np.append(boundary.following, np.full(len(points) - count, -1))[corners] == ahead
    middles[outer] = boundary.middles[corners[outer]]
    return Mesh(_numbered(corners), np.concatenate([points[corners], middles], axis=1))


def _numbered(corners: Array) -> Array:
    """Node numbers without gaps for the corners, followed by one for each side."""
    used, inverse = np.unique(corners.ravel(), return_inverse=True)
    corners = inverse.reshape(-1, 3).astype(np.int64)
    ahead = np.roll(corners, -1, axis=1)
    keys = np.minimum(corners, ahead) * len(used) + np.maximum(corners, ahead)
    return np.hstack([corners, len(used) + np.unique(keys.ravel(), return_inverse=True)[1].reshape(-1, 3)])


def _geometry(boundary: Boundary) -> str:
    lines = [_OPTIONS]
    lines += [f"Point({k}) = {{{x!r}, {y!r}, 0}};" for k, (x, y) in enumerate(boundary.points.tolist(), 1)]
    lines += [f"Line({k}) = {{{k}, {end + 1}}};" for k, end in enumerate(boundary.following.tolist(), 1)]
    lasts = np.cumsum(np.bincount(boundary.loop)).tolist()
    lines += [
        f"Curve Loop({k}) = {{{a + 1}:{b}}};"
        for k, (a, b) in enumerate(zip([0, *lasts], lasts, strict=False), 1)
    ]
    lines += [
        f"Transfinite Curve{{1:{lasts[-1]}}} = 2;",
        f"Plane Surface(1) = {{1:{len(lasts)}}};",
        "Physical Surface(1) = {1};\n",
    ]
    return "\n".join(lines)


def _read(text: str) -> tuple[Array, Array]:
    """The points and triangles of a mesh file in gmsh's format 2."""
    nodes, elements = (text.split(f"${name}")[1].split("$")[0].split()[1:] for name in ("Nodes", "Elements"))
    table = np.array(nodes, dtype=float).reshape(-1, 4)
    triangles = np.array(elements, dtype=np.int64).reshape(-1, 8)
    if not len(triangles) or (triangles[:, 1] != 2).any():
        raise ValueError("no triangles")
    table = table[np.argsort(table[:, 0])]
    return table[:, 1:3], np.searchsorted(table[:, 0], triangles[:, 5:])
