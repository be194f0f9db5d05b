"""A short cut past healing for the commonest input: a few straight walls, drawn exactly and far apart.

For so few walls, the fixed cost of healing's array operations is several times that of the constants.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise

import numpy as np

from ..base.arrays import Point
from .graph import Profile
from .stockiness import SLENDER_SECTION, SLENDER_WALL
from .walls import Wall

_MOST_POINTS = 40


def tidy_profile(walls: Sequence[Wall]) -> Profile | None:
    """The profile that healing would give, if there is plainly nothing to cut, mend or warn of; else None."""
    if not walls or any(wall.smooth for wall in walls) or sum(len(w.points) for w in walls) > _MOST_POINTS:
        return None
    numbers: dict[Point, int] = {}
    edges: list[tuple[int, int]] = []
    owners = []
    for k, wall in enumerate(walls):
        path = [numbers.setdefault(point, len(numbers)) for point in wall.path]
        edges += pairwise(path)
        owners += [k] * (len(path) - 1)
    points, t = [complex(*point) for point in numbers], max(wall.t for wall in walls)
    lengths = [abs(points[b] - points[a]) for a, b in edges]
    clearance = max(SLENDER_WALL * t, 1e-4 * sum(lengths), 1e-12 * max(map(abs, points)))
    if min(lengths) <= clearance or max(lengths) < SLENDER_SECTION * t:
        return None
    if not (_in_one_piece(edges) and _apart(points, edges, clearance)):
        return None
    count = len(points)
    return Profile(
        np.array(list(numbers)),
        np.array(edges),
        np.array(owners),
        np.zeros(count, bool),
        np.zeros(count),
        tuple(walls),
    )


def _in_one_piece(edges: list[tuple[int, int]]) -> bool:
    reached, waiting = set(edges[0]), edges
    while touching := [edge for edge in waiting if not reached.isdisjoint(edge)]:
        waiting = [edge for edge in waiting if reached.isdisjoint(edge)]
        reached.update(*touching)
    return not waiting


def _apart(points: list[complex], edges: list[tuple[int, int]], clearance: float) -> bool:
    """Whether no edge repeats or crosses another, and each keeps clear of all nodes but its own."""
    sides = []
    for a, b in edges:
        along = points[b] - points[a]
        local, reach = [(point - points[a]) / along for point in points], clearance / abs(along)
        if sum(abs(each.imag) < reach and -reach < each.real < 1 + reach for each in local) > 2:
            return False
        sides.append([each.imag > 0 for each in local])
    for ((a, b), of_ab), ((c, d), of_cd) in combinations(zip(edges, sides, strict=True), 2):
        ends = len({a, b, c, d})
        if ends == 2 or (ends == 4 and of_ab[c] != of_ab[d] and of_cd[a] != of_cd[b]):
            return False
    return True
