"""`[suspension]`, which stands for `[member]` and `[[support]]`."""

from __future__ import annotations

from ...structures.suspension.bridge import Bridge, Cable, Lane
from ...structures.suspension.towers import Portal, Tower
from ..model_file import ModelFile
from ..table import Table

_PORTAL = ("height", "leg_I", "leg_J", "beam_I")
_PORTAL_OPTIONS = ("beam_J", "E", "G")


def read(table: Table, file: ModelFile) -> Bridge:
    """The bridge, with the file's section, material and loads."""
    table.allow("spans", "sags", "continuous", "cable", "tower", "lane", "hanger_spacing", "iterations")
    for name in ("member", "support", "segment", "diaphragm", "restraint", "gate"):
        if name in file:
            raise table.error(
                f"A suspension bridge has a uniform girder on its own supports: leave out [{name}]."
            )
    return Bridge(
        file.section(),
        file.material(),
        table.numbers("spans"),
        table.numbers("sags"),
        _cable(table.table("cable")),
        loads=file.get("load"),
        continuous=table.flag("continuous", False),
        towers=tuple(map(_tower, table.tables("tower"))),
        lane=_lane(table.table("lane")) if "lane" in table else None,
        hanger_spacing=table.number("hanger_spacing", None),
        iterations=table.integer("iterations", Bridge.iterations),
        combinations=file.combinations(),
        units=file.units,
        name=file.name,
    )


def _cable(table: Table) -> Cable:
    table.allow("spacing", "EA", "dead_tension", "lengths", "center")
    spacing, EA, tension = map(table.number, ("spacing", "EA", "dead_tension"))
    with table.placing():
        return Cable(spacing, EA, tension, table.numbers("lengths"), table.number("center", None))


def _tower(table: Table) -> Tower | Portal:
    table.allow("flexibility", *_PORTAL, *_PORTAL_OPTIONS)
    if ("flexibility" in table) == any(key in table for key in (*_PORTAL, *_PORTAL_OPTIONS)):
        raise table.error(f"Give a tower either its flexibility, or its members: {', '.join(_PORTAL)}.")
    with table.placing():
        if "flexibility" in table:
            return Tower(*table.point("flexibility"))
        options = {key: table.number(key) for key in _PORTAL_OPTIONS if key in table}
        return Portal(*map(table.number, _PORTAL), **options)


def _lane(table: Table) -> Lane:
    table.allow("fy", "x", "point_fy")
    with table.placing():
        return Lane(table.number("fy", 0.0), table.number("x", None), table.number("point_fy", 0.0))
