"""Following an equilibrium path past its peak, and telling what kind of peak it is."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...base.arrays import Array
from .outcome import BIFURCATION, LARGE_DEFORMATION, LIMIT_POINT, MECHANISM, NO_CONVERGENCE, PlasticResult
from .stepper import Point, Stepper

MOST_STEPS = 300
#: How closely a peak or a bifurcation is bracketed, as a part of the load.
_PEAK_TOLERANCE = 1e-3
_SMALLEST_STEP = 1e-4
#: A plateau is where the load grows by less than the first part when the deflection doubles; with the
#: second, it is level. It counts as a mechanism once a section has yielded by the third part.
_FLAT, _LEVEL, _HINGE = 0.05, 0.004, 0.6
#: After the peak, the path ends once the load or the deflection has reached these multiples.
_FALLEN, _BEYOND = 0.85, 2.0


class Path:
    """The steps of a path, with `outcome` and `peak` as in `Collapse` once it has been followed.

    After a bifurcation, `branch` has the motions in which the member gave way.

    Args:
        record: Turns a point into the result that is kept.
        halt: Gives an outcome if a state on the rising path is beyond the theory.
    """

    def __init__(
        self,
        stepper: Stepper,
        record: Callable[[Point], PlasticResult],
        halt: Callable[[PlasticResult], str | None],
    ) -> None:
        self._stepper, self._record, self._halt = stepper, record, halt
        self.steps: list[PlasticResult] = []
        self.outcome = NO_CONVERGENCE
        self.peak: int | None = None
        self.branch: Array | None = None
        self._moved: list[float] = []
        self._flatness = _FLAT

    def follow(self, start: Point, most_steps: int = MOST_STEPS) -> None:
        """Follow the path from a stable state."""
        stepper, point, length = self._stepper, start, 0.15
        self._keep(start, start)
        while len(self.steps) <= most_steps and length > _SMALLEST_STEP * (1 + self._moved[-1]):
            level = max(stepper.factor, point.trial.factor)
            length = min(length, 0.15 * (1 + self._moved[-1]), 0.1 * level / max(abs(point.rise), 1e-300))
            found = stepper.advance(point, length)
            turning = (
                found is not None and self.outcome != LIMIT_POINT and (found.rise < 0 or not found.stable)
            )
            if found is None or (turning and length * point.rise > _PEAK_TOLERANCE * point.trial.factor > 0):
                length /= 2.5
                continue
            if turning and found.rise > 0 and found.trial.factor > point.trial.factor:
                if self._flatness > _LEVEL:
                    self.outcome, self.peak, self.branch = BIFURCATION, None, found.giving_way
                return
            self._keep(found, start)
            if turning:
                self.outcome, self.peak = LIMIT_POINT, int(np.argmax([each.factor for each in self.steps]))
            if self._ended(found):
                return
            point, length = (
                found,
                length * (1.6 if found.iterations < 5 else 1.0 if found.iterations < 9 else 0.7),
            )
        if self.outcome == MECHANISM and self._flatness > _LEVEL:
            self.outcome, self.peak = NO_CONVERGENCE, None

    def _keep(self, point: Point, start: Point) -> None:
        self.steps.append(self._record(point))
        self._moved.append(self._stepper.size(point.trial.unknowns - start.trial.unknowns))

    def _ended(self, point: Point) -> bool:
        """Take note of a plateau, and say whether the last step is far enough."""
        last = self.steps[-1]
        if self.outcome != LIMIT_POINT:
            if outcome := self._halt(last):
                if self.peak is None or (outcome != LARGE_DEFORMATION and self._flatness > _LEVEL):
                    self.outcome, self.peak = outcome, None
                return True
            flatness = point.rise / last.factor * self._moved[-1] / self._stepper.size(point.heading)
            if _LEVEL < self._flatness > flatness and last.yielded_share.max() > _HINGE:
                self.outcome, self.peak, self._flatness = MECHANISM, len(self.steps) - 1, flatness
        if self.peak is None:
            return False
        peak = self.steps[self.peak].factor
        fallen = not _FALLEN * peak < last.factor <= (peak if self.outcome == LIMIT_POINT else math.inf)
        return (
            fallen
            or self._moved[-1] > _BEYOND * self._moved[self.peak]
            or self._halt(last) == LARGE_DEFORMATION
        )
