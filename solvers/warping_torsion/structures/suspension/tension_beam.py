"""The simply supported beam under tension, w⁗ − k²·w″ = q, solved exactly for many beams at once.

A load is a sum of terms. One of order 0 is a force, of order 1 a couple, of order 2 a kink, and of
order −1 half a uniform load after its place less half before it, so that two make a partial load.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...base.arrays import Array

_STIFF = 1.0  # below this k·span, exponentials would cancel and series are used
_SERIES_TERMS = 9
_SAME_PLACE = 1e-11  # of the span
_ENDS = np.array([-1.0, 1.0])


class Terms(NamedTuple):
    """Load terms of one order. The last axis runs over the terms, and the others over the beams."""

    order: int
    at: Array
    size: Array


def fundamental(order: int, x: Array, side: Any, k: Array, stiff: Array) -> Array:
    """A derivative, or if negative an integral, of an endless beam's deflection at x under a force at 0.

    Two such solutions exist for the choosing: one decays, and one, for `stiff` beams, is a power series.
    """
    if order > 3:
        return k**2 * fundamental(order - 2, x, side, k, stiff)
    power, distance = 3 - order, np.abs(x)
    kx = k * distance
    value = (-1) ** power * np.exp(-kx)
    for degree in range(power % 2, power, 2):
        value -= kx**degree / math.factorial(degree)
    value /= k**power
    if stiff.any():
        series = [1 / math.factorial(power + 2 * term) for term in reversed(range(_SERIES_TERMS))]
        value = np.where(stiff, distance**power * np.polyval(series, np.minimum(kx, _STIFF) ** 2), value)
    return value * (np.where(x == 0, side, np.sign(x)) / 2 if order % 2 else 0.5)


class Deflection:
    """The deflections of beams under load terms. `k` and `span` broadcast to the beams' shape."""

    def __init__(self, k: Array, span: Array, loads: Sequence[Terms]) -> None:
        self.k, self.span = (each[..., None] for each in np.broadcast_arrays(k, span))
        self.stiff = self.k * self.span < _STIFF
        self.loads = loads
        self.ends = self.span * np.array([0.0, 1.0])
        # A force on each end frees the ends of curvature, and a straight line brings them back to zero.
        own, far = np.split(fundamental(2, self.ends, 1, self.k, self.stiff), 2, axis=-1)
        curvature = self._endless(2, self.ends, _ENDS)
        forces = (far * curvature[..., ::-1] - own * curvature) / (own**2 - far**2)
        self.end_forces = Terms(0, self.ends, forces)
        self.line = -self._endless(0, self.ends, _ENDS) - self._sum(self.end_forces, 0, self.ends, -_ENDS)

    def derivative(self, order: int, z: Array, side: Any = 1) -> Array:
        """A derivative of w, or for order −1 an integral, at the places along the last axis of `z`."""
        inward = np.where(z > self.span / 2, -1, 1)
        value = self._endless(order, z, side) + self._sum(self.end_forces, order, z, inward)
        first, slope = self.line[..., :1], np.diff(self.line) / self.span
        if order == -1:
            return value + z * (first + slope * z / 2)
        return value + (first + slope * z if order == 0 else slope if order == 1 else 0.0)

    def work(self) -> Array:
        """(..., 3): the work of a unit couple at the start, of one at the end, and of a unit uniform load."""
        slopes, integrals = self.derivative(1, self.ends, _ENDS), self.derivative(-1, self.ends)
        return np.concatenate([-slopes, np.diff(integrals)], axis=-1)

    def _endless(self, order: int, z: Array, side: Any) -> Array:
        start = np.zeros(np.broadcast_shapes(self.k.shape, z.shape))
        return sum((self._sum(terms, order, z, side) for terms in self.loads), start)

    def _sum(self, terms: Terms, order: int, z: Array, side: Any) -> Array:
        x = z[..., None] - terms.at[..., None, :]
        x = np.where(np.abs(x) < _SAME_PLACE * self.span[..., None], 0.0, x)
        unit = fundamental(
            order + terms.order, x, np.asarray(side)[..., None], self.k[..., None], self.stiff[..., None]
        )
        return np.einsum("...zt,...t->...z", unit, terms.size)
