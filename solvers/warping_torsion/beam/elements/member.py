"""A model under one rigid-section theory, ready to be cut into elements."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from ...base.arrays import Array, Point
from ...model.kinematics import point_motions
from ...model.mechanism import require_held
from ...model.model import Model
from ...model.segments import Segment
from ...section.constants import Section
from ..exact.steps import step_matrix
from .mesh import Mesh
from .piece import Line, Piece, warps

#: A load's or a support's work is linear in the 7 unknowns, plus what 4 × 2 levers add when the section
#: turns: force ⊗ point for the three forces, then the couples mx and my.
WORK = 15
_STEEP_TAPER = math.radians(15)
_TIGHT_CURVE = 0.1
_DIRECTIONS = np.array([[math.cos(k * math.pi / 8), math.sin(k * math.pi / 8)] for k in range(16)])


class Member:
    """The reference line, which passes through the mean shear center, and the pieces along it."""

    def __init__(self, model: Model, theory: str) -> None:
        require_held(model)
        self.model, self.theory = model, theory
        origin = np.average(
            [np.add(each.section.shear_center, _last(each).shear_center) / 2 for each in model.pieces],
            weights=[each.z[1] - each.z[0] for each in model.pieces],
            axis=0,
        )
        radius = model.radius or math.inf
        if origin[0] / radius > 0.5:  # the shear center of a channel can lie beyond the center of the curve
            origin[0] = model.pieces[0].section.centroid[0]
        self.line = Line(origin, 1 / (radius - origin[0]), 1 - origin[0] / radius)
        self.pieces: list[Piece] = []
        for segment in model.pieces:
            joined = self.pieces and self.pieces[-1].warps and warps(model, segment, theory)
            offset = _offset_after(self.pieces[-1], segment.section) if joined else np.zeros(3)
            self.pieces.append(Piece(model, segment, theory, self.line, offset))
        self._by_segment = dict(zip(model.pieces, self.pieces, strict=True))

    @cached_property
    def radius_of_gyration(self) -> float:
        """A length that stands for the section's size."""
        return math.sqrt(max(section.polar_radius_squared for section in self.model.sections))

    @cached_property
    def rigidities(self) -> tuple[float, float]:
        """The least and the greatest bending rigidity."""
        moments = [each for section in self.model.sections for each in section.principal_moments]
        return self.model.material.E * min(moments), self.model.material.E * max(moments)

    @cached_property
    def motion_scale(self) -> Array:
        """(7,): the motions that go with a unit rotation."""
        length = self.model.length
        return np.array([length, length, length, 1.0, 1.0, 1.0, 1 / length])

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Where the model strains the theory's assumptions."""
        found = []
        for piece in self.pieces:
            if piece.segment.tapered:
                slope = math.atan(np.hypot(*piece.taper_fields[..., 0:2].T).max())
                if slope > _STEEP_TAPER:
                    found.append(
                        f"Walls of the taper from z = {piece.segment.z[0]:g} slope by "
                        f"{math.degrees(slope):.0f}°. Beyond 15°, beam theory overstates their stiffness."
                    )
        spread = max(
            np.abs(outline(each)[:, 0] - each.centroid[0]).max()
            * abs(self.line.curvature)
            / self.line.stretch_at(each)
            for each in self.model.sections
        )
        if spread > _TIGHT_CURVE:
            found.append(
                f"The curve is tight: the section reaches {spread:.0%} of the radius from its centroid. All "
                "fibers are taken as equally long, so stresses at the inner edge are low by about as much."
            )
        return tuple(found)

    def piece_at(self, z: float, side: int = 1) -> Piece:
        """The piece just after a station, or with `side` −1 just before it."""
        return self._by_segment[self.model.piece_at(z, side)]

    def spans(self, mesh: Mesh, stretch: tuple[float, float] | None = None) -> Iterator[tuple[Piece, Array]]:
        """Each piece with its elements, along the whole member or a stretch of it."""
        start, end = stretch or (0.0, self.model.length)
        for piece in self.pieces:
            elements = mesh.within((max(start, piece.segment.z[0]), min(end, piece.segment.z[1])))
            if len(elements):
                yield piece, elements

    def spread(self, mesh: Mesh, z: Array, samples: Callable[[Piece], Array]) -> Array:
        """What each piece gives for its sections, at stations with one row for each element."""
        return np.concatenate(
            [piece.interpolate(samples(piece), z[rows]) for piece, rows in self.spans(mesh)]
        )

    def work(
        self, piece: Piece, section: Section, at: Point | None, angle: float = 0.0, axial: bool = True
    ) -> Array:
        """(7, 15): the work of a unit force on each of the seven motions of a point.

        Without `axial`, the row of uz lacks its warping term, which spares finding the point's wall.
        """
        motions = point_motions(section, at, angle, warping=axial and piece.warps)
        levers = np.zeros((7, 4, 2))
        levers[0:2, 0:2] = motions[0:2, 0:2, None] * ((at or section.shear_center) - self.line.origin)
        levers[2, 2] = (at or section.centroid) - self.line.origin
        levers[3:5, 3] = motions[3:5, 3:5]
        return np.hstack([motions @ piece.to_section(section), levers.reshape(7, 8)])

    def work_at(self, z: float, at: Point | None, angle: float = 0.0, axial: bool = True) -> Array:
        """`work` at a station."""
        return self.work(self.piece_at(z), self.model.section_at(z), at, angle, axial)

    def rigid_motions(self, z: Array) -> Array:
        """(stations, 7, 6): the unknowns when the member moves as a rigid body by about its own length."""
        axes, length = self.model.axes(z), self.model.length
        x, y = self.line.origin
        arms = self.model.position(x, y, z) - self.model.position(x, y, 0.0)
        motions = np.zeros((len(z), 7, 6))
        motions[:, 0:3, 0:3], motions[:, 3:6, 3:6] = length * axes, axes
        motions[:, 0:3, 3:6] = np.cross(arms[:, None], axes)
        return motions


def outline(section: Section) -> Array:
    """The section's outermost point in 16 directions, or without walls a circle of gyration."""
    if section.profile is None:
        return section.centroid + math.sqrt((section.Ixx + section.Iyy) / section.area) * _DIRECTIONS
    return section.profile.nodes[(section.profile.nodes @ _DIRECTIONS.T).argmax(axis=0)]


def _last(segment: Segment) -> Section:
    return segment.end_section or segment.section


def _offset_after(before: Piece, after: Section) -> Array:
    """The `Piece.offset` with which the same unknowns describe both sides of a step."""
    section = _last(before.segment)
    if section is after:
        return before.offset
    warped = np.linalg.solve(step_matrix(after, section, True), before.to_section(section)[:, 6])
    (xc, yc), (uz, rx, ry) = after.centroid - before.line.origin, warped[2:5]
    return np.array([uz - yc * rx + xc * ry, rx, ry])
