"""The equations of a member on a mesh.

The unknowns are the nodes' motions, the resultants at the Gauss points and the holds' forces, in that order.
Their equations are equilibrium, the section's law and what the holds demand; the matrix is symmetric.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ...base.arrays import Array
from ...base.errors import SolverError
from ...model.model import Model
from .holds import Holding
from .loading import nodal_work
from .member import Member
from .mesh import Mesh, block_diagonal
from .piece import BIMOMENT, TW
from .slopes import Slopes
from .strains import gradient_operators, small_strains


class Factors:
    """The factors of one matrix. `scale` makes its unknowns comparable, so pivots do not depend on units."""

    def __init__(self, matrix: sparse.spmatrix, scale: Array) -> None:
        self.matrix, self._scale = matrix.tocsc(), scale
        scaled = self.matrix.copy()
        scaled.data *= scale[scaled.indices] * np.repeat(scale, np.diff(scaled.indptr))
        try:
            self._factors = splu(scaled)
        except RuntimeError as error:
            raise SolverError(
                "The member's equations are singular: some part of it is free to move."
            ) from error

    def solve(self, right: Array) -> Array:
        """All unknowns, for one right-hand side or a column of them each. Missing last rows are zero."""
        padded = np.zeros((len(self._scale), *right.shape[1:]))
        padded[: len(right)] = right
        return (self._factors.solve((padded.T * self._scale).T).T * self._scale).T

    def solve_refined(self, right: Array) -> Array:
        """`solve`, with one step that removes rounding errors."""
        first = self.solve(right)
        lacking = -(self.matrix @ first)
        lacking[: len(right)] += right
        return first + self.solve(lacking)


def _entries(block: sparse.spmatrix, row: int, column: int, sign: float = 1.0) -> tuple[Array, Array, Array]:
    """The values, rows and columns of a block that starts at a row and a column."""
    block = block.tocsr()
    rows = np.repeat(np.arange(row, row + block.shape[0]), np.diff(block.indptr))
    return sign * block.data, rows, block.indices + column


class System:
    """A member on a mesh.

    Attributes:
        live: (nodes, 7) which motions are unknowns. Warping is none where no section resists it.
        weights: The length of reference line that each Gauss point stands for.
        to_gradients: From the nodes' motions to the gradients (see `strains`) at the Gauss points.
        from_gradients: Its transpose, for the forces that work on them.
        section_strains: (points, 8, 9), as `Piece.strains`.
        compliance: (points, 8, 8): the section's strains from its resultants.
    """

    def __init__(self, member: Member, mesh: Mesh) -> None:
        self.member, self.mesh = member, mesh
        self.live = np.ones((mesh.node_count, 7), dtype=bool)
        self.live[:, 6] = False
        for piece, elements in member.spans(mesh):
            self.live[mesh.nodes[elements], 6] |= piece.warps
        self._slopes = Slopes(member, mesh)
        self.holding = Holding(member, mesh, self.live, self._slopes)
        self.holds = self.holding.holds
        z, lengths = mesh.at_points
        self.weights = lengths.ravel() * member.line.stretch
        (values, slopes), (of_values, of_slopes) = mesh.to_points(), gradient_operators(member.line.curvature)
        self.to_gradients = sparse.kron(values, of_values, "csr") + sparse.kron(
            slopes / member.line.stretch, of_slopes, "csr"
        )
        self.from_gradients = self.to_gradients.T.tocsr()
        self.section_strains = member.spread(mesh, z, lambda piece: piece.strains).reshape(-1, 8, 9)
        self.stretch = member.spread(mesh, z, lambda piece: piece.stretch).ravel()
        self.rigidity = member.spread(mesh, z, lambda piece: piece.rigidity).reshape(-1, 8, 8)
        for k in (BIMOMENT, TW):  # a taper may pass through a section that does not warp
            column = self.rigidity[:, k, k].reshape(z.shape)
            self.rigidity[:, k, k] = np.maximum(
                column, 1e-6 * np.abs(column).max(axis=1, keepdims=True)
            ).ravel()
        soft = np.concatenate([np.tile(piece.soft, (z[rows].size, 1)) for piece, rows in member.spans(mesh)])
        self.compliance = np.linalg.inv(self.rigidity) * (soft * self.stretch[:, None])[..., None]
        self.motion_count = self.live.size
        self.size = self.motion_count + 8 * len(self.weights) + len(self.holds)

    def split(self, unknowns: Array) -> tuple[Array, Array, Array]:
        """The motions (nodes, 7), the resultants (points, 8) and the holds' unknowns."""
        motions, resultants, holds = np.split(unknowns, [self.motion_count, self.size - len(self.holds)])
        return motions.reshape(-1, 7), resultants.reshape(-1, 8), holds

    @cached_property
    def scale(self) -> Array:
        """Each unknown's size in a state of about unit energy."""
        member, length = self.member, self.member.model.length
        moment = member.rigidities[0] / length
        forces = moment / np.array([length, length, length, 1.0, 1.0, 1.0, 1 / length, 1.0])
        held = np.abs(self.holds.work[:, :7] * member.motion_scale).max(axis=1)
        shares = np.sqrt(length / self.weights)[:, None]
        parts = [np.tile(member.motion_scale, self.mesh.node_count), (shares * forces).ravel(), moment / held]
        return np.concatenate(parts) / np.sqrt(moment)

    @cached_property
    def elastic(self) -> Array:
        """Which unknowns are motions, or forces that strain something."""
        resultants = np.diagonal(self.compliance, axis1=1, axis2=2).ravel()
        return np.concatenate([np.ones(self.motion_count), resultants, self.holds.compliance]) > 0

    @cached_property
    def flexibility(self) -> sparse.csr_matrix:
        """The compliance of all resultants, times their lengths."""
        return block_diagonal(self.compliance * self.weights[:, None, None]) + self._slopes.relief

    def assemble(
        self,
        stiffness: sparse.spmatrix | None,
        strains: sparse.spmatrix,
        flexibility: sparse.spmatrix,
        holds: sparse.spmatrix,
    ) -> sparse.csc_matrix:
        """The symmetric matrix from its blocks."""
        count, first_hold = self.motion_count, self.size - len(self.holds)
        diagonal = np.zeros(self.size)
        diagonal[:count], diagonal[first_hold:] = (
            ~self.live.ravel() / self.scale[:count] ** 2,
            -self.holds.compliance,
        )
        every = np.arange(self.size)
        parts = [(diagonal, every, every), _entries(flexibility, count, count, -1.0)]
        parts += [] if stiffness is None else [_entries(stiffness, 0, 0)]
        for values, rows, columns in (_entries(strains, count, 0), _entries(holds, first_hold, 0)):
            parts += [(values, rows, columns), (values, columns, rows)]
        values, rows, columns = map(np.concatenate, zip(*parts, strict=True))
        matrix = sparse.csc_matrix((values, (rows, columns)), shape=(self.size, self.size))
        matrix.eliminate_zeros()
        return matrix

    @cached_property
    def matrix(self) -> sparse.csc_matrix:
        """The matrix of first-order theory."""
        strains = block_diagonal(self.weights[:, None, None] * (self.section_strains @ small_strains()[0]))
        holds = self.holds.matrix(self.mesh.node_count)
        return self.assemble(None, strains @ self.to_gradients, self.flexibility, holds)

    @cached_property
    def factors(self) -> Factors:
        """The factors of `matrix`."""
        return Factors(self.matrix, self.scale)

    def stiffened(self, stiffness: sparse.spmatrix) -> Factors:
        """The factors of `matrix` with a further stiffness between the motions."""
        padded = stiffness.tocsc(copy=True)
        padded.resize(self.size, self.size)
        return Factors(self.matrix + padded, self.scale)

    def loads(self, model: Model) -> tuple[Array, Array]:
        """The right-hand side for a model's loads and settlements, and the loads' `nodal_work`."""
        work = nodal_work(self.member, self.mesh, model)
        work[:, :7] *= self.live
        gaps = np.zeros(8 * len(self.weights))
        return np.concatenate([work[:, :7].ravel(), gaps, self.holding.targets(model)]), work

    def line_forces(self, resultants: Array) -> Array:
        """(points, 9): the forces that work on the reference line's strains."""
        return np.einsum("nk,nkj->nj", resultants, self.section_strains)

    def between_motions(self, at_points: Array) -> sparse.csr_matrix:
        """The stiffness between the nodes' motions, from one between the gradients at each Gauss point."""
        return self.from_gradients @ (
            block_diagonal(at_points * self.weights[:, None, None]) @ self.to_gradients
        )

    def levers(self, work: Array, hold_unknowns: Array) -> Array:
        """(nodes, 4, 2): the levers of the holds' unknowns, less those of the loads."""
        levers = -work[:, 7:]
        np.add.at(levers, self.holds.node, self.holds.work[:, 7:] * hold_unknowns[:, None])
        return levers.reshape(-1, 4, 2)

    def geometric(self, unknowns: Array, work: Array) -> sparse.csr_matrix:
        """The geometric stiffness of a first-order state, with the heights of its loads and reactions."""
        _, resultants, hold_unknowns = self.split(unknowns)
        levers = self.levers(work, hold_unknowns)
        at_nodes = np.zeros((len(levers), 7, 7))
        at_nodes[:, 5, 5] = -levers[:, 0, 0] - levers[:, 1, 1]
        at_nodes[:, 5, 3] = at_nodes[:, 3, 5] = (levers[:, 2, 0] - levers[:, 3, 1]) / 2
        at_nodes[:, 5, 4] = at_nodes[:, 4, 5] = (levers[:, 2, 1] + levers[:, 3, 0]) / 2
        along = np.tensordot(self.line_forces(resultants), small_strains()[1], 1)
        return self.between_motions(along) + block_diagonal(at_nodes)
