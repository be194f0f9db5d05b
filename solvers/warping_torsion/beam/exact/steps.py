"""How the motions of two different sections agree where they meet."""

from __future__ import annotations

import numpy as np

from ...base.arrays import SEGMENT_GAUSS, Array
from ...model.kinematics import point_motions
from ...profile.graph import Places
from ...section.constants import Section


def step_matrix(source: Section, target: Section, warping: bool) -> Array:
    """(7, 7): the motions of `target` from those of `source`.

    Twist and warping are continuous, and both sections move alike in their plane. With `warping`, the
    plane part of the difference between their warping functions also shifts and turns the target.
    """
    matrix = point_motions(source, target.shear_center, warping=False)
    matrix[2] = point_motions(source, target.centroid, warping=False)[2]
    if warping:
        shift, slope_x, slope_y = _plane_between(source, target)
        matrix[2:5, 6] = -shift, -slope_y, slope_x
    return matrix


def _plane_between(source: Section, target: Section) -> Array:
    """The plane through ω(source) − ω(target): its value at the target's centroid, and its slopes.

    For open sections the slopes follow from the move of the pole. With cells, the St Venant flow changes
    too, and they are fitted by least squares.
    """
    dx, dy = np.subtract(target.shear_center, source.shear_center)
    is_open = not (source.cells or target.cells)
    plane = np.array([0.0, -dy, dx]) if is_open else np.zeros(3)
    if source.profile is None or target.profile is None:
        return plane
    forth, back = _differences(source, target), _differences(target, source)
    points, weights, shared = (np.concatenate([forth[k], back[k]]) for k in range(3))
    difference = np.concatenate([forth[3], -back[3]])
    basis = np.column_stack([np.ones(len(points)), points - target.centroid])
    if is_open:
        weights = weights * shared if (weights * shared).any() else weights
        plane[0] = np.average(difference - basis @ plane, weights=weights)
        return plane
    return np.linalg.solve(basis.T @ (basis * weights[:, None]), basis.T @ (difference * weights))


def _differences(own: Section, other: Section) -> tuple[Array, Array, Array, Array]:
    """Gauss points of one section, their areas, whether the other has them too, and ω less the other's."""
    (profile, fields), (beside, other_fields) = own.walls("A step"), other.walls("A step")
    edge = np.repeat(np.arange(len(profile.edges)), 2)
    places = Places(edge, np.tile(SEGMENT_GAUSS, len(profile.edges)))
    points = profile.points(places)
    same_lines = np.array_equal(profile.nodes, beside.nodes) and np.array_equal(profile.edges, beside.edges)
    nearest, shared = (places, np.ones(len(edge), dtype=bool)) if same_lines else beside.locate(points)
    difference = profile.interpolate(fields.omega, places) - beside.interpolate(other_fields.omega, nearest)
    return points, (profile.t_normal * profile.lengths)[edge], shared, difference
