"""A gate at its angle: hinge reactions, drive torque, stresses, end walls and skin panels."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from warping_torsion.files.structure_data import gate_data
from warping_torsion.model.quantities import FIELDS, Quantity
from warping_torsion.structures.gate.analysis import GateResult, solve_gate
from warping_torsion.theories import RIGID_THEORIES, THEORIES

from ..framework.computation import LOAD_CASE, MESH_SIZE, Job
from ..framework.feature import Listing, get
from ..framework.listings import listing, result_listings
from ..framework.properties import Choice, Number, Numbers
from ..framework.units import FORCE, MOMENT, PLAIN, RADIANS, STRESS
from ..framework.words import tr
from ._gates import GateComputation
from .analysis import AUTOMATIC

_Z, _TAU = Quantity("z", 1), Quantity("τ", -2, 1)
_HINGES = {
    "z": _Z,
    "horizontal": Quantity("Horizontal", 0, 1),
    "vertical": Quantity("Vertical", 0, 1),
    "fx": Quantity("fx", 0, 1),
    "fy": Quantity("fy", 0, 1),
    "parent_fx": Quantity("fx from the parent", 0, 1),
    "parent_fy": Quantity("fy from the parent", 0, 1),
}
_DRIVES = {"z": _Z, "torque": Quantity("Torque", 1, 1)}
_END_WALLS = {
    "z": _Z,
    "arm": Quantity("Arm", 1),
    "shear": Quantity("Shear", 0, 1),
    "moment": Quantity("Moment", 1, 1),
    "tau": _TAU,
    "sigma": Quantity("σ", -2, 1),
}
_PANELS = {
    "factor": Quantity("Factor"),
    "start": Quantity("From z", 1),
    "x": Quantity("x", 1),
    "y": Quantity("y", 1),
    "width": Quantity("Width", 1),
    "tau": _TAU,
    "critical": Quantity("Critical τ", -2, 1),
}


class GateAnalysis(GateComputation):
    properties = (
        Choice("Theory", "Automatic is benscoter for a closed section", (AUTOMATIC, *THEORIES)),
        LOAD_CASE,
        MESH_SIZE,
        Number("LargestTwist", "In size, along the gate", RADIANS, output=True),
        Number("HoldingTorque", "Of all drives on the gate, counter-clockwise", MOMENT, output=True),
        Number("ParentTorque", "The part of it from the parent gate", MOMENT, output=True, optional=True),
        Number("FrictionTorque", "What turning takes beyond holding", MOMENT, output=True, optional=True),
        Number("LargestHingeForce", "In size", FORCE, output=True),
        Number(
            "LargestVonMises",
            "By the chosen theory",
            STRESS,
            title="Largest von Mises stress",
            output=True,
            optional=True,
        ),
        Number(
            "WithoutWarping",
            "The same with no restraint of warping",
            STRESS,
            title="The same, warping free",
            output=True,
            optional=True,
        ),
        Number(
            "PanelFactor",
            "The load factor at which the weakest skin panel fails in shear",
            output=True,
            optional=True,
        ),
        Numbers("WarpingEfficiency", "Of each section; less is better", PLAIN, output=True, optional=True),
    )

    def is_quick(self, obj: Any) -> bool:
        return obj.Theory in (AUTOMATIC, *RIGID_THEORIES)

    def job(self, obj: Any) -> Job:
        gate, case, theory = self.gate(obj), obj.Case or None, None if obj.Theory == AUTOMATIC else obj.Theory
        size = (get(obj, "MeshSize") or None) if MESH_SIZE.applies(obj) else None
        return lambda progress: solve_gate(gate, theory, case, size, progress)

    def outputs(self, obj: Any, value: GateResult) -> Mapping[str, Any]:
        return {
            "LargestTwist": abs(value.result.along(*value.result.stations()).twist).max(),
            "HoldingTorque": value.holding_torque,
            "ParentTorque": value.parent.torque if value.parent else None,
            "FrictionTorque": value.friction_torque,
            "LargestHingeForce": np.hypot(*value.hinge_forces.T).max(),
            "LargestVonMises": value.peaks["von_mises"].value if value.peaks else None,
            "WithoutWarping": value.free_peaks["von_mises"].value if value.peaks else None,
            "PanelFactor": value.panels[0].factor if value.panels else None,
            "WarpingEfficiency": [each for each in value.efficiency if each is not None],
        }

    def listings(self, obj: Any, value: GateResult) -> Sequence[Listing]:
        data = gate_data(value)
        panels = [
            {**each, "start": each["z"][0], "x": each["at"][0], "y": each["at"][1]} for each in data["panels"]
        ]
        stresses = [
            [
                tr(FIELDS[name].title),
                STRESS.number(peak.value, 4),
                STRESS.number(value.free_peaks[name].value, 4),
            ]
            for name, peak in value.peaks.items()
        ]
        unit = STRESS.shown()[1]
        found = [
            _records(tr("Hinge reactions"), _HINGES, data["hinges"]),
            _records(tr("Drives"), _DRIVES, data["drives"]),
            Listing(
                tr("Peak stresses"),
                ["", f"{value.result.theory}\n{unit}", f"{tr('Warping free')}\n{unit}"],
                stresses,
            ),
            _records(tr("End walls"), _END_WALLS, data["end_walls"]),
            _records(tr("Skin panels"), _PANELS, panels),
            *result_listings(value.result, self.file(obj).get("output"))[1:],
        ]
        return [each for each in found if each.rows]


def make_gate_analysis(gate: Any, theory: str | None = None, **given: Any) -> Any:
    """Beam theories follow every recompute. The others wait for `run`."""
    return GateAnalysis.create(gate, **({"Theory": theory} if theory else {}), **given)


def _records(title: str, quantities: Mapping[str, Quantity], rows: Sequence[Mapping[str, Any]]) -> Listing:
    shown = {name: each for name, each in quantities.items() if not rows or name in rows[0]}
    return listing(title, shown, {name: [row[name] for row in rows] for name in shown})
