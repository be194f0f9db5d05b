"""The six-node triangle, in the coordinates (ξ, η) of the unit triangle."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Array

NODES = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.5, 0.0], [0.5, 0.5], [0.0, 0.5]])
#: Each side's start, end and middle node.
SIDES = np.array([[0, 1, 3], [1, 2, 4], [2, 0, 5]])

# Six points, exact to degree 4, which is that of ω² and of ω·(x² + y²).
_A, _B = 0.445948490915965, 0.091576213509771
GAUSS_POINTS = np.array([place for c in (_A, _B) for place in ((c, c), (1 - 2 * c, c), (c, 1 - 2 * c))])
GAUSS_WEIGHTS = np.repeat([0.223381589678011, 1 / 3 - 0.223381589678011], 3) / 2


def shape_functions(places: Array) -> Array:
    """(..., 6): the nodes' shape functions at places (..., 2)."""
    b, c = places[..., 0], places[..., 1]
    a = 1 - b - c
    return np.stack([a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a], -1)


def gradients(xy: Array) -> tuple[Array, Array]:
    """At the Gauss points of triangles (m, 6, 2): the shapes' gradients (m, p, 2, 6), and the Jacobians."""
    b, c = GAUSS_POINTS.T
    a, zero = 1 - b - c, np.zeros_like(b)
    by_xi = np.stack([1 - 4 * a, 4 * b - 1, zero, 4 * (a - b), 4 * c, -4 * c], -1)
    by_eta = np.stack([1 - 4 * a, zero, 4 * c - 1, -4 * b, 4 * b, 4 * (a - c)], -1)
    local = xy - xy[:, :1]
    (x_xi, y_xi), (x_eta, y_eta) = (np.moveaxis(by @ local, -1, 0)[..., None] for by in (by_xi, by_eta))
    determinant = x_xi * y_eta - x_eta * y_xi
    cofactors = np.stack([y_eta * by_xi - y_xi * by_eta, x_xi * by_eta - x_eta * by_xi], axis=2)
    return cofactors / np.where(determinant > 0, determinant, 1.0)[..., None], determinant[..., 0]
