"""Rounding the corners of a polygon."""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import Array, as_point, cross, norm, show_point
from ..base.errors import InputError
from .loops import Loop
from .walls import arc_points


def filleted(corners: Array, radii: Array, what: str) -> Loop:
    """The polygon with a tangent arc at each corner that has a radius. Messages call a radius `what`."""
    steps = np.roll(corners, -1, axis=0) - corners
    lengths = norm(steps)
    ahead = steps / lengths[:, None]
    back = np.roll(ahead, 1, axis=0)
    turn = np.arctan2(cross(back, ahead), (back * ahead).sum(1))
    setback = radii * np.tan(np.abs(turn) / 2)
    left = 1 - (setback + np.roll(setback, -1)) / lengths
    if left.min() < -1e-9:
        at = as_point((corners + steps / 2)[left.argmin()])
        raise InputError(f"The {what} is too large: there is no room for it at {show_point(at)}.", at)
    points, smooth = [], []
    for k, corner in enumerate(corners):
        arc = corner[None]
        if setback[k]:
            inward = math.copysign(radii[k], turn[k]) * np.array([-back[k, 1], back[k, 0]])
            center = corner - setback[k] * back[k] + inward
            arc = arc_points(as_point(center), radii[k], math.atan2(-inward[1], -inward[0]), turn[k])
        flags = np.arange(len(arc)) % max(len(arc) - 1, 1) > 0
        end = -1 if left[k] < 1e-9 else None  # nothing is left of the side, so the next arc starts here
        points.append(arc[:end])
        smooth.append(flags[:end])
    return Loop(np.vstack(points), np.concatenate(smooth))
