"""Envelopes of a suspension bridge under its moving lane load."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.model.quantities import DIAGRAMS, Quantity
from warping_torsion.structures.suspension.envelopes import Envelopes, lane_envelopes
from warping_torsion.structures.suspension.influence import QUANTITIES

from ..framework.computation import Job
from ..framework.feature import Listing
from ..framework.listings import listing
from ..framework.properties import Number, Numbers
from ..framework.units import LENGTH, Dimension
from ..framework.words import tr
from ._bridges import BridgeComputation
from .bridge_analysis import LARGEST


class BridgeEnvelopes(BridgeComputation):
    runs_at_once = True
    properties = (
        Numbers("Stations", "The z at which they are found", LENGTH, optional=True, blank="automatic"),
        *(
            Number(name, "In size, under any placing of the lane", Dimension.of(DIAGRAMS[each]), output=True)
            for name, each in LARGEST.items()
        ),
    )

    def job(self, obj: Any) -> Job:
        bridge, z = self.bridge(obj), sorted(obj.Stations) or None
        return lambda progress: lane_envelopes(bridge, z, progress)

    def outputs(self, obj: Any, value: Envelopes) -> Mapping[str, Any]:
        return {
            name: max(-value.least[each].values.min(), value.greatest[each].values.max())
            for name, each in LARGEST.items()
        }

    def listings(self, obj: Any, value: Envelopes) -> Sequence[Listing]:
        found = []
        for name in QUANTITIES:
            quantity = DIAGRAMS[name]
            titles = {
                "z": Quantity("z", 1),
                "min": quantity._replace(title="Least"),
                "max": quantity._replace(title="Greatest"),
            }
            columns = {"z": value.z, "min": value.least[name].values, "max": value.greatest[name].values}
            found.append(
                listing(tr(quantity.title), titles, {key: each.tolist() for key, each in columns.items()})
            )
        return found


def make_bridge_envelopes(bridge: Any, **given: Any) -> Any:
    """They need the bridge's `Lane`, and wait for `run`."""
    return BridgeEnvelopes.create(bridge, **given)
