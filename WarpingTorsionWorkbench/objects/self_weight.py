"""The member's own weight."""

from __future__ import annotations

from typing import Any

from ..framework.properties import Number
from ..framework.structure import CASE, create_part
from ._loads import LoadPart


class SelfWeight(LoadPart):
    load_type = "self-weight"
    properties = (
        Number("Factor", "What the weight is multiplied by", default=1, key="factor"),
        Number(
            "DirectionX",
            "The x of gravity's direction in the section",
            title="Direction x",
            key="direction.0",
        ),
        Number(
            "DirectionY",
            "The y of gravity's direction in the section",
            title="Direction y",
            default=-1,
            key="direction.1",
        ),
        *CASE,
    )


def make_self_weight(member: Any, **given: Any) -> Any:
    """The weight, from the member's `Density`, along the section's −y."""
    return create_part(SelfWeight, member, **given)
