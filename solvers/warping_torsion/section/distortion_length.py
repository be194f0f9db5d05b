"""The length over which an open section loses its shape.

A hinge in a wall lets all walls beyond it turn, which warps them by their sectorial coordinate about the
hinge. What bending and torsion cannot take over of that warping is distortion: a beam of stiffness E·C, on
the elastic bedding B of the walls' transverse bending. Its natural half-wavelength is π·(E·C/B)^¼.
Poisson's ratio, which would take 2 % off, is left out.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.sparse import csr_matrix, diags, identity, vstack
from scipy.sparse.linalg import splu

from ..base.arrays import Array, cross
from ..profile.graph import Profile

#: A hinge at each Gauss point of an edge gives the effect of its bending exactly.
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)
_SHAPES, _ITERATIONS = 6, 6


def distortion_length(profile: Profile) -> float:
    """The half-wavelength of the softest distortion. It is zero for an I, a plain channel or a tee."""
    hinges = _Hinges(profile)
    moments = np.random.default_rng(0).standard_normal((2 * len(profile.edges), _SHAPES))
    for _ in range(_ITERATIONS):
        warpings = hinges.distortion(np.linalg.qr(moments)[0])
        moments = hinges.moments(warpings)
    return math.pi * profile.size * math.sqrt(np.linalg.norm(warpings, 2))


class _Hinges:
    """From the hinges' moments to warping, and back. Both are weighted so that squares sum to energies.

    The profile is a tree, so a field at its nodes is the sum of its jumps along the edges from node 0.
    A motion in the plane is a turn about that node and two shifts.
    """

    def __init__(self, profile: Profile) -> None:
        xy = (profile.nodes - profile.nodes[0]) / profile.size
        a, b = xy[profile.edges[:, 0]], xy[profile.edges[:, 1]]
        nodes = identity(len(xy), format="csr")
        starts, ends = nodes[profile.edges[:, 0]], nodes[profile.edges[:, 1]]
        self._tree, self._starts = splu((ends - starts)[:, 1:].tocsc()), starts[:, 1:]
        x, y = (a + _GAUSS[:, None, None] * (b - a)).transpose(2, 0, 1)
        compliance = 6 * profile.lengths / (profile.t**3 * profile.modular_ratio)
        self._jumps = np.array([np.ones_like(x), y, -x]) * np.sqrt(compliance)  # (motion, hinge, edge)
        self._along = np.array([cross(a, b), *(b - a).T])[..., None]  # (motion, edge, 1)
        root = diags(np.sqrt(profile.t_normal * profile.lengths))
        rows = [root @ (starts + ends) / 2, root @ (ends - starts) / math.sqrt(12)]
        weights: csr_matrix = vstack([*rows, diags(np.sqrt(profile.rib_area))], "csr")
        omega = np.append(0.0, self._tree.solve(cross(a, b)))
        rigid = weights @ np.column_stack([np.ones(len(xy)), xy, omega])
        directions, sizes, _ = np.linalg.svd(rigid, full_matrices=False)
        self._weights, self._rigid = weights[:, 1:], directions[:, sizes > 1e-10 * sizes[0]]

    def distortion(self, moments: Array) -> Array:
        """For each column of moments, the warping less what a rigid section can do."""
        jumps = np.einsum("mhe,hek->mek", self._jumps, moments.reshape(2, -1, moments.shape[1]))
        motions = np.array([self._starts @ self._tree.solve(each) for each in jumps])
        warpings = self._weights @ self._tree.solve((self._along * motions).sum(axis=0))
        return warpings - self._rigid @ (self._rigid.T @ warpings)

    def moments(self, warpings: Array) -> Array:
        """The transpose of `distortion`, for its own results."""
        flows = self._along * self._tree.solve(self._weights.T @ warpings, "T")
        forces = np.array([self._tree.solve(self._starts.T @ each, "T") for each in flows])
        return np.einsum("mhe,mek->hek", self._jumps, forces).reshape(-1, warpings.shape[1])
