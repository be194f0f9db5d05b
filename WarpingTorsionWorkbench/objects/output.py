"""The stations and points that results are listed at."""

from __future__ import annotations

from typing import Any

from ..framework.properties import Numbers, Points
from ..framework.structure import Part, create_part
from ..framework.units import LENGTH


class Output(Part):
    table_name = "output"
    many = False
    properties = (
        Numbers(
            "Stations", "The z at which results are listed", LENGTH, key="z", optional=True, blank="automatic"
        ),
        Points(
            "Points",
            "The points of the section at which they are listed",
            key="points",
            optional=True,
            blank="corners",
        ),
    )


def make_output(member: Any, **given: Any) -> Any:
    """List results at `Stations` and `Points`."""
    return create_part(Output, member, **given)
