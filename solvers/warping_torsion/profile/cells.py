"""The closed cells of a profile as polygons. Constants do not need them; diaphragms do."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array, cross
from .faces import face_walks
from .graph import Profile


def signed_area(polygon: Array) -> float:
    """The area inside a polygon, positive if it runs counter-clockwise."""
    local = polygon - polygon[0]
    return float(cross(local, np.roll(local, -1, axis=0)).sum() / 2)


def cell_loops(profile: Profile) -> list[Array]:
    """The nodes around each cell, counter-clockwise. Stiffeners that stick into a cell are left out."""
    count, tail = len(profile.edges), profile.edges.T.ravel()
    walks = face_walks(profile)
    del walks[int(np.argmin([signed_area(profile.nodes[tail[walk]]) for walk in walks]))]  # the outside
    return [tail[walk][~np.isin((np.array(walk) + count) % (2 * count), walk)] for walk in walks]
