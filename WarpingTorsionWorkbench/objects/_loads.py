"""What the kinds of load share."""

from __future__ import annotations

from typing import ClassVar

from ..framework.properties import Number
from ..framework.structure import Part
from ..framework.tables import Table, lookup, word
from ..framework.units import PER_LENGTH, Dimension

#: Each action's title, and its power of length when concentrated.
_ACTIONS = {
    "fx": ("Force along x", 0),
    "fy": ("Force along y", 0),
    "fz": ("Force along z", 0),
    "torque": ("Torque", 1),
    "mx": ("Moment about x", 1),
    "my": ("Moment about y", 1),
    "bimoment": ("Bimoment", 2),
}


def actions(per_length: bool) -> tuple[Number, ...]:
    """The seven components of a load."""
    tooltip = "In the section's axes; y is up, and torque is counter-clockwise about z"
    return tuple(
        Number(
            key.title(),
            tooltip,
            Dimension(power - per_length, 1, PER_LENGTH * per_length),
            title=title,
            key=key,
            optional=True,
            group="Load",
        )
        for key, (title, power) in _ACTIONS.items()
    )


class LoadPart(Part):
    """One [[load]] of the type `load_type`."""

    table_name = "load"
    load_type: ClassVar[str] = "force"

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return word(lookup(table, "type") or "force") == cls.load_type

    def table(self, obj: object) -> Table:
        table = super().table(obj)
        if self.load_type != "force":
            return {"type": self.load_type, **table}
        return table if set(table) & set(_ACTIONS) else {**table, "fy": 0.0}
