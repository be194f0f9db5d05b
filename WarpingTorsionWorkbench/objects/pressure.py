"""Pressure on walls."""

from __future__ import annotations

from typing import Any

from ..framework.properties import Numbers, Points
from ..framework.structure import CASE, STRETCH, create_part
from ..framework.units import STRESS
from ._loads import LoadPart


class Pressure(LoadPart):
    load_type = "pressure"
    properties = (
        Points(
            "Points",
            "It acts on the walls along this line, and pushes towards the line's left",
            key="points",
            group="Load",
        ),
        Numbers("Values", "One for each point, or one for all", STRESS, key="values", group="Load"),
        *STRETCH,
        *CASE,
    )


def make_pressure(member: Any, **given: Any) -> Any:
    """Pressure of `Values` at `Points` of the section, linear between them."""
    return create_part(Pressure, member, **given)
