"""Searches among many points and lines of a plane."""

from __future__ import annotations

import numpy as np

from ..base import limits
from ..base.arrays import Array, cross, norm, ranges


def dot(a: Array, b: Array) -> Array:
    """The scalar product of plane vectors along the last axis."""
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def unit(a: Array) -> Array:
    """Plane vectors scaled to length one; zero stays zero."""
    return a / np.maximum(norm(a), np.finfo(float).tiny)[..., None]


def left_of(a: Array) -> Array:
    """Plane vectors turned a quarter counter-clockwise."""
    return a[..., ::-1] * [-1.0, 1.0]


def angle_between(a: Array, b: Array) -> Array:
    """The turn from a to b, counter-clockwise, within ±π."""
    return np.arctan2(cross(a, b), dot(a, b))


def least_of_each(group: Array, value: Array) -> Array:
    """The index of the least value in each group."""
    order = np.lexsort((value, group))
    return order[np.unique(group[order], return_index=True)[1]]


def near_segments(points: Array, starts: Array, ends: Array, margin: Array | float) -> tuple[Array, Array]:
    """The pairs (point, segment) with the point in the segment's box, grown by its margin."""
    grow = np.reshape(margin, (-1, 1))
    low, high = np.minimum(starts, ends) - grow, np.maximum(starts, ends) + grow
    sweeps = []
    for axis in (0, 1):
        order = np.argsort(points[:, axis], kind="stable")
        first = np.searchsorted(points[order, axis], low[:, axis])
        sweeps.append(
            (order, first, np.searchsorted(points[order, axis], high[:, axis], "right") - first, axis)
        )
    order, first, counts, axis = min(sweeps, key=lambda sweep: int(sweep[2].sum()))
    limits.require_within("pairs of walls that lie close together", int(counts.sum()), limits.SEGMENT_PAIRS)
    segment, step = ranges(counts)
    point, other = order[first[segment] + step], 1 - axis
    inside = (low[segment, other] <= points[point, other]) & (points[point, other] <= high[segment, other])
    return point[inside], segment[inside]


def line_hits(origin: Array, direction: Array, starts: Array, ends: Array) -> tuple[Array, Array]:
    """Where a line crosses each segment: the way along the line (NaN for a miss), and along the segment."""
    before, after = cross(direction, starts - origin), cross(direction, ends - origin)
    hit = (before * after <= 0) & (before != after)
    s = before / np.where(hit, before - after, 1.0)
    return np.where(hit, dot(starts - origin + s[:, None] * (ends - starts), direction), np.nan), s


def meeting_point(points: Array, directions: Array, least_angle: float = 0.2) -> Array:
    """The point nearest to lines with unit directions.

    Lines within `least_angle` of one another count as parallel, and meet midway between their points.
    """
    middle, normals = points.mean(axis=0), left_of(directions)
    values, axes = np.linalg.eigh(normals.T @ normals)
    pull = dot(normals, points - middle) @ normals @ axes
    return middle + axes @ (pull / np.where(values > least_angle**2 / 2, values, np.inf))
