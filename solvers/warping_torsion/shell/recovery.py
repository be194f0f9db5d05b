"""From stresses at the 2 × 2 Gauss points to stresses at the nodes, by superconvergent patch recovery.

The six wall stresses are those of `Stresses`, in the order of `NAMES`. Patches never cross a fold, a
junction, a line that is loaded or a key station, so every true jump is kept.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix

from ..base.arrays import Array
from .mesh import Span
from .shapes import GAUSS_2, NODES, lagrange

NAMES = ("sigma", "sigma_s", "tau", "sigma_face", "sigma_s_face", "tau_face")


def recover(span: Span, at_points: Array) -> Array:
    """(strips, 3, ring elements, 3, 6), from (strips, ring elements, 2 along z, 2 along the wall, 6)."""
    strips, elements = at_points.shape[:2]
    values = at_points.transpose(1, 3, 0, 2, 4).reshape(2 * elements, -1)
    values = (_along_line(span.ring.cuts, span.ring.patch) @ values).reshape(3 * elements, 2 * strips, 6)
    values = _along_line(span.z[::2], span.bay) @ values.swapaxes(0, 1).reshape(2 * strips, -1)
    return values.reshape(strips, 3, elements, 3, 6)


def _along_line(cuts: Array, patch: Array) -> csr_matrix:
    """(3·elements, 2·elements). A parabola is fitted to the four points of every two neighbours.

    It gives the node that they share, and half of each one's middle. An element alone has a straight line.
    """
    count, lengths = len(patch), np.diff(cuts)
    left = np.flatnonzero(patch[:-1] == patch[1:])
    a, b = (lengths[left + k, None] / (lengths[left] + lengths[left + 1])[:, None] for k in (0, 1))
    points, nodes = (np.hstack([a * (x - 1), b * (x + 1)]) for x in (GAUSS_2, NODES))
    known, wanted = (x[..., None] ** np.arange(3) for x in (points, nodes))
    fits = wanted @ np.linalg.solve(known.swapaxes(1, 2) @ known, known.swapaxes(1, 2))
    before, after = np.isin(left - 1, left)[:, None], np.isin(left + 1, left)[:, None]
    shares = np.hstack([1 - before * np.array([1, 0.5, 0]), 1 - after * np.array([0, 0.5, 1])])
    alone = np.setdiff1d(np.arange(count), np.append(left, left + 1))
    lines = np.broadcast_to(lagrange(GAUSS_2, NODES), (len(alone), 3, 2))
    matrix = csr_matrix((3 * count, 2 * count))
    for first, blocks in ((left, shares[..., None] * fits), (alone, lines)):
        block, row, column = np.indices(blocks.shape).reshape(3, -1)
        entries = 3 * first[block] + row, 2 * first[block] + column
        matrix = matrix + coo_matrix((blocks.ravel(), entries), shape=matrix.shape)
    return matrix
