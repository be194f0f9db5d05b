"""Polynomials on an element, whose own coordinate runs from −1 to 1."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.polynomial import legendre

from ...base.arrays import Array


class Points:
    """Quadrature points, with weights that add up to one, and the polynomial through values at them."""

    def __init__(self, points: Array, weights: Array) -> None:
        self.points, self.weights = points, weights / weights.sum()
        self.to_legendre = np.linalg.inv(legendre.legvander(points, len(points) - 1))

    def values(self, at: Array) -> Array:
        """(len(at), points): interpolation."""
        return legendre.legvander(at, len(self.points) - 1) @ self.to_legendre

    def slopes(self, at: Array) -> Array:
        """(len(at), points): the derivative of the interpolation."""
        return legendre.legvander(at, len(self.points) - 2) @ legendre.legder(self.to_legendre)


@cache
def gauss(count: int) -> Points:
    """Gauss points."""
    return Points(*legendre.leggauss(count))


@cache
def lobatto(count: int) -> Points:
    """Lobatto points, which include both ends."""
    top = legendre.Legendre.basis(count - 1)
    points = np.concatenate([[-1.0], np.sort(top.deriv().roots().real), [1.0]])
    return Points(points, top(points) ** -2.0)


@cache
def chebyshev(count: int) -> Points:
    """Chebyshev points for interpolation; those of 2·count − 1 include them."""
    return Points(np.sin(np.pi * (np.arange(count) / (count - 1) - 0.5)), np.ones(count))
