"""The walks around the faces of a profile: one round each cell, and one round the outside."""

from __future__ import annotations

import numpy as np

from .graph import Profile


def face_walks(profile: Profile) -> list[list[int]]:
    """For each face, the half-edges that have it to their left. Of m edges, k + m is edge k run backwards."""
    count = len(profile.edges)
    tail = np.concatenate([profile.edges[:, 0], profile.edges[:, 1]])
    direction = np.vstack([profile.tangents, -profile.tangents])
    order = np.lexsort((np.arctan2(direction[:, 1], direction[:, 0]), tail))
    first = (np.cumsum(profile.degree) - profile.degree)[tail[order]]
    clockwise = np.empty(2 * count, dtype=int)
    clockwise[order] = order[first + (np.arange(2 * count) - first - 1) % profile.degree[tail[order]]]
    following = dict(enumerate(np.roll(clockwise, count).tolist()))  # as far left as possible at each node
    walks = []
    for start in range(2 * count):
        if start in following:
            walk = [start]
            while (half := following.pop(walk[-1])) != start:
                walk.append(half)
            walks.append(walk)
    return walks
