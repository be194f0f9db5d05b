"""What works against the stiffness in an eigenproblem: the mass, or the stresses of a load."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ..base.arrays import Array
from . import element
from .element import FULL, FULL_WEIGHTS
from .loading import nodal_loads
from .mesh import Mesh, Span, Station
from .result import ShellResult
from .shapes import GAUSS_2, GAUSS_3, WEIGHTS_3, lagrange, quadratic, slope, values_and_slopes
from .statics import System
from .stiffness import Strip, along_strip, rib_slots


@dataclass(frozen=True, eq=False)
class Softening:
    """A symmetric matrix on a mesh's displacements.

    Attributes:
        scalars: For each span, (strips, ring elements, 9, 9): matrices that act alike in three directions.
        twisting: (rings,) what acts on the square of each ring's rigid twist; None if nothing does.
    """

    mesh: Mesh
    scalars: dict[Span, Array]
    twisting: Array | None = None

    def __call__(self, displacements: Array) -> Array:
        """The matrix times (vectors, nodes, 6) displacements."""
        forces, turned = np.zeros_like(displacements), self.mesh.model.radius is not None
        moved = displacements[..., :3].swapaxes(0, 1)
        moved = moved @ self._axes if turned else moved
        found = (self._matrix @ moved.reshape(len(moved), -1)).reshape(moved.shape)
        forces[..., :3] = (found @ self._axes.swapaxes(1, 2) if turned else found).swapaxes(0, 1)
        if self.twisting is not None:
            twists = self._twists @ displacements.reshape(len(displacements), -1).T
            forces += (self._twists.T @ (self.twisting[:, None] * twists)).T.reshape(forces.shape)
        return forces

    def in_walls(self, span: Span) -> Array:
        """`scalars` without those of bracing, whose own nodes must not feel them."""
        return self.scalars[span] * ~span.ring.bracing[:, None, None]

    @cached_property
    def _axes(self) -> Array:
        return self.mesh.model.axes(self.mesh.local[:, 2])

    @cached_property
    def _matrix(self) -> sparse.csr_matrix:
        blocks = []
        for span, values in self.scalars.items():
            quads = span.quads.reshape(-1, 9) - span.first_node
            entries = np.repeat(quads, 9, axis=1).ravel(), np.tile(quads, 9).ravel()
            carriers = sparse.kron(sparse.identity(len(span.z)), sparse.csr_matrix(span.ring.carriers), "csr")
            blocks.append(carriers.T @ sparse.csr_matrix((values.ravel(), entries)) @ carriers)
        matrix = sparse.block_diag(blocks, "csr")
        matrix.resize(len(self.mesh.local), len(self.mesh.local))
        return matrix

    @cached_property
    def _twists(self) -> sparse.csr_matrix:
        rings = [Station(span, ring) for span in self.mesh.spans for ring in range(len(span.z))]
        weights = np.concatenate([each.patterns.forces[5].ravel() for each in rings])
        starts = np.append([6 * each.nodes[0] for each in rings], len(weights))
        matrix = sparse.csr_matrix((weights, np.arange(len(weights)), starts), (len(rings), self.mesh.dofs))
        matrix.eliminate_zeros()
        return matrix


def mass(system: System) -> Softening:
    """The consistent mass of walls and ribs, without the rotary inertia of the plates' thickness."""
    mesh, density = system.mesh, system.mesh.model.density("Vibration")
    scalars = {span: np.zeros((*span.quads.shape[:2], 9, 9)) for span in mesh.spans}
    thickness = {span: span.wall("t_mass") for span in mesh.spans}
    shape, line = values_and_slopes(FULL)[0], quadratic(GAUSS_3)
    for strip in system.stiffness.strips:
        span, first = strip.span, int(strip.members[0])
        t = along_strip(thickness[span][first], FULL[:, 0])
        matrices = shape.T * (t * element.surface(strip.nodes, FULL).area * FULL_WEIGHTS)[:, None] @ shape
        for host, own, areas in zip(*rib_slots(span, first), strict=True):
            lengths = np.linalg.norm(slope(GAUSS_3) @ strip.nodes[host, own], axis=1) * WEIGHTS_3
            matrices[host][np.ix_(own, own)] += line.T * (lagrange(GAUSS_2, GAUSS_3) @ areas * lengths) @ line
        scalars[span][strip.members] = density * matrices
    return Softening(mesh, scalars)


def stress_softening(system: System, result: ShellResult) -> Softening:
    """Minus the geometric stiffness of a solved state."""
    mesh = system.mesh
    scalars = {span: np.zeros((*span.quads.shape[:2], 9, 9)) for span in mesh.spans}
    walls = {span: [span.wall(name) for name in ("t", "modular_ratio", "t_ribs")] for span in mesh.spans}
    for strip in system.stiffness.strips:
        t, ratio, t_ribs = (each[strip.members[0]] for each in walls[strip.span])
        stresses = result.point_stresses[strip.span][strip.members, ..., :3]
        scalars[strip.span][strip.members] = -_geometric(
            strip, stresses, t, ratio, t_ribs, mesh.model.material.nu
        )
    return Softening(mesh, scalars, -_heights(system, result))


def _geometric(strip: Strip, stresses: Array, t: Array, ratio: Array, t_ribs: Array, nu: float) -> Array:
    """∫ ∇Nᵀ·n·∇N dA of the membrane forces n, and the same along the ribs."""
    bracing = strip.span.ring.bracing[:, None]
    sigma, sigma_s, tau = np.moveaxis(stresses, -1, 0)
    in_ribs = sigma - nu * ~bracing[..., None] * sigma_s
    spread = np.kron(*[lagrange(GAUSS_2, GAUSS_3)] * 2)
    sigma, sigma_s, tau, ribs = (
        each.reshape(*each.shape[:2], 4) @ spread.T for each in (sigma, sigma_s, tau, in_ribs)
    )
    t, t_ribs = along_strip(t, FULL[:, 0]), along_strip(t_ribs, FULL[:, 0])
    forces = np.stack([sigma * t * ~bracing + ribs * t_ribs, tau * t, tau * t, sigma_s * t], axis=-1)
    slopes, areas = element.gradients(strip.nodes, FULL)
    products = np.einsum("ep,epai,epbj->epabij", areas * FULL_WEIGHTS, slopes, slopes).reshape(-1, 36, 81)
    matrices = (forces.reshape(len(forces), -1, 36).swapaxes(0, 1) @ products).swapaxes(0, 1)
    matrices = matrices.reshape(len(forces), -1, 9, 9)
    for host, own, rib_areas in zip(*rib_slots(strip.span, int(strip.members[0])), strict=True):
        lengths = np.linalg.norm(slope(GAUSS_2) @ strip.nodes[host, own], axis=1)
        pulls = in_ribs[:, host] @ lagrange(GAUSS_2, own[0] - 1.0) * rib_areas / ratio[0, host] / lengths
        matrices[:, host, own[:, None], own] += np.einsum("kp,pi,pj->kij", pulls, *[slope(GAUSS_2)] * 2)
    return matrices


def _heights(system: System, result: ShellResult) -> Array:
    """For each ring, the stiffness against twist of the forces that the walls' stresses do not account for.

    These are loads and supports off the walls, and the forces inside diaphragms. See `Loading.height`.
    """
    mesh, moved = system.mesh, result.displacements
    loading = nodal_loads(mesh, result.model)
    heights = loading.height.copy()
    for hold, forces in zip(
        system.holds, system.row_forces(result.model, moved, loading.forces), strict=True
    ):
        nodal = (forces @ hold.rules.rows).reshape(-1, 6)
        heights[hold.stations[-1].number] += (
            forces @ hold.rules.height - (nodal[:, :2] * mesh.local[hold.nodes, :2]).sum()
        )
    for station, matrix in system.stiffness.inserts.items():
        taken = (matrix @ moved[station.nodes].ravel()).reshape(-1, 6)
        heights[station.number] += (taken[:, :2] * mesh.local[station.nodes, :2]).sum()
    return heights
