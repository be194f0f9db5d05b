"""St Venant's torsion and flexure problems on one mesh.

Torsion is solved twice. The warping function gives a J that is too large and Prandtl's stress function one
that is too small, and the gap is the integral of the squared difference of their stresses. That bounds the
error, and shows where to refine.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu

from ...base.arrays import Array, norm
from ...profile.joining import components
from .mesh import Mesh
from .triangle import GAUSS_POINTS, GAUSS_WEIGHTS, SIDES, gradients, shape_functions

_SHAPES = shape_functions(GAUSS_POINTS)


class Solution:
    """Fields at the Gauss points, for G·θ′ = 1 and for unit shear forces with Poisson's ratio zero.

    Attributes:
        weights: (m, p) the area that each point stands for.
        xy: (m, p, 2) the points, from the centroid.
        pole: The shear center, from the centroid.
        omega: (m, p) the warping function about it, of zero mean.
        J_bounds: The least and the most that J can be.
        J_gaps: (m,) each triangle's part of the difference.
    """

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._slopes, determinant = gradients(mesh.xy)
        self.weights = determinant * GAUSS_WEIGHTS
        self.area = float(self.weights.sum())
        points = _SHAPES @ mesh.xy
        self.centroid = self.integral(points) / self.area
        self.xy = points - self.centroid
        self.inertia = self.integral(self.xy[..., None] * self.xy[..., None, :])
        self._weighted = (self._slopes * self.weights[..., None, None]).reshape(len(points), -1, 6)
        self._stiffness = self._weighted.transpose(0, 2, 1) @ self._slopes.reshape(len(points), -1, 6)

        solve = self._solver(np.arange(mesh.node_count))
        turning = self.xy[..., ::-1] * [-1.0, 1.0]
        omega = solve(self._work(turning))
        about_centroid = omega @ _SHAPES.T
        slope = np.linalg.solve(self.inertia, self.integral(self.xy * about_centroid[..., None]))
        self.pole = np.array([slope[1], -slope[0]])
        self.omega = about_centroid - self.xy @ slope - self.integral(about_centroid) / self.area
        rates = _SHAPES.T @ (self.xy @ np.linalg.inv(self.inertia) * self.weights[..., None])
        shear = np.stack([solve(rates[..., 0]), solve(rates[..., 1])], axis=-1)
        self.flexibility = np.einsum("ena,enb->ab", rates, shear)

        by_warping, by_stress = turning - self._gradient(omega), self._prandtl(with_cells=True)
        self.J_gaps = (self.weights * norm(by_warping - by_stress) ** 2).sum(axis=1)
        most = float(self.integral(norm(by_warping) ** 2))
        self.J_bounds = most - float(self.J_gaps.sum()), most

    def integral(self, field: Array) -> Array:
        """∫ field dA, for a field (m, p, ...)."""
        return np.tensordot(self.weights, field, 2)

    def torsion_errors(self) -> Array:
        """(m,) half the gaps, over J; over less in a box that hardly warps, whose Cw needs more."""
        J = self.J_bounds[1]
        warping = np.trace(self.inertia) + self.area * self.pole @ self.pole - J
        return self.J_gaps / (2 * np.clip(warping / 5, J / 1000, J))

    def open_part(self) -> float:
        """The part of J that is left when no flow circles a hole: the true counterpart of Σbt³/3."""
        return float(self.integral(norm(self._prandtl(with_cells=False)) ** 2))

    def shear_errors(self) -> Array:
        """(m,) estimates of the relative error in the shear areas.

        The shear stress of a stress gradient with the slope g is a parabola. A line that stands for it over
        a depth d lacks the energy g²·d⁴/720 per unit area.
        """
        slopes = np.linalg.inv(self.inertia)
        rises = np.ptp(self.mesh.xy[:, :3] @ slopes, axis=1)
        energy = self.weights.sum(axis=1)[:, None] * rises**4 / norm(slopes) ** 2 / 720
        return (energy / np.diag(self.flexibility)).sum(axis=1)

    def _prandtl(self, with_cells: bool) -> Array:
        """The stresses of a stress function that is constant on each loop, or zero on all."""
        triangle, side = self.mesh.free_sides
        rim = self.mesh.nodes[triangle[:, None], SIDES[side]]
        unknown = components(self.mesh.node_count, np.vstack([rim[:, :2], rim[:, 1:]]))
        unknown[np.isin(unknown, unknown[rim[:1] if with_cells else rim])] = -1
        phi = self._solver(np.unique(unknown, return_inverse=True)[1])(self._work(-self.xy))
        return self._gradient(phi)[..., ::-1] * [1.0, -1.0]

    def _solver(self, unknown: Array) -> Callable[[Array], Array]:
        """From loads (m, 6) to values (m, 6). Nodes may share an unknown, and unknown 0 is held at zero."""
        rows, count = unknown[self.mesh.nodes], int(unknown.max()) + 1
        entries = self._stiffness.ravel(), (np.repeat(rows, 6, axis=1).ravel(), np.tile(rows, 6).ravel())
        matrix = coo_matrix(entries, shape=(count, count)).tocsc()[1:, 1:]
        factors = splu(
            matrix,
            "MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            relax=4,
            panel_size=4,
            options={"SymmetricMode": True},
        )
        return lambda loads: np.append(0.0, factors.solve(np.bincount(rows.ravel(), loads.ravel())[1:]))[rows]

    def _work(self, field: Array) -> Array:
        return (field.reshape(len(field), 1, -1) @ self._weighted)[:, 0]

    def _gradient(self, values: Array) -> Array:
        return np.einsum("epan,en->epa", self._slopes, values)
