"""The outline of the material: a sketch of it, a planar face, or the end of a prismatic solid."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
import Part
from scipy.spatial import ConvexHull

from warping_torsion.base.errors import InputError
from warping_torsion.files.model_file import ModelFile
from warping_torsion.files.sections.outline import read_outline
from warping_torsion.files.table import Table as CheckedTable
from warping_torsion.profile.loops import Loop
from warping_torsion.profile.walls import Wall

from ..framework.feature import get, set_values
from ..framework.properties import Choice
from ..framework.sections import Reader
from ..framework.sketches import drawn_edges, is_sketch, make_sketch, wall_curves, wall_lines
from ..framework.tables import Table
from ..framework.units import INTERNAL
from ..framework.words import tr
from ._shapes import CrossSection, flat_section, parent_placement, prism_section

_CONSTANTS = Choice(
    "Constants",
    "Those of the real outline, from the solid check, or those of its center lines",
    {"Solid": "solid", "Center lines": "center-line"},
)
#: A closed sketch that fills more of its hull than this is more likely the center line of a box.
_MOST_FILLED = 0.7


class Outline(Reader):
    title = "Outline"
    properties = (_CONSTANTS,)

    def accepts(self, source: Any) -> bool:
        return is_sketch(source) or (_has_edges(source) and not source.Shape.Solids)

    def likely(self, source: Any) -> bool:
        try:
            outline = read_outline(CheckedTable({"outline": _loose(_sketch_lines(source))}))
        except InputError:
            return False
        return bool(
            outline.area < _MOST_FILLED * ConvexHull(outline.outer.points - outline.outer.points[0]).volume
        )

    def table(self, obj: Any) -> Table:
        lines = (
            _sketch_lines(obj.Source) if is_sketch(obj.Source) else _cross_section(obj, flat_section).lines()
        )
        return _table(obj, lines)

    def placement(self, obj: Any) -> Any:
        return super().placement(obj) if is_sketch(obj.Source) else _placement(obj, flat_section)

    def draws(self, table: Table) -> bool:
        return "outline" in table

    def draw(self, obj: Any, table: Table, file: ModelFile) -> None:
        """The sketch has the united material, not the single plates."""
        loops = read_outline(CheckedTable(table)).loops
        scale = file.units.factor(INTERNAL, 1)
        curves = [curve for loop in loops for side in _sides(loop) for curve in wall_curves(side, scale)]
        constants = _CONSTANTS.from_file(table.get("constants", "solid"), file.units)
        set_values(obj, Source=make_sketch(obj.Document, curves), Constants=constants)


class Solid(Reader):
    title = "Solid"
    properties = (_CONSTANTS,)

    def accepts(self, source: Any) -> bool:
        return _has_edges(source) and bool(source.Shape.Solids)

    def table(self, obj: Any) -> Table:
        return _table(obj, _cross_section(obj, prism_section).lines())

    def placement(self, obj: Any) -> Any:
        return _placement(obj, prism_section)

    def length(self, obj: Any) -> float | None:
        return _cross_section(obj, prism_section).length


def _has_edges(source: Any) -> bool:
    is_part = hasattr(source, "isDerivedFrom") and source.isDerivedFrom("Part::Feature")
    return bool(is_part and not source.Shape.isNull() and source.Shape.Edges)


def _sketch_lines(sketch: Any) -> list[Table]:
    if not (edges := drawn_edges(sketch)):
        message = tr("{label} is empty: draw the section. Construction geometry is left out.")
        raise InputError(message.format(label=sketch.Label))
    return [line for curve in edges.values() for line in wall_lines(curve)]


def _loose(lines: list[Table]) -> list[Table]:
    return [{**line, "closed": False} if "points" in line else line for line in lines]


def _table(obj: Any, lines: list[Table]) -> Table:
    return {"outline": _loose(lines), "constants": _CONSTANTS.to_file(get(obj, "Constants"))}


def _cross_section(obj: Any, find: Callable[[Any], CrossSection]) -> CrossSection:
    def found() -> CrossSection:
        try:
            return find(obj.Source)
        except Part.OCCError as error:
            message = tr("The shape of {label} is damaged: {error}")
            raise InputError(message.format(label=obj.Source.Label, error=error)) from error

    return obj.Proxy.memo(find.__name__, found)


def _placement(obj: Any, find: Callable[[Any], CrossSection]) -> Any:
    """That of the source itself, while it has no cross-section."""
    try:
        return parent_placement(obj.Source).multiply(_cross_section(obj, find).frame)
    except InputError:
        return obj.Source.getGlobalPlacement()


def _sides(loop: Loop) -> list[Wall]:
    """The lines and curves from corner to corner."""
    corners = np.flatnonzero(~loop.smooth).tolist() or [0]
    twice = np.vstack([loop.points, loop.points])
    stops = [*corners, corners[0] + len(loop.points)]
    return [Wall(twice[a : b + 1].tolist(), 1.0, smooth=b - a > 1) for a, b in pairwise(stops)]
