"""The entities of a drawing's model space, with every block put in its place."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...base import limits
from ...base.arrays import Array
from ...base.errors import InputError
from .curves import describe, entity_kind
from .document import damaged, layer_name

NESTING = 32
EXPANDED_ENTITIES = 100_000

#: What annotates a drawing, and is never material.
_ANNOTATION = re.compile(
    r"[MR]?TEXT|ATTDEF|ATTRIB|.*DIMENSION|.*LEADER|TOLERANCE|HATCH|MPOLYGON|POINT|XLINE|RAY|VIEWPORT|IMAGE"
    r"|WIPEOUT|ACAD_TABLE|OLE2?FRAME|.*UNDERLAY|LIGHT"
)
#: Old versions keep the lines of dimensions, hatches and tables in blocks that are named so.
_ANNOTATION_BLOCKS = ("*D", "*X", "*T")


class Placed(NamedTuple):
    """An entity, and the matrix that takes its rows [x, y, z, 1] to the drawing's coordinates.

    `parents` are the layers of the block references that it lies in.
    """

    entity: Any
    kind: str
    layer: str
    matrix: Array
    parents: tuple[str, ...]


class _Item(NamedTuple):
    entity: Any
    kind: str
    layer: str
    block: _Block | None = None
    copies: Any = ()


class _Block(NamedTuple):
    items: list[_Item]
    size: int
    depth: int


def placed_entities(document: Any) -> list[Placed]:
    """What is drawn, without annotation. The size is checked before any block is expanded."""
    with np.errstate(all="ignore"):
        return list(_place(_Reader(document).block(document.modelspace(), ()), np.eye(4), ()))


def _place(block: _Block, matrix: Array, parents: tuple[str, ...]) -> Iterator[Placed]:
    for item in block.items:
        layer = parents[-1] if parents and item.layer == "0" else item.layer
        if item.block is None:
            yield Placed(item.entity, item.kind, layer, matrix, parents)
        else:
            for copy in item.copies:
                yield from _place(item.block, copy @ matrix, (*parents, layer))


class _Reader:
    """Reads each block once."""

    def __init__(self, document: Any) -> None:
        self.document, self.copies = document, 0
        self.blocks: dict[str, _Block] = {}

    def block(self, layout: Any, inside: tuple[str, ...]) -> _Block:
        items, size, depth = [], 0, 0
        for entity in layout:
            kind = entity_kind(entity)
            if _ANNOTATION.fullmatch(kind) or _attribute(entity, "invisible", 0):
                continue
            item = _Item(
                entity,
                kind[:40],
                layer_name(_attribute(entity, "layer", "0")),
            )
            if kind == "INSERT":
                if str(entity.dxf.name).upper().startswith(_ANNOTATION_BLOCKS):
                    continue
                item = self._reference(item, inside)
            items.append(item)
            size += len(item.copies) * (item.block.size + 1) if item.block else 1
            depth = max(depth, item.block.depth + 1 if item.block else 0)
            _require_within(size, len(inside) + depth)
        return _Block(items, size, depth)

    def _reference(self, item: _Item, inside: tuple[str, ...]) -> _Item:
        name = str(item.entity.dxf.name)
        layout, key = self.document.blocks.get(name), name.lower()
        if layout is None:
            raise damaged(f"{describe(item.entity)} refers to the block {name[:80]!r}, which is missing")
        if key in inside:
            raise InputError(f"The block {name[:80]!r} contains itself.")
        if layout.block.is_xref or layout.block.is_xref_overlay:
            return item._replace(kind="external reference")
        self.copies += max(item.entity.mcount, 1)
        _require_within(self.copies, len(inside) + 1)
        if key not in self.blocks:
            self.blocks[key] = self.block(layout, (*inside, key))
        return item._replace(block=self.blocks[key], copies=_copies(item.entity))


def _require_within(size: int, depth: int) -> None:
    limits.require_within("levels of blocks inside blocks", depth, NESTING)
    limits.require_within("entities once the blocks are expanded", size, EXPANDED_ENTITIES)


def _copies(insert: Any) -> Array:
    """(k, 4, 4): the matrix of each copy that a reference makes, in its rows and columns."""
    dxf, matrix = insert.dxf, np.array(list(insert.matrix44()), dtype=float).reshape(1, 4, 4)
    if insert.mcount <= 1:
        return matrix
    c, s, plane = math.cos(math.radians(dxf.rotation)), math.sin(math.radians(dxf.rotation)), insert.ocs()
    axes = np.array([[c, s], [-s, c]]) @ np.array([plane.ux.xyz, plane.uy.xyz])
    counts = [
        max(dxf.column_count, 1) if dxf.column_spacing else 1,
        max(dxf.row_count, 1) if dxf.row_spacing else 1,
    ]
    limits.require_within("copies of a block", math.prod(counts), EXPANDED_ENTITIES)
    offsets = np.indices(counts).reshape(2, -1).T * [dxf.column_spacing, dxf.row_spacing] @ axes
    matrices = np.repeat(matrix, len(offsets), axis=0)
    matrices[:, 3, :3] += offsets
    return matrices


def _attribute(entity: Any, name: str, default: Any) -> Any:
    """An entity of a type that ezdxf does not know has only its raw tags."""
    if entity.dxf.is_supported(name):
        return entity.dxf.get(name, default)
    tags = [
        tag for subclass in getattr(getattr(entity, "xtags", None), "subclasses", [])[:2] for tag in subclass
    ]
    return next((tag.value for tag in tags if tag.code == {"layer": 8, "invisible": 60}[name]), default)
