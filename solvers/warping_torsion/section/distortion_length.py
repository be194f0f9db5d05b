"""The length over which the open part of a section loses its shape.

A hinge in a wall lets all walls beyond it turn, which warps them by their sectorial coordinate about the
hinge. What bending and torsion cannot take over of that warping is distortion: a beam of stiffness E·C, on
the elastic bedding B of the walls' transverse bending. Its natural half-wavelength is π·(E·C/B)^¼.
Closed cells keep their shape and turn as a whole. Their torsional stiffness and Poisson's ratio, which would
both shorten the length, are left out.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.sparse import csr_matrix, diags, identity, vstack
from scipy.sparse.linalg import splu

from ..base.arrays import SEGMENT_GAUSS, Array, cross
from ..base.graphs import spanning_tree
from ..profile.graph import Profile

_SHAPES, _ITERATIONS = 6, 6


def distortion_length(profile: Profile, st_venant: Array) -> float:
    """The half-wavelength of the softest distortion. It is zero for an I, a plain channel or a box.

    `st_venant` is each edge's shear flow for G·θ′ = 1.
    """
    hinges = _Hinges(profile, st_venant)
    moments = np.random.default_rng(0).standard_normal((2 * (len(profile.nodes) - 1), _SHAPES))
    for _ in range(_ITERATIONS):
        warpings = hinges.distortion(np.linalg.qr(moments)[0])
        moments = hinges.moments(warpings)
    return math.pi * profile.size * math.sqrt(np.linalg.norm(warpings, 2))


class _Hinges:
    """From the hinges' moments to warping, and back. Both are weighted so that squares sum to energies.

    A field at the nodes is the sum of its jumps from node 0, along the edges of a spanning tree.
    A motion in the plane is a turn about that node and two shifts.
    """

    def __init__(self, profile: Profile, st_venant: Array) -> None:
        xy = (profile.nodes - profile.nodes[0]) / profile.size
        tree = spanning_tree(profile.edges, len(xy))
        a, b = xy[profile.edges[tree, 0]], xy[profile.edges[tree, 1]]
        nodes = identity(len(xy), format="csr")
        starts, ends = nodes[profile.edges[:, 0]], nodes[profile.edges[:, 1]]
        rises = (ends - starts)[:, 1:]
        self._tree, self._starts = splu(rises[tree].tocsc()), starts[tree][:, 1:]
        # A flow of random size around each cell passes through every edge that belongs to one.
        around = self._tree.solve(rises[~tree].T @ np.random.default_rng(0).uniform(1, 2, profile.cells), "T")
        compliance = (6 * profile.lengths / (profile.t**3 * profile.modular_ratio))[tree] * (
            abs(around) < 1e-9
        )
        # A hinge at each Gauss point of an edge gives the effect of its bending exactly.
        x, y = (a + SEGMENT_GAUSS[:, None, None] * (b - a)).transpose(2, 0, 1)
        self._jumps = np.array([np.ones_like(x), y, -x]) * np.sqrt(compliance)  # (motion, hinge, edge)
        swept = cross(a, b) - (st_venant * profile.lengths / profile.t_shear)[tree] / profile.size**2
        self._along = np.array([swept, *(b - a).T])[..., None]  # (motion, edge, 1)
        root = diags(np.sqrt(profile.t_normal * profile.lengths))
        rows = [root @ (starts + ends) / 2, root @ (ends - starts) / math.sqrt(12)]
        weights: csr_matrix = vstack([*rows, diags(np.sqrt(profile.rib_area))], "csr")
        omega = np.append(0.0, self._tree.solve(swept))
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
