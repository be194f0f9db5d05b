"""Mode shapes: the mesh that they need, their scale, and what kind of motion they are."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ...base.arrays import Array
from ...base.progress import Progress
from ...model.model import Model
from .basis import gauss, lobatto
from .eigen import Eigenpairs
from .member import outline
from .mesh import MOST_ELEMENTS
from .piece import BIMOMENT, MX, MY, SV, TW, VX, VY, N
from .result import ElementResult, element_result
from .states import refinement
from .system import System

Extra = TypeVar("Extra")

_REFINEMENTS = 12
#: The part of a mode's energy that the highest polynomials of one element may hold.
_ROUGHNESS = 1e-4
_SETTLED = 1e-4
_DOUBTFUL = 2e-3


def converge_modes(
    system: System, solve: Callable[[System], tuple[Eigenpairs, Extra]], progress: Progress
) -> tuple[System, Eigenpairs, Extra, tuple[str, ...]]:
    """Refine the mesh until the modes are smooth in every element, or their values have settled."""
    earlier, change = np.zeros(0), np.inf
    for attempt in range(_REFINEMENTS):
        progress(1 - 0.5**attempt, "Finding the modes")
        pairs, extra = solve(system)
        if not len(pairs.values):
            return system, pairs, extra, ()
        excess = np.max([_roughness(system, vector) for vector in pairs.vectors.T], axis=0) / _ROUGHNESS
        change = np.abs(earlier / pairs.values - 1).max() if len(earlier) == len(pairs.values) else np.inf
        if excess.max() <= 1 or change < _SETTLED:
            return system, pairs, extra, ()
        parts = refinement(system.mesh, np.sqrt(excess))
        if attempt == _REFINEMENTS - 1 or parts.sum() > MOST_ELEMENTS:
            break
        system, earlier = System(system.member, system.mesh.split(parts)), pairs.values
    doubts = ("The modes have not converged on the finest mesh; their values may be too high.",)
    return system, pairs, extra, doubts if change > _DOUBTFUL else ()


def _roughness(system: System, vector: Array) -> Array:
    mesh, resultants = system.mesh, system.split(vector)[1]
    highest = gauss(mesh.degree).to_legendre[-2:] @ resultants.reshape(mesh.count, mesh.degree, 8)
    highest[:, 0] *= 0.1  # a symmetric mode may lack the highest, but not the two highest
    compliance = system.compliance[mesh.degree // 2 :: mesh.degree]
    energy = ((highest @ compliance) * highest).sum(axis=(1, 2)) * mesh.lengths / (2 * mesh.degree - 1)
    return energy / _total_energy(system, vector)


def _total_energy(system: System, vector: Array) -> float:
    return float(
        sum(energies(system, vector).values()) + system.holds.compliance @ system.split(vector)[2] ** 2
    )


def energies(system: System, vector: Array) -> dict[str, float]:
    """Twice a mode's strain energy, by the kind of deformation."""
    resultants = system.split(vector)[1]
    each = system.weights @ (resultants * np.einsum("nij,nj->ni", system.compliance, resultants))
    groups = {
        "bending along x": [VX, MY],
        "bending along y": [VY, MX],
        "torsion": [SV, BIMOMENT, TW],
        "axial": [N],
    }
    return {name: float(each[rows].sum()) for name, rows in groups.items()}


def main_deformations(system: System, vector: Array) -> list[str]:
    """The kinds of deformation that hold a real part of a mode's energy, the largest first."""
    parts, whole = energies(system, vector), _total_energy(system, vector)
    return [name for name in sorted(parts, key=lambda name: -parts[name]) if parts[name] > 0.01 * whole]


def main_movement(system: System, motions: Array) -> tuple[float, Array, Array]:
    """How far the point moves that moves most; then stations, and that point's main component along them.

    The distance has the sign of that component.
    """
    member, (z, _) = system.member, system.mesh.at_nodes
    found = []
    for piece, elements in member.spans(system.mesh):
        U, V, W, _, _, twist, _ = motions[system.mesh.nodes[elements]].reshape(-1, 7, 1).transpose(1, 0, 2)
        nearest = piece.weights(z[elements]).argmax(axis=1)
        x, y = (piece.sample(outline)[nearest] - member.line.origin).transpose(2, 0, 1)
        found.append(np.stack(np.broadcast_arrays(U - y * twist, V + x * twist, W), axis=-1))
    moved = np.concatenate(found)
    lengths = np.linalg.norm(moved, axis=2)
    first_of_equals = (lengths >= (1 - 1e-6) * lengths.max()).argmax()
    node, point = np.unravel_index(first_of_equals, lengths.shape)
    along = moved[:, point, np.abs(moved[node, point]).argmax()]
    between_nodes = lobatto(z.shape[1]).values(np.linspace(-1, 1, 201)) @ moved[:, point].reshape(*z.shape, 3)
    return float(np.copysign(np.linalg.norm(between_nodes, axis=2).max(), along[node])), z.ravel(), along


def mode_shape(system: System, model: Model, vector: Array) -> ElementResult:
    """A mode as a result in which the point that moves most moves by one."""
    return element_result(system, model, vector / main_movement(system, system.split(vector)[0])[0])
