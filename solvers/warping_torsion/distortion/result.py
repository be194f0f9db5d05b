"""The result of the theories in which the section deforms."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..base.arrays import Array
from ..model.result import Diagrams, Field, Result
from ..profile.graph import Places
from ..section.constants import Section
from .diaphragms import DiaphragmForces
from .split import Split, angle_row
from .system import Solution


@dataclass(frozen=True, eq=False, kw_only=True)
class DistortionResult(Result):
    """A solved member whose section deforms.

    Attributes:
        references: For splitting the stress: solves the same member as if its walls kept their width, and
            as if its section also kept its shape.
        resultants: (elements, 2, 6) Vx, Vy, N, Mx, My and the torque at each element's start, and the load
            per unit length on it.
    """

    solution: Solution
    references: Callable[[], tuple[Solution, Solution]]
    resultants: Array

    @cached_property
    def diaphragm_forces(self) -> tuple[DiaphragmForces, ...]:
        """What each of the model's diaphragms carries, in its order."""
        system, found = self.solution.system, []
        for diaphragm in self.model.diaphragms:
            station = system.station(diaphragm.z)
            motion = self.solution.at(system.z[station : station + 1], np.ones(1))[0, system.shapes.V]
            found.append(system.parts.fillings.forces(diaphragm, motion, self.solution.keeping.get(station)))
        return tuple(found)

    def details(self) -> dict[str, Any]:
        """The forces in the diaphragms."""
        return {
            "diaphragms": [
                {
                    **asdict(each.diaphragm),
                    "shear_flow": each.shear_flow,
                    "shear_stress": each.shear_stress,
                    "brace_force": each.brace_force,
                    "sides": [{"from": a, "to": b, "shear_flow": value} for a, b, value in each.sides],
                    "braces": [{"from": a, "to": b, "force": value} for a, b, value in each.braces],
                }
                for each in self.diaphragm_forces
            ]
        }

    @cached_property
    def _angle(self) -> Array:
        return angle_row(self.solution.system.shapes)

    @cached_property
    def _split(self) -> Split:
        return Split(self.solution.system.parts.without_stretching.shapes)

    def _normal_work(self, value: Array, rate: Array) -> Array:
        """∫σ·warping dA, for each station and warping."""
        shapes = self.solution.system.shapes
        K, U, V = shapes.stiffness, shapes.U, shapes.V
        return rate[:, U] @ K[1, 1][U, U] + value[:, V] @ K[0, 1][V, U]

    def _along(self, z: Array, side: Array) -> Diagrams:
        system = self.solution.system
        shapes, section = system.shapes, system.shapes.section
        value, rate, bend = (self.solution.at(z, side, order) for order in range(3))
        motions = np.hstack([value, rate[:, shapes.bent]]) @ system.parts.actions.beam.T
        element, way = system.locate(z, side)
        start, load = self.resultants[element].transpose(1, 2, 0)
        Vx, Vy, N, Mx, My, torque = advance(start, load, way * system.lengths[element])
        warping = shapes.beam_motions[:, 6]
        bimoment = -self._normal_work(value, rate) @ warping[shapes.U]
        plates = bend @ shapes.stiffness[2, 2] + value @ shapes.stiffness[0, 2]
        bimoment -= plates[:, shapes.bent] @ warping[shapes.fields :]
        twist_rate = rate[:, shapes.V] @ system.parts.actions.beam[5, shapes.V]
        torque_sv = shapes.material.G * (section.J if shapes.plates else section.J_cells) * twist_rate
        extra = {"distortion_angle": value[:, shapes.V] @ self._angle}
        ux, uy, uz, rx, ry, twist, psi = motions.T
        torque_w = torque - torque_sv
        return Diagrams(
            z, ux, uy, uz, rx, ry, twist, psi, N, Vx, Vy, Mx, My, torque_sv, torque_w, bimoment, extra
        )

    def _field(self, z: Array, side: Array, section: Section, places: Places) -> Field:
        shapes = self.solution.system.shapes
        strips, profile, material, motions = (
            shapes.strips,
            shapes.strips.profile,
            shapes.material,
            shapes.motions,
        )
        U, V, edge = shapes.U, shapes.V, places.edge
        value, rate, bend = (self.solution.at(z, side, order) for order in range(3))
        fields = (*shapes.warpings, motions.along, motions.stretch, motions.turn, motions.curvature)
        warping, slope, along, stretch, turn, curvature = (strips.at(each, places).T for each in fields)
        across = strips.at(shapes.bent_across, places).T
        ratio = profile.modular_ratio[edge]
        stress = warping * np.where(profile.t_normal[edge] > 0, material.E * ratio, 0.0)
        modulus = material.E / (1 - material.nu**2)
        sigma_s = value[:, V] @ stretch + material.nu * rate[:, U] @ warping
        sigma_s *= modulus * ratio * shapes.stretches[strips.piece_of(places)]
        sigma = rate[:, U] @ stress + material.nu * sigma_s
        references = (each.at(z, side, 1)[:, U] for each in self.references())
        strains = self._split.parts(self._normal_work(value, rate) / material.E, *references)
        parts = {name: strain @ stress for name, strain in strains.items()}
        half = np.where(shapes.t_cubed[edge] > 0, ratio * profile.t[edge] / 2, 0.0)
        face = -modulus * half
        lengthwise, crosswise = bend[:, shapes.bent] @ across, value[:, V] @ curvature
        ux, uy = value[:, V] @ motions.at(strips, places).transpose(1, 2, 0)
        return Field(
            sigma=sigma,
            tau=material.G * ratio * (value[:, U] @ slope + rate[:, V] @ along),
            sigma_s=sigma_s,
            sigma_face=face * (lengthwise + material.nu * crosswise),
            tau_face=-2 * material.G * half * (rate[:, V] @ turn),
            sigma_s_face=face * (crosswise + material.nu * lengthwise),
            parts=parts | {"shear_lag": sigma - sum(parts.values())},
            ux=ux,
            uy=uy,
            uz=value[:, U] @ warping,
        )


def advance(start: Array, load: Array, distance: Array | float) -> Array:
    """Vx, Vy, N, Mx, My and the torque a distance further on, under a uniform load. Rows are these six."""
    moved = start[:6] - load[:6] * distance
    mean = start[:2] - load[:2] * distance / 2
    moved[3] += mean[1] * distance
    moved[4] -= mean[0] * distance
    return moved
