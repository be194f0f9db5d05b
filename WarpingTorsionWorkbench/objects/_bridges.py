"""What the computations of a suspension bridge share."""

from __future__ import annotations

from typing import Any, ClassVar

from warping_torsion.structures.suspension.bridge import Bridge

from ..framework.computation import Computation, create_computation
from ..framework.feature import linked, value
from ..framework.properties import Link, Property
from ..framework.structure import require_kind
from .suspension_bridge import SuspensionBridge


class BridgeComputation(Computation):
    properties: ClassVar[tuple[Property, ...]] = (
        Link("Member", "The bridge that is computed", SuspensionBridge, title="Bridge"),
    )

    def bridge(self, obj: Any) -> Bridge:
        """The library's bridge."""
        require_kind(bridge := linked(obj, "Member"), SuspensionBridge)
        return value(bridge)

    @classmethod
    def create(cls, bridge: Any, **given: Any) -> Any:
        """A new one, for factories."""
        require_kind(bridge, SuspensionBridge)
        return create_computation(cls, bridge, **given)
