"""What the computations of a gate share."""

from __future__ import annotations

from typing import Any, ClassVar

from warping_torsion.structures.gate import gate as library

from ..framework.computation import Computation, create_computation
from ..framework.feature import linked
from ..framework.properties import Link, Property
from ..framework.structure import require_kind
from .gate import Gate


class GateComputation(Computation):
    properties: ClassVar[tuple[Property, ...]] = (
        Link("Member", "The gate that is computed", Gate, title="Gate"),
    )

    def gate(self, obj: Any) -> library.Gate:
        """The library's gate."""
        require_kind(gate := linked(obj, "Member"), Gate)
        return gate.Proxy.gate(gate)

    @classmethod
    def create(cls, gate: Any, **given: Any) -> Any:
        """A new one, for factories."""
        require_kind(gate, Gate)
        return create_computation(cls, gate, **given)
