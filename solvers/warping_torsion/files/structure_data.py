"""Gates and suspension bridges as plain data, in the shape the command line prints with `--json`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from ..base.arrays import Point
from ..structures.gate.analysis import GateResult
from ..structures.gate.operation import OperatingCurve
from ..structures.suspension.envelopes import Envelopes, Extreme
from ..structures.suspension.influence import InfluenceLines, even_stations
from ..structures.suspension.statics import BridgeResult
from .json_data import result_data

_BRIDGE_STATIONS = 21


def gate_data(solved: GateResult, z: Sequence[float] = (), points: Sequence[Point] = ()) -> dict[str, Any]:
    """A `solve` object, by default at the ribs, with the gate's own results added."""
    gate, stations = solved.gate, z or np.union1d(solved.gate.rib_z, [0, solved.gate.member.length]).tolist()
    data, free = (result_data(each, stations, points) for each in (solved.result, solved.free))
    forces = solved.hinge_forces
    hinges = {"z": gate.hinge_z, "fx": forces[:, 0], "fy": forces[:, 1]}
    hinges["horizontal"], hinges["vertical"] = gate.ground @ forces.T
    if solved.parent:
        hinges["parent_fx"], hinges["parent_fy"] = solved.parent.forces.T
    return data | {
        "angle": gate.angle,
        "loads": {
            name: dict(zip(("horizontal", "vertical", "moment"), each.tolist(), strict=True))
            for name, each in solved.resultants.items()
        },
        "hinges": _rows(hinges),
        "drives": [{"z": z, "torque": torque} for z, torque in solved.drive_torques.items()],
        "holding_torque": solved.holding_torque,
        "parent_torque": solved.parent.torque if solved.parent else 0.0,
        "friction_torque": solved.friction_torque,
        "peaks": {name: asdict(peak) for name, peak in solved.peaks.items()},
        "without_warping": {
            "twist": free["twist"],
            "points": free["points"],
            "reactions": free["reactions"],
            "peaks": {name: asdict(peak) for name, peak in solved.free_peaks.items()},
        },
        "end_walls": [asdict(wall) for wall in solved.end_walls],
        "panels": [asdict(panel) for panel in solved.panels],
        "warping_efficiency": list(solved.efficiency),
        "warnings": list(dict.fromkeys([*solved.warnings, *data["warnings"]])),
    }


def operating_data(curve: OperatingCurve) -> dict[str, Any]:
    """The torques against the gate angle."""
    names = ("holding", "parent", "friction", "counter_clockwise", "clockwise")
    return {"angle": curve.angles.tolist(), **{name: getattr(curve, name).tolist() for name in names}}


def bridge_data(
    result: BridgeResult, z: Sequence[float] = (), points: Sequence[Point] = ()
) -> dict[str, Any]:
    """The girder's `solve` object, with the cables and hangers added."""
    hanger_z, forces = result.hangers
    return result_data(result, z or even_stations(result.bridge, _BRIDGE_STATIONS).tolist(), points) | {
        "cable_tension": result.cable_tension.tolist(),
        "saddle_movement": result.saddle_movement.tolist(),
        "hangers": {"z": hanger_z.tolist(), "force": forces.tolist()},
        "iterations": result.iterations,
    }


def influence_data(lines: InfluenceLines) -> dict[str, Any]:
    """Influence lines, with where and at what tension they hold."""
    arrays = {"tension": lines.tension, "z": lines.z, **lines.lines, "cable_tension": lines.cable_tension}
    return {"at": lines.at, "x": lines.x, **{name: values.tolist() for name, values in arrays.items()}}


def envelope_data(envelopes: Envelopes) -> dict[str, Any]:
    """For each quantity its least and greatest values, and where the lane stands for each."""
    found = {
        name: _extreme("min", envelopes.least[name]) | _extreme("max", envelopes.greatest[name])
        for name in envelopes.least
    }
    return {"z": envelopes.z.tolist(), **found}


def _extreme(name: str, extreme: Extreme) -> dict[str, Any]:
    return {
        name: extreme.values.tolist(),
        f"{name}_loaded": [[load.z for load in each] for each in extreme.loads],
    }


def _rows(columns: dict[str, Any]) -> list[dict[str, float]]:
    return [
        dict(zip(columns, row, strict=True)) for row in (np.transpose(list(columns.values())) + 0.0).tolist()
    ]
