"""A section given by `walls`, its center lines."""

from __future__ import annotations

from typing import Any

from ...profile.walls import Rib, Wall, arc_wall, circle_wall
from ...section.center_line import make_section
from ...section.constants import Section
from ..model_file import ModelFile
from ..table import Table

_LINES = ("points", "arc", "circle")
_OPTIONS = ("t", "modular_ratio", "density_ratio", "rib_area", "shear_only", "name")


def read(table: Table, file: ModelFile) -> Section:
    """The walls and ribs. A `t` beside them is the default thickness."""
    table.allow("walls", "ribs", "t")
    t = table.number("t", None)
    walls = [_wall(each, number, t) for number, each in enumerate(table.tables("walls"), 1)]
    return make_section(walls, read_ribs(table))


def read_ribs(table: Table) -> list[Rib]:
    """The lumped ribs under the key `ribs`."""
    ribs = []
    for each in table.tables("ribs"):
        with each.allow("at", "area").placing():
            ribs.append(Rib(each.point("at"), each.number("area")))
    return ribs


def _wall(table: Table, number: int, default_t: float | None) -> Wall:
    table.allow(*_LINES, "closed", "smooth", *_OPTIONS)
    if sum(key in table for key in _LINES) != 1:
        raise table.error(f"Give exactly one of {', '.join(_LINES)}.")
    t = table.number("t") if default_t is None else table.number("t", default_t)
    options: dict[str, Any] = {
        "modular_ratio": table.number("modular_ratio", 1.0),
        "density_ratio": table.number("density_ratio", None),
        "rib_area": table.number("rib_area", 0.0),
        "shear_only": table.flag("shear_only", False),
        "name": table.text("name", f"wall {number}"),
    }
    with table.placing():
        if "points" in table:
            return Wall(
                table.points("points"), t, table.flag("closed", False), table.flag("smooth", False), **options
            )
        if "circle" in table:
            circle = table.allow("circle", *_OPTIONS).table("circle").allow("center", "radius")
            return circle_wall(circle.point("center", (0.0, 0.0)), circle.number("radius"), t, **options)
        points = table.allow("arc", *_OPTIONS).points("arc")
        if len(points) != 3:
            raise table.error("An arc needs three points: its start, a point on it, and its end.", "arc")
        return arc_wall(points[0], points[1], points[2], t, **options)
