"""Array types, and plane geometry on arrays of points."""

from __future__ import annotations

from typing import Any

import numpy as np

Array = np.ndarray[Any, Any]
Point = tuple[float, float]

#: The two Gauss points of a segment, from 0 to 1. With equal weights they integrate a cubic exactly.
SEGMENT_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


def cross(a: Array, b: Array) -> Array:
    """The z component of a × b, for plane vectors along the last axis."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def norm(a: Array) -> Array:
    """The lengths of plane vectors along the last axis."""
    return np.hypot(a[..., 0], a[..., 1])


def project(points: Array, starts: Array, ends: Array) -> tuple[Array, Array]:
    """The nearest place on each segment, from 0 to 1, and the distance to it. Arguments broadcast."""
    along, offset = ends - starts, points - starts
    s = np.clip((offset * along).sum(-1) / (along * along).sum(-1), 0.0, 1.0)
    return s, norm(offset - s[..., None] * along)


def ranges(counts: Array) -> tuple[Array, Array]:
    """For runs of the given lengths laid end to end: each item's run, and its place in the run."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (np.cumsum(counts) - counts)[run]


def as_point(value: Any) -> Point:
    """Two plain floats from any pair."""
    return float(value[0]), float(value[1])


def show_point(point: Any) -> str:
    """A point as messages print it."""
    return f"({point[0] + 0.0:.10g}, {point[1] + 0.0:.10g})"
