"""The boundary of a first mesh: the outline as parabolic sides, about as long as the wall is thick."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...base import limits
from ...base.arrays import Array, cross, norm, ranges

MOST_SIDES = 150_000
_CORNER = math.radians(3.0)  # a sharper turn at one point is no facet of a curve
_TURN_OF_A_SIDE = math.radians(15.0)
_LEAST_SIDES = 80
_ROUNDS = 12


class Boundary(NamedTuple):
    """Sides with the material to their left: side k runs from point k to point `following[k]`."""

    points: Array
    middles: Array
    following: Array
    loop: Array


def coarse_boundary(loops: Sequence[Array], thickness: float) -> Boundary:
    """Sides that follow the polygons and enclose exactly their area. `thickness` is the walls' mean."""
    rims = _Rims(loops)
    length = min(2.5 * thickness, rims.perimeter / _LEAST_SIDES)
    limits.require_within("sides of the solid mesh", rims.perimeter / length, MOST_SIDES)
    stops = rims.first_stops(length)
    for _ in range(_ROUNDS):
        boundary, ends = rims.sides(stops)
        crowded = _crowded(boundary, length / 8)
        if not crowded.any():
            break
        stops = np.sort(np.append(stops, (stops + ends)[crowded] / 2))
        limits.require_within("sides of the solid mesh", len(stops), MOST_SIDES)
    return rims.sides(stops)[0]


class _Rims:
    """Closed polygons laid end to end. A stop is a distance along them."""

    def __init__(self, loops: Sequence[Array]) -> None:
        self.points = np.vstack([part for loop in loops for part in (loop, loop[:1])])
        counts = np.array([len(loop) + 1 for loop in loops])
        self.last = np.cumsum(counts) - 1
        self.first = self.last - counts + 1
        self.steps = np.diff(self.points, axis=0)
        self.lengths = norm(self.steps)
        self.perimeter = float(self.lengths.sum() - self.lengths[self.last[:-1]].sum())
        self.lengths[self.last[:-1]] = self.perimeter / len(loops)  # from one loop to the next
        self.along = np.append(0.0, np.cumsum(self.lengths))

    def first_stops(self, length: float) -> Array:
        """The corners, and between them equal steps of length and turn."""
        before, after = np.arange(len(self.points)) - 1, np.arange(len(self.points))
        before[self.first], after[self.last] = self.last - 1, self.first
        back, ahead = self.steps[before], self.steps[after]
        turn = np.abs(np.arctan2(cross(back, ahead), (back * ahead).sum(1)))
        leaves_a_line = np.abs(np.log(norm(back) / norm(ahead))) > math.log(4.0)
        fixed = (turn > _CORNER) | (leaves_a_line & (np.maximum(norm(back), norm(ahead)) > length / 8))
        fixed[self.first] = fixed[self.last] = True
        turn[fixed] = 0.0
        bend = (turn[:-1] + turn[1:]) / (2 * _TURN_OF_A_SIDE)
        count = np.append(0.0, np.cumsum(np.maximum(self.lengths / length, bend)))
        corners = np.flatnonzero(fixed)
        real = ~np.isin(corners[:-1], self.last)
        start, span = count[corners[:-1]][real], np.diff(count[corners])[real]
        pieces = np.ceil(span - 1e-6).clip(1).astype(int)
        run, step = ranges(pieces)
        return np.interp(start[run] + span[run] * step / pieces[run], count, self.along)

    def at(self, stops: Array) -> Array:
        return np.column_stack([np.interp(stops, self.along, column) for column in self.points.T])

    def sides(self, stops: Array) -> tuple[Boundary, Array]:
        """The sides that start at the stops, and the stops at which they end."""
        loop = np.searchsorted(self.along[self.first], stops, "right") - 1
        closes = np.append(loop[1:] != loop[:-1], True)
        following = np.where(closes, np.searchsorted(loop, loop), np.arange(len(stops)) + 1)
        ends = np.where(closes, self.along[self.last[loop]], stops[following])
        points = self.at(stops)
        chords = points[following] - points
        every = np.union1d(self.along, stops)
        side = np.searchsorted(stops, every[:-1], "right") - 1
        path = self.at(every)
        swept = cross(path[:-1] - points[side], path[1:] - points[side]) / 2 * (every[1:] <= ends[side])
        # A parabola covers 2/3 of its chord times its rise.
        rise = 1.5 * np.bincount(side, swept, len(stops)) / norm(chords) ** 2
        middles = points + chords / 2 + rise[:, None] * chords[:, ::-1] * [1.0, -1.0]
        return Boundary(points, middles, following, loop), ends


def _crowded(boundary: Boundary, shortest: float) -> Array:
    """The sides that are long beside a neighbor, or beside the distance to the wall's other face.

    A straight side may stay `shortest` long, or a sharp wedge would be divided without end.
    """
    points, middles, following, _ = boundary
    chords = points[following] - points
    lengths = norm(chords)
    preceding = np.argsort(following)
    steep = lengths > 4 * np.minimum(lengths[following], lengths[preceding])
    cloud = np.vstack([middles, points])
    distance, nearest = cKDTree(cloud).query(middles, 7)
    inward = cross(chords[:, None], cloud[nearest[:, 1:]] - middles[:, None]) > 0
    # A curved side must also keep clear of what lies across a slit, or its chord could cross it.
    curved = np.abs(cross(chords, middles - points)) > 1e-4 * lengths**2
    matters = (inward & (lengths > shortest)[:, None]) | curved[:, None]
    return steep | ((distance[:, 1:] < 0.36 * lengths[:, None]) & matters).any(axis=1)
