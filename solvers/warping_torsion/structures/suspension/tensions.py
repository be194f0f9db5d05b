"""The nonlinear part: cable tensions that agree with the deflection they allow, and the hangers' forces."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...base.arrays import Array
from ...base.errors import InputError, SolverError
from .linear import State, System
from .tension_beam import Terms

SIDES = ("−x", "+x")
_TOLERANCE = 1e-10  # of the tension
_SLACK = 1e-6  # of the dead tension: the least that an iterate may have
_ABSURD = 1e8  # times the dead tension


def converge(system: System, loads: Sequence[Terms], start: Array) -> tuple[State, int]:
    """Iterate the live-load tensions from `start`, with Aitken's relaxation. Also gives the steps taken."""
    dead = system.bridge.cable.dead_tension
    live, relaxation, before = start, np.ones((len(start), 1)), None
    for step in range(1, system.bridge.iterations + 1):
        state = system.solve(live, loads)
        if not state.live.max() < _ABSURD * dead:
            raise InputError(f"The loads are out of all proportion to the dead tension, {dead:g}.")
        change = np.maximum(state.live, (_SLACK - 1) * dead) - live
        error = float((np.abs(change) / (dead + np.abs(live).max(axis=1, keepdims=True))).max())
        if error <= _TOLERANCE:
            _require_tension(system, state.live)
            return state, step
        if before is not None:
            turn = change - before
            size = (turn**2).sum(axis=1, keepdims=True)
            ratio = np.divide(
                -(before * turn).sum(axis=1, keepdims=True), size, out=1 / relaxation, where=size > 0
            )
            relaxation = (relaxation * ratio).clip(0.1, 1.5)
        live, before = np.maximum(live + relaxation * change, (_SLACK - 1) * dead), change
    raise SolverError(
        f"The cable tensions did not converge in {step} iterations: they still change by {error:.2g} of "
        "their size. Allow more iterations, or check the loads against the dead tension."
    )


def hanger_forces(state: State) -> tuple[Array, Array]:
    """The hangers' z, and (states, 2, hangers) the forces that kink the cables there, with dead load."""
    system, bridge = state.system, state.system.bridge
    span, z = bridge.panel_points
    inner = np.flatnonzero(span[:-2] == span[2:]) + 1
    rise = bridge.cable_arms @ state.derivative(0, z)
    spacing = z[inner + 1] - z[inner]
    kink = (rise[..., inner - 1] - 2 * rise[..., inner] + rise[..., inner + 1]) / spacing
    tension = bridge.cable.dead_tension + system.spread(state.live)[..., span[inner]]
    return z[inner], tension * (bridge.curvatures[span[inner]] * spacing + kink)


def slack_warnings(z: Array, forces: Array) -> list[str]:
    """A warning for each cable with hangers in compression. `forces` is (2, hangers)."""
    return [
        f"Hangers of the cable at {name} would go slack: {np.count_nonzero(row < 0)} of them, from z = "
        f"{z[row < 0].min():g} to {z[row < 0].max():g}, the worst with a force of {row.min():.4g}. The "
        "results assume that they can push, and do not hold."
        for name, row in zip(SIDES, forces, strict=True)
        if row.min() < 0
    ]


def _require_tension(system: System, live: Array) -> None:
    dead = system.bridge.cable.dead_tension
    tension = dead + system.spread(live).min(axis=0)
    if tension.min() <= _SLACK * dead:
        cable, span = np.unravel_index(tension.argmin(), tension.shape)
        where = f" in span {span + 1}" if system.bridge.towers else ""
        raise InputError(
            f"The cable at {SIDES[cable]} loses its tension{where}: the live load takes away "
            f"{dead - tension.min():.5g} of a dead tension of {dead:g}. Downward loads have a negative fy."
        )
