"""The faces of a profile's walls: the outline of its material, with mitered corners."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ..base.arrays import Array, cross, norm
from ..profile.graph import Profile
from ..section.constants import Section
from ..section.from_outline import OutlineSection
from .sheet import Box

_MITER_LIMIT = 3.0  # half thicknesses


@lru_cache(maxsize=16)
def material_loops(profile: Profile) -> list[Array]:
    """Closed loops with the material to their right. Walls that stand for bracing have none."""
    real = np.flatnonzero(~profile.shear_only)
    tails, heads = np.vstack([profile.edges[real], profile.edges[real, ::-1]]).T
    along, half = (
        np.vstack([profile.tangents[real], -profile.tangents[real]]),
        np.tile(profile.t[real], 2) / 2,
    )
    offset = along[:, ::-1] * [-1.0, 1.0] * half[:, None]
    starts, ends = profile.nodes[tails] + offset, profile.nodes[heads] + offset
    return [_join(starts[walk], ends[walk], along[walk], half[walk]) for walk in _walks(tails, along)]


def outline_loops(section: Section) -> list[Array]:
    """The loops around a section's material: its real outline if it has one, or else its walls' faces."""
    if isinstance(section, OutlineSection) and section.outline:
        return [loop.points for loop in section.outline.loops]
    return material_loops(section.profile) if section.profile else []


def material_extent(section: Section) -> Box:
    """The box around a section's material; without walls, around its ellipse of inertia."""
    if section.profile is None and not outline_loops(section):
        reach = np.sqrt(np.diag(section.inertia) / section.area)
        return Box.around(section.centroid + np.array([reach, -reach]))
    return Box.around(
        np.vstack([*outline_loops(section), *([section.profile.nodes] if section.profile else [])])
    )


def section_extent(section: Section) -> Box:
    """The box around a section's material and its shear center."""
    return Box.around(np.vstack([material_extent(section).corners, section.shear_center]))


def _walks(tails: Array, along: Array) -> list[list[int]]:
    """The sides of the edges, in the order one meets them by always turning as far left as possible."""
    order = np.lexsort((np.arctan2(along[:, 1], along[:, 0]), tails))
    degree = np.bincount(tails)
    first = (np.cumsum(degree) - degree)[tails[order]]
    clockwise = np.empty_like(order)
    clockwise[order] = order[first + (np.arange(len(order)) - first - 1) % degree[tails[order]]]
    following = dict(enumerate(np.roll(clockwise, len(order) // 2).tolist()))
    walks = []
    for side in range(len(order)):
        walk = []
        while side in following:
            walk.append(side)
            side = following.pop(side)
        walks.append(walk)
    return list(filter(None, walks))


def _join(starts: Array, ends: Array, along: Array, half: Array) -> Array:
    """Meet each face with the next. One that its neighbors swallow, such as a short facet, is dropped."""
    while True:
        next_start, next_along = np.roll(starts, -1, axis=0), np.roll(along, -1, axis=0)
        turn = cross(along, next_along)
        crossing = np.abs(turn) > 1e-9
        reach = cross(next_start - ends, next_along) / np.where(crossing, turn, 1.0)
        limit = _MITER_LIMIT * np.maximum(half, np.roll(half, -1))
        inside = (turn > 0) & (reach < 0) & (-reach < norm(ends - starts) + limit)
        meet = (crossing & ((np.abs(reach) <= limit) | inside))[:, None]
        last = np.where(meet, ends + reach[:, None] * along, ends)
        first = np.where(meet, last, next_start)
        swallowed = ((last - np.roll(first, 1, axis=0)) * along).sum(1) < 0
        swallowed &= (along * next_along).sum(1).clip(max=(along * np.roll(along, 1, axis=0)).sum(1)) > -0.9
        if not swallowed.any() or (~swallowed).sum() < 3:
            return np.stack([last, first], axis=1)[np.column_stack([np.ones(len(last), bool), ~meet[:, 0]])]
        starts, ends, along, half = (each[~swallowed] for each in (starts, ends, along, half))
