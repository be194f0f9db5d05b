"""The closed cells of a profile as polygons. Constants do not need them; diaphragms do."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array, cross
from .graph import Profile


def signed_area(polygon: Array) -> float:
    """The area inside a polygon, positive if it runs counter-clockwise."""
    local = polygon - polygon[0]
    return float(cross(local, np.roll(local, -1, axis=0)).sum() / 2)


def cell_loops(profile: Profile) -> list[Array]:
    """The nodes around each cell, counter-clockwise. Stiffeners that stick into a cell are left out."""
    count = len(profile.edges)
    tail = np.concatenate([profile.edges[:, 0], profile.edges[:, 1]])
    direction = np.vstack([profile.tangents, -profile.tangents])
    order = np.lexsort((np.arctan2(direction[:, 1], direction[:, 0]), tail))
    first = (np.cumsum(profile.degree) - profile.degree)[tail[order]]
    clockwise = np.empty(2 * count, dtype=int)
    clockwise[order] = order[first + (np.arange(2 * count) - first - 1) % profile.degree[tail[order]]]
    following = np.roll(clockwise, count).tolist()  # turn as far left as possible at each node

    face = [-1] * (2 * count)
    walks = []
    for start in range(2 * count):
        walk, half = [], start
        while face[half] < 0:
            face[half] = start
            walk.append(half)
            half = following[half]
        if walk:
            walks.append(walk)
    areas = [signed_area(profile.nodes[tail[walk]]) for walk in walks]
    del walks[int(np.argmin(areas))]  # the outside
    return [tail[[half for half in walk if face[half - count] != face[half]]] for walk in walks]
