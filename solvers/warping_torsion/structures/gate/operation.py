"""The torque that holds and moves a gate."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base import limits
from ...base.arrays import Array, cross, norm
from ...base.errors import InputError
from ...base.progress import Progress, silent
from ...model.loads import Settlement
from ...model.result import Result
from ...theories import solve
from .gate import STILL_WATER, Gate

MOST_ANGLES = 721


@dataclass(frozen=True)
class ParentEffect:
    """What the parent gate's deflection adds.

    Attributes:
        forces: (hinges, 2) hinge reactions, in the drawn axes.
        torque: dU/dθ: what it takes to bend the gate anew as it turns about a bent hinge line.
    """

    forces: Array
    torque: float


@dataclass(frozen=True, eq=False)
class OperatingCurve:
    """Torques that all drives together put on the gate, counter-clockwise, at each of the `angles`.

    Attributes:
        holding: Keeps it still, were there no friction. `parent` is part of it.
        friction: Of hinges and seals, without sign.
    """

    gate: Gate
    angles: Array
    holding: Array
    parent: Array
    friction: Array
    warnings: tuple[str, ...]

    @property
    def counter_clockwise(self) -> Array:
        """The torque that turns the gate counter-clockwise."""
        return self.holding + self.friction

    @property
    def clockwise(self) -> Array:
        """The torque that turns the gate clockwise."""
        return self.holding - self.friction


def hinge_forces(gate: Gate, result: Result) -> Array:
    """(hinges, 2): the hinges' reactions in the drawn axes."""
    return np.array([(each.fx, each.fy) for each in result.reactions[: len(gate.hinge_z)]])


def parent_effect(gate: Gate, result: Result, mesh_size: float | None = None) -> ParentEffect | None:
    """The effect of the hinges' movement alone, as far as it is among the loads of `result`.

    The hinge forces act at the moved hinges, so they have a moment about the straight line: dU/dθ = −Σ u × R.
    """
    moved = tuple(load for load in result.model.loads if isinstance(load, Settlement))
    if not moved:
        return None
    alone = solve(replace(result.model, loads=moved, combinations={}), result.theory, None, mesh_size)
    forces, places = hinge_forces(gate, alone), alone.rigid_displacement(gate.hinge_z, [gate.hinge])[:, 0, :2]
    if gate.sliding and not gate.sliding.on_ground:  # a pin in a slot of the gate goes with the parent
        factor = gate.combinations.get(result.case or "", {}).get(moved[0].case, 1.0)
        places[gate.slides] = factor * gate.movements[gate.slides]
    return ParentEffect(forces, float(-cross(places, forces).sum()))


def friction_torque(gate: Gate, forces: Array) -> float:
    """The friction of the seals, and of the pins under the hinge forces."""
    friction = gate.friction
    return friction.seal_torque + friction.pin_radius * friction.coefficient * float(norm(forces).sum())


def operating_curve(
    gate: Gate,
    count: int = 31,
    theory: str | None = None,
    case: str | None = None,
    progress: Progress = silent,
) -> OperatingCurve:
    """The torques at `count` angles over the gate's travel, with the water at the same levels throughout."""
    if gate.angles is None:
        raise InputError("The operating torque needs the gate's travel: give it angles, such as [0, 75].")
    if count < 2:
        raise InputError("The operating torque needs at least two angles.")
    limits.require_within("gate angles", count, MOST_ANGLES)
    angles, rows, overtopped = np.linspace(*gate.angles, count), [], []
    for step, angle in enumerate(angles.tolist()):
        progress(step / count, "Turning the gate")
        turned = replace(gate, angle=angle)
        result = solve(turned.model(), theory, case)
        parent = effect.torque if (effect := parent_effect(turned, result)) else 0.0
        holding = sum(reaction.torque for reaction in result.reactions) + parent
        rows.append((holding, parent, friction_torque(turned, hinge_forces(turned, result))))
        overtopped += [angle] * bool(turned.overflow)
    holdings, parents, frictions = np.transpose(rows)
    warnings = []
    if overtopped:
        warnings.append(
            f"Water flows over the gate from {min(overtopped):.3g}° to {max(overtopped):.3g}°. {STILL_WATER}"
        )
    return OperatingCurve(gate, angles, holdings, parents, frictions, tuple(warnings))
