"""`[[load]]`."""

from __future__ import annotations

from typing import Any

from ...model.loads import DEFAULT_CASE, AnyLoad, Load, Pressure, SelfWeight, Settlement
from ...model.supports import ACTIONS, MOTIONS
from ..model_file import ModelFile
from ..table import Table

REPEATED = True
_KEYS = {
    "force": ("z", *ACTIONS, "at"),
    "self-weight": ("factor", "direction"),
    "pressure": ("z", "points", "values"),
    "settlement": ("support", *MOTIONS),
}


def read(table: Table, file: ModelFile) -> AnyLoad:
    """One load, of the kind that `type` names."""
    kind = table.choice("type", _KEYS, "force")
    table.allow(*_KEYS[kind], "type", "case", "constant")
    common: dict[str, Any] = {
        "case": table.text("case", DEFAULT_CASE),
        "constant": table.flag("constant", False),
    }
    if kind == "self-weight":
        return SelfWeight(table.number("factor", 1.0), table.point("direction", (0.0, -1.0)), **common)
    if kind == "settlement":
        return Settlement(table.integer("support") - 1, **_components(table, MOTIONS), **common)
    z = table.numbers("z")
    file.require_on_span(table, *z)
    if kind == "pressure":
        points, values = table.points("points"), table.numbers("values")
        return Pressure(
            table.point("z"), points, values * len(points) if len(values) == 1 else values, **common
        )
    at = table.point("at", None)
    return Load(z[0] if len(z) == 1 else table.point("z"), **_components(table, ACTIONS), at=at, **common)


def _components(table: Table, names: tuple[str, ...]) -> dict[str, Any]:
    if not any(name in table for name in names):
        raise table.error(f"Give at least one of {', '.join(names)}.")
    return {name: table.number(name, 0.0) for name in names}
