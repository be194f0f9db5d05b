"""The lowest positive λ of (K − C)·φ = λ·B·φ, by a block Davidson method.

The preconditioner is the inverse of the stiffness. Local modes come in tight clusters, so if that is slow
to settle, it becomes the inverse of K − C − σ·B with σ just below the lowest λ.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg import eigh

from ..base.arrays import Array
from ..base.errors import SolverError
from ..base.progress import Progress
from .factors import Factors
from .softening import Softening
from .statics import System

#: The residual, in the energy norm; a value's error is about its square over the gap to the next.
_TOLERANCE = 3e-4
_SPARE = 2
_MOST_STEPS, _STEPS_TO_SHIFT = 120, 8
_SHIFTS = (0.97, 0.85, 0.6, 0.3)
#: A positive 1/λ below this part of the largest negative one counts as none.
_NEGLIGIBLE = 1e-4


class _Subspace:
    """Vectors (k, nodes·6) that are orthonormal in K − C, with that matrix and B applied to them."""

    def __init__(self, system: System, softening: Softening, constant: Softening | None, most: int) -> None:
        self.system, self.softening, self.constant = system, softening, constant
        self.stored = np.empty((3, most, system.mesh.dofs))
        self.projected = np.zeros((0, 0))

    @property
    def used(self) -> Array:
        return self.stored[:, : len(self.projected)]

    def extend(self, vectors: Array) -> int:
        """Add what is new in the vectors, and return how many that makes."""
        old, count = self.used, len(self.projected)
        vectors = vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(np.finfo(float).tiny)
        for _ in range(2):
            vectors = vectors - vectors @ old[1].T @ old[0]
        sizes, mixes = eigh(vectors @ vectors.T)
        vectors = (mixes[:, sizes > 1e-14] / np.sqrt(sizes[sizes > 1e-14])).T @ vectors
        if not len(vectors):
            return 0
        nodal = vectors.reshape(len(vectors), -1, 6)
        stiff = np.array([self.system.resistance(each) for each in nodal])
        stiff = (stiff - self.constant(nodal) if self.constant else stiff).reshape(vectors.shape)
        energies, mixes = eigh(vectors @ stiff.T)
        sound = energies > 1e-13 * energies.max()
        mixes = (mixes[:, sound] / np.sqrt(energies[sound])).T
        new = self.stored[:, count : count + len(mixes)]
        new[0], new[1], new[2] = (
            mixes @ vectors,
            mixes @ stiff,
            mixes @ self.softening(nodal).reshape(vectors.shape),
        )
        self.projected = np.pad(self.projected, (0, len(mixes)))
        self.projected[count:] = new[2] @ self.used[0].T  # eigh reads the lower triangle
        return len(mixes)

    def ritz(self) -> tuple[Array, Array]:
        """The values 1/λ, descending, and the rows that mix their vectors."""
        values, mixes = eigh(self.projected)
        return values[::-1], np.ascontiguousarray(mixes.T[::-1])

    def restart(self, values: Array, mixes: Array) -> None:
        for each, stored in zip(self.used, self.stored, strict=True):
            stored[: len(mixes)] = mixes @ each
        self.projected = np.diag(values)


def lowest(
    system: System, softening: Softening, constant: Softening | None, count: int, progress: Progress
) -> tuple[Array, Array]:
    """Up to `count` positive values, ascending, and their (modes, nodes, 6) vectors. K − C must be stable."""
    block = count + _SPARE
    space = _Subspace(system, softening, constant, max(5 * block, 36))
    factors, shift = system.factors, 0.0
    start = np.random.default_rng(0).standard_normal((block, len(system.mesh.local), 6)) * [1, 1, 1, 0, 0, 0]
    if not space.extend(factors.solve(softening(factors.solve(start))).reshape(block, -1)):
        return np.zeros(0), start[:0]
    for step in range(1, _MOST_STEPS + 1):
        values, mixes = space.ritz()
        floor = max(-_NEGLIGIBLE * values[-1], 1e-12 * values[0])
        residuals = mixes[:block] @ space.used[2] - values[:block, None] * mixes[:block] @ space.used[1]
        nodal = residuals.reshape(len(residuals), -1, 6)
        corrections = factors.solve(nodal).reshape(residuals.shape)
        errors = np.sqrt(np.abs((corrections * residuals).sum(axis=1))) / np.abs(values[:block]).clip(floor)
        unsettled = errors > _TOLERANCE
        found = int((values[:count] > floor).sum())
        if not unsettled[:found].any() and (found == count or step >= 5 * _STEPS_TO_SHIFT):
            break
        progress(1 - 0.9**step, "Finding the modes")
        if step % _STEPS_TO_SHIFT == 0 and found and shift * values[0] < _SHIFTS[1]:
            factors, shift = _shifted(system, softening, constant, 1 / values[0], shift) or (factors, shift)
        if len(values) + block > space.stored.shape[1]:
            space.restart(values[: 2 * block], mixes[: 2 * block])
        if not space.extend(corrections[unsettled]):
            values, mixes = space.ritz()
            break
    else:
        raise SolverError(
            "The shell model's modes did not settle. Ask for fewer, or choose another mesh size."
        )
    return 1 / values[:found], (mixes[:found] @ space.used[0]).reshape(found, len(system.mesh.local), 6)


def _shifted(
    system: System, softening: Softening, constant: Softening | None, estimate: float, present: float
) -> tuple[Factors, float] | None:
    """Factors with a larger shift. The estimate is too high, so a shift may pass the lowest λ and fail."""
    for shift in (share * estimate for share in _SHIFTS if share * estimate > 1.1 * present):
        scalars = {
            span: -shift * softening.in_walls(span) - (constant.in_walls(span) if constant else 0.0)
            for span in system.mesh.spans
        }
        try:
            return Factors(system.stiffness.plus(scalars), system.holds), shift
        except SolverError:
            continue
    return None
