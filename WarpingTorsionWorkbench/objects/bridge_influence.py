"""Influence lines of a suspension bridge at a stated cable tension."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from warping_torsion.model.quantities import DIAGRAMS, Quantity
from warping_torsion.structures.suspension.influence import QUANTITIES, InfluenceLines, influence_lines

from ..framework.computation import Job
from ..framework.feature import Listing, get
from ..framework.listings import listing
from ..framework.properties import Flag, Number, Numbers, Station
from ..framework.units import FORCE, LENGTH
from ..framework.words import tr
from ._bridges import BridgeComputation

#: Each quantity, per unit force.
PER_FORCE = {name: DIAGRAMS[name]._replace(force=DIAGRAMS[name].force - 1) for name in QUANTITIES}


class BridgeInfluence(BridgeComputation):
    properties = (
        Station("Z", "The station whose values the lines give", title="z"),
        Flag("OwnLine", "Otherwise the force moves along the lane, or the shear center"),
        Number(
            "X",
            "The line that the unit downward force moves along",
            LENGTH,
            title="x",
            when=("OwnLine", True),
        ),
        Numbers(
            "Tension",
            "The whole horizontal tension: of both cables, or of each",
            FORCE,
            optional=True,
            blank="dead tension",
        ),
    )

    def is_quick(self, obj: Any) -> bool:
        return True

    def job(self, obj: Any) -> Job:
        bridge, z, x, tension = (
            self.bridge(obj),
            get(obj, "Z"),
            get(obj, "X") if obj.OwnLine else None,
            obj.Tension or None,
        )
        return lambda progress: influence_lines(bridge, z, x, tension)

    def listings(self, obj: Any, value: InfluenceLines) -> Sequence[Listing]:
        columns = {name: line[::4].tolist() for name, line in {"z": value.z, **value.lines}.items()}
        return [listing(tr("Influence lines"), {"z": Quantity("z", 1), **PER_FORCE}, columns)]


def make_bridge_influence(bridge: Any, z: Any, **given: Any) -> Any:
    """The influence lines at the station `z`. They follow every recompute."""
    return BridgeInfluence.create(bridge, Z=z, **given)
