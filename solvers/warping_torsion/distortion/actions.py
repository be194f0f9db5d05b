"""How loads work on a deforming section. A support holds what the matching load would work on."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array, Point, as_point, cross, show_point
from ..base.errors import InputError
from ..model.kinematics import WORK_SIGNS, point_motions
from ..model.line_loads import pressure_forces, weight_per_volume
from ..model.loads import AnyLoad, Load, Pressure, SelfWeight
from ..model.model import Model
from ..profile.graph import Places
from ..section.constants import flow_at, rotation
from .motions import Motions, overlap
from .shapes import DeformingSection
from .sheets import find_sheets, is_curved
from .strips import GAUSS

IN_PLANE, AXIAL = [0, 1, 5], [2, 3, 4, 6]
_ACROSS = 0.3  # a force that does this part of a unit work on the slack motions pushes a wall across
_PRESSURE_STEPS = 200  # across the section's size


@dataclass(frozen=True, eq=False)
class Actions:
    """Rows that give a motion from a station's unknowns; each is also the vector of a unit load."""

    shapes: DeformingSection

    @cached_property
    def beam(self) -> Array:
        """(7, unknowns): the seven motions, as the rigid section's shear flows and stresses weigh them."""
        shapes = self.shapes
        rows = np.zeros((7, shapes.unknowns))
        rows[IN_PLANE, shapes.V] = self._flows()
        weighted = np.zeros((4, shapes.unknowns))
        patterns = shapes.beam_motions[:, AXIAL]
        weighted[:, shapes.U] = shapes.material.E * patterns[shapes.U].T @ shapes.area
        weighted[:, shapes.fields :] = (
            patterns[shapes.fields :].T @ shapes.stiffness[2, 2][shapes.bent, shapes.bent]
        )
        count = 4 if self.warps else 3
        rows[AXIAL[:count]] = np.linalg.solve(weighted[:count] @ patterns[:, :count], weighted[:count])
        return rows

    @cached_property
    def warps(self) -> bool:
        """Whether the section warps when it twists as a rigid one."""
        section = self.shapes.section
        return bool(section.Cw or (self.shapes.plates and not section.cells))

    def at(self, point: Point | None, angle: float = 0.0, rigid: bool = False) -> Array:
        """(7, unknowns): the motions at a point, in its own directions.

        On a wall, ux, uy and uz are the wall's, unless `rigid` asks for the section's ux and uy.
        """
        shapes, strips = self.shapes, self.shapes.strips
        rows = point_motions(shapes.section, point) @ self.beam
        places, on_wall = strips.profile.locate(point or shapes.section.centroid)
        if point is not None and on_wall[0]:
            local = np.zeros((3, shapes.unknowns))
            local[:2, shapes.V] = _at_points(shapes, shapes.motions, np.array([point]), places)[0]
            local[2, shapes.U] = strips.at(shapes.warpings.value, places)[0]
            dx, dy = point - strips.profile.points(places)[0]
            local[2] += dy * self.beam[3] - dx * self.beam[4]
            rows[2 * rigid : 3] = local[2 * rigid :]
        turn = rotation(math.radians(angle))
        rows[0:2], rows[3:5] = turn @ rows[0:2], turn @ rows[3:5]
        return rows

    def vector(self, model: Model, load: Load | SelfWeight | Pressure) -> Array:
        """What a load does to a station's unknowns, in all or per unit length."""
        if isinstance(load, Load):
            if load.bimoment and not self.warps:
                raise InputError(
                    f"The bimoment at z = {load.span[0]:g} acts on a section that does not warp."
                )
            return WORK_SIGNS * load.values @ self._load_rows(load.at)
        vector = np.zeros(self.shapes.unknowns)
        vector[self.shapes.V] = self._wall_work(self.shapes.motions, *self._wall_forces(model, load))
        return vector

    def across_walls(self, model: Model, load: AnyLoad) -> Point | None:
        """A point where a load pushes a wall that has no bending stiffness across its plane, if it does.

        A flat wall hands such a load to its folds. A curved one cannot, so that is refused.
        """
        shapes, strips = self.shapes, self.shapes.strips
        if shapes.plates or not isinstance(load, Load | SelfWeight | Pressure):
            return None
        points, forces = self._wall_forces(model, load)
        if not forces.any():
            return None
        if (at := self._on_curve) is not None:
            raise InputError(
                f"The section is a mechanism under the theory membrane: the curved wall at {show_point(at)} "
                "needs bending stiffness to keep its shape under these loads. Use the theory distortion.",
                at,
            )
        moved = _at_points(shapes, shapes.slack, points, strips.profile.locate(points)[0])
        work = np.linalg.norm(np.einsum("pa,pak->pk", forces, moved), axis=1)
        return as_point(points[work.argmax()]) if work.max() > _ACROSS * np.abs(forces).max() else None

    @cached_property
    def _on_curve(self) -> Point | None:
        strips = self.shapes.strips
        curved = (sheet for sheet in find_sheets(strips) if is_curved(strips, sheet))
        return next((as_point(strips.nodes[strips.pieces[each[len(each) // 2], 0]]) for each in curved), None)

    @cached_property
    def _known_rows(self) -> dict[Point | None, Array]:
        return {}

    def _load_rows(self, point: Point | None) -> Array:
        if point not in self._known_rows:
            self._known_rows[point] = self.at(point)
        return self._known_rows[point]

    def _wall_work(self, motions: Motions, points: Array, forces: Array) -> Array:
        places, _ = self.shapes.strips.profile.locate(points)
        return np.einsum("pa,pak->k", forces, _at_points(self.shapes, motions, points, places))

    def _wall_forces(self, model: Model, load: Load | SelfWeight | Pressure) -> tuple[Array, Array]:
        """The points on the walls where a load acts in the section's plane, and the force at each."""
        strips, profile = self.shapes.strips, self.shapes.strips.profile
        if isinstance(load, SelfWeight):
            points = np.vstack([strips.points.reshape(-1, 2), profile.nodes])
            areas = np.append(strips.weights(profile.t_mass), profile.rib_area)
            return points, np.outer(areas, weight_per_volume(model, load))
        if isinstance(load, Load):
            on_wall = load.at is not None and profile.locate(load.at)[1][0]
            return np.array([load.at or (0.0, 0.0)]), np.array([[load.fx, load.fy]]) * on_wall
        points, forces = pressure_forces(load, strips.size / _PRESSURE_STEPS)
        if not (on_wall := profile.locate(points)[1]).all():
            at = as_point(points[~on_wall][0])
            raise InputError(f"The line of a pressure leaves the walls at {show_point(at)}.", at)
        return points, forces

    def _flows(self) -> Array:
        """(3, motions): the work of the shear flows of unit Vx, Vy and torque.

        What the flows cannot carry, as across a flat section, is spread over the walls like a weight.
        """
        shapes, strips, section = self.shapes, self.shapes.strips, self.shapes.section
        _, fields = section.walls("A shear flow")
        if section.cells:
            twisting = fields.st_venant / section.J_cells
        else:
            twisting = -fields.statical_moment / section.Cw_total
        s = strips.span.mean(axis=1)[:, None] + np.diff(strips.span) / 2 * GAUSS
        places = Places(strips.edge.repeat(len(GAUSS)), s.ravel())
        flows = np.stack(
            [flow_at(each, places) for each in (fields.shear_x, fields.shear_y, twisting)], axis=-1
        )
        rows = strips.integral(
            np.ones_like(strips.profile.t), flows.reshape(*s.shape, 3), shapes.motions.along
        )
        weights = shapes.rigid.T @ overlap(strips, shapes.motions, shapes.motions)
        return rows + (np.eye(3) - rows @ shapes.rigid) @ np.linalg.solve(weights @ shapes.rigid, weights)


def _at_points(shapes: DeformingSection, motions: Motions, points: Array, places: Places) -> Array:
    """(points, 2, shapes): displacements of points in the walls, beside those places of the center line."""
    offset = points - shapes.strips.profile.points(places)
    swing = np.column_stack([cross(offset, way) for way in np.eye(2)])
    return (
        motions.at(shapes.strips, places) + swing[..., None] * shapes.strips.at(motions.turn, places)[:, None]
    )
