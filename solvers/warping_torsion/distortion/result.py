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
from .split import Split
from .system import Solution


@dataclass(frozen=True, eq=False, kw_only=True)
class DistortionResult(Result):
    """A solved member whose section deforms.

    Attributes:
        held_in_shape: Solves the same member as if its section could not deform, for splitting the stress.
        resultants: (elements, 2, 6) Vx, Vy, N, Mx, My and the torque at each element's start, and the load
            per unit length on it.
    """

    solution: Solution
    held_in_shape: Callable[[], Solution]
    split: Split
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

    def _along(self, z: Array, side: Array) -> Diagrams:
        system = self.solution.system
        shapes, section = system.shapes, system.shapes.section
        value, rate, bend = (self.solution.at(z, side, order) for order in range(3))
        motions = np.hstack([value, rate[:, shapes.bent]]) @ system.parts.actions.beam.T
        element, way = system.locate(z, side)
        Vx, Vy, N, Mx, My, torque = advance(
            *self.resultants[element].transpose(1, 2, 0), way * system.lengths[element]
        )
        warping = shapes.beam_motions[:, 6]
        bimoment = -shapes.material.E * rate[:, shapes.U] @ (shapes.area @ warping[shapes.U])
        plates = bend @ shapes.stiffness[2, 2] + value @ shapes.stiffness[0, 2]
        bimoment -= plates[:, shapes.bent] @ warping[shapes.fields :]
        twist_rate = rate[:, shapes.V] @ system.parts.actions.beam[5, shapes.V]
        torque_sv = shapes.material.G * (section.J if shapes.plates else section.J_cells) * twist_rate
        extra = {"distortion_angle": value[:, shapes.V] @ self.split.angle}
        return Diagrams(z, *motions.T, N, Vx, Vy, Mx, My, torque_sv, torque - torque_sv, bimoment, extra)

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
        warping, slope, along, turn, curvature, across = (
            strips.at(field, places).T
            for field in (
                *shapes.warpings,
                motions.along,
                motions.turn,
                motions.curvature,
                shapes.bent_across,
            )
        )
        ratio = profile.modular_ratio[edge]
        stress = warping * np.where(profile.t_normal[edge] > 0, material.E * ratio, 0.0)
        parts = self.split.parts(rate[:, U], self.held_in_shape().at(z, side, 1)[:, U])
        half = np.where(shapes.t_cubed[edge] > 0, ratio * profile.t[edge] / 2, 0.0)
        face = -material.E / (1 - material.nu**2) * half
        lengthwise, crosswise = bend[:, shapes.bent] @ across, value[:, V] @ curvature
        ux, uy = value[:, V] @ motions.at(strips, places).transpose(1, 2, 0)
        return Field(
            sigma=rate[:, U] @ stress,
            tau=material.G * ratio * (value[:, U] @ slope + rate[:, V] @ along),
            sigma_s=np.zeros_like(ux),
            sigma_face=face * (lengthwise + material.nu * crosswise),
            tau_face=-2 * material.G * half * (rate[:, V] @ turn),
            sigma_s_face=face * (crosswise + material.nu * lengthwise),
            parts={name: strain @ stress for name, strain in parts.items()},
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
