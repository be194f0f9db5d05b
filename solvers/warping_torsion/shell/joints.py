"""The equations that join two spans, whose center lines differ."""

from __future__ import annotations

import numpy as np
from scipy.linalg import block_diag

from ..base.arrays import Array
from ..model.kinematics import point_motions
from .equations import shape_rows
from .patterns import Patterns


def walls_meet(before: Patterns, after: Patterns) -> bool:
    """Whether one section is part of the other, or they differ only in the reach of their free edges."""
    whole, corners = [], []
    for own, other in ((before, after), (after, before)):
        inner = own.ring.at_nodes(own.profile.degree) > 1
        covered = other.profile.locate(own.xy)[1]
        whole.append(covered.all())
        corners.append(inner.any() and covered[inner].all())
    return any(whole) or all(corners)


def joint_rows(before: Patterns, after: Patterns) -> Array:
    """Equations over the unknowns of both rings.

    Walls that meet are welded. Otherwise a stiff transition is assumed, as in beam theory: both rings keep
    their shape, and the seven motions pass from one to the other.
    """
    if walls_meet(before, after):
        forward, backward = _welds(before, after), _welds(after, before)
        if len(forward) >= len(backward):
            return forward
        return np.roll(backward, 6 * before.ring.size, axis=1)
    count = 7 if before.warps and after.warps else 6
    first, second = (
        point_motions(each.section, after.section.centroid, warping=False) @ each.forces.reshape(7, -1)
        for each in (before, after)
    )
    return np.vstack([block_diag(shape_rows(before), shape_rows(after)), np.hstack([first, -second])[:count]])


def _welds(own: Patterns, other: Patterns) -> Array:
    """The nodes of one ring, whose unknowns come first, follow the walls of the other that they lie in."""
    places, covered = other.profile.locate(own.xy)
    element, shape = other.ring.locate(places)
    shape[np.abs(shape) < 1e-9] = 0.0
    shape /= shape.sum(axis=1, keepdims=True)
    rows = np.zeros((own.ring.size, 6, own.ring.size + other.ring.size, 6))
    for node in np.flatnonzero(covered):
        hosts = other.ring.elements[element[node]]
        dx, dy = own.xy[node] - shape[node] @ other.xy[hosts]
        link = np.eye(6)
        link[[0, 1, 2, 2], [5, 5, 3, 4]] = -dy, dx, dy, -dx
        rows[node, :, node] = np.eye(6)
        rows[node, :, own.ring.size + hosts] = -shape[node, :, None, None] * link
    return rows[covered].reshape(6 * covered.sum(), 6 * rows.shape[2])
