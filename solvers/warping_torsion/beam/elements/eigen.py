"""The lowest positive λ of (K − λ·A)·x = 0, for a positive K that is known only by its factors.

A block Lanczos iteration keeps each vector beside the forces that cause it, so K itself is never needed.
Shifts only ever approach the lowest λ from below. None can be skipped, whatever its size.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...base.arrays import Array
from ...base.errors import SolverError
from .system import Factors, System

_TOLERANCE = 1e-6
_SHIFTS = 12
_STEPS = 24
#: The search ends at this multiple of the least |λ|, which belongs to the reversed loads.
_REACH = 1e6


class Eigenpairs(NamedTuple):
    """Ascending values, and a column of all the system's unknowns for each."""

    values: Array
    vectors: Array


class _Ritz(NamedTuple):
    """Estimates of 1/(λ − shift), descending, their error bounds, and their motions."""

    values: Array
    errors: Array
    motions: Array


def lowest(
    system: System,
    matrix: sparse.spmatrix,
    count: int,
    more: sparse.spmatrix | None = None,
    largest: float = np.inf,
    credible: float = np.inf,
) -> Eigenpairs:
    """Up to `count` eigenpairs with 0 < λ < `largest`, where A is `matrix` and K the stiffness plus `more`.

    A search that fails beyond λ = `credible` finds nothing; below that it raises.
    """
    scale = system.scale[: system.motion_count, None]
    start = np.random.default_rng(0).standard_normal((len(scale), min(count + 2, 8))) / scale
    shift, safe, best = 0.0, 0.0, Eigenpairs(np.zeros(0), np.zeros((system.size, 0)))
    for _ in range(_SHIFTS):
        if more is None:
            factors = system.stiffened(-shift * matrix) if shift else system.factors
        else:
            factors = system.stiffened(more - shift * matrix)
        ritz = _iterate(factors, system.elastic, matrix, start, count, shift)
        if ritz is None:  # the shift went past the lowest λ
            shift = (safe + shift) / 2
            continue
        spread = float(np.abs(ritz.values).max(initial=0.0))
        if not shift:
            if not spread or spread * largest <= 1:
                return best
            largest = min(largest, _REACH / spread)
        found = _converged(ritz, count, shift)
        values = shift + 1 / ritz.values[:found]
        values = values[values < largest]
        if len(values) > len(best.values):
            best = Eigenpairs(values, factors.solve_refined(matrix @ ritz.motions[:, : len(values)]))
        bound = max(ritz.values[0], 0.0) + max(ritz.errors[0], 0.003 * spread)
        safe, shift = shift, shift + 0.9 / bound
        if found == count or shift > largest or (found and safe > 0.99 * values[:1].sum()):
            return best
    if not len(best.values) and safe < credible:
        raise SolverError("The search for the lowest mode did not converge.")
    return best


def _converged(ritz: _Ritz, count: int, shift: float) -> int:
    """How many of the leading estimates are positive and give their λ to the tolerance."""
    values, errors = ritz.values[:count], ritz.errors[:count]
    good = (values > 0) & (errors <= _TOLERANCE * values * (1 + shift * values))
    return int(np.append(good, False).argmin())


def _iterate(
    factors: Factors, elastic: Array, matrix: sparse.spmatrix, start: Array, count: int, shift: float
) -> _Ritz | None:
    """Lanczos steps from the forces `start`. None if the shifted stiffness turns out not to be positive."""
    size, steps = len(start), _STEPS + count // 2
    motions, forces = np.zeros((2, steps * start.shape[1], size))
    projected, used, fresh, block = np.zeros((len(motions), len(motions))), 0, 0, start
    for step in range(steps + 1):
        known = motions[:used] @ block
        projected[:used, used - fresh : used] = known[:, :fresh]
        solved = factors.solve(block - forces[:used].T @ known)
        # What rigid holds take directly is left out of the forces, or it would drown them in rounding.
        moved, block = solved[:size], (factors.matrix @ (solved * elastic[:, None]))[:size]
        left_over = motions[:used] @ block
        moved, block = moved - motions[:used].T @ left_over, block - forces[:used].T @ left_over
        gram = moved.T @ block
        norms = np.sqrt(np.abs(gram.diagonal()) + (known**2).sum(axis=0)).clip(1e-100)
        strengths, directions = np.linalg.eigh((gram + gram.T) / 2 / np.outer(norms, norms))
        if shift and strengths[0] < -1e-4:
            return None
        new = strengths > 1e-13
        ended = step == steps or not new.any()
        if ended or (step > 3 and step % 2):
            values, vectors = np.linalg.eigh(projected[:used, :used], UPLO="U")
            leading = vectors[:, ::-1][:, :count]
            last = leading[used - fresh :]
            errors = np.sqrt(np.abs(((gram @ last) * last).sum(axis=0))) if used else np.zeros(0)
            ritz = _Ritz(values[::-1], errors, motions[:used].T @ leading)
            if ended or _converged(ritz, count, shift) == count:
                break
        basis = directions[:, new] / np.sqrt(strengths[new]) / norms[:, None]
        fresh = basis.shape[1]
        motions[used : used + fresh], forces[used : used + fresh] = (moved @ basis).T, (block @ basis).T
        block, used = matrix @ (moved @ basis), used + fresh
    return ritz
