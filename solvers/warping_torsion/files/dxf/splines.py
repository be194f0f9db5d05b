"""Points on a DXF spline."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...base import limits
from ...base.arrays import Array, ranges
from ...profile.walls import FACET_ANGLE
from .document import damaged

_HIGHEST_DEGREE = 25
_PROBES = 16  # on each span, to see how far it turns


def spline_points(entity: Any, name: str) -> tuple[Array, Array]:
    """Points about `FACET_ANGLE` of turn apart, and which of them are no corners."""
    from scipy.interpolate import BSpline

    control, knots, degree = _definition(entity, name)
    spline = BSpline(knots, control, degree)

    def at(parameters: Array) -> Array:
        weighted = spline(parameters)
        return weighted[..., :3] / weighted[..., 3:]

    breaks = np.unique(knots[degree : len(control) + 1])
    steps = np.diff(at(np.linspace(breaks[:-1], breaks[1:], _PROBES + 1, axis=1)), axis=1)
    turns = np.nan_to_num(_turn(steps[:, :-1], steps[:, 1:]))
    counts = np.ceil((turns.sum(axis=1) + _PROBES * turns.max(axis=1)) / (2 * FACET_ANGLE)).clip(1, 720)
    limits.require_within("points on one spline", counts.sum(), limits.WALL_SEGMENTS)
    span, step = ranges(counts.astype(int))
    parameters = np.append(breaks[span] + np.diff(breaks)[span] * step / counts[span], breaks[-1])
    points = at(parameters)
    chords, straight = np.diff(points, axis=0), counts[span] == 1
    kinked = (step[1:] == 0) & (_turn(chords[:-1], chords[1:]) > 6 * FACET_ANGLE)
    repeated = np.searchsorted(knots, parameters, "right") - np.searchsorted(knots, parameters) >= degree
    corner = kinked | (repeated[1:-1] & (straight[:-1] | straight[1:]))
    return points, np.concatenate([[False], ~corner, [False]])


def _turn(a: Array, b: Array) -> Array:
    return np.arctan2(np.linalg.norm(np.cross(a, b), axis=-1), (a * b).sum(-1))


def _definition(entity: Any, name: str) -> tuple[Array, Array, int]:
    """The weighted control points (n, 4), the knots and the degree."""
    points, knots, weights, degree = entity.control_points, entity.knots, entity.weights, entity.dxf.degree
    limits.require_within("control points of one spline", len(points), limits.WALL_SEGMENTS)
    if not len(points):
        points, knots, weights, degree = _through_fit_points(entity, name)
    xyz, knots = np.array([tuple(point) for point in points], dtype=float), np.array(knots, dtype=float)
    weights = np.array(weights, dtype=float) if len(weights) else np.ones(len(xyz))
    if not 1 <= degree <= min(len(xyz) - 1, _HIGHEST_DEGREE):
        raise damaged(f"{name} has the degree {degree} and {len(xyz)} control points")
    if not len(knots):
        knots = np.arange(-degree, len(xyz) + 1.0).clip(0, len(xyz) - degree)
    ordered = len(knots) == len(xyz) + degree + 1 and np.isfinite(knots).all() and (np.diff(knots) >= 0).all()
    if not (ordered and knots[degree] < knots[len(xyz)] and len(weights) == len(xyz) and (weights > 0).all()):
        raise damaged(f"the knots or weights of {name} do not fit its control points")
    return np.column_stack([xyz * weights[:, None], weights]), knots, degree


def _through_fit_points(entity: Any, name: str) -> tuple[Any, Any, Any, int]:
    """The cubic that CAD programs draw: parameters by chord length, and free or given end tangents."""
    from scipy.interpolate import make_interp_spline

    limits.require_within("fit points of one spline", len(entity.fit_points), limits.WALL_SEGMENTS)
    xyz = np.array([tuple(point) for point in entity.fit_points], dtype=float).reshape(-1, 3)
    xyz = np.vstack([xyz, xyz[:1]]) if entity.closed else xyz
    along = np.append(0.0, np.cumsum(np.linalg.norm(np.diff(xyz, axis=0), axis=1)))
    along, distinct = np.unique(along, return_index=True)
    if len(along) < 2 + 2 * entity.closed or not np.isfinite(along).all():
        raise damaged(f"{name} has neither control points nor enough fit points")
    ends: Any = "periodic"
    if not entity.closed:
        tangents = [entity.dxf.get(key) for key in ("start_tangent", "end_tangent")]
        ends = [[(1, np.array(each.normalize().xyz)) if each else (2, np.zeros(3))] for each in tangents]
    spline = make_interp_spline(along, xyz[distinct], bc_type=ends)
    return spline.c, spline.t, (), 3
