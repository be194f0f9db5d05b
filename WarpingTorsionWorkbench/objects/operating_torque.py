"""A gate's drive torque over its travel."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from warping_torsion.files.structure_data import operating_data
from warping_torsion.model.quantities import Quantity
from warping_torsion.structures.gate.operation import OperatingCurve, operating_curve

from ..framework.computation import LOAD_CASE, Job
from ..framework.feature import Listing
from ..framework.listings import listing
from ..framework.properties import Integer, Number
from ..framework.units import DEGREES, MOMENT
from ..framework.words import tr
from ._gates import GateComputation

TORQUES = {
    "holding": Quantity("Holding", 1, 1),
    "counter_clockwise": Quantity("Counter-clockwise", 1, 1),
    "clockwise": Quantity("Clockwise", 1, 1),
    "parent": Quantity("From the parent", 1, 1),
}


class OperatingTorque(GateComputation):
    runs_at_once = True
    properties = (
        Integer("Angles", "How many angles of the gate's travel are solved", default=31),
        LOAD_CASE,
        Number("LargestTorque", "In size, turning either way", MOMENT, output=True),
        Number("AtAngle", "Where it is largest", DEGREES, output=True),
    )

    def job(self, obj: Any) -> Job:
        gate, count, case = self.gate(obj), obj.Angles, obj.Case or None
        if gate.angles is None and gate.angle:
            gate = replace(gate, angles=(0.0, gate.angle))
        return lambda progress: operating_curve(gate, count, None, case, progress)

    def outputs(self, obj: Any, value: OperatingCurve) -> Mapping[str, Any]:
        sizes = np.abs(value.holding) + value.friction
        return {"LargestTorque": sizes.max(), "AtAngle": value.angles[sizes.argmax()]}

    def listings(self, obj: Any, value: OperatingCurve) -> Sequence[Listing]:
        columns = {"angle": Quantity("Angle", plain="°"), **TORQUES}
        return [listing(tr("Operating torque"), columns, operating_data(value))]


def make_operating_torque(gate: Any, **given: Any) -> Any:
    """Over the gate's travel, or if it has none, from zero to its angle. It waits for `run`."""
    return OperatingTorque.create(gate, **given)
