"""Section constants by center-line theory.

With the conductance t/b of each edge, the warping function solves one graph Laplacian, exactly for
straight walls. The same factors give every shear flow, so open, closed and mixed sections are one case.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetrs
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu

from ..base.arrays import Array, as_point, cross
from ..base.errors import InputError
from ..profile.build import make_profile
from ..profile.graph import Profile
from ..profile.walls import Rib, Wall
from .constants import Section, WallFields, principal_angle, rotation

#: When the walls' own bending is this part of the weak-axis second moment, the section counts as flat.
_FLAT = 0.25
#: From this part on, leaving it out is worth a warning.
_NEARLY_FLAT = 0.03
#: Below this J_shear / (Ixx + Iyy), warping is an artefact of faceting or rounding.
_NO_WARPING = 1e-8
#: Up to this many nodes, a dense factorization costs less than setting up a sparse one.
_DENSE = 60
_SIMPSON = np.array([1.0, 4.0, 1.0]) / 6
_PARABOLAS = np.array([[4.0, 2.0, -1.0], [2.0, 16.0, 2.0], [-1.0, 2.0, 4.0]]) / 30  # ∫ Ni Nj ds


def make_section(walls: Profile | Sequence[Wall], ribs: Sequence[Rib] = ()) -> Section:
    """The constants and shear flows of a profile, or of walls and ribs that are first joined into one.

    >>> tube = make_section([Wall([(0, 0), (200, 0), (200, 100), (0, 100)], t=2, closed=True)])
    >>> tube.cells, round(tube.J_cells)
    (1, 5333333)
    """
    profile = walls if isinstance(walls, Profile) else make_profile(walls, ribs)
    graph = _Graph(profile)
    ones = np.ones(len(profile.nodes))
    area = float(graph.integral(ones, ones))
    if area <= 0:
        raise InputError("The section has no area: all of its walls are shear_only.")
    local = profile.nodes - profile.nodes[0]
    center = graph.integral(local, ones) / area
    xy = local - center

    center_line = graph.integral(xy, xy)
    own = profile.normals.T @ (profile.normals * graph.own[:, None])
    axes = rotation(principal_angle(center_line))
    weak = min(axes, key=lambda axis: axis @ center_line @ axis)
    by_walls, by_lines = (max(float(weak @ each @ weak), 0.0) for each in (own, center_line))
    own_share = by_walls / (by_walls + by_lines) if by_walls else 0.0
    flat = own_share > _FLAT
    inertia = center_line + own if flat else center_line
    (Iyy, Ixy), (_, Ixx) = inertia.tolist()
    polar, determinant = Ixx + Iyy, Ixx * Iyy - Ixy**2
    if determinant <= 1e-14 * polar**2:
        raise InputError(
            "The section has no bending stiffness about one axis: it is too thin or all bracing."
        )

    inverse = np.array([[Ixx, -Ixy], [-Ixy, Iyy]]) / determinant
    omega, pole, st_venant = _warping(graph, xy, area, inverse, flat)
    J_shear = float(graph.conductance @ graph.rise(omega) ** 2)
    if J_shear < _NO_WARPING * polar:
        omega, J_shear = np.zeros_like(omega), 0.0
    from_pole = xy[profile.edges] - pole
    J_cells = float(st_venant @ cross(from_pole[:, 0], from_pole[:, 1]))
    along = (from_pole * profile.tangents[:, None]).sum(-1)
    Cw = float(graph.integral(omega, omega))
    Cw_secondary = float(graph.own @ (along[:, 0] ** 2 + along.prod(1) + along[:, 1] ** 2) / 3)

    shear_x, shear_y = (graph.flow(rate) for rate in inverse @ xy.T)
    flows = np.array([shear_x, shear_y])
    flexibility = (flows @ _PARABOLAS / graph.conductance[:, None]).reshape(2, -1) @ flows.reshape(2, -1).T
    if flat:  # what the flows leave of a shear force crosses the plates, with the rectangle's factor 6/5
        across = profile.normals @ inverse * graph.own[:, None]
        flexibility += 1.2 * across.T @ (across / (profile.t_shear * profile.lengths)[:, None])

    axes = rotation(principal_angle(inertia)) if flat else axes
    wagner = graph.polar_integral(np.column_stack([xy @ axes.T, omega]), xy)
    beta_y, beta_x = 2 * axes @ pole - wagner[:2] / np.diag(axes @ inertia @ axes.T)
    return Section(
        area=area,
        Ixx=Ixx,
        Iyy=Iyy,
        Ixy=Ixy,
        centroid=as_point(profile.nodes[0] + center),
        shear_center=as_point(profile.nodes[0] + (center + pole)),
        J=J_cells + float(profile.t_cubed @ profile.lengths) / 3,
        J_cells=J_cells,
        J_shear=J_shear,
        Cw=Cw,
        Cw_secondary=Cw_secondary,
        beta_x=float(beta_x),
        beta_y=float(beta_y),
        beta_w=float(-wagner[2] / (Cw + Cw_secondary)) if Cw else 0.0,
        shear_flexibility=(as_point(flexibility[0]), as_point(flexibility[1])),
        cells=profile.cells,
        basis="center-line",
        profile=profile,
        fields=WallFields(omega, shear_x, shear_y, np.repeat(st_venant[:, None], 3, 1), -graph.flow(omega)),
        warnings=(*(repair.message for repair in profile.repairs), *profile.warnings, *_flatness(own_share)),
    )


class _Graph:
    """Integrals over a profile, and the factors of its Laplacian. Fields are linear along each edge."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.areas = profile.t_normal * profile.lengths
        self.own = profile.t_cubed * profile.lengths / 12
        self.conductance = profile.t_shear / profile.lengths
        self._starts, self._ends = i, j = profile.edges.T.copy()
        count, g = len(profile.nodes), self.conductance
        entries = np.concatenate([g, g, -g, -g]), (np.concatenate([i, j, i, j]), np.concatenate([i, j, j, i]))
        self._sixths = self.areas / 6
        self._at_nodes = self.gather(self._sixths, self._sixths) + profile.rib_area
        if count > _DENSE:
            self._solve = splu(coo_matrix(entries, shape=(count, count)).tocsc()[1:, 1:]).solve
        else:
            matrix = np.bincount(entries[1][0] * count + entries[1][1], entries[0]).reshape(count, count)
            factors, pivots, _ = dgetrf(matrix[1:, 1:])
            self._solve = lambda sources: dgetrs(factors, pivots, sources)[0]

    def solve(self, sources: Array) -> Array:
        values = np.zeros(len(sources))
        values[1:] = self._solve(sources[1:])
        return values

    def gather(self, at_starts: Array, at_ends: Array) -> Array:
        count = len(self.profile.nodes)
        return np.bincount(self._starts, at_starts, count) + np.bincount(self._ends, at_ends, count)

    def rise(self, field: Array) -> Array:
        return field[self._ends] - field[self._starts]

    def integral(self, f: Array, g: Array) -> Array:
        """∫ fᵀ g dA, for one field or a column of fields each."""
        sums = (f[self._starts] + f[self._ends]).T * self._sixths
        return sums @ (g[self._starts] + g[self._ends]) + (f.T * self._at_nodes) @ g

    def polar_integral(self, fields: Array, xy: Array) -> Array:
        """∫ f·(x² + y²) dA for each column of `fields`."""
        shape = np.array([[1.0, 0.0], [0.5, 0.5], [0.0, 1.0]])
        f, points = shape @ fields[self.profile.edges], shape @ xy[self.profile.edges]
        weights = self.areas[:, None] * _SIMPSON * (points**2).sum(-1)
        return np.einsum("ep,epk->k", weights, f) + (self.profile.rib_area * (xy**2).sum(1)) @ fields

    def flow(self, rate: Array) -> Array:
        """The shear flow that balances the stress gradient dσ/dz = `rate` and twists no cell."""
        first, last = (rate[self.profile.edges] * self.areas[:, None]).T
        at_starts, at_ends = (2 * first + last) / 6, (first + 2 * last) / 6
        sources = self.gather(at_starts, at_ends) + self.profile.rib_area * rate
        mean = self.conductance * self.rise(self.solve(sources))
        return np.array([mean + at_starts, mean + at_starts - (3 * first + last) / 8, mean - at_ends]).T


def _warping(graph: _Graph, xy: Array, area: float, inverse: Array, flat: bool) -> tuple[Array, Array, Array]:
    """The warping function, the shear center from the centroid, and the St Venant flow."""
    profile = graph.profile
    swept = cross(xy[profile.edges[:, 0]], xy[profile.edges[:, 1]])
    omega = graph.solve(graph.gather(-graph.conductance * swept, graph.conductance * swept))
    flow = graph.conductance * (swept - graph.rise(omega)) if profile.cells else np.zeros(len(swept))
    products = graph.integral(xy, omega)
    if flat:  # towards an edge's left, ω rises by the distance along the edge from the pole
        along = (xy[profile.edges].mean(axis=1) * profile.tangents).sum(1)
        products = products + profile.normals.T @ (graph.own * along)
    slope = inverse @ products
    omega = omega - xy @ slope
    omega -= graph.integral(omega, np.ones(len(omega))) / area
    return omega, np.array([slope[1], -slope[0]]), flow


def _flatness(own_share: float) -> list[str]:
    if own_share > _FLAT:
        return ["The section is flat, so its second moments include the walls' own bending, b·t³/12."]
    if own_share > _NEARLY_FLAT:
        return [
            f"The weak-axis second moment is {own_share:.0%} low: center-line theory leaves out the walls' "
            "own bending, b·t³/12."
        ]
    return []
