"""Closing hairline gaps in the material of an outline: between plates, or across a tube's seam."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.arrays import Array, cross, norm, project, ranges
from .graph import Repair
from .loops import Loop
from .plane import dot, least_of_each, left_of, near_segments, unit
from .snapping import HAIRLINE, gap_repair


def close_seams(loops: Sequence[Loop], signs: Array, tolerance: float) -> tuple[list[Loop], list[Repair]]:
    """Move each corner that stops a hairline short of other material onto it.

    The loops run counter-clockwise; `signs` is 1 for material, −1 for a hole and 0 for neither.
    """
    points, counts = (
        np.vstack([loop.points for loop in loops]),
        np.array([len(loop.points) for loop in loops]),
    )
    owner, step = ranges(counts)
    following = np.arange(len(points)) - step + (step + 1) % counts[owner]
    along = points[following] - points
    areas, perimeters = np.array([(loop.area, loop.perimeter) for loop in loops]).T
    mean_thickness = 2 * (signs @ areas) / (np.abs(signs) @ perimeters)
    hairline = HAIRLINE * np.minimum(2 * areas / perimeters, mean_thickness)[owner] * np.abs(signs[owner])

    corners = np.flatnonzero(~np.concatenate([loop.smooth for loop in loops]))
    sides = np.flatnonzero(norm(along) > 0)
    corner, side = near_segments(
        points[corners], points[sides], points[following[sides]], hairline[sides].clip(0)
    )
    corner, side = corners[corner], sides[side]
    s, width = project(points[corner], points[side], points[following[side]])
    way = np.cumsum(norm(along)) - norm(along)
    apart = np.abs(way[side] + s * norm(along[side]) - way[corner])
    across = (owner[corner] != owner[side]) | (
        np.minimum(apart, perimeters[owner[side]] - apart) > 5 * hairline[side]
    )
    # A seam has faces that look at one another. A small step between two plates has none.
    forward = signs[owner, None] * unit(along)
    own_sides = corner, np.argsort(following)[corner]
    opposed = np.minimum(*(dot(forward[own], forward[side]) for own in own_sides)) < -0.7
    close = np.flatnonzero(across & opposed & (width <= np.minimum(hairline[corner], hairline[side])))
    close = close[least_of_each(corner[close], width[close])]
    height = -cross(forward[side], points[corner] - points[side])

    moved, repairs = points.copy(), []
    told: list[list[Array]] = [[] for _ in loops]  # the corners on both sides of a seam are one repair
    for k in close[height[close] > tolerance].tolist():
        if (norm(moved[[side[k], following[side[k]]]] - points[corner[k]]) <= tolerance).any():
            continue  # the other corner has come over already
        at = moved[corner[k]] = points[corner[k]] + height[k] * left_of(forward[side[k]])
        if all(norm(at - other) > 2 * mean_thickness for other in told[owner[corner[k]]]):
            repairs.append(gap_repair(float(height[k]), at))
            told[owner[corner[k]]].append(at)
            told[owner[side[k]]].append(at)
    parts = np.split(moved, np.cumsum(counts)[:-1])
    return [Loop(part, loop.smooth) for part, loop in zip(parts, loops, strict=True)], repairs
