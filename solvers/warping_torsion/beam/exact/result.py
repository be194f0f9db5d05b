"""Results of rigid-section theories."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array
from ...model.result import Diagrams, Field, Result, follow
from ...profile.graph import Places
from ...section.constants import Section
from ...section.stress import wall_stresses
from .bay import bay_state
from .stiffness import Stiffness


@dataclass(frozen=True, eq=False, kw_only=True)
class RigidResult(Result):
    """A result whose field follows from its diagrams, because the section keeps its shape."""

    def _field(self, z: Array, side: Array, section: Section, places: Places) -> Field:
        profile, fields = section.walls("A stress")
        diagrams = self._along(z, side)
        ux, uy, uz = follow(
            section, diagrams, profile.points(places), profile.interpolate(fields.omega, places)
        )
        return Field(**vars(wall_stresses(section, diagrams.forces, places)), ux=ux, uy=uy, uz=uz)


@dataclass(frozen=True, eq=False, kw_only=True)
class ExactResult(RigidResult):
    """The closed-form solution: the 21 numbers of each bay between the `nodes`."""

    nodes: Array
    stiffness: Stiffness
    numbers: Array

    def _along(self, z: Array, side: Array) -> Diagrams:
        bay = np.searchsorted(self.nodes[1:-1], z + side * self.model.tolerance)
        length = np.diff(self.nodes)[bay]
        s = (z - self.nodes[bay]).clip(0, length)
        state = bay_state(self.stiffness.pick(bay), length, s, self.numbers[bay, :, None])[:, :, 0].T + 0.0
        ux, uy, uz, rx, ry, twist, warping, Vx, Vy, N, Mx, My, torque, minus_bimoment, torque_w = state
        motions = ux, uy, uz, rx, ry, twist, warping
        return Diagrams(z, *motions, N, Vx, Vy, Mx, My, torque - torque_w, torque_w, 0.0 - minus_bimoment)
