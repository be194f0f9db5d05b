"""Buckling, vibration, second-order and collapse results as plain data."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from ..base.arrays import Point
from ..beam.design_rule import DesignRule
from ..beam.nonlinear.outcome import Collapse
from ..beam.second_order import SecondOrder
from ..model.modes import Buckling, Modes, Vibration
from .json_data import envelope, result_data

_MODE_STATIONS = 21
_AMPLIFIED = ("ux", "uy", "twist", "Mx", "My", "bimoment")


def buckling_data(found: Buckling, z: Sequence[float] = ()) -> dict[str, Any]:
    """The factors, the critical resultants, and each mode's shape at stations."""
    return envelope(
        found.model.units,
        found.warnings,
        theory=found.theory,
        case=found.case,
        factors=list(found.factors),
        critical_moment=found.critical_moment,
        critical_axial_force=found.critical_axial_force,
        **_shapes(found, "factor", z),
    )


def vibration_data(found: Vibration, z: Sequence[float] = ()) -> dict[str, Any]:
    """The frequencies in Hz, and each mode's shape at stations."""
    data = {"theory": found.theory, "frequencies": list(found.frequencies), **_shapes(found, "frequency", z)}
    return envelope(found.model.units, found.warnings, **data)


def _shapes(found: Modes, key: str, z: Sequence[float]) -> dict[str, Any]:
    stations = np.array(z) if len(z) else np.linspace(0, found.model.length, _MODE_STATIONS)
    modes = []
    for mode in found.modes:
        shape = mode.shape.along(stations)
        motions = {name: getattr(shape, name) for name in ("ux", "uy", "uz", "twist")}
        modes.append({key: mode.value, "label": mode.label, **motions})
    return {"z": stations, "modes": modes, "dofs": found.dofs}


def second_order_data(
    found: SecondOrder, z: Sequence[float] = (), points: Sequence[Point] = ()
) -> dict[str, Any]:
    """What `solve` gives, and under `peaks` the largest values by first and by second order."""
    data = result_data(found.result, z, points)
    return data | {
        "critical_factor": found.critical_factor,
        "imperfection": found.imperfection,
        "peaks": second_order_peaks(found),
        "warnings": list(dict.fromkeys([*found.warnings, *data["warnings"]])),
    }


def second_order_peaks(found: SecondOrder) -> dict[str, dict[str, float]]:
    """For the main motions and resultants, the largest size by `first_order` and by `second_order`."""
    stations = found.result.stations(201)
    both = {"first_order": found.first_order.along(*stations), "second_order": found.result.along(*stations)}
    return {
        name: {order: float(np.abs(getattr(diagrams, name)).max()) for order, diagrams in both.items()}
        for name in _AMPLIFIED
    }


def collapse_data(found: Collapse) -> dict[str, Any]:
    """The path, how it ended, the yielded zones, and Kotoguchi's rule if it applies."""
    rule: DesignRule | None = found.design_rule
    return envelope(
        found.model.units,
        found.warnings,
        theory=found.theory,
        case=found.case,
        outcome=found.outcome,
        collapse_factor=found.collapse_factor,
        collapse_step=found.peak,
        last_converged_factor=found.steps[-1].factor,
        critical_factor=found.critical_factor,
        imperfection=found.imperfection,
        residual_stress=found.residual_stress,
        curve=found.curve() | {"yielded": [float(step.yielded_share.max()) for step in found.steps]},
        yielded_zones=[zone._asdict() for zone in found.governing.yielded_zones()],
        design_rule=rule and {name: value for name, value in asdict(rule).items() if name != "warnings"},
        design_rule_note=found.design_rule_note,
    )
