"""Motions of a section in its own plane.

Each comes from integrating a curvature and a stretch along the walls, with every cell kept closed. That is
exact on the drawn geometry, and an edge of any shortness does no harm.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import eigh, null_space
from scipy.sparse import coo_matrix, csc_matrix
from scipy.sparse.linalg import splu

from ..base.arrays import Array, Point, cross, ranges
from ..base.graphs import spanning_tree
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

    `along` is the displacement along the wall, and `stretch` its derivative. `across` is that to the wall's
    left, with the derivatives `turn` and `curvature`. `hinge` is (hinges, shapes): the angles at the ends of
    bracing.
    """

    along: Array
    stretch: Array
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

    def first(self, count: int) -> Motions:
        """The first shapes."""
        return Motions(*(field[..., :count] for field in self))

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


def plane_motions(strips: Strips, bent: Array, stretched: Array, pole: Point) -> tuple[Motions, int]:
    """Unit ux, uy and twist about the pole, then motions that bend the walls, then those that stretch them.

    `bent` and `stretched` are the number of polynomials of curvature and of stretch in each strip. Each group
    runs from the softest to the stiffest. The deforming motions have no rigid part, and their `overlap` is
    the unit matrix. The size of the last group is returned too.
    """
    profile, size = strips.profile, strips.size
    bending, stretching = _candidates(strips, bent, stretched)
    motions = _rigid(strips, pole, len(bending.hinge))
    bending = _apart(strips, bending, motions)
    stiffness = frame_stiffness(strips, bending, bending) / (profile.t_cubed @ profile.lengths) * size**4
    motions = motions.beside(_softest(strips, bending, stiffness))
    stretching = _apart(strips, stretching, motions)
    stiffness = strips.integral(profile.t_shear, stretching.stretch, stretching.stretch)
    stretching = _softest(strips, stretching, stiffness / (profile.t_shear @ profile.lengths) * size**2)
    return motions.beside(stretching), stretching.number


def _apart(strips: Strips, motions: Motions, others: Motions) -> Motions:
    """The motions less their best fit by the others."""
    fit = others.times(np.linalg.solve(overlap(strips, others, others), overlap(strips, others, motions)))
    return Motions(*(each - part for each, part in zip(motions, fit, strict=True)))


def _softest(strips: Strips, motions: Motions, stiffness: Array) -> Motions:
    if not motions.number:
        return motions
    mass = overlap(strips, motions, motions)
    softness, shapes = eigh(mass, stiffness + mass)
    kept = np.flatnonzero(softness > softness[-1] / _STIFFEST)[::-1]
    return motions.times(shapes[:, kept] / np.sqrt(softness[kept]))


def _rigid(strips: Strips, pole: Point, hinges: int) -> Motions:
    arm = strips.points - pole
    along, across = (
        np.stack(np.broadcast_arrays(way[:, None, 0], way[:, None, 1], cross(arm, way[:, None])), axis=-1)
        for way in (strips.tangents, strips.normals)
    )
    zero = np.zeros_like(along)
    return Motions(along, zero, across, zero + np.array([0.0, 0.0, 1.0]), zero, np.zeros((hinges, 3)))


def _candidates(strips: Strips, bent: Array, stretched: Array) -> tuple[Motions, Motions]:
    """All motions that keep the cells closed: those that do not stretch the walls, and the rest."""
    t_cubed, widths = strips.profile.t_cubed[strips.edge], strips.runs.widths[strips.runs.run]
    like_energy = np.sqrt(t_cubed.max() / np.where(t_cubed > 0, t_cubed, np.inf) / widths / strips.size)
    like_energy *= np.sign(np.diff(strips.runs.place)[:, 0])  # a piece drawn the other way has the other left
    hinge_piece, hinge_end = np.nonzero(_hinges(strips))
    hinges, curvature = len(hinge_piece), _polynomials(strips, bent, like_energy)
    stretch = _polynomials(strips, stretched, np.sqrt(strips.size / widths))
    count = curvature.shape[2] + hinges
    angles = np.zeros((len(strips.edge), 2, count + stretch.shape[2]))
    angles[hinge_piece, hinge_end, count - hinges + np.arange(hinges)] = 1.0
    curvature = np.pad(curvature, ((0, 0), (0, 0), (0, hinges + stretch.shape[2])))
    motions, gaps = _integrate(strips, curvature, np.pad(stretch, ((0, 0), (0, 0), (count, 0))), angles)
    if not strips.profile.cells:
        return Motions(*(each[..., :count] for each in motions)), Motions(
            *(each[..., count:] for each in motions)
        )
    bending = np.pad(null_space(gaps[:, :count], 1e-12), ((0, stretch.shape[2]), (0, 0)))
    return motions.times(bending), motions.times(
        null_space(np.vstack([gaps / strips.size, bending.T]), 1e-12)
    )


def _polynomials(strips: Strips, counts: Array, scale: Array) -> Array:
    """(pieces, Gauss points, shapes): so many Legendre polynomials on each strip, times `scale`."""
    runs = strips.runs
    values = np.zeros((len(strips.edge), len(GAUSS), int(counts.sum())))
    piece, order = ranges(counts[runs.run])
    series = legendre.legvander(runs.at_gauss(), int(counts.max()))
    column = (np.cumsum(counts) - counts)[runs.run[piece]] + order
    values[piece, :, column] = series[piece, :, order] * scale[piece, None]
    return values


def _hinges(strips: Strips) -> Array:
    """(pieces, 2): bracing is pinned to plates, and to other bracing that meets it at an angle."""
    bracing = strips.profile.shear_only[strips.edge]
    count = len(strips.nodes)
    on_plate = np.bincount(strips.pieces[~bracing].ravel(), minlength=count) > 0
    joint = (np.bincount(strips.pieces.ravel()) > 1) & (strips.turns >= FLAT_ANGLE)
    return bracing[:, None] & (on_plate | joint)[strips.pieces]


def _integrate(strips: Strips, curvature: Array, stretch: Array, angles: Array) -> tuple[Motions, Array]:
    """The motions with the cells cut open, and the gaps there. `angles` are at both ends of each piece."""
    lengths, start = strips.lengths[:, None, None], strips.pieces[:, 0]
    incidence, in_tree = _tree(strips)
    factors, gaps = splu(incidence[in_tree][:, 1:].tocsc()), []

    def at_starts(rises: Array) -> Array:
        at_nodes = np.vstack([np.zeros(rises.shape[1]), factors.solve(rises[in_tree])])
        gaps.append(incidence[~in_tree] @ at_nodes - rises[~in_tree])
        return at_nodes[start][:, None]

    turned = angles[:, :1] + lengths * (_INTEGRATE @ curvature)
    turn = turned[:, :-1] + at_starts(turned[:, -1] + angles[:, 1])
    gaps[0] *= strips.size
    longer, aside = lengths * (_INTEGRATE @ stretch), lengths * (_INTEGRATE @ turn)
    (tx, ty), (nx, ny) = strips.tangents.T[..., None], strips.normals.T[..., None]
    x, y = (
        at_starts(tx * longer[:, -1] + nx * aside[:, -1]),
        at_starts(ty * longer[:, -1] + ny * aside[:, -1]),
    )
    along = tx[:, None] * x + ty[:, None] * y + longer[:, :-1]
    across = nx[:, None] * x + ny[:, None] * y + aside[:, :-1]
    return Motions(along, stretch, across, turn, curvature, angles[_hinges(strips)]), np.vstack(gaps)


def _tree(strips: Strips) -> tuple[csc_matrix, Array]:
    """The rise along each piece from values at the nodes, and which pieces form a spanning tree."""
    count, (first, last) = len(strips.pieces), strips.pieces.T
    numbers = np.arange(count)
    in_tree = spanning_tree(strips.pieces, len(strips.nodes))
    entries = np.repeat([-1.0, 1.0], count), (np.tile(numbers, 2), np.append(first, last))
    return coo_matrix(entries, (count, len(strips.nodes))).tocsr(), in_tree
