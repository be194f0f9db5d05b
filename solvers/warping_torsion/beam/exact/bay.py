"""The closed-form solution in a bay: a prismatic stretch under uniform load.

A bay has 21 numbers: seven motions and seven forces that set its free solution, and seven loads per unit
length. Forces and loads are those that work on the motions, so the last is minus the bimoment.

In torsion, with T = GJ·θ′ + Tw, B = −ECw·ψ′ and Tw = μ·(T − GJ·ψ) = B′ + b:

    B″ − k²·B = −μ·m,    k² = μ·GJ / ECw

A short bay (kl ≤ 1) uses power series from its start, which do not cancel. A long one uses exponentials
that decay from each end, which do not overflow; its 7th and 14th numbers are then their amplitudes.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from .stiffness import Stiffness

_SERIES_TERMS = 10


def bay_state(stiffness: Stiffness, length: Array, s: Array, numbers: Array) -> Array:
    """(k, 15, c): motions, forces and warping torque at `s` in each of k bays, for (k, 21, c) numbers."""
    state = np.empty((len(s), 15, numbers.shape[2]))
    start, force, load = numbers[:, :7], numbers[:, 7:14], numbers[:, 14:]
    z = s[:, None, None]
    state[:, 7:13] = force[:, :6] - load[:, :6] * z
    state[:, 2] = start[:, 2] + ((force * z - load * z**2 / 2)[:, 2]) / stiffness.EA[:, None]
    _bend(stiffness, z, start, force, load, state)

    warps = stiffness.mu > 0
    k = np.sqrt(stiffness.mu * stiffness.GJ / np.where(warps, stiffness.ECw, 1.0))
    short = k * length <= 1
    for rows, solution in ((~warps, _uniform), (warps & short, _series), (~short, _decaying)):
        if rows.any():
            columns = (each[rows, None] for each in (stiffness.GJ, stiffness.ECw, stiffness.mu, k, length, s))
            inputs = numbers[rows][:, [5, 6, 12, 13, 19, 20]].transpose(1, 0, 2)
            state[np.flatnonzero(rows)[:, None], [5, 6, 13, 14]] = np.stack(
                solution(_Torsion(*columns, *inputs)), axis=1
            )
    return state


def _bend(stiffness: Stiffness, z: Array, start: Array, force: Array, load: Array, state: Array) -> None:
    """With slope = (ry, −rx) and moment = (My, −Mx), both planes follow the same equations."""
    turn = np.array([[0.0, 1.0], [-1.0, 0.0]])
    slope, moment, shear, pressure = turn @ start[:, 3:5], turn @ force[:, 3:5], force[:, :2], load[:, :2]
    fall = shear + turn @ load[:, 3:5]
    state[:, 10:12] = turn.T @ (moment - fall * z + pressure * z**2 / 2)
    state[:, 3:5] = turn.T @ (
        slope + stiffness.bending @ (moment * z - fall * z**2 / 2 + pressure * z**3 / 6)
    )
    state[:, :2] = (
        start[:, :2]
        + slope * z
        + stiffness.bending @ (moment * z**2 / 2 - fall * z**3 / 6 + pressure * z**4 / 24)
        + stiffness.shear @ (shear * z - pressure * z**2 / 2)
    )


class _Torsion(NamedTuple):
    GJ: Array
    ECw: Array
    mu: Array
    k: Array
    length: Array
    s: Array
    twist: Array
    first: Array
    torque: Array
    second: Array
    m: Array
    minus_b: Array

    @property
    def free_twist(self) -> Array:
        """∫T/GJ ds."""
        return (self.torque * self.s - self.m * self.s**2 / 2) / self.GJ

    @property
    def free_rate(self) -> Array:
        """T/GJ."""
        return (self.torque - self.m * self.s) / self.GJ


def _uniform(bay: _Torsion) -> tuple[Array, ...]:
    zero = np.zeros_like(bay.twist)
    return bay.twist + bay.free_twist, bay.free_rate, zero, zero


def _series(bay: _Torsion) -> tuple[Array, ...]:
    powers = (bay.k * bay.s) ** (2 * np.arange(_SERIES_TERMS))
    # cosh ks and its integrals from 0
    c = [
        bay.s**n * (powers @ [[1 / math.factorial(n + 2 * j)] for j in range(_SERIES_TERMS)])
        for n in range(5)
    ]
    warping, bimoment, source = bay.first, -bay.second, bay.mu * bay.m
    gradient = bay.mu * (bay.torque - bay.GJ * warping) + bay.minus_b

    def integral(n: int) -> Array:
        return bimoment * c[n] + gradient * c[n + 1] - source * c[n + 2]

    return (
        bay.twist + bay.mu * (warping * bay.s - integral(2) / bay.ECw) + (1 - bay.mu) * bay.free_twist,
        warping - integral(1) / bay.ECw,
        -integral(0),
        (bimoment * bay.k**2 - source) * c[1] + gradient * c[0] - bay.minus_b,
    )


def _decaying(bay: _Torsion) -> tuple[Array, ...]:
    first = bay.first * bay.GJ / bay.k  # a bimoment, from a number of the size of a warping
    left, right = first * np.exp(-bay.k * bay.s), bay.second * np.exp(-bay.k * (bay.length - bay.s))
    rise = left + right - first - bay.second * np.exp(-bay.k * bay.length)
    torque_w = bay.k * (right - left) - bay.minus_b
    return (
        bay.twist + bay.free_twist - (rise - bay.minus_b * bay.s) / bay.GJ,
        bay.free_rate - torque_w / (bay.mu * bay.GJ),
        -(left + right + bay.m * bay.ECw / bay.GJ),
        torque_w,
    )
