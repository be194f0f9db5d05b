"""Steps along an equilibrium path, by load or by arc length, and the stability of each new state."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array
from ...base.errors import SolverError
from ..elements.member import Member
from ..elements.mesh import Mesh
from .equations import Equations, Trial
from .fibers import FiberState

_ITERATIONS = 16
_TOLERANCE = 1e-5
_LARGEST_TURN = 2.5
_PROBES = 6
_SMALLEST_LOAD_STEP = 1e-3


@dataclass(frozen=True, eq=False)
class Point:
    """A state of equilibrium, and the unit tangent of the path there: `heading` and the factor's `rise`."""

    trial: Trial
    heading: Array
    rise: float
    giving_way: Array | None
    iterations: int

    @property
    def stable(self) -> bool:
        """Whether there are no motions `giving_way`."""
        return self.giving_way is None


class Stepper:
    """Follows the path of some equations.

    Lengths along it count the mean displacement over `distance` and the load factor over `factor`.
    """

    def __init__(
        self, equations: Equations, distance: float, factor: float, poll: Callable[[], None]
    ) -> None:
        system = equations.system
        self.equations, self.distance, self.factor, self._poll = equations, distance, factor, poll
        self._metric = mean_square_weights(system.member, system.mesh) / distance**2
        self._count = system.motion_count
        self._probes = np.random.default_rng(0).standard_normal((self._count, _PROBES))

    def size(self, unknowns: Array) -> float:
        """The mean displacement of some unknowns, over `distance`."""
        return math.sqrt(self._metric @ unknowns[: self._count] ** 2)

    def start(self, trial: Trial | None = None) -> Point | None:
        """The state at the factor 0, from the unloaded member or from a trial under other loads."""
        fibers = self.equations.fibers
        if trial is None:
            return self._correct(
                np.zeros(self.equations.system.size), 0.0, fibers.unloaded() if fibers else None, None, None
            )
        return self._correct(trial.unknowns, 0.0, trial.fibers, None, None)

    def advance(self, point: Point, length: float) -> Point | None:
        """The state about `length` further along the path, or None if it is not found."""
        trial = point.trial
        guess = trial.unknowns + length * point.heading, trial.factor + length * point.rise
        found = self._correct(*guess, trial.fibers, point, point)
        if found is None or self.size(found.trial.unknowns - guess[0]) > 1.5 * length:
            return None  # the iteration went over to some other branch
        return found

    def reach(self, point: Point, factor: float) -> Point:
        """The stable state at a factor, in steps of load; or the last one, if there is none."""
        step = min(factor, self.factor) / 4
        while point.trial.factor < factor and step > _SMALLEST_LOAD_STEP * min(factor, self.factor):
            trial, target = point.trial, min(point.trial.factor + step, factor)
            change = point.heading * (target - trial.factor) / point.rise
            found = self._correct(trial.unknowns + change, target, trial.fibers, None, point)
            near = found and self.size(found.trial.unknowns - trial.unknowns - change) < max(
                self.size(change), 0.1
            )
            if found and near and found.stable:
                point, step = found, step * (1.3 if found.iterations < 5 else 1.0)
            else:
                step /= 2
        return point

    def _correct(
        self,
        unknowns: Array,
        factor: float,
        fibers: FiberState | None,
        plane: Point | None,
        before: Point | None,
    ) -> Point | None:
        """Newton's iteration at a fixed factor, or in the plane across the heading of the point `plane`."""
        system, earlier = self.equations.system, math.inf
        for iteration in range(_ITERATIONS):
            self._poll()
            if not np.abs(system.split(unknowns)[0][:, 3:6]).max() < _LARGEST_TURN:
                return None
            try:
                trial = self.equations.at(unknowns, factor, fibers)
            except SolverError:
                return None
            change, growth = trial.tangent.solve(np.column_stack([trial.imbalance, trial.growth])).T
            more = (
                0.0 if plane is None else -self._along(plane, change, 0.0) / self._along(plane, growth, 1.0)
            )
            change = change + more * growth
            error = math.hypot(self.size(change), more / self.factor)
            if error < _TOLERANCE * (1 + self.size(unknowns)) and self.imbalance(trial) < 10 * _TOLERANCE:
                return self._point(trial, growth, before, iteration)
            if not error < 1e3 * earlier:
                return None
            damping = min(1.0, 0.7 * earlier / error) if iteration > 1 and error else 1.0
            unknowns, factor, earlier = unknowns + damping * change, factor + damping * more, error * damping
        return None

    def imbalance(self, trial: Trial) -> float:
        """The largest force out of balance at a node, as a part of the largest resultant."""
        system = self.equations.system
        size = system.member.radius_of_gyration
        resultants = system.split(self.equations.with_resultants(trial))[1]
        largest = np.abs(resultants * [size, size, size, 1.0, 1.0, 1.0, 1 / size, 1.0]).max()
        floor = 1e-3 * system.member.rigidities[0] * self.distance / system.member.model.length**2
        lacking = np.abs(system.split(trial.imbalance)[0] * [size, size, size, 1.0, 1.0, 1.0, 1 / size]).max()
        return float(lacking / max(largest, floor))

    def _along(self, point: Point, unknowns: Array, factor: float) -> float:
        motions = self._metric @ (point.heading[: self._count] * unknowns[: self._count])
        return float(motions + point.rise * factor / self.factor**2)

    def _point(self, trial: Trial, growth: Array, before: Point | None, iterations: int) -> Point:
        rise = 1 / math.hypot(self.size(growth), 1 / self.factor)
        if before is not None:
            moved = trial.unknowns - before.trial.unknowns
            secant = Point(trial, moved, trial.factor - before.trial.factor, None, 0)
            rise = math.copysign(rise, self._along(secant, growth, 1.0))
        return Point(trial, rise * growth, rise, self._giving_way(trial), iterations)

    def _giving_way(self, trial: Trial) -> Array | None:
        """Motions in which the state is unstable, among the softest few, followed from state to state."""
        root = np.sqrt(self._metric)[:, None]
        for _ in range(3):
            forces = root * np.linalg.qr(self._probes)[0]
            moved = trial.tangent.solve(forces)[: self._count]
            self._probes = root * moved
        flexibilities, shapes = np.linalg.eigh(moved.T @ forces)
        return moved @ shapes[:, 0] if flexibilities[0] < -1e-7 * np.abs(flexibilities).max() else None


def mean_square_weights(member: Member, mesh: Mesh) -> Array:
    """The weights on the squared motions that give the mean square displacement of the member's points."""
    size = member.radius_of_gyration
    shares = np.bincount(mesh.nodes.ravel(), mesh.at_nodes[1].ravel()) / mesh.ends[-1]
    return np.outer(shares, [1.0, 1.0, 1.0, 0.0, 0.0, size**2, 0.0]).ravel()
