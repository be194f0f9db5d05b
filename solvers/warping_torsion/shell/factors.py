"""The Cholesky factors of a mesh's stiffness, front by front, with its holds built in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from ..base.arrays import Array
from ..base.errors import InputError, SolverError
from ..base.progress import Progress, silent
from .dissection import Front, dissect
from .holds import Hold
from .stiffness import Stiffness

MOST_BYTES = 4e9
_PANEL = 48
_UPPER = ~np.tri(_PANEL, dtype=bool)


class _Step(NamedTuple):
    """A front at all its places: (places, nodes) indices, and the first two results of `_eliminate`."""

    inner: Array
    outer: Array
    inverse: Array
    coupling: Array


class Factors:
    """K⁻¹ on the motions that the holds allow. Vectors are (cases, nodes, 6).

    The inner nodes of plates are not among the unknowns, and come out as zero.
    """

    def __init__(self, stiffness: Stiffness, holds: Sequence[Hold], progress: Progress = silent) -> None:
        fronts = dissect(stiffness, holds)
        sizes = np.array([[6.0 * len(front.inner), 6.0 * len(front.outer)] for front in fronts])
        if (needed := 8 * (sizes[:, 0] @ sizes.sum(axis=1) + 2 * sizes.sum(axis=1).max() ** 2)) > MOST_BYTES:
            size = stiffness.mesh.size * 1.2 * needed / MOST_BYTES
            raise InputError(
                f"This shell model would need {needed / 1e9:.2g} GB to solve, and the limit is "
                f"{MOST_BYTES / 1e9:g} GB. Try a mesh size of {float(f'{size:.2g}'):g}."
            )
        work = np.cumsum(sizes.sum(axis=1) ** 2)
        users = Counter(child for front in fronts for child, _ in front.children)
        condensed: dict[Front, Array] = {}
        scratch = np.empty(int(sizes.sum(axis=1).max()) ** 2)  # fresh pages would cost more than the sums
        self._steps: list[_Step] = []
        self._walls = stiffness.mesh.spans[-1].nodes[-1, -1] + 1
        for front, done in zip(fronts, work / work[-1], strict=True):
            progress(done, "Solving the shell model")
            matrix = _assemble(front, condensed, scratch)
            for child, _ in front.children:
                users[child] -= 1
                if not users[child]:
                    del condensed[child]
            inverse, coupling, condensed[front] = _eliminate(front, matrix)
            if len(front.inner):
                at = front.offsets[:, None]
                self._steps.append(_Step(at + front.inner, at + front.outer, inverse, coupling))

    def solve(self, forces: Array) -> Array:
        """The displacements under nodal forces."""
        values, cases = forces.copy(), len(forces)
        values[:, self._walls :] = 0.0
        for inner, outer, inverse, coupling in self._steps:
            reduced = values[:, inner].reshape(cases * len(inner), -1) @ inverse.T
            values[:, inner] = reduced.reshape(cases, *inner.shape, 6)
            passed = (reduced @ coupling).reshape(cases, *outer.shape, 6)
            for turn in range(min(2, len(outer))):  # neighbours share a ring
                values[:, outer[turn::2]] -= passed[:, turn::2]
        for inner, outer, inverse, coupling in reversed(self._steps):
            rows = cases * len(inner)
            known = values[:, outer].reshape(rows, 6 * outer.shape[1]) @ coupling.T
            values[:, inner] = ((values[:, inner].reshape(rows, -1) - known) @ inverse).reshape(
                cases, *inner.shape, 6
            )
        return values


def _assemble(front: Front, condensed: dict[Front, Array], scratch: Array) -> Array:
    nodes = np.append(front.inner, front.outer)
    order = np.argsort(nodes)
    matrix = scratch[: 36 * len(nodes) ** 2].reshape(6 * len(nodes), -1)
    matrix.fill(0.0)
    for own, part in (
        *front.elements,
        *((child.outer + at, condensed[child]) for child, at in front.children),
    ):
        _add(matrix, order[np.searchsorted(nodes, own, sorter=order)], part)
    for first, part in front.inserts:
        matrix[6 * first : 6 * first + len(part), 6 * first : 6 * first + len(part)] += part
    if front.rules:
        rows, springs = front.rules.springs
        matrix[: rows.shape[1], : rows.shape[1]] += rows.T * springs @ rows
    return matrix


def _add(matrix: Array, nodes: Array, part: Array) -> None:
    """Add a part on the unknowns of some nodes; by slices where these stand in a few runs."""
    starts = np.flatnonzero(np.append(True, np.diff(nodes) != 1))
    if len(starts) > len(nodes) / 4:
        dofs = (6 * nodes[:, None] + np.arange(6)).ravel()
        matrix.ravel()[(len(matrix) * dofs[:, None] + dofs).ravel()] += part.ravel()
        return
    ends = np.append(starts[1:], len(nodes))
    runs = [
        (slice(6 * a, 6 * b), slice(6 * nodes[a], 6 * (nodes[a] + b - a)))
        for a, b in zip(starts.tolist(), ends.tolist(), strict=True)
    ]
    for own_rows, rows in runs:
        for own_columns, columns in runs:
            matrix[rows, columns] += part[own_rows, own_columns]


def _eliminate(front: Front, matrix: Array) -> tuple[Array, Array, Array]:
    """L⁻¹ and L⁻¹·K_inner,outer, both with zero rows for unknowns that equations remove; and what is left."""
    count = 6 * len(front.inner)
    inner, coupling, rest = matrix[:count, :count], matrix[:count, count:], matrix[count:, count:]
    basis = front.rules.equations.basis if front.rules else None
    if basis is not None:
        inner, coupling = basis.T @ (basis.T @ inner).T, basis.T @ coupling
    if not len(inner):
        return np.zeros((count, count)), np.zeros((count, len(rest))), rest.copy()
    lower, failed = lapack.dpotrf(inner, lower=True)
    if failed:
        raise SolverError(
            "The shell model is singular: part of it is free to move, or its walls, bays or springs differ "
            "too much in stiffness for the digits at hand."
        )
    inverse = lapack.dtrtri(lower, lower=True)[0]
    if len(rest):
        coupling = blas.dtrsm(1.0, lower, coupling.T, side=1, lower=True, trans_a=True).T
        # All by scipy's BLAS: where numpy has one of its own, the two sets of threads would compete.
        rest = _mirrored(blas.dsyrk(-1.0, coupling.T, 1.0, rest.T).T)
    else:
        coupling = np.zeros((len(lower), 0))
    if basis is not None:
        padding = ((0, count - len(inverse)), (0, 0))
        inverse, coupling = np.pad((basis @ inverse.T).T, padding), np.pad(coupling, padding)
    return inverse, coupling, rest


def _mirrored(matrix: Array) -> Array:
    """Copy the lower triangle to the upper, in panels that stay in the cache."""
    for start in range(0, len(matrix), _PANEL):
        panel, end = slice(start, start + _PANEL), start + _PANEL
        matrix[panel, end:] = matrix[end:, panel].T
        square = matrix[panel, panel]
        np.copyto(square, square.T.copy(), where=_UPPER[: len(square), : len(square)])
    return matrix
