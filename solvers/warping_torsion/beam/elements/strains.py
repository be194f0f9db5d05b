"""The strains of the reference line, for small and for large rotations.

At each point, eleven gradients are linear in the motions: the derivatives of the displacement u and of the
rotation vector φ as vectors in space, φ itself, ψ′ and ψ. They give nine strains, which no rigid motion
changes: Γ = Λᵀ(ez + u′) − ez, the curvatures K, ψ′, ψ and Wagner's ½·Kz². Γz, Kx and Ky also take the
squares of the fibers' slopes, so that a fiber's strain is Green's.
"""

from __future__ import annotations

import math
from functools import cache

import numpy as np

from ...base.arrays import Array

GRADIENTS, STRAINS = 11, 9
#: CROSS[i] @ v is the cross product of the i-th unit vector with v.
CROSS = np.cross(np.eye(3)[:, None], np.eye(3)).transpose(0, 2, 1)
_PAIRS = CROSS[:, None] @ CROSS + CROSS @ CROSS[:, None]
_TERMS = np.arange(12)
#: The series in |φ|² of sin|φ|/|φ|, (1 − cos|φ|)/|φ|² and (|φ| − sin|φ|)/|φ|³.
_SERIES = np.array([[(-1.0) ** n / math.factorial(2 * n + k) for k in (1, 2, 3)] for n in range(12)])
#: The strains that gain ½·dᵀ·_GREEN·d from the first eight, d.
_GREEN = np.zeros((STRAINS, STRAINS, STRAINS))
_GREEN[2, [0, 1], [0, 1]] = _GREEN[8, 5, 5] = 1.0
_GREEN[3, [0, 5], [5, 0]] = _GREEN[4, [1, 5], [5, 1]] = -1.0


def gradient_operators(curvature: float) -> tuple[Array, Array]:
    """Two (11, 7) matrices: the gradients from the motions, and from the motions' derivatives."""
    of_values, of_slopes = np.zeros((2, GRADIENTS, 7))
    of_slopes[:6, :6], of_slopes[9, 6] = np.eye(6), 1.0
    of_values[0:3, 0:3] = of_values[3:6, 3:6] = curvature * CROSS[1]
    of_values[6:9, 3:6], of_values[10, 6] = np.eye(3), 1.0
    return of_values, of_slopes


def rotations(phi: Array) -> tuple[Array, Array, Array]:
    """Λᵀ and Tᵀ, where K = Tᵀφ′: (2, n, 3, 3), then their first and second derivatives by φ."""
    powers = (phi * phi).sum(1)[:, None] ** _TERMS
    series = [powers @ _SERIES, (powers[:, :-1] * _TERMS[1:]) @ _SERIES[1:]]
    series.append((powers[:, :-2] * _TERMS[2:] * _TERMS[1:-1]) @ _SERIES[2:])
    odd, even = ([sign * each.T[rows, :, None, None] for each in series] for sign, rows in _HALVES)
    skew = np.tensordot(phi, CROSS, 1)
    square, mixed = skew @ skew, np.tensordot(phi, _PAIRS, 1)
    value, once, twice = (a * skew + b * square for a, b in zip(odd, even, strict=True))
    partial, partial_once = (odd[k][:, :, None] * CROSS + even[k][:, :, None] * mixed for k in (0, 1))
    doubled = 2 * phi[:, :, None, None]
    first = doubled * once[:, :, None] + partial
    half = doubled[:, :, None] * (partial_once + doubled * twice[:, :, None] / 2)[:, :, None]
    second = half + half.swapaxes(2, 3) + even[0][:, :, None, None] * _PAIRS
    second += 2 * np.eye(3)[:, :, None, None] * once[:, :, None, None]
    return np.eye(3) + value, first, second


_HALVES = ((-1.0, slice(0, 2)), (1.0, slice(1, 3)))


class Strains:
    """The strains `values`, (n, 9), at gradients (n, 11), and their derivatives `slopes`, (n, 9, 11)."""

    def __init__(self, gradients: Array) -> None:
        count = len(gradients)
        self._vectors = np.stack([gradients[:, 0:3] + [0.0, 0.0, 1.0], gradients[:, 3:6]])
        matrices, self._first, self._second = rotations(gradients[:, 6:9])
        plain, slopes = np.zeros((count, STRAINS)), np.zeros((count, STRAINS, GRADIENTS))
        for k, rows in enumerate((slice(0, 3), slice(3, 6))):
            plain[:, rows] = np.einsum("nab,nb->na", matrices[k], self._vectors[k])
            slopes[:, rows, rows] = matrices[k]
            slopes[:, rows, 6:9] = np.einsum("niab,nb->nai", self._first[k], self._vectors[k])
        plain[:, 2] -= 1.0
        plain[:, 6:8], slopes[:, [6, 7], [9, 10]] = gradients[:, 9:11], 1.0
        green = np.tensordot(plain, _GREEN, (1, 2))
        self._plain_slopes, self._chain = slopes, np.eye(STRAINS) + green
        self.values = plain + np.einsum("nkj,nj->nk", green, plain) / 2
        self.slopes = self._chain @ slopes

    def curvature(self, forces: Array) -> Array:
        """(n, 11, 11): the second derivatives of the work of forces, (n, 9), on the strains."""
        plain = np.einsum("nk,nkj->nj", forces, self._chain)
        result = self._plain_slopes.swapaxes(1, 2) @ np.tensordot(forces, _GREEN, 1) @ self._plain_slopes
        for k, rows in enumerate((slice(0, 3), slice(3, 6))):
            coupling = np.einsum("na,niab->nib", plain[:, rows], self._first[k])
            result[:, 6:9, rows] += coupling
            result[:, rows, 6:9] += coupling.swapaxes(1, 2)
            pairs = (plain[:, rows, None] * self._vectors[k][:, None]).reshape(-1, 9, 1)
            result[:, 6:9, 6:9] += (self._second[k].reshape(-1, 9, 9) @ pairs).reshape(-1, 3, 3)
        return result


@cache
def small_strains() -> tuple[Array, Array]:
    """The strains' first derivatives, (9, 11), and second, (9, 11, 11), in the undeformed member.

    As in classical stability theory, shear forces do no work on the stretching of the axis.
    """
    at_rest = Strains(np.zeros((STRAINS, GRADIENTS)))
    second = at_rest.curvature(np.eye(STRAINS))
    second[:2, 2, :] = second[:2, :, 2] = 0.0
    return at_rest.slopes[0], second
