"""What a rigid continuous restraint means where the walls have no shear strain.

A line that is held has no slope, so the rotations are held too, and the restraint can take couples. The
restraint and the lack of shear strain then say one thing twice, which leaves the highest polynomial of that
shear force undetermined. A compliance for that polynomial alone makes it vanish, and softens nothing.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy import sparse

from ...base.arrays import Array
from ...model.supports import MOTIONS
from .basis import gauss
from .member import WORK, Member
from .mesh import Mesh, block_diagonal
from .piece import TW, VX, VY, Piece

_SHEARS, _IN_PLANE = [VX, VY, TW], [0, 1, 5]


class Slopes:
    """The rows `work`, (rows, 15), that hold slopes at the nodes `node`, and the compliance `relief`."""

    def __init__(self, member: Member, mesh: Mesh) -> None:
        nodes, rows, soft = [], [np.zeros((0, WORK))], np.zeros((mesh.count, 8, 8))
        for piece, elements, held in _rigidly_held(member, mesh):
            for z in mesh.ends[elements[0] : elements[-1] + 2]:
                rows.append(_slopes(member, piece, held, z)[0])
                nodes += [mesh.node_at(z)] * len(rows[-1])
            for element in elements:
                shears = _slopes(member, piece, held, mesh.middles[element])[1]
                soft[element][np.ix_(_SHEARS, _SHEARS)] = shears.T @ shears * mesh.lengths[element]
        self.node, self.work = np.array(nodes, dtype=int), np.vstack(rows)
        size = 8 * mesh.count * mesh.degree
        self.relief = sparse.csr_matrix((size, size))
        if soft.any():
            highest = np.kron(gauss(mesh.degree).to_legendre[-1], np.eye(8))
            self.relief = block_diagonal(
                highest.T @ soft @ highest * member.model.length**2 / member.rigidities[0]
            )


def _rigidly_held(member: Member, mesh: Mesh) -> Iterator[tuple[Piece, Array, Array]]:
    """Runs of elements under the same rigid restraints, with (sections, rows, 7): the lengths those hold."""
    rigid = [each for each in member.model.restraints if each.fix]
    lengths = np.where(np.arange(7) == 5, member.radius_of_gyration, 1.0)[:, None]
    for start, end in pairwise(sorted({z for each in rigid for z in each.z})):
        acting = [each for each in rigid if each.z[0] <= start and end <= each.z[1]]
        for piece, elements in member.spans(mesh, (start, end)) if acting else ():
            held = [
                [
                    (lengths * member.work(piece, section, each.at, axial=False))[MOTIONS.index(motion), :7]
                    for each in acting
                    for motion in each.fix
                ]
                for section in piece.sections
            ]
            yield piece, elements, np.array(held)


def _slopes(member: Member, piece: Piece, samples: Array, z: Array) -> tuple[Array, Array]:
    """Rows for the slopes that no shear strain can free, and for each the shears that go with it."""
    held, strains = piece.interpolate(samples, z)[:, _IN_PLANE], piece.interpolate(piece.strains, z)
    size, curvature = member.radius_of_gyration, member.line.curvature
    # The slopes of ux, uy and the twist are these rows plus Γx, Γy and Kz.
    turns = np.zeros((3, WORK))
    turns[0, [4, 2, 14]], turns[1, [3, 13]], turns[2, 3] = (1.0, -curvature, -1.0), (-1.0, 1.0), curvature
    by_shear = held @ np.linalg.inv(np.vstack([strains[:2, _IN_PLANE], [0.0, 0.0, 1.0]]))
    rows = held @ turns
    rows[:, 6] -= by_shear @ strains[_SHEARS, 7]
    rows[:, :7] += piece.interpolate(samples, z, derivative=True)
    left, strengths, directions = np.linalg.svd(by_shear / [1.0, 1.0, size], full_matrices=False)
    real = strengths > 1e-8
    rows, directions = (left[:, real] / strengths[real]).T @ rows, directions[real]
    combinations, freedom, _ = np.linalg.svd(directions * piece.soft[_SHEARS], full_matrices=False)
    tied = combinations.T[freedom < 1e-9]
    return tied @ rows, tied @ directions / [1.0, 1.0, size]
