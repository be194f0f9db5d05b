"""Shape functions and quadrature of the nine-node quadrilateral.

An element's first direction runs along the member and its second along the wall. Node 3·i + j is the
i-th along the member and the j-th along the wall, and grids of Gauss points are ordered likewise.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..base.arrays import Array

NODES = np.array([-1.0, 0.0, 1.0])
GAUSS_2 = np.array([-1.0, 1.0]) / math.sqrt(3)
GAUSS_3 = NODES * math.sqrt(0.6)
WEIGHTS_3 = np.array([5.0, 8.0, 5.0]) / 9
SIMPSON = np.array([1.0, 4.0, 1.0]) / 6
#: The order of gmsh, VTK and CalculiX: corners, mid-sides, center. The normal points to the wall's left.
USUAL_ORDER = np.array([0, 6, 8, 2, 3, 7, 5, 1, 4])


def lagrange(knots: Array, x: Any) -> Array:
    """(..., knots): the polynomials that are one at one knot and zero at the others."""
    powers = np.arange(len(knots))
    return np.asarray(x, dtype=float)[..., None] ** powers @ np.linalg.inv(knots[:, None] ** powers)


def quadratic(x: Any) -> Array:
    """(..., 3): the shape functions of one direction, from −1 to 1."""
    return lagrange(NODES, x)


def slope(x: Any) -> Array:
    """(..., 3): the derivatives of `quadratic`."""
    return np.asarray(x, dtype=float)[..., None] * [1.0, -2.0, 1.0] + [-0.5, 0.0, 0.5]


def grid(along: Array, across: Array) -> Array:
    """(points, 2): every pair of a coordinate along the member and one along the wall."""
    return np.column_stack([np.repeat(along, len(across)), np.tile(across, len(along))])


def product(along: Array, across: Array) -> Array:
    """(points, i·j): the products of functions of the two directions, at the same points."""
    return (along[:, :, None] * across[:, None, :]).reshape(len(along), -1)


def values_and_slopes(points: Array) -> tuple[Array, Array]:
    """The nine shape functions (points, 9), and their derivatives (points, 2, 9)."""
    (first, second), (first_slope, second_slope) = quadratic(points.T), slope(points.T)
    return product(first, second), np.stack([product(first_slope, second), product(first, second_slope)], 1)
