"""A lumped rib on a section."""

from __future__ import annotations

from typing import Any

from ..framework.properties import Number, Point
from ..framework.sections import SectionFeature
from ..framework.structure import Part, create_part
from ..framework.units import AREA


class Rib(Part):
    table_name = "ribs"
    owner_kind = SectionFeature
    properties = (
        Point("Point", "Where it sits on a wall", key="at"),
        Number("Area", "It carries normal stress only", AREA, key="area"),
    )


def make_rib(section: Any, **given: Any) -> Any:
    """A rib of `Area` at `Point`."""
    return create_part(Rib, section, **given)
