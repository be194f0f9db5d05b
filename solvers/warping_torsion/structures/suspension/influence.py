"""Influence lines, which hold at a stated cable tension only."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base.arrays import Array, ranges
from ...base.errors import InputError, require_finite
from .bridge import Bridge
from .linear import State, System
from .tension_beam import Terms

#: For each quantity: which derivative it is, of uy (0) or of the twist (1).
QUANTITIES = {"uy": (0, 0), "twist": (0, 1), "Mx": (2, 0), "bimoment": (2, 1)}


@dataclass(frozen=True, eq=False)
class InfluenceLines:
    """What a unit downward force on the line `x` causes, as it stands at each of `z`.

    Attributes:
        at: The station of the `lines`.
        tension: (2, spans): the whole horizontal tension at which they hold.
        lines: For each of `QUANTITIES`, its values.
        cable_tension: (2, spans, len(z)): the tension it adds to each cable and span.
    """

    bridge: Bridge
    at: float
    x: float
    tension: Array
    z: Array
    lines: dict[str, Array]
    cable_tension: Array


class Probes:
    """One quantity at one station for each state of a batch."""

    def __init__(self, system: System, quantity: Array, z: Array, side: Array) -> None:
        self.system, self.z, self.side = system, z, side
        self.order, component = np.array(list(QUANTITIES.values()))[quantity].T
        stiffness = -system.rigidity * [1, system.warps]
        self.weights = np.eye(2)[component] * np.where(self.order[:, None] == 2, stiffness, 1.0)
        bridge = system.bridge
        on_pier = np.abs(z[:, None] - bridge.piers) <= bridge.girder.tolerance
        hinged = on_pier[:, [0, -1]] if bridge.continuous else on_pier
        self.weights[np.where(self.order == 2, hinged.any(axis=1), on_pier.any(axis=1))] = 0.0

    def read(self, state: State) -> Array:
        """Each state's quantity."""
        values = (self._of_order(n) * state.derivative_each(n, self.z, self.side) for n in (0, 2))
        return np.sum(list(values), axis=(0, 2))

    def duals(self) -> list[Terms]:
        """The loads that, by reciprocity, deflect the girder into each quantity's influence line."""
        return [
            self.system.terms(n, self.z[:, None], self._of_order(n)[..., None], self.side[:, None])
            for n in (0, 2)
        ]

    def _of_order(self, order: int) -> Array:
        return self.weights * (self.order == order)[:, None]


def even_stations(bridge: Bridge, count: int) -> Array:
    """About `count` stations, evenly spaced in each span, with the piers and the midspans among them."""
    spans = np.array(bridge.spans, dtype=float)
    steps = 2 * np.ceil(spans / bridge.length * (count - 1) / 2 - 1e-9).clip(2).astype(int)
    span, step = ranges(steps)
    return np.append(bridge.piers[span] + spans[span] * step / steps[span], bridge.length)


def influence_lines(bridge: Bridge, at: float, x: float | None = None, tension: Any = None) -> InfluenceLines:
    """The influence lines of the quantities at the station `at`, and of the cable tensions.

    Args:
        x: The line that the force moves along; by default the lane's, or else the shear center's.
        tension: The whole horizontal tension: one number, one for each cable, or (2, spans). By default
            the dead tension.
    """
    bridge.girder.require_on_span("The influence lines' station", at)
    if x is None:
        x = bridge.lane.x if bridge.lane and bridge.lane.x is not None else bridge.section.shear_center[0]
    require_finite("The x of an influence line", x)
    system = System(bridge)
    whole = _stated_tension(bridge, tension)
    live = (
        np.einsum("csr,cs->r", system.tensions, whole) / system.tensions.sum(axis=(0, 1))
        - bridge.cable.dead_tension
    )
    z, count, unknown = np.union1d(even_stations(bridge, 241), [at]), len(QUANTITIES), system.unknown_tensions
    probes = Probes(system, np.arange(count), np.full(count, float(at)), np.full(count, 1))
    girder = system.solve(np.tile(live, (count, 1)), probes.duals())
    cables = system.solve(np.tile(live, (unknown, 1)), [], np.eye(unknown))
    lines, tensions = (-bridge.arm(x) @ state.derivative(0, z) + 0.0 for state in (girder, cables))
    return InfluenceLines(
        bridge, at, x, whole, z, dict(zip(QUANTITIES, lines, strict=True)), system.tensions @ tensions
    )


def _stated_tension(bridge: Bridge, tension: Any) -> Array:
    shape = (2, len(bridge.spans))
    given = np.asarray(bridge.cable.dead_tension if tension is None else tension, dtype=float)
    if given.shape not in ((), (1,), (2,), shape):
        raise InputError(
            "State the tension as one number, one for each cable, or one for each cable and span."
        )
    whole = np.broadcast_to(given[:, None] if given.ndim == 1 else given, shape)
    if not (np.isfinite(whole).all() and whole.min() > 0):
        raise InputError("The stated cable tension must be greater than zero: it includes the dead tension.")
    if not bridge.towers and np.ptp(whole, axis=1).any():
        raise InputError("On roller saddles a cable has the same tension in every span.")
    return whole
