"""The shell model for other programs: gmsh's `.msh`, CalculiX's `.inp` and VTK's `.vtu`."""

from __future__ import annotations

import base64
import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..base.progress import Progress, silent
from ..base.writing import write_text
from ..model.mechanism import require_held
from ..model.model import Model
from ..model.options import Options
from ..model.result import Result
from ..section.stress import Stresses
from .calculix.deck import Deck
from .calculix.elements import Shells, shells
from .mesh import Mesh, build_mesh
from .recovery import NAMES
from .result import ShellResult

SUFFIXES = (".msh", ".inp", ".vtu")
#: The number of an element's nodes, and its type in gmsh and in VTK.
_GMSH_TYPES, _VTK_TYPES = {2: 1, 3: 8, 6: 9, 8: 16}, {2: 3, 3: 21, 6: 22, 8: 23}


class Surface(NamedTuple):
    """A mesh with no center nodes, and the values at its nodes.

    Attributes:
        groups: The walls of each span and then the plates, with nodes that index `points`.
        bars: Lumped ribs (k, 3), ends first, and braces (k, 2).
        values: "displacement" along the global axes, and the stresses of the wall with the largest von Mises
            stress at each node. Those are NaN inside plates. It is empty if nothing was solved.
    """

    points: Array
    groups: list[Shells]
    bars: list[Array]
    values: dict[str, Array]


def export_shell(
    source: Model | Result,
    path: str | os.PathLike[str],
    mesh_size: float | None = None,
    progress: Progress = silent,
) -> None:
    """Write a model's shell mesh, or a shell result with its mesh. The suffix chooses the format.

    An `.inp` is a complete deck, with supports and loads and no results.
    """
    suffix = export_format(path)
    if isinstance(source, Model):
        mesh, result = build_mesh(source, Options(mesh_size, progress), stiff_folds=suffix == ".inp"), None
    elif isinstance(source, ShellResult):
        mesh, result = source.mesh, source
    else:
        raise InputError(f"A result of the theory {source.theory} has no shell mesh. Use shell or calculix.")
    if suffix == ".inp":
        model = result.model if result else mesh.model
        require_held(model)
        deck = Deck(mesh, model)
        write_text(path, deck.text(deck.static_step(model, ["*NODE FILE", "U", "*EL FILE", "S"])))
    else:
        write_text(path, "\n".join((_msh if suffix == ".msh" else _vtu)(surface(mesh, result))) + "\n")


def export_format(path: str | os.PathLike[str]) -> str:
    """The suffix of a path, which must be one of `SUFFIXES`."""
    suffix = Path(path).suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"Cannot export {path}: its name must end in {', '.join(SUFFIXES)}.")
    return suffix


def surface(mesh: Mesh, result: ShellResult | None = None) -> Surface:
    """A mesh and its result as most programs take them."""
    groups, bars = shells(mesh), [frame.bars for frame in mesh.frames]
    for span in mesh.spans:
        strip, node = np.nonzero(span.rib_area.any(axis=1))
        bars.append(span.nodes[2 * strip[:, None] + np.array([0, 2, 1]), node[:, None]])
    used = np.unique(np.concatenate([each.nodes.ravel() for each in groups]))
    return Surface(
        mesh.points[used],
        [each._replace(nodes=np.searchsorted(used, each.nodes)) for each in groups],
        [np.searchsorted(used, each) for each in bars if len(each)],
        {name: values[used] for name, values in _at_nodes(result).items()} if result else {},
    )


def _at_nodes(result: ShellResult) -> dict[str, Array]:
    mesh = result.mesh
    nodes = np.concatenate([span.quads.ravel() for span in mesh.spans])
    every = np.vstack([result.node_stresses[span].swapaxes(1, 2).reshape(-1, 6) for span in mesh.spans])
    von_mises = Stresses(**dict(zip(NAMES, every.T, strict=True)), parts={}).von_mises
    order = np.argsort(-von_mises, kind="stable")
    owners, first = np.unique(nodes[order], return_index=True)
    stresses = np.full((len(mesh.local), 7), np.nan)
    stresses[owners] = np.column_stack([every, von_mises])[order[first]]
    moved = np.einsum("ni,nij->nj", result.displacements[:, :3], mesh.model.axes(mesh.local[:, 2]))
    return {"displacement": moved, **dict(zip((*NAMES, "von_mises"), stresses.T, strict=True))}


def _cells(model: Surface) -> list[tuple[Array, Array]]:
    """Each group's nodes and thickness; a bar has none."""
    return [(each.nodes, each.t) for each in model.groups] + [
        (each, np.zeros(len(each))) for each in model.bars
    ]


def _msh(model: Surface) -> Iterator[str]:
    """Format 2.2, which every reader of gmsh files takes. Each group is a physical group."""

    def rows(values: Array) -> list[str]:
        table = enumerate(values.reshape(len(values), -1).tolist(), 1)
        return [" ".join(map(repr, [number, *row])) for number, row in table if row[0] == row[0]]

    def block(name: str, lines: list[str], *head: object) -> list[str]:
        return [f"${name}", *map(str, head), str(len(lines)), *lines, f"$End{name}"]

    cells = _cells(model)
    elements = [
        f"{_GMSH_TYPES[len(nodes)]} 2 {tag} {tag} {' '.join(map(str, nodes))}"
        for tag, (group, _) in enumerate(cells, 1)
        for nodes in (group + 1).tolist()
    ]
    yield from ("$MeshFormat", "2.2 0 8", "$EndMeshFormat")
    yield from block("Nodes", rows(model.points))
    yield from block("Elements", [f"{number} {line}" for number, line in enumerate(elements, 1)])
    yield from block(
        "ElementData", rows(np.concatenate([t for _, t in cells])), 1, '"thickness"', 1, 0.0, 3, 0, 1
    )
    for name, values in model.values.items():
        yield from block("NodeData", rows(values), 1, f'"{name}"', 1, 0.0, 3, 0, values[0].size)


def _vtu(model: Surface) -> Iterator[str]:
    def array(name: str, values: Array) -> str:
        kind, code = ("Float64", "<f8") if values.dtype.kind == "f" else ("Int32", "<i4")
        kind, code = ("UInt8", "u1") if name == "types" else (kind, code)
        raw = values.astype(code).tobytes()
        data = base64.b64encode(len(raw).to_bytes(4, "little") + raw).decode()
        head = f'type="{kind}" Name="{name}" NumberOfComponents="{values[0].size}" format="binary"'
        return f"<DataArray {head}>{data}</DataArray>"

    cells = _cells(model)
    sizes = np.concatenate([np.full(len(nodes), nodes.shape[1]) for nodes, _ in cells])
    yield '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">'
    yield f'<UnstructuredGrid><Piece NumberOfPoints="{len(model.points)}" NumberOfCells="{len(sizes)}">'
    yield from ("<Points>", array("points", model.points), "</Points>", "<Cells>")
    yield array("connectivity", np.concatenate([nodes.ravel() for nodes, _ in cells]))
    yield array("offsets", np.cumsum(sizes))
    yield array("types", np.array([_VTK_TYPES[size] for size in sizes.tolist()]))
    yield from (
        "</Cells>",
        "<CellData>",
        array("thickness", np.concatenate([t for _, t in cells])),
        "</CellData>",
    )
    yield from (
        "<PointData>",
        *(array(name, values) for name, values in model.values.items()),
        "</PointData>",
    )
    yield "</Piece></UnstructuredGrid>\n</VTKFile>"
