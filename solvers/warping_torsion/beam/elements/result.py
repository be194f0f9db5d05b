"""A state of the elements as a `Result`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base.arrays import Array
from ...model.kinematics import WORK_SIGNS, point_motions
from ...model.model import Model
from ...model.result import Diagrams, Field, Result, collect_reactions, follow
from ...profile.graph import Places
from ...section.constants import Section
from ...section.stress import Forces, wall_stresses
from .basis import gauss
from .member import Member
from .mesh import Mesh
from .piece import RESULTANTS, SV, TW
from .system import System


@dataclass(frozen=True, eq=False, kw_only=True)
class ElementResult(Result):
    """The motions at the nodes and the resultants at the Gauss points, and the polynomials through them.

    Along a taper, the diagrams give the whole shear and torque; inclined walls carry a part of them as
    normal stress, and only the rest counts towards the shear stress.
    """

    member: Member
    mesh: Mesh
    motions: Array
    resultants: Array

    def _along(self, z: Array, side: Array) -> Diagrams:
        motions, _, whole = self._sample(z, side)
        return Diagrams(z, *motions.T, *whole.T[[2, 0, 1, 3, 4, 5, 7, 6]])

    def _field(self, z: Array, side: Array, section: Section, places: Places) -> Field:
        profile, fields = section.walls("A stress")
        in_walls = Forces(**dict(zip(RESULTANTS, self._sample(z, side)[1].T, strict=True)))
        omega = profile.interpolate(fields.omega, places)
        ux, uy, uz = follow(section, self._along(z, side), profile.points(places), omega)
        return Field(**vars(wall_stresses(section, in_walls, places)), ux=ux, uy=uy, uz=uz)

    def _sample(self, z: Array, side: Array) -> tuple[Array, Array, Array]:
        """The section's motions, the resultants in its walls, and the whole resultants."""
        mesh = self.mesh
        element, place = mesh.locate(z, side, self.model.tolerance)
        motions = mesh.interpolate(self.motions, element, place)
        by_element = self.resultants.reshape(mesh.count, mesh.degree, 8)
        resultants = np.einsum("sp,spk->sk", gauss(mesh.degree).values(place), by_element[element])
        whole = resultants.copy()
        for piece, elements in self.member.spans(mesh):
            rows = np.flatnonzero((element >= elements[0]) & (element <= elements[-1]))
            to_section = piece.interpolate(piece.motions, z[rows])
            motions[rows] = np.einsum("sij,sj->si", to_section, motions[rows])
            if not piece.warps:
                motions[rows, 6] = resultants[rows, SV] / piece.interpolate(
                    piece.rigidity[:, SV, SV], z[rows]
                )
            if piece.segment.tapered:
                line = np.einsum("sk,skj->sj", resultants[rows], piece.interpolate(piece.strains, z[rows]))
                torque = line[:, 5] - (to_section[:, 0:2, 5] * line[:, 0:2]).sum(1)
                whole[rows, 0:2] = line[:, 0:2]
                whole[rows, TW] = torque - resultants[rows, SV]
        return motions, resultants, whole


def element_result(system: System, model: Model, unknowns: Array, **more: Any) -> ElementResult:
    """The result for a system's unknowns under the loads of `model`."""
    motions, resultants, hold_unknowns = system.split(unknowns)
    actions = system.holding.support_forces(hold_unknowns) * WORK_SIGNS
    for row, support in zip(actions, model.active_supports, strict=True):
        row[:] = row @ point_motions(model.section, None, support.angle)
    return ElementResult(
        theory=system.member.theory,
        model=model,
        reactions=collect_reactions(model, actions),
        dofs=system.size,
        member=system.member,
        mesh=system.mesh,
        motions=motions,
        resultants=resultants,
        **more,
    )
