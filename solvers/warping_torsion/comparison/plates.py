"""Splitting a field around the section into what is linear across each flat plate, and the rest."""

from __future__ import annotations

from itertools import combinations

import numpy as np
from scipy.sparse import coo_matrix, diags
from scipy.sparse.linalg import splu

from ..base.arrays import Array, norm
from ..profile.graph import Places, Profile

_STRAIGHT = 1e-6  # the angle below which two walls are one plate
_PENALTY = 1e6


class PlateFit:
    """The least-squares fit that is continuous around the section and linear across each flat plate.

    Beam theory and membrane distortion can only give such fields; the rest is shear lag or a local effect.
    """

    def __init__(self, profile: Profile, places: Places, area: Array) -> None:
        rows = np.tile(np.arange(len(area)), 2)
        entries = np.concatenate([1 - places.s, places.s]), (rows, profile.edges[places.edge].T.ravel())
        self._shape = coo_matrix(entries, shape=(len(area), len(profile.nodes))).tocsr()
        self._weighted = (diags(area) @ self._shape).T
        kinks = _kinks(profile)
        self._factors = splu((self._weighted @ self._shape + _PENALTY * area.sum() * kinks.T @ kinks).tocsc())

    def __call__(self, values: Array) -> Array:
        """The fit to (stations, places) values."""
        return (self._shape @ self._factors.solve(self._weighted @ values.T)).T


def _kinks(profile: Profile) -> coo_matrix:
    """A row for each pair of walls that run straight on through a node: the kink of a field there."""
    neighbors: dict[int, list[int]] = {}
    for first, last in profile.edges.tolist():
        neighbors.setdefault(first, []).append(last)
        neighbors.setdefault(last, []).append(first)
    triples = [(a, node, b) for node, others in neighbors.items() for a, b in combinations(others, 2)]
    nodes = np.array(triples, dtype=int).reshape(-1, 3)
    back, ahead = (profile.nodes[nodes[:, k]] - profile.nodes[nodes[:, 1]] for k in (0, 2))
    straight = norm(back / norm(back)[:, None] + ahead / norm(ahead)[:, None]) < _STRAIGHT
    way = (norm(back) / (norm(back) + norm(ahead)))[straight]
    values = np.column_stack([1 - way, -np.ones_like(way), way]).ravel()
    rows = np.repeat(np.arange(len(way)), 3)
    return coo_matrix((values, (rows, nodes[straight].ravel())), shape=(len(way), len(profile.nodes)))
