"""A profile as a draftsman sees it: flat plates and curves, however often other walls cut them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, cross, norm
from ..profile.graph import Places, Profile


class Plate(NamedTuple):
    """The edges of a straight stretch or of a curve, in order, and its length."""

    edges: Array
    length: float
    curved: bool


def plates(profile: Profile) -> list[Plate]:
    """Every plate, the longest first."""
    runs: list[list[Array]] = []
    ending: dict[tuple[int, int], list[Array]] = {}
    for nodes, edges in profile.branches():
        wall, first = int(profile.wall[edges[0]]), edges[0]
        run = ending.pop((wall, int(nodes[0])), None)
        turn = norm(profile.tangents[run[-1][-1]] - profile.tangents[first]) if run else 1.0
        if run is None or turn > (0.1 if profile.walls[wall].smooth else 1e-6):
            runs.append(run := [])
        run.append(edges)
        ending[wall, int(nodes[-1])] = run
    found = [
        Plate(
            edges,
            float(profile.lengths[edges].sum()),
            bool(np.ptp(profile.tangents[edges], axis=0).max() > 1e-3),
        )
        for edges in map(np.concatenate, runs)
    ]
    return sorted(found, key=lambda plate: -round(plate.length / profile.size, 9))


def places_along(profile: Profile, edges: Array, parts: Array) -> Places:
    """The places at parts of the length of a run of edges."""
    lengths = profile.lengths[edges]
    reached = np.cumsum(lengths)
    index = np.searchsorted(reached, parts * reached[-1]).clip(max=len(edges) - 1)
    return Places(edges[index], (1 - (reached[index] - parts * reached[-1]) / lengths[index]).clip(0, 1))


def arc_radius(profile: Profile, plate: Plate) -> float | None:
    """The radius of a plate that is a circular arc."""
    if len(plate.edges) < 4 or not plate.curved:
        return None
    points = profile.starts[plate.edges]
    points = points[profile.smooth[profile.edges[plate.edges, 0]]] - points[0]
    if len(points) < 3 or not cross(points[1] - points[0], points[len(points) // 2 + 1] - points[0]):
        return None
    system = np.column_stack([2 * points, np.ones(len(points))])
    radii = norm(points - np.linalg.lstsq(system, (points**2).sum(1), rcond=None)[0][:2])
    return float(radii.mean()) if np.ptp(radii) < 1e-4 * radii.mean() else None
