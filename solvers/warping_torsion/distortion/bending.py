"""Motions of a section in its own plane in which the walls bend but do not stretch.

Each comes from integrating a curvature along the walls, with every cell kept closed. That is exact on the
drawn geometry, and an edge of any shortness does no harm.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import eigh, null_space
from scipy.sparse import coo_matrix, csc_matrix
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.sparse.linalg import splu

from ..base.arrays import Array, Point, cross, ranges
from ..profile.graph import Places
from .strips import FLAT_ANGLE, GAUSS, Strips

_TO_SERIES = np.linalg.inv(legendre.legvander(GAUSS, len(GAUSS) - 1))
#: From values at the Gauss points of a piece of length 1: their integral up to each of them, and to its end.
_INTEGRATE = legendre.legval(np.append(GAUSS, 1.0), legendre.legint(_TO_SERIES, lbnd=-1)).T / 2
#: Motions that are this many times stiffer than the softest differ from others only within tiny walls.
_STIFFEST = 1e11
#: What a hinge of a bracing wall weighs in sorting motions, beside the thinnest plate.
_HINGE = 1e-6


class Motions(NamedTuple):
    """In-plane shapes, each (pieces, Gauss points, shapes).

    `along` is the displacement along the wall and `across` that to its left; `turn` is the derivative of
    `across` and `curvature` the second one. `hinge` is (hinges, shapes): the angles at the ends of bracing.
    """

    along: Array
    across: Array
    turn: Array
    curvature: Array
    hinge: Array

    @property
    def number(self) -> int:
        """How many shapes there are."""
        return int(self.along.shape[-1])

    def times(self, matrix: Array) -> Motions:
        """The combinations that the columns of a matrix give."""
        return Motions(*(combine(field, matrix) for field in self))

    def beside(self, other: Motions) -> Motions:
        """These shapes, then the others."""
        return Motions(*(np.concatenate(pair, axis=-1) for pair in zip(self, other, strict=True)))

    def at(self, strips: Strips, places: Places) -> Array:
        """(places, 2, shapes): the displacements along x and y."""
        along, across = (strips.at(field, places)[:, None] for field in (self.along, self.across))
        profile = strips.profile
        return profile.tangents[places.edge, :, None] * along + profile.normals[places.edge, :, None] * across


def combine(field: Array, matrix: Array) -> Array:
    """A field times a matrix along its last axis."""
    flat = field.reshape(int(np.prod(field.shape[:-1])), field.shape[-1])
    return (flat @ matrix).reshape(*field.shape[:-1], matrix.shape[1])


def overlap(strips: Strips, first: Motions, second: Motions) -> Array:
    """The mean over the walls of the product of two sets of displacements."""
    share = strips.profile.t_shear / (strips.profile.t_shear @ strips.profile.lengths)
    return strips.integral(share, first.along, second.along) + strips.integral(
        share, first.across, second.across
    )


def frame_stiffness(strips: Strips, first: Motions, second: Motions) -> Array:
    """∫t³·κ·κ ds, with a trace of stiffness in the hinges so that only rigid motions have none."""
    t_cubed = strips.profile.t_cubed
    hinge = _HINGE * t_cubed[t_cubed > 0].min(initial=strips.profile.t.max() ** 3) / strips.size
    return strips.integral(t_cubed, first.curvature, second.curvature) + hinge * first.hinge.T @ second.hinge


def plane_motions(strips: Strips, degrees: Array, pole: Point) -> Motions:
    """Unit ux, uy and twist about the pole, then the deforming motions from the softest to the stiffest.

    `degrees` is that of the curvature in each strip. The deforming motions have no rigid part, and their
    `overlap` is the unit matrix.
    """
    bent = _integrate(strips, *_curvatures(strips, degrees))
    rigid = _rigid(strips, pole, len(bent.hinge))
    fit = np.linalg.solve(overlap(strips, rigid, rigid), overlap(strips, rigid, bent))
    bent = Motions(*(each - part for each, part in zip(bent, rigid.times(fit), strict=True)))
    if not bent.number:
        return rigid
    mass, stiffness = overlap(strips, bent, bent), frame_stiffness(strips, bent, bent)
    stiffness += mass * (strips.profile.t_cubed @ strips.profile.lengths) / strips.size**4
    softness, shapes = eigh(mass, stiffness)
    kept = np.flatnonzero(softness > softness[-1] / _STIFFEST)[::-1]
    return rigid.beside(bent.times(shapes[:, kept] / np.sqrt(softness[kept])))


def _rigid(strips: Strips, pole: Point, hinges: int) -> Motions:
    arm = strips.points - pole
    along, across = (
        np.stack(np.broadcast_arrays(way[:, None, 0], way[:, None, 1], cross(arm, way[:, None])), axis=-1)
        for way in (strips.tangents, strips.normals)
    )
    zero = np.zeros_like(along)
    return Motions(along, across, zero + np.array([0.0, 0.0, 1.0]), zero, np.zeros((hinges, 3)))


def _curvatures(strips: Strips, degrees: Array) -> tuple[Array, Array]:
    """Curvatures (pieces, Gauss points, shapes), and angles at hinges (pieces, 2 ends, shapes).

    All are scaled to like bending energy.
    """
    runs, t_cubed = strips.runs, strips.profile.t_cubed[strips.edge]
    counts = np.where(np.bincount(runs.run, t_cubed) > 0, degrees + 1, 0)
    hinge_piece, hinge_end = np.nonzero(_hinges(strips))
    total = int(counts.sum())
    curvature = np.zeros((len(strips.edge), len(GAUSS), total + len(hinge_piece)))
    piece, order = ranges(counts[runs.run])
    scale = np.sqrt(t_cubed.max() / t_cubed[piece] / runs.widths[runs.run[piece]] / strips.size)
    series = legendre.legvander(runs.at_gauss(), max(int(degrees.max()), 0))
    curvature[piece, :, (np.cumsum(counts) - counts)[runs.run[piece]] + order] = (
        series[piece, :, order] * scale[:, None]
    )
    angles = np.zeros((len(strips.edge), 2, curvature.shape[2]))
    angles[hinge_piece, hinge_end, total + np.arange(len(hinge_piece))] = 1.0
    return curvature, angles


def _hinges(strips: Strips) -> Array:
    """(pieces, 2): bracing is pinned to plates, and to other bracing that meets it at an angle."""
    bracing = strips.profile.shear_only[strips.edge]
    count = len(strips.nodes)
    on_plate = np.bincount(strips.pieces[~bracing].ravel(), minlength=count) > 0
    joint = (np.bincount(strips.pieces.ravel()) > 1) & (strips.turns >= FLAT_ANGLE)
    return bracing[:, None] & (on_plate | joint)[strips.pieces]


def _integrate(strips: Strips, curvature: Array, angles: Array) -> Motions:
    """The motions of those combinations of the curvatures that keep every cell closed."""
    lengths, start = strips.lengths[:, None, None], strips.pieces[:, 0]
    incidence, in_tree = _tree(strips)
    factors, gaps = splu(incidence[in_tree][:, 1:].tocsc()), []

    def at_starts(rises: Array) -> Array:
        at_nodes = np.vstack([np.zeros(rises.shape[1]), factors.solve(rises[in_tree])])
        gaps.append(incidence[~in_tree] @ at_nodes - rises[~in_tree])
        return at_nodes[start][:, None]

    if not curvature.shape[2]:
        return Motions(curvature, curvature, curvature, curvature, np.zeros((0, 0)))
    turned = angles[:, :1] + lengths * (_INTEGRATE @ curvature)
    turn = turned[:, :-1] + at_starts(turned[:, -1] + angles[:, 1])
    gaps[0] *= strips.size
    moved = lengths * (_INTEGRATE @ turn)
    x, y = (at_starts(moved[:, -1] * strips.normals[:, axis, None]) for axis in (0, 1))
    along, across = (
        x * way[:, 0, None, None] + y * way[:, 1, None, None] for way in (strips.tangents, strips.normals)
    )
    hinge = angles[_hinges(strips)]
    motions = Motions(along.repeat(len(GAUSS), axis=1), across + moved[:, :-1], turn, curvature, hinge)
    return motions.times(null_space(np.vstack(gaps), 1e-12)) if strips.profile.cells else motions


def _tree(strips: Strips) -> tuple[csc_matrix, Array]:
    """The rise along each piece from values at the nodes, and which pieces form a spanning tree."""
    count, (first, last) = len(strips.pieces), strips.pieces.T
    numbers = np.arange(count)
    shape = (len(strips.nodes), len(strips.nodes))
    in_tree = np.zeros(count, dtype=bool)
    in_tree[minimum_spanning_tree(coo_matrix((numbers + 1.0, (first, last)), shape)).data.astype(int) - 1] = (
        True
    )
    entries = np.repeat([-1.0, 1.0], count), (np.tile(numbers, 2), np.append(first, last))
    return coo_matrix(entries, (count, len(strips.nodes))).tocsr(), in_tree
