"""The stiffness of plates and cross-frames on a deforming section, and the forces in them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import pinvh

from ..base.arrays import Array, Point, as_point, cross, norm
from ..base.errors import InputError
from ..model.diaphragms import Diaphragm, braces, corners, panels
from ..profile.cells import signed_area
from .motions import frame_stiffness
from .plates import plate_stiffness
from .shapes import DeformingSection

#: How stiff walls that do not bend count, beside a diaphragm, where it leaves their motion open.
_WALL_SHARE = 1e-7
#: A cell is a shear panel if its four corners enclose this part of it.
_FOUR_SIDED = 0.85


class Member(NamedTuple):
    """A brace with its force, tension positive; or a plate's side with its mean shear flow."""

    start: Point
    end: Point
    value: float


@dataclass(frozen=True)
class DiaphragmForces:
    """What one diaphragm carries.

    Attributes:
        shear_flow: For a plate or a rigid diaphragm, the largest among the sides. In a cell that is no
            quadrilateral it is the uniform flow that stores a plate's energy, and None where nothing deforms.
        sides: The shear flow that the walls put on the four sides of each cell, positive counter-clockwise.
        braces: For a cross-frame, the force in each brace.
    """

    diaphragm: Diaphragm
    shear_flow: float | None
    sides: tuple[Member, ...] = ()
    braces: tuple[Member, ...] = ()

    @property
    def shear_stress(self) -> float | None:
        """The shear flow over a plate's thickness."""
        t = self.diaphragm.t
        return None if t is None or self.shear_flow is None else self.shear_flow / t

    @property
    def brace_force(self) -> float | None:
        """The largest magnitude among the braces."""
        return max((abs(brace.value) for brace in self.braces), default=None)


class Fillings:
    """The kinds of diaphragm that can fill one section, each worked out when first needed."""

    def __init__(self, shapes: DeformingSection) -> None:
        self._shapes = shapes
        self._motions = shapes.motions.beside(shapes.slack)
        self._kinds: dict[str | None, tuple[Array, Array]] = {}

    def stiffness(self, diaphragm: Diaphragm) -> Array:
        """That of a plate or a cross-frame, on the motions."""
        return (diaphragm.t or diaphragm.brace_area or 0.0) * self._kind(diaphragm.frame)[0]

    def forces(self, diaphragm: Diaphragm, motion: Array, keeping: Array | None) -> DiaphragmForces:
        """The forces under the motion V; or, where the shape is kept, under the forces on V that keep it."""
        if diaphragm.frame is not None:
            ends, stretch, lengths = self._braces(diaphragm.frame)
            if keeping is None:
                stiffness = self._shapes.material.E * (diaphragm.brace_area or 0.0) / lengths
                forces = stiffness * (stretch @ self._kind(diaphragm.frame)[1] @ motion)
            else:
                forces = self._standing_in(stretch, -keeping)
            return DiaphragmForces(diaphragm, None, braces=_members(ends, forces))
        taken = self.stiffness(diaphragm) @ motion if keeping is None else -keeping
        if self._panels is not None:
            ends, flows, work = self._panels
            flows = self._standing_in(work, taken)[:, None] * flows
            return DiaphragmForces(diaphragm, float(np.abs(flows).max()), _members(ends, flows.ravel()))
        if keeping is not None or diaphragm.t is None:
            return DiaphragmForces(diaphragm, None)
        profile = self._shapes.strips.profile
        area = sum(signed_area(profile.nodes[loop]) for loop in panels(profile))
        energy = abs(float(taken @ motion))
        return DiaphragmForces(diaphragm, math.sqrt(energy * self._shapes.material.G * diaphragm.t / area))

    @cached_property
    def _walls(self) -> Array:
        return frame_stiffness(self._shapes.strips, self._motions, self._motions)

    @cached_property
    def _yielding(self) -> Array:
        """R, so that R·Rᵀ is the flexibility of the walls as a frame under forces that balance."""
        count, deforming = self._shapes.motions.number, self._shapes.unstretched
        factor = np.linalg.cholesky(deforming.T @ self._walls[:count, :count] @ deforming)
        return np.linalg.solve(factor, deforming.T).T

    def _standing_in(self, work: Array, forces: Array) -> Array:
        """The sizes of the force patterns, rows of `work`, that best keep the shape against `forces`."""
        rows = work[:, : len(forces)] @ self._yielding
        if np.linalg.norm(work[:, : len(forces)] @ self._shapes.unstretched) < 1e-9 * np.linalg.norm(work):
            return np.zeros(len(work))
        return np.linalg.lstsq(rows.T, forces @ self._yielding, rcond=1e-4)[0]

    @cached_property
    def _panels(self) -> tuple[Array, Array, Array] | None:
        """Each cell as a shear panel: its sides' ends, their shear flows that balance, and the work of those.

        None unless each cell is nearly a quadrilateral.
        """
        profile, found = self._shapes.strips.profile, []
        try:
            polygons = [profile.nodes[loop] for loop in panels(profile)]
            quadrilaterals = [corners(polygon) for polygon in polygons]
        except InputError:
            return None
        for polygon, points in zip(polygons, quadrilaterals, strict=True):
            if signed_area(points) < _FOUR_SIDED * signed_area(polygon):
                return None
            ends = np.stack([points, np.roll(points, -1, axis=0)], axis=1)
            along = ends[:, 1] - points
            arms = cross(points - points[0], along) / norm(along).mean()
            flows = np.linalg.svd(np.vstack([along.T, arms]))[2][-1]
            found.append((ends, flows, np.einsum("s,sa,sak->k", flows, along, self._at(ends).mean(axis=1))))
        ends, flows, work = map(np.array, zip(*found, strict=True))
        return ends.reshape(-1, 2, 2), flows, work

    def _braces(self, frame: str) -> tuple[Array, Array, Array]:
        """Their ends, their stretch in each motion, and their lengths."""
        ends = braces(self._shapes.strips.profile, frame)
        along, moved = ends[:, 1] - ends[:, 0], self._at(ends)
        stretch = np.einsum("ba,bak->bk", along / norm(along)[:, None], moved[:, 1] - moved[:, 0])
        return ends, stretch, norm(along)

    def _at(self, ends: Array) -> Array:
        """(lines, 2 ends, 2 directions, motions)."""
        strips = self._shapes.strips
        return self._motions.at(strips, strips.profile.locate(ends)[0]).reshape(len(ends), 2, 2, -1)

    def _kind(self, frame: str | None) -> tuple[Array, Array]:
        """The stiffness for a unit thickness or brace area, and how all motions, slack ones too, follow V.

        The rigid part of V is taken out, lest rounding in a very stiff diaphragm hold it to the ground.
        """
        if frame not in self._kinds:
            shapes, count = self._shapes, self._shapes.motions.number
            if frame is None:
                polygons = [shapes.strips.profile.nodes[loop] for loop in panels(shapes.strips.profile)]
                whole = np.sum(
                    [
                        plate_stiffness(shapes.strips, self._motions, shapes.material, each)
                        for each in polygons
                    ],
                    0,
                )
            else:
                _, stretch, lengths = self._braces(frame)
                whole = stretch.T * (shapes.material.E / lengths) @ stretch
            follows = np.eye(len(whole), count)
            if shapes.slack.number:
                walls = self._walls[count:, count:]
                slack = whole[count:, count:] + _WALL_SHARE * np.trace(whole) / np.trace(walls) * walls
                follows[count:] = -pinvh(slack, rtol=1e-13) @ whole[count:, :count]
            follows = follows @ shapes.deforming @ shapes.shape
            self._kinds[frame] = follows.T @ whole @ follows, follows
        return self._kinds[frame]


def _members(ends: Array, values: Array) -> tuple[Member, ...]:
    pairs = zip(ends, values.tolist(), strict=True)
    return tuple(Member(as_point(start), as_point(end), value + 0.0) for (start, end), value in pairs)
