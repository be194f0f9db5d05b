"""The stiffness of plates and cross-frames on a deforming section, and the forces in them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import pinvh

from ..base.arrays import Array, Point, as_point, norm
from ..base.errors import InputError
from ..model.diaphragms import Diaphragm, braces, panels
from ..profile.graph import Places
from .bending import frame_stiffness, overlap
from .plates import panel
from .shapes import DeformingSection

#: How stiff the walls count, beside a diaphragm, where it alone leaves their motion open.
_WALL_SHARE = 1e-7


class Member(NamedTuple):
    """A brace with its force, tension positive; or a plate's side with its mean shear flow."""

    start: Point
    end: Point
    value: float


@dataclass(frozen=True)
class DiaphragmForces:
    """What one diaphragm carries.

    Attributes:
        sides: For a plate or a rigid diaphragm, the mean shear flow that the walls put on each side of each
            cell, positive counter-clockwise.
        braces: For a cross-frame, the force in each brace.
    """

    diaphragm: Diaphragm
    sides: tuple[Member, ...] = ()
    braces: tuple[Member, ...] = ()

    @property
    def shear_flow(self) -> float | None:
        """The largest magnitude among the sides."""
        return max((abs(side.value) for side in self.sides), default=None)

    @property
    def shear_stress(self) -> float | None:
        """The largest shear flow over a plate's thickness."""
        return (
            None
            if self.diaphragm.t is None or self.shear_flow is None
            else self.shear_flow / self.diaphragm.t
        )

    @property
    def brace_force(self) -> float | None:
        """The largest magnitude among the braces."""
        return max((abs(brace.value) for brace in self.braces), default=None)


class _Filling(NamedTuple):
    """A plate of unit thickness or a frame of unit area: its stiffness, members, and their forces per V."""

    stiffness: Array
    ends: Array
    forces: Array


class Fillings:
    """The kinds of diaphragm that can fill one section, each worked out when first needed."""

    def __init__(self, shapes: DeformingSection) -> None:
        self._shapes = shapes
        self._motions = shapes.motions.beside(shapes.slack)
        self._kinds: dict[str | None, _Filling] = {}

    def stiffness(self, diaphragm: Diaphragm) -> Array:
        """That of a plate or a cross-frame, on the motions."""
        return (diaphragm.t or diaphragm.brace_area or 0.0) * self._filling(diaphragm.frame).stiffness

    def forces(self, diaphragm: Diaphragm, motion: Array, keeping: Array | None) -> DiaphragmForces:
        """The forces under the motion V; or, where the shape is kept, under the forces that keep it.

        A rigid diaphragm is taken as a very thick plate, and so is a plate at a support that holds twist.
        """
        try:
            filling = self._filling(diaphragm.frame)
        except InputError:  # a rigid diaphragm in a section with no room for a plate
            return DiaphragmForces(diaphragm)
        if keeping is None:
            values = (diaphragm.t or diaphragm.brace_area or 0.0) * (filling.forces @ motion)
        else:
            values = filling.forces @ (self._flexibility(diaphragm.frame) @ -keeping)
        members = tuple(
            Member(as_point(start), as_point(end), value + 0.0)
            for (start, end), value in zip(filling.ends, values.tolist(), strict=True)
        )
        return (
            DiaphragmForces(diaphragm, (), members)
            if diaphragm.frame
            else DiaphragmForces(diaphragm, members)
        )

    @cached_property
    def _walls(self) -> Array:
        return frame_stiffness(self._shapes.strips, self._motions, self._motions)

    @cached_property
    def _flexibilities(self) -> dict[str | None, Array]:
        return {}

    def _flexibility(self, frame: str | None) -> Array:
        if frame not in self._flexibilities:
            count, stiffness = self._shapes.motions.number, self._filling(frame).stiffness
            deforming = np.linalg.pinv(self._shapes.shape)
            self._flexibilities[frame] = self._inverse(stiffness, self._walls[:count, :count], deforming)
        return self._flexibilities[frame]

    def _inverse(self, stiffness: Array, walls: Array, within: Array) -> Array:
        """The flexibility within some motions, where the walls' bending settles what `stiffness` leaves open."""
        if not within.shape[1]:
            return np.zeros_like(stiffness)
        own, frame = within.T @ stiffness @ within, within.T @ walls @ within
        both = own + _WALL_SHARE * np.trace(stiffness) / np.trace(frame) * frame
        scale = np.outer(*[np.sqrt(np.abs(np.diag(both))).clip(1e-150)] * 2)
        return within @ (pinvh(both / scale, rtol=1e-15) / scale) @ within.T

    def _filling(self, frame: str | None) -> _Filling:
        if frame not in self._kinds:
            whole = self._plate() if frame is None else self._frame(frame)
            unit, count = np.eye(self._motions.number), self._shapes.motions.number
            slack = self._inverse(whole.stiffness, self._walls, unit[:, count:])
            follows = unit[:, :count] - slack @ whole.stiffness[:, :count]
            follows -= follows @ self._rigid_part
            self._kinds[frame] = _Filling(
                follows.T @ whole.stiffness @ follows, whole.ends, whole.forces @ follows
            )
        return self._kinds[frame]

    @cached_property
    def _rigid_part(self) -> Array:
        """Taking this away keeps rounding in a very stiff diaphragm from holding the section to the ground."""
        shapes = self._shapes
        weights = shapes.rigid.T @ overlap(shapes.strips, shapes.motions, shapes.motions)
        return shapes.rigid @ np.linalg.solve(weights @ shapes.rigid, weights)

    def _plate(self) -> _Filling:
        strips, profile = self._shapes.strips, self._shapes.strips.profile
        stiffness, sides, flows = np.zeros((self._motions.number,) * 2), [], []
        for loop in panels(profile):
            found = panel(strips, self._motions, self._shapes.material, profile.nodes[loop])
            stiffness += found.stiffness
            sides.append(found.sides)
            flows.append(found.flows)
        return _Filling(stiffness, np.concatenate(sides), np.concatenate(flows))

    def _frame(self, frame: str) -> _Filling:
        strips = self._shapes.strips
        ends = braces(strips.profile, frame)
        places: Places = strips.profile.locate(ends.reshape(-1, 2))[0]
        moved = self._motions.at(strips, places).reshape(len(ends), 2, 2, -1)
        along = ends[:, 1] - ends[:, 0]
        stretch = np.einsum("ba,bak->bk", along / norm(along)[:, None], moved[:, 1] - moved[:, 0])
        forces = self._shapes.material.E * stretch / norm(along)[:, None]
        return _Filling(stretch.T @ forces, ends, forces)
