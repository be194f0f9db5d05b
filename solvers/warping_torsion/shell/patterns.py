"""How a ring of nodes moves as a rigid section, and how the seven actions enter it.

A node has six unknowns, ux, uy, uz, rx, ry and rz, along the local axes of its station.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..base.arrays import Array, Point, cross, norm
from ..model.kinematics import point_motions
from ..section.constants import Section, flow_at
from .ring import Ring
from .shapes import GAUSS_3, NODES, WEIGHTS_3, quadratic, slope

#: The walls' own bending takes part in warping from this share of Cw on.
_SECONDARY = 0.01
#: Below this Cw / (Ip·size²), nothing in the section warps, not even through the thickness.
_NO_WARPING = 1e-10
_FOLD = 0.05  # radians


class Patterns:
    """The rigid section on a ring of nodes.

    Attributes:
        motions: (7, nodes, 6) how the nodes move in each of the seven motions.
        forces: (7, nodes, 6) the nodal forces of the rigid section's stresses, each doing unit work on its
            own motion and none on the others. Applied to displacements they give the best rigid fit.
        warps: Whether the seventh motion moves anything.
    """

    def __init__(self, ring: Ring, section: Section) -> None:
        self.ring, self.section = ring, section
        self.profile, self._fields = section.walls("A shell model")
        self.xy = self.profile.points(ring.places)
        self.warps = section.Cw_total > _NO_WARPING * (section.Ixx + section.Iyy) * self.profile.size**2
        self._tangents = slope(GAUSS_3) @ self.xy[ring.elements]
        self._lengths = norm(self._tangents) * WEIGHTS_3
        self.motions = self._motions()
        count = 7 if self.warps else 6
        raw = self._stress_patterns()[:count].reshape(count, -1)
        work = raw @ self.motions[:count].reshape(count, -1).T
        self.forces = np.zeros_like(self.motions)
        scale = 1 / np.sqrt(np.abs(np.diag(work)))
        self.forces[:count] = (
            scale[:, None] * np.linalg.solve(work * np.outer(scale, scale), scale[:, None] * raw)
        ).reshape(count, -1, 6)

    @cached_property
    def node_tangents(self) -> Array:
        """(elements, 3, 2) unit vectors along the walls at the elements' nodes."""
        tangents = slope(NODES) @ self.xy[self.ring.elements]
        return tangents / norm(tangents)[..., None]

    @cached_property
    def folds(self) -> Array:
        """The nodes where walls meet at an angle."""
        own = self.node_tangents.reshape(-1, 2)[self.ring.slots][self.ring.elements]
        return np.unique(self.ring.elements[np.abs(cross(own, self.node_tangents)) > _FOLD])

    def fit(self, displacements: Array) -> Array:
        """(..., 7): the best rigid fit of (..., nodes, 6) displacements."""
        return displacements.reshape(*displacements.shape[:-2], -1) @ self.forces.reshape(7, -1).T

    def shares(self, thickness: Array) -> Array:
        """(nodes,) the area that belongs to each node, for a thickness per edge of the profile."""
        return self._spread(thickness[self.ring.edge][:, None] * self._lengths)

    def at_point(self, at: Point | None, angle: float = 0.0) -> Array:
        """(7, nodes, 6): the nodal forces of seven unit forces that work on the motions at a point."""
        matrix = point_motions(self.section, at, angle)
        if at is None:
            return np.tensordot(matrix, self.forces, 1)
        directions = point_motions(self.section, None, angle)[:, :3] * (np.arange(7) < 3)[:, None]
        direct = np.array([self.on_walls(np.array([at]), each[None]) for each in directions])
        return self.completed(direct, matrix)

    def on_walls(self, points: Array, forces: Array) -> Array:
        """(nodes, 6): the nodal forces of those (points, 3) forces whose points lie on a wall."""
        places, on_wall = self.profile.locate(points)
        element, shape = self.ring.locate(places)
        weights = shape * on_wall[:, None]
        nodal = np.zeros((self.ring.size, 6))
        np.add.at(nodal[:, :3], self.ring.elements[element], weights[..., None] * forces[:, None])
        return self.ring.carriers.T @ nodal

    def completed(self, nodal: Array, actions: Array) -> Array:
        """Nodal forces, plus the rigid section's stresses for what they lack of the (..., 7) actions."""
        lacking = actions - np.tensordot(nodal, self.motions, ([-2, -1], [1, 2]))
        unit = self.profile.size ** np.array([0, 0, 0, 1, 1, 1, 2])
        rounding = 1e-12 * unit * np.abs(actions / unit).max(axis=-1, keepdims=True)
        return nodal + np.tensordot(np.where(np.abs(lacking) > rounding, lacking, 0.0), self.forces, 1)

    def _motions(self) -> Array:
        (x, y), (dx, dy) = (self.xy - self.section.centroid).T, (self.xy - self.section.shear_center).T
        motions = np.zeros((7, self.ring.size, 6))
        motions[np.arange(6), :, np.arange(6)] = 1.0
        motions[3, :, 2], motions[4, :, 2] = y, -x
        motions[5, :, 0], motions[5, :, 1] = -dy, dx
        motions[6, :, 2] = -self.profile.interpolate(self._fields.omega, self.ring.places)
        motions[6, :, 3], motions[6, :, 4] = -dx, -dy
        motions[6] *= self.warps
        return motions

    def _stress_patterns(self) -> Array:
        """Shear flows and normal stresses of the right shape, but of any size."""
        section, profile, ring = self.section, self.profile, self.ring
        patterns = np.zeros((7, ring.size, 6))
        torque = self._fields.st_venant if section.cells else -self._fields.statical_moment
        places = ring.places_at(GAUSS_3)
        for row, flow in ((0, self._fields.shear_x), (1, self._fields.shear_y), (5, torque)):
            along = flow_at(flow, places).reshape(-1, 3) * WEIGHTS_3
            patterns[row, :, :2] = self._spread(along[..., None] * self._tangents)
        areas, ribs = profile.t_normal[ring.edge, None] * self._lengths, ring.at_nodes(profile.rib_area)
        for row in (2, 3, 4, 6):
            uz = self.motions[row, :, 2]
            patterns[row, :, 2] = self._spread(areas * self._at_points(uz)) + ribs * uz
        self._add_plate_bending(patterns)
        return patterns

    def _add_plate_bending(self, patterns: Array) -> None:
        """The walls' own moments and cross shears, where the center lines alone cannot carry an action."""
        section = self.section
        own = self.profile.t_cubed[self.ring.edge, None] / 12 * self._lengths
        tangents = self._tangents / norm(self._tangents)[..., None]
        normals = tangents[..., ::-1] * [-1.0, 1.0]
        inertia = np.einsum("ep,epi,epj->ij", own, normals, normals)
        flat = np.linalg.eigvals(np.linalg.solve(section.inertia, inertia)).real.max() > 0.2
        secondary = not section.Cw if section.cells else section.Cw_secondary > _SECONDARY * section.Cw_total
        for row in [3, 4] * bool(flat) + [6] * bool(secondary):
            turn = (self._at_points(self.motions[row, :, 3:5]) * tangents).sum(-1)
            patterns[row, :, 3:5] = self._spread((own * turn)[..., None] * tangents)
        across = dict(enumerate(np.moveaxis(normals @ np.linalg.inv(section.inertia), -1, 0))) if flat else {}
        if secondary and not section.cells:
            across[5] = cross(self._at_points(self.xy - section.shear_center), normals)
        for row, intensity in across.items():
            patterns[row, :, :2] += self._spread((own * intensity)[..., None] * normals)

    def _at_points(self, nodal: Array) -> Array:
        return np.einsum("pi,ei...->ep...", quadratic(GAUSS_3), nodal[self.ring.elements])

    def _spread(self, at_points: Array) -> Array:
        """Nodal forces from (elements, Gauss points, ...) forces."""
        return self.ring.carriers.T @ self.ring.gather(
            np.einsum("pj,ep...->ej...", quadratic(GAUSS_3), at_points)
        )
