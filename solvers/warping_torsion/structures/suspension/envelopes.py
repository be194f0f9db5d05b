"""Envelopes under a moving lane load, each value from a nonlinear solution of its own.

A placing of the lane is the worst one when it covers just those stretches where a little more load would
add to the quantity. That tangent influence line counts the change in stiffness that the added tension
brings. So the lane is placed by it, the bridge is solved, and the two steps repeat until nothing is gained.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base import limits
from ...base.arrays import Array
from ...base.errors import InputError
from ...base.progress import Progress, silent
from ...model.loads import Load
from .bridge import Bridge, Lane
from .influence import QUANTITIES, Probes, even_stations
from .linear import State, System
from .tension_beam import Terms
from .tensions import converge, hanger_forces, slack_warnings

MOST_STATIONS = 1_000
_GRID = 241  # places where an influence line is sampled
_ROUNDS = 12
_GAIN = 1e-5  # of the largest value of the quantity
_NOISE = 1e-9
_SPANS_AT_ONCE = 600  # states times spans


@dataclass(frozen=True, eq=False)
class Extreme:
    """The least or the greatest values of a quantity, and for each the loads that cause it."""

    values: Array
    loads: list[tuple[Load, ...]]


@dataclass(frozen=True, eq=False)
class Envelopes:
    """For each of uy, twist, Mx and bimoment, its extremes at the stations `z` under the lane alone."""

    bridge: Bridge
    z: Array
    least: dict[str, Extreme]
    greatest: dict[str, Extreme]
    warnings: tuple[str, ...]


@dataclass(eq=False)
class _Placing:
    """(states, k, 2) loaded stretches, padded with empty ones, and each state's point load."""

    stretches: Array
    point_z: Array
    point_fy: Array

    def terms(self, system: System, lane: Lane) -> list[Terms]:
        arm, z = system.bridge.arm(lane.x)[:, None], self.stretches.reshape(len(self.stretches), -1)
        sizes = np.tile(arm * [lane.fy, -lane.fy], (len(z), 1, z.shape[1] // 2))
        point = system.terms(0, self.point_z[:, None], self.point_fy[:, None, None] * arm)
        return [system.terms(-1, z, sizes), point]

    def loads(self, row: int, lane: Lane) -> tuple[Load, ...]:
        at = None if lane.x is None else (lane.x, 0.0)
        lines = [Load((a, b), fy=lane.fy, at=at) for a, b in self.stretches[row].tolist() if b > a]
        point = [Load(float(self.point_z[row]), fy=lane.point_fy, at=at)] if self.point_fy[row] else []
        return (*lines, *point)


def lane_envelopes(bridge: Bridge, z: Any = None, progress: Progress = silent) -> Envelopes:
    """The envelopes under the bridge's lane, at the stations `z` or at about 61 of its own."""
    lane = bridge.lane
    if lane is None:
        raise InputError(
            "Envelopes need a moving load: give the bridge a lane, such as lane = { fy = -10, x = 5 }."
        )
    stations = even_stations(bridge, 61) if z is None else np.atleast_1d(np.asarray(z, dtype=float))
    if not len(stations):
        raise InputError("Ask for at least one station.")
    limits.require_within("stations of an envelope", len(stations), MOST_STATIONS)
    for extreme in (stations.min(), stations.max()):
        bridge.girder.require_on_span("The station", extreme)

    system, shape = System(bridge), (len(stations), 2, len(QUANTITIES))
    station, sense, quantity = np.indices(shape).reshape(3, -1)
    step = 2 * len(QUANTITIES) * max(1, _SPANS_AT_ONCE // (2 * len(QUANTITIES) * len(bridge.spans)))
    values, loads, hangers, settled = np.empty(len(station)), [], [], True
    for first in range(0, len(station), step):
        progress(first / len(station), "Placing the lane")
        rows = slice(first, first + step)
        probes = Probes(system, quantity[rows], stations[station[rows]], np.ones_like(station[rows]))
        search = _Search(probes, 2.0 * sense[rows] - 1, lane)
        settled &= search.run()
        values[rows] = search.best * search.sense + 0.0
        loads += search.loads
        hangers.append(search.least_hangers)

    warnings = [*bridge.warnings, *slack_warnings(search.hanger_z, np.min(hangers, axis=0))]
    if not settled:
        warnings.append(f"The worst placing of the lane was still changing after {_ROUNDS} rounds.")
    rows_of = np.arange(len(station)).reshape(shape).transpose(1, 2, 0)
    least, greatest = (
        {
            name: Extreme(values[rows], [loads[row] for row in rows])
            for name, rows in zip(QUANTITIES, each, strict=True)
        }
        for each in rows_of
    )
    return Envelopes(bridge, stations, least, greatest, tuple(warnings))


class _Search:
    """The search for the placings that make each probe's quantity, times its `sense`, greatest."""

    def __init__(self, probes: Probes, sense: Array, lane: Lane) -> None:
        self.probes, self.sense, self.lane, self.system = probes, sense, lane, probes.system
        bridge = self.system.bridge
        # Beside a pier or the station itself a line can cross zero within a step of the even grid.
        near = bridge.length / _GRID * np.array([-0.4, -0.1, 0.0, 0.1, 0.4])
        extra = np.add.outer(np.append(bridge.piers, np.unique(probes.z)), near).clip(0, bridge.length)
        self.grid = np.union1d(even_stations(bridge, max(_GRID, 40 * len(bridge.spans))), extra)
        self.best, self.least_hangers = np.zeros(len(sense)), np.array(np.inf)
        self.loads: list[tuple[Load, ...]] = [()] * len(sense)

    def run(self) -> bool:
        """Search, and tell whether it came to rest."""
        live = np.zeros((len(self.sense), self.system.unknown_tensions))
        misfit = None
        for _ in range(_ROUNDS):
            placing = self._place(self.system.solve(live, self.probes.duals(), misfit))
            terms = placing.terms(self.system, self.lane)
            state, _ = converge(self.system, terms, live)
            live, gain = state.live, self.sense * self.probes.read(state) - self.best
            self.best = self.best + gain.clip(0)
            for row in np.flatnonzero(gain > 0):
                self.loads[row] = placing.loads(row, self.lane)
            self.hanger_z, forces = hanger_forces(state)
            self.least_hangers = np.minimum(self.least_hangers, forces.min(axis=0))
            scale = self.best.reshape(-1, len(QUANTITIES)).max(axis=0)
            if (gain.reshape(-1, len(scale)) <= _GAIN * scale).all():
                return True
            misfit = self._stiffening(live, terms)
        return False

    def _stiffening(self, live: Array, terms: list[Terms]) -> Array:
        """How much of each tension's influence line the tangent influence line holds."""
        system, step = self.system, 1e-6 * self.system.bridge.cable.dead_tension
        unit = np.eye(system.unknown_tensions)
        states = (system.solve(live + step * change, terms) for change in (0 * unit[0], *unit))
        found = np.array([np.column_stack([self.probes.read(each), each.live]) for each in states])
        rates = (found[1:] - found[0]).swapaxes(0, 1) / step
        return np.linalg.solve(unit - rates[..., 1:], rates[..., :1])[..., 0]

    def _place(self, dual: State) -> _Placing:
        bridge, grid, lane = self.system.bridge, self.grid, self.lane
        motion = dual.derivative(0, grid)
        line = self.sense[:, None] * (bridge.arm(lane.x) @ motion)
        noise = _NOISE * np.abs(bridge.cable_arms @ motion).max(axis=(1, 2))
        line[np.abs(line) <= noise[:, None]] = 0.0
        gain = lane.point_fy * line
        point_fy = np.where(gain.max(axis=1) > 0, lane.point_fy, 0.0)
        return _Placing(_positive_stretches(grid, lane.fy * line), grid[gain.argmax(axis=1)], point_fy)


def _positive_stretches(z: Array, lines: Array) -> Array:
    """(lines, k, 2): where each line is above zero. Every line is zero at both ends."""
    above = lines > 0
    above[:, 1:-1] |= (lines[:, 1:-1] == 0) & above[:, :-2] & above[:, 2:]  # it touches zero at a pier
    above[:, [0, -1]] = False
    row, cell = np.nonzero(above[:, 1:] != above[:, :-1])
    first, last = lines[row, cell], lines[row, cell + 1]
    way = np.divide(first, first - last, out=np.zeros(len(row)), where=first != last).clip(0, 1)
    counts = np.bincount(row, minlength=len(lines))
    ends = np.zeros((len(lines), max(counts.max(), 2)))
    ends[row, np.arange(len(row)) - (np.cumsum(counts) - counts)[row]] = z[cell] + way * np.diff(z)[cell]
    return ends.reshape(len(lines), -1, 2)
