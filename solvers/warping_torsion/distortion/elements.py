"""Elements along the member: quintics in z, graded towards every station where something acts."""

from __future__ import annotations

from functools import cache
from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial, legendre
from scipy.linalg import cho_factor, cho_solve

from ..base.arrays import Array
from .shapes import DeformingSection

_X = Polynomial([0.0, 1.0])
_BUBBLE = _X**2 * (1 - _X) ** 2
#: On 0 to 1: the value and the slope at the start, the same at the end, and two that leave the ends alone.
_BASIS = (
    (1 + 2 * _X) * (1 - _X) ** 2,
    _X * (1 - _X) ** 2,
    (3 - 2 * _X) * _X**2,
    (_X - 1) * _X**2,
    _BUBBLE,
    _BUBBLE * (2 * _X - 1),
)
TERMS = len(_BASIS)
_SERIES = np.array([np.pad(each.coef, (0, TERMS - len(each.coef))) for each in _BASIS]).T
_POINTS, _WEIGHTS = (np.array(legendre.leggauss(TERMS)) + np.array([[1], [0]])) / 2


def terms(way: Array, length: Array | float, order: int) -> Array:
    """(places, TERMS): a derivative along z of each term, at places from 0 to 1 in their elements."""
    lengths = np.broadcast_to(length, way.shape)[:, None]
    values = np.vander(way, TERMS - order, increasing=True) @ _derivative(order) / lengths**order
    values[:, [1, 3]] *= lengths
    return values


@cache
def _derivative(order: int) -> Array:
    return np.polynomial.polynomial.polyder(_SERIES, order)


class Element:
    """An element of one length, condensed to the unknowns of its two stations.

    Attributes:
        stiffness: (2·unknowns, 2·unknowns).
    """

    def __init__(self, shapes: DeformingSection, length: float) -> None:
        self.shapes, self.length = shapes, length
        count = shapes.fields
        values = [terms(_POINTS, length, order) for order in range(3)]
        along = np.array([values[a].T * (_WEIGHTS * length) @ values[b] for a, b in shapes.stiffness])
        whole = np.tensordot(along, np.array(list(shapes.stiffness.values())), (0, 0))
        whole = whole.transpose(0, 2, 1, 3).reshape(TERMS * count, -1)
        index = np.arange(TERMS * count).reshape(TERMS, count)
        self._ends = np.concatenate([index[0], index[1, shapes.bent], index[2], index[3, shapes.bent]])
        self._inner = np.setdiff1d(index, self._ends)
        self._integrals = [_WEIGHTS * length @ values[order] for order in (0, 1)]
        inner_rows = whole[self._inner]
        self._factor = cho_factor(inner_rows[:, self._inner], check_finite=False)
        coupling = inner_rows[:, self._ends]
        self._follows = -cho_solve(self._factor, coupling, check_finite=False)
        self.stiffness = whole[np.ix_(self._ends, self._ends)] + coupling.T @ self._follows

    def end_loads(self, load: Array) -> Array:
        """What a load per unit length, (unknowns, cases), puts on the two stations."""
        spread = self._spread(load)
        return spread[self._ends] + self._follows.T @ spread[self._inner]

    def coefficients(self, ends: Array, load: Array | None = None) -> Array:
        """(TERMS, fields, cases), from the unknowns of the two stations and the load per unit length."""
        found = np.empty((TERMS * self.shapes.fields, ends.shape[1]))
        found[self._ends], found[self._inner] = ends, self._follows @ ends
        if load is not None and load.any():
            found[self._inner] += cho_solve(self._factor, self._spread(load)[self._inner], check_finite=False)
        return found.reshape(TERMS, self.shapes.fields, -1)

    def _spread(self, load: Array) -> Array:
        shapes = self.shapes
        spread = self._integrals[0][:, None, None] * load[: shapes.fields]
        spread[:, shapes.bent] += self._integrals[1][:, None, None] * load[shapes.fields :]
        return spread.reshape(-1, load.shape[1])


def graded_stations(keys: Array, shortest: float, growth: float) -> Array:
    """The key stations, and between them elements that grow from both sides. Most lengths come again."""
    stations = [keys[:1]]
    for start, end in pairwise(keys.tolist()):
        steps, step = [0.0], shortest
        while end - start - 2 * steps[-1] > 3 * step:
            steps.append(steps[-1] + step)
            step *= growth
        middle = [(start + end) / 2] * (end - start - 2 * steps[-1] > 1.5 * step)
        stations += [start + np.array(steps[1:]), np.array(middle), end - np.array(steps[::-1])]
    return np.concatenate(stations)
