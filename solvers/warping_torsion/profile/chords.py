"""Chords across the walls of an outline.

From a point of the outline a circle grows into the material until it touches the outline again. Where it
does so on the far side, its center is on a center line and its diameter is the wall's thickness. The
chords between the two touching points never cross, so they cut the material into simple regions.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..base import limits
from ..base.arrays import Array, norm, ranges
from .joining import components
from .outline import Outline
from .plane import angle_between, dot, least_of_each, left_of, unit

#: Two faces belong to one wall if they are parallel within this angle.
GREATEST_TAPER = math.radians(20)
#: Short sides that turn by less than this are the facets of a curve, marked as one or not.
_FACET_TURN = math.radians(16)
_PROBES_AT_ONCE = 96
_CIRCLE_TESTS = 200_000_000


class Boundary:
    """The sides of an outline, measured from `origin`, with the material to their left.

    A face is a straight side, or all the facets of one curve.
    """

    def __init__(self, outline: Outline) -> None:
        self.origin, self.thickness = outline.outer.points[0], outline.mean_thickness
        self.starts = np.vstack([loop.points for loop in outline.loops]) - self.origin
        counts = np.array([len(loop.points) for loop in outline.loops])
        self.loop, step = ranges(counts)
        sides = np.arange(len(step))
        self.next = sides - step + (step + 1) % counts[self.loop]
        previous = np.argsort(self.next)
        self.ends = self.starts[self.next]
        self.lengths = norm(self.ends - self.starts)
        self.tangents = unit(self.ends - self.starts)
        self.normals = left_of(self.tangents)
        self.turn = angle_between(self.tangents[previous], self.tangents)  # at each side's start
        shorter, longer = np.sort([self.lengths, self.lengths[previous]], axis=0)
        facets = (longer < np.minimum(max(self.thickness, outline.size / 50), 3 * shorter)) & (
            np.abs(self.turn) < _FACET_TURN
        )
        marked = np.concatenate([loop.smooth for loop in outline.loops])
        self.soft = np.where(np.abs(self.turn) < _FACET_TURN, marked, False) | (
            facets & ~marked[previous] & ~marked[self.next]
        )
        self.face = components(len(sides), np.column_stack([sides, previous])[self.soft])
        self.curved = self.soft | self.soft[self.next]


class Chords(NamedTuple):
    """Chords, each with two ends: the point its circle grew from, and the point that stopped it.

    Attributes:
        side, s: (k, 2) where each end lies on the boundary.
        inward: (k, 2, 2) unit vectors from the ends to the center.
        face: (k, 2) the ends' faces. A sharp corner counts as a face of its own.
    """

    center: Array
    t: Array
    side: Array
    s: Array
    inward: Array
    face: Array

    def take(self, which: Array) -> Chords:
        """Some of the chords."""
        return Chords(*(values[which] for values in self))

    @property
    def direction(self) -> Array:
        """(k, 2) along the center line, the way the boundary runs at the first end."""
        return unit(left_of(self.inward[:, 1] - self.inward[:, 0]))

    @property
    def taper(self) -> Array:
        """(k,) the angle between the two faces."""
        return np.abs(angle_between(self.inward[:, 0], -self.inward[:, 1]))


def find_chords(boundary: Boundary) -> Chords:
    """Chords across every wall: close together along curves, and towards the ends of straight faces."""
    side, s = _probes(boundary)
    points = boundary.starts[side] + (s * boundary.lengths[side])[:, None] * boundary.tangents[side]
    radius, far_side, far_s = _grow_circles(boundary, points, side)
    found = np.isfinite(radius)
    side, s, points, radius, far_side, far_s = (
        values[found] for values in (side, s, points, radius, far_side, far_s)
    )
    center = points + radius[:, None] * boundary.normals[side]
    at_vertex = far_s == 0
    back = np.where(at_vertex[:, None], unit(center - boundary.starts[far_side]), boundary.normals[far_side])
    at_corner = at_vertex & ~boundary.soft[far_side]
    far_face = np.where(at_corner, -1 - far_side, boundary.face[far_side])
    pairs = (side, far_side), (s, far_s), (boundary.normals[side], back), (boundary.face[side], far_face)
    chords = Chords(center, 2 * radius, *(np.stack(pair, axis=1) for pair in pairs))
    # A corner is the inner face of a wall only in a bend of no inner radius.
    chords = chords.take((chords.taper < GREATEST_TAPER) & (~at_corner | boundary.curved[side]))
    return _without_twins(chords)


def _probes(boundary: Boundary) -> tuple[Array, Array]:
    """The middle of every side, and on straight faces a series of places that closes in on each end."""
    ratio = 0.75
    nearest = np.minimum(boundary.thickness / 16, boundary.lengths / 16)
    count = np.where(boundary.curved, 0, np.log(2 * nearest / boundary.lengths) / math.log(ratio)).astype(int)
    side, step = ranges(2 * count + 1)
    step = step - count[side]
    return side, 0.5 + np.sign(step) * (1 - ratio ** np.abs(step)) / 2


def _grow_circles(boundary: Boundary, points: Array, side: Array) -> tuple[Array, Array, Array]:
    """Each circle's radius and where it stops. The radius is infinite unless that is clearly opposite."""
    limits.require_within(
        "points and sides of the outline", len(points) * len(boundary.starts), 50 * _CIRCLE_TESTS
    )
    low, high = np.minimum(boundary.starts, boundary.ends), np.maximum(boundary.starts, boundary.ends)
    radius, far_side, far_s = np.zeros(len(points)), np.zeros(len(points), dtype=int), np.zeros(len(points))
    tests = 0
    for start in range(0, len(points), _PROBES_AT_ONCE):
        rows, reach = np.arange(start, min(start + _PROBES_AT_ONCE, len(points))), 2 * boundary.thickness
        while len(rows):
            box = points[rows].min(axis=0) - reach, points[rows].max(axis=0) + reach
            near = np.flatnonzero(((high >= box[0]) & (low <= box[1])).all(axis=1))
            tests += len(rows) * len(near)
            limits.require_within("sides of the outline that lie close together", tests, _CIRCLE_TESTS)
            size, clear, far_side[rows], far_s[rows] = _touch(boundary, points[rows], side[rows], near)
            radius[rows] = np.where(clear, size, np.inf)
            rows, reach = rows[(2.1 * size > reach) & (len(near) < len(low))], 3 * reach
    return radius, far_side, far_s


def _touch(boundary: Boundary, points: Array, side: Array, near: Array) -> tuple[Array, Array, Array, Array]:
    """The first touch among the `near` sides: the radius, whether no other is a rival, the side and s."""
    normals, tangents, own = boundary.normals[near], boundary.tangents[near], boundary.normals[side]
    offset = points[:, None] - boundary.starts[near]
    height, along, rise = dot(offset, normals), dot(offset, tangents), -dot(offset, own[:, None])
    facing, square = -own @ normals.T, height**2 + along**2
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        to_line, to_vertex = height / (1 + facing), square / (2 * rise)
        s = (along + to_line * (own @ tangents.T)) / boundary.lengths[near]
    to_line[~((height > 0) & (facing > 1e-12 - 1) & (s > 0) & (s < 1))] = np.inf
    to_vertex[~(rise > 1e-9 * boundary.thickness)] = np.inf
    on_line = to_line <= to_vertex
    radii = np.where(on_line, to_line, to_vertex)
    rows, first = np.arange(len(points)), radii.argmin(axis=1)
    sideways = np.where(on_line, facing < 0.5, rise**2 < 0.75 * square)  # over 60° from straight across
    clear = np.where(sideways, radii, np.inf).min(axis=1) > 1.02 * radii[rows, first]
    return radii[rows, first], clear, near[first], np.where(on_line[rows, first], s[rows, first], 0.0)


def _without_twins(chords: Chords) -> Chords:
    """Keep one of the chords that were found from both of their ends."""
    place = chords.side + chords.s
    order = np.lexsort((-place.max(axis=1), place.min(axis=1)))
    twin = np.zeros(len(order), dtype=bool)
    twin[1:] = norm(np.diff(chords.center[order], axis=0)) < 1e-5 * chords.t[order[1:]]
    return chords.take(order[least_of_each(np.cumsum(~twin), chords.side[order, 0])])


def following_ends(boundary: Boundary, chords: Chords) -> Array:
    """For each chord end, numbered 2k and 2k + 1, the next one along its loop."""
    side = chords.side.ravel()
    fan = angle_between(chords.inward.reshape(-1, 2), boundary.normals[side])
    order = np.lexsort((fan, chords.s.ravel(), side))
    loop = boundary.loop[side[order]]
    first, count = np.searchsorted(loop, loop), np.bincount(loop)[loop]
    following = np.empty(len(order), dtype=int)
    following[order] = order[first + (np.arange(len(order)) - first + 1) % count]
    return following
