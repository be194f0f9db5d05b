"""Linear equations between the unknowns of a ring, and their solution for some of those unknowns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import qr
from scipy.sparse import csr_matrix, identity
from scipy.sparse.linalg import SuperLU, splu

from ..base.arrays import Array
from .patterns import Patterns

_DEPENDENT = 1e-9


@dataclass(frozen=True, eq=False)
class Elimination:
    """Equations `rows`·u = values, solved as u[slaves] = `coefficients`·u + `offsets(values)`.

    Attributes:
        kept: The equations that do not follow from earlier ones; there is a slave for each.
        coefficients: Zero in the columns of the slaves.
    """

    rows: csr_matrix
    kept: Array
    slaves: Array
    coefficients: csr_matrix

    @cached_property
    def basis(self) -> csr_matrix:
        """(unknowns, free unknowns): every motion that the equations allow."""
        count = self.rows.shape[1]
        free = np.setdiff1d(np.arange(count), self.slaves)
        every = identity(count, format="csr")
        return (every + every[:, self.slaves] @ self.coefficients)[:, free]

    def offsets(self, values: Array) -> Array:
        """What the slaves are when all other unknowns are zero."""
        return self._factors.solve(values[self.kept]) if len(self.kept) else np.zeros(0)

    def multipliers(self, forces: Array) -> Array:
        """The force in each equation, from the nodal forces that they exert together."""
        found = np.zeros(self.rows.shape[0])
        if len(self.kept):
            found[self.kept] = self._factors.solve(forces[self.slaves], "T")
        return found

    @cached_property
    def _factors(self) -> SuperLU:
        return splu(self.rows[self.kept][:, self.slaves].tocsc())


def eliminate(rows: Array, size: float) -> Elimination:
    """Gauss-Jordan elimination in the order of the rows. `size` is the length that a rotation counts for."""
    scale = np.tile([1.0, 1.0, 1.0, size, size, size], rows.shape[1] // 6)
    work = rows / scale
    work /= np.abs(work).max(axis=1, keepdims=True, initial=0.0).clip(np.finfo(float).tiny)
    kept, slaves = [], []
    for index, row in enumerate(work):
        pivot = int(np.abs(row).argmax())
        if abs(row[pivot]) > _DEPENDENT:
            row /= row[pivot]
            others = np.flatnonzero(work[:, pivot])
            others = others[others != index]
            used = np.flatnonzero(row)
            work[others[:, None], used] -= work[others, pivot, None] * row[used]
            kept.append(index)
            slaves.append(pivot)
    solved = work[kept]
    solved[:, slaves] = 0.0
    solved[np.abs(solved) < 1e-14] = 0.0
    coefficients = csr_matrix(-solved * scale / scale[slaves, None])
    return Elimination(csr_matrix(rows), np.array(kept, dtype=int), np.array(slaves, dtype=int), coefficients)


def shape_rows(patterns: Patterns) -> Array:
    """Equations that keep a ring rigid in its plane, and leave it free to warp."""
    ux, uy, rz = (_measures(np.tile(np.eye(6)[k], (patterns.ring.size, 1))) for k in (0, 1, 5))
    return _following(np.vstack([ux, uy]), rz, patterns, [0, 1, 5])


def plane_rows(patterns: Patterns) -> Array:
    """Equations that keep a ring from warping: it stays plane, and its walls stay square to it.

    Folds may turn, since their slope includes the shear strain of the next wall.
    """
    ring = patterns.ring
    about_walls = patterns.node_tangents.reshape(-1, 2)[ring.slots] @ np.eye(6)[3:5]
    turns = np.delete(_measures(about_walls), patterns.folds, axis=0)
    return _following(_measures(np.tile(np.eye(6)[2], (ring.size, 1))), turns, patterns, [2, 3, 4])


def _measures(weights: Array) -> Array:
    """(nodes, unknowns): a row for each node, from (nodes, 6) weights on its own unknowns."""
    rows = np.zeros((len(weights), *weights.shape))
    rows[np.diag_indices(len(weights))] = weights
    return rows.reshape(len(weights), -1)


def _following(shifts: Array, turns: Array, patterns: Patterns, motions: list[int]) -> Array:
    """Equations that make measures of a ring follow three rigid motions, which three of them define."""
    size = patterns.profile.size
    measures = np.vstack([shifts, 1e-3 * size * turns])  # a turn leads only where no shift can
    moved = measures @ patterns.motions[motions].reshape(3, -1).T / np.where(np.array(motions) > 2, size, 1.0)
    order = qr(moved.T, mode="r", pivoting=True)[1]
    leaders, others = order[:3], np.sort(order[3:])
    weights = np.linalg.solve(moved[leaders].T, moved[others].T).T
    weights[np.abs(weights) < 1e-13] = 0.0
    return measures[others] - weights @ measures[leaders]
