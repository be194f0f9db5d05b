"""A suspension bridge under one load case."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.model.quantities import Quantity
from warping_torsion.structures.suspension.statics import BridgeResult, solve_bridge

from ..framework.computation import LOAD_CASE, Job
from ..framework.feature import Listing
from ..framework.listings import listing, result_listings
from ..framework.properties import Number
from ..framework.units import BIMOMENT, FORCE, LENGTH, MOMENT, RADIANS
from ..framework.words import tr
from ._bridges import BridgeComputation

_CABLES = {"left": Quantity("At −x", 0, 1), "right": Quantity("At +x", 0, 1)}
LARGEST = {
    "LargestDeflection": "uy",
    "LargestTwist": "twist",
    "LargestMoment": "Mx",
    "LargestBimoment": "bimoment",
}


class BridgeAnalysis(BridgeComputation):
    properties = (
        LOAD_CASE,
        *(
            Number(name, "In size, along the girder", dimension, output=True)
            for name, dimension in zip(LARGEST, (LENGTH, RADIANS, MOMENT, BIMOMENT), strict=True)
        ),
        Number("LargestCableTension", "Horizontal, with the dead load's", FORCE, output=True),
        Number("LeastHangerForce", "With the dead load's; below zero it would go slack", FORCE, output=True),
    )

    def is_quick(self, obj: Any) -> bool:
        return True

    def job(self, obj: Any) -> Job:
        bridge, case = self.bridge(obj), obj.Case or None
        return lambda progress: solve_bridge(bridge, case)

    def outputs(self, obj: Any, value: BridgeResult) -> Mapping[str, Any]:
        along = value.along(*value.stations(401))
        return {
            **{name: abs(getattr(along, quantity)).max() for name, quantity in LARGEST.items()},
            "LargestCableTension": value.bridge.cable.dead_tension + value.cable_tension.max(),
            "LeastHangerForce": value.hangers[1].min(),
        }

    def listings(self, obj: Any, value: BridgeResult) -> Sequence[Listing]:
        def by_cable(title: str, first: Quantity, places: Any, values: Any) -> Listing:
            columns = {"place": list(places), **dict(zip(_CABLES, values.tolist(), strict=True))}
            return listing(title, {"place": first, **_CABLES}, columns)

        spans = range(1, len(value.bridge.spans) + 1)
        return [
            by_cable(tr("Live-load cable tension"), Quantity("Span"), spans, value.cable_tension),
            by_cable(tr("Hanger forces"), Quantity("z", 1), *value.hangers),
            *result_listings(value, self.file(obj).get("output")),
        ]


def make_bridge_analysis(bridge: Any, **given: Any) -> Any:
    """It follows every recompute."""
    return BridgeAnalysis.create(bridge, **given)
