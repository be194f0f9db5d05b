"""Shapes of the displacement along the member."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu

from ..base.arrays import Array, Point, ranges
from .motions import Motions, combine
from .strips import GAUSS, Runs, Strips

#: A shape that adds less than this part of its energy to the others is left out.
_REDUNDANT = 1e-11


class Warpings(NamedTuple):
    """Shapes of uz and their derivatives along the wall, each (pieces, Gauss points, shapes)."""

    value: Array
    slope: Array

    @property
    def number(self) -> int:
        """How many shapes there are."""
        return int(self.value.shape[-1])

    def times(self, matrix: Array) -> Warpings:
        """The combinations that the columns of a matrix give."""
        return Warpings(combine(self.value, matrix), combine(self.slope, matrix))

    def beside(self, other: Warpings) -> Warpings:
        """These shapes, then the others."""
        return Warpings(*(np.concatenate(pair, axis=-1) for pair in zip(self, other, strict=True)))


def linear_warpings(strips: Strips, at_nodes: Array) -> Warpings:
    """Shapes that are linear along each piece, from (nodes, shapes) values."""
    first, last = at_nodes[strips.pieces[:, :1]], at_nodes[strips.pieces[:, 1:]]
    slope = (last - first) / strips.lengths[:, None, None]
    return Warpings(first + (last - first) * (GAUSS[:, None] + 1) / 2, slope.repeat(len(GAUSS), axis=1))


def plane_warpings(strips: Strips, center: Point) -> Warpings:
    """A plane section's unit uz, rx and ry."""
    x, y = (strips.nodes - center).T
    return linear_warpings(strips, np.column_stack([np.ones_like(x), y, -x]))


def free_warpings(strips: Strips, motions: Motions) -> Warpings:
    """How the section warps, unrestrained, when each motion grows at a unit rate along the member.

    For the twist this is −ω. The shear flow that remains only circles the cells.
    """
    (i, j), count = strips.pieces.T, len(strips.nodes)
    t = strips.profile.t_shear[strips.edge]
    g, flow = t / strips.lengths, t[:, None] * motions.along[:, 0]
    entries = np.concatenate([g, g, -g, -g]), (np.concatenate([i, j, i, j]), np.concatenate([i, j, j, i]))
    sources = np.zeros((count, motions.number))
    np.add.at(sources, i, flow)
    np.add.at(sources, j, -flow)
    at_nodes = np.zeros_like(sources)
    at_nodes[1:] = splu(coo_matrix(entries, (count, count)).tocsc()[1:, 1:]).solve(sources[1:])
    return linear_warpings(strips, at_nodes)


def polynomial_warpings(strips: Strips, runs: Runs, degrees: Array) -> Warpings:
    """Continuous shapes that are polynomials of the given degree along each run."""
    corners, corner = np.unique(runs.ends, return_inverse=True)
    corner = corner.reshape(-1, 2)[runs.run]
    place, every = runs.at_gauss(), np.arange(len(runs.run))
    rate = np.diff(runs.place) / strips.lengths[:, None]
    extra = degrees - 1
    value = np.zeros((*place.shape, len(corners) + int(extra.sum())))
    slope = np.zeros_like(value)
    for end, sign in enumerate((-1, 1)):
        value[every, :, corner[:, end]] += (1 + sign * place) / 2
        slope[every, :, corner[:, end]] += sign * rate / 2
    piece, order = ranges(extra[runs.run])
    series = legendre.legvander(place, int(degrees.max()))
    column = len(corners) + (np.cumsum(extra) - extra)[runs.run[piece]] + order
    value[piece, :, column] = (series[piece, :, order + 2] - series[piece, :, order]) / (
        2 * order[:, None] + 3
    )
    slope[piece, :, column] = series[piece, :, order + 1] * rate[piece]
    scale = np.sqrt(np.einsum("pg,pgk->k", _shares(strips), value**2 + (strips.size * slope) ** 2))
    return Warpings(value / scale, slope / scale)


def closeness(strips: Strips, first: Warpings, second: Warpings) -> Array:
    """A scalar product of shapes that weighs both their values and their slopes."""
    share = strips.profile.t_shear / (strips.profile.t_shear @ strips.profile.lengths)
    slopes = strips.integral(share, first.slope, second.slope)
    return strips.integral(share, first.value, second.value) + strips.size**2 * slopes


def independent(strips: Strips, *groups: Warpings) -> Warpings:
    """Shapes, orthonormal in `closeness`, that span the groups. Each shape given is about 1 or 0 in size."""
    found = groups[0].times(np.zeros((groups[0].number, 0)))
    for group in groups:
        known = found.times(closeness(strips, found, group))
        rest = Warpings(group.value - known.value, group.slope - known.slope)
        energy, shapes = np.linalg.eigh(closeness(strips, rest, rest))
        kept = energy > _REDUNDANT
        found = found.beside(rest.times(shapes[:, kept] / np.sqrt(energy[kept])))
    return found


def _shares(strips: Strips) -> Array:
    return strips.weights(strips.profile.t_shear) / (strips.profile.t_shear @ strips.profile.lengths)
