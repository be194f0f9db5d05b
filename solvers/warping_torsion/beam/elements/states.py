"""Solving for load states, on a mesh that is refined until their resultants have converged."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array
from ...base.errors import SolverError
from ...model.model import Model
from .basis import gauss
from .member import Member
from .mesh import MOST_ELEMENTS, Mesh
from .result import ElementResult, element_result
from .system import System

_REFINEMENTS = 8
_DOUBTFUL_RESIDUAL, _WRONG_RESIDUAL = 1e-6, 1e-3


@dataclass(frozen=True, eq=False)
class State:
    """A system's `unknowns` under the loads of `model`, whose `nodal_work` is `work`.

    `turned` is what the loads and stresses add to the nodes' forces because the member has moved.
    """

    system: System
    model: Model
    unknowns: Array
    work: Array
    turned: Array | float = 0.0

    @property
    def moment_scale(self) -> float:
        """A moment that stands for the size of the state, also where it strains nothing."""
        member, (motions, resultants, _) = self.system.member, self.system.split(self.unknowns)
        length, size = self.model.length, member.radius_of_gyration
        moments = np.abs(resultants * [size, size, size, 1.0, 1.0, 1.0, 1 / length, 1.0]).max()
        turn = np.abs(motions / member.motion_scale).max()
        applied = np.abs(self.work[:, :7] * member.motion_scale).max()
        return float(max(moments, 1e-6 * applied, 1e-6 * turn * min(member.rigidities) / length))

    def roughness(self) -> Array:
        """For each element, the highest polynomial of any resultant, as a part of that resultant's peak."""
        mesh, size = self.system.mesh, self.system.member.radius_of_gyration
        resultants = self.system.split(self.unknowns)[1].reshape(mesh.count, mesh.degree, 8)
        floor = 1e-3 * self.moment_scale * np.array([*[1 / self.model.length] * 3, 1.0, 1.0, 1.0, size, 1.0])
        peaks = np.maximum(np.abs(resultants).max(axis=(0, 1)), floor)
        highest = np.abs(gauss(mesh.degree).to_legendre[-1] @ resultants)
        return np.divide(highest, peaks, out=np.zeros_like(highest), where=peaks > 0).max(axis=1)

    def residual(self) -> float:
        """How far loads and reactions are from balancing, as a part of their size."""
        system = self.system
        held = system.holds.matrix(system.mesh.node_count).T @ system.split(self.unknowns)[2]
        parts = np.array(np.broadcast_arrays(self.work[:, :7].ravel(), -held, -self.turned)).reshape(3, -1, 7)
        terms = np.einsum("pnk,nkm->pnm", parts, system.member.rigid_motions(system.mesh.stations))
        size = max(np.abs(terms).sum(axis=(0, 1)).max(), self.moment_scale)
        return float(np.abs(terms.sum(axis=(0, 1))).max() / size) if size else 0.0

    def result(self, case: str | None = None, warnings: Sequence[str] = ()) -> ElementResult:
        """The state as a result, once it has passed the check of its equilibrium."""
        residual = self.residual()
        if not (residual < _WRONG_RESIDUAL and np.isfinite(self.unknowns).all()):
            raise SolverError("Loads and reactions do not balance: the member is all but free to move.")
        if residual > _DOUBTFUL_RESIDUAL:
            warnings = (*warnings, f"Loads and reactions balance only to {residual:.0e} of their size.")
        every = (*self.system.member.warnings, *self.system.holding.warnings, *warnings)
        return element_result(
            self.system, self.model, self.unknowns, case=case, warnings=every, residual=residual
        )


def first_order(system: System, models: Sequence[Model]) -> list[State]:
    """The first-order state under each model's loads."""
    loads = [system.loads(model) for model in models]
    solved = system.factors.solve_refined(np.column_stack([right for right, _ in loads]))
    return [
        State(system, model, unknowns, work)
        for model, unknowns, (_, work) in zip(models, solved.T, loads, strict=True)
    ]


def converge(
    member: Member, mesh: Mesh, solve: Callable[[System], list[State]], tolerance: float
) -> tuple[list[State], tuple[str, ...]]:
    """Refine the mesh until every state's `roughness` is within a tolerance. Also gives a warning if not."""
    for _ in range(_REFINEMENTS):
        states = solve(System(member, mesh))
        roughness = np.max([state.roughness() for state in states], axis=0)
        parts = refinement(mesh, roughness / tolerance)
        if not mesh.count < parts.sum() <= MOST_ELEMENTS:
            break
        mesh = mesh.split(parts)
    if roughness.max() <= max(tolerance, 1e-3):
        return states, ()
    z = states[0].system.mesh.middles[roughness.argmax()]
    return states, (
        f"Near z = {z:g}, the resultants have converged only to {roughness.max():.1%} of their peaks.",
    )


def refinement(mesh: Mesh, excess: Array) -> Array:
    """Into how many parts to cut each element, whose highest polynomial is `excess` times too large."""
    parts = np.ceil(np.nan_to_num(excess) ** (1 / (mesh.degree - 1))).clip(1, 4).astype(int)
    return np.where(mesh.lengths > 1e-7 * mesh.ends[-1], parts, 1)
