"""The section's matrices along one prismatic or tapered piece of a member.

The unknowns are the motions of one reference line for the whole member, so they are continuous where the
shear center moves. The resultants, in the order of `RESULTANTS`, belong to the section's own axes.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...base.arrays import Array, cross
from ...model.model import Model
from ...model.segments import Segment
from ...profile.graph import Profile
from ...section.constants import Section
from ..exact.stiffness import stiffness
from .basis import chebyshev
from .strains import STRAINS

RESULTANTS = ("Vx", "Vy", "N", "Mx", "My", "torque_sv", "bimoment", "torque_w")
VX, VY, N, MX, MY, SV, BIMOMENT, TW = range(8)
NORMAL = [N, MX, MY, BIMOMENT]
#: From this kL on, restrained warping dies out within a rounding error of the length.
_NO_WARPING = 1e7


@dataclass(frozen=True)
class Line:
    """The reference line: its point of the section, its curvature, and its length per unit of z."""

    origin: Array
    curvature: float
    stretch: float

    def stretch_at(self, section: Section) -> float:
        """The length of the section's centroidal line per unit of this one."""
        return float(1 - self.curvature * (section.centroid[0] - self.origin[0]))


def warps(model: Model, segment: Segment, theory: str) -> bool:
    """Whether warping is restrained along a piece."""
    ends = [segment.section, segment.end_section or segment.section]
    found = stiffness(ends, model.material, theory)
    return bool((found.mu * found.ECw * _NO_WARPING**2 > found.mu**2 * found.GJ * model.length**2).any())


class Piece:
    """A piece under one theory. Along a taper, matrices are interpolated between a few real sections.

    Attributes:
        offset: What a unit ψ adds to the section's own uz, rx and ry at the reference line. It lets the
            unknowns pass through the steps before this piece unchanged.
        soft: (8,) which resultants have a compliance. The others hold their strain at zero.
    """

    def __init__(self, model: Model, segment: Segment, theory: str, line: Line, offset: Array) -> None:
        self.segment, self.line, self.offset, self._material = segment, line, offset, model.material
        self.warps = warps(model, segment, theory)
        self.sections = _sample(segment)
        self.soft = np.ones(8, dtype=bool)
        self.soft[[VX, VY]] = theory == "benscoter"
        self.soft[TW] = not self.warps or (stiffness(self.sections, model.material, theory).mu < 1).all()
        self._theory = theory

    def weights(self, z: Array, derivative: bool = False) -> Array:
        """(stations, sections): interpolation, or its derivative by length along the reference line."""
        if not self.segment.tapered:
            return np.full((np.size(z), 1), 0.0 if derivative else 1.0)
        (start, end), rule = self.segment.z, chebyshev(len(self.sections))
        place = 2 * (np.ravel(z) - start) / (end - start) - 1
        return (
            rule.slopes(place) * 2 / ((end - start) * self.line.stretch) if derivative else rule.values(place)
        )

    def interpolate(self, samples: Array, z: Array, derivative: bool = False) -> Array:
        """Values given for each of `sections`, at stations in an array of any shape."""
        flat = self.weights(z, derivative) @ samples.reshape(len(samples), -1)
        return flat.reshape(*np.shape(z), *samples.shape[1:])

    def section_near(self, z: float) -> Section:
        """The nearest of `sections` to a station."""
        return self.sections[int(self.weights(np.array(z)).argmax())]

    def sample(self, of: Callable[[Section], Array | float]) -> Array:
        """A function of each of `sections`."""
        return np.array([of(section) for section in self.sections])

    @cached_property
    def stretch(self) -> Array:
        """For each section, `Line.stretch_at`."""
        return self.sample(self.line.stretch_at)

    @cached_property
    def motions(self) -> Array:
        """For each section, `to_section`."""
        return self.sample(self.to_section)

    @cached_property
    def rigidity(self) -> Array:
        """For each section, (8, 8): the resultants from its own strains; 1 where they are not `soft`."""
        return self.sample(self._rigidity)

    @cached_property
    def strains(self) -> Array:
        """For each section, (8, 9): its own strains from those of the reference line."""
        matrices = self.sample(self._strains)
        if self.segment.tapered:
            for matrix, section, fields in zip(matrices, self.sections, self.taper_fields, strict=True):
                profile = section.walls("A taper")[0]
                integrals = wall_integrals(profile, profile.t_normal, stress_shapes(section), fields)
                rigidity = self._rigidity(section)[np.ix_(NORMAL, NORMAL)] / self._material.E
                matrix[NORMAL] += np.linalg.solve(rigidity, integrals)
        matrices[:, [BIMOMENT, TW]] *= self.warps
        return matrices

    @cached_property
    def taper_fields(self) -> Array:
        """(sections, nodes, 9): what the fibers' inclination adds to their strain, per strain of the line."""
        stations = _stations(self.segment, len(self.sections))
        xy = self.sample(lambda section: section.walls("A taper")[0].nodes - self.line.origin)
        omega = self.sample(lambda section: section.walls("A taper")[1].omega)
        omega = omega - self.offset[0] - xy[..., 1] * self.offset[1] + xy[..., 0] * self.offset[2]
        slopes, fields = self.interpolate(xy, stations, True), np.zeros((*omega.shape, STRAINS))
        fields[..., 0:2], fields[..., 5] = slopes, cross(xy, slopes)
        fields[..., 7] = -self.interpolate(omega, stations, True) * self.warps
        return fields

    def to_section(self, section: Section) -> Array:
        """(7, 7): the section's own motions from the unknowns."""
        (xs, ys), (xc, yc) = section.shear_center - self.line.origin, section.centroid - self.line.origin
        matrix = np.eye(7)
        matrix[0:2, 5], matrix[2:5, 6] = (-ys, xs), self.offset
        matrix[2] += yc * matrix[3] - xc * matrix[4]
        return matrix

    def warping_shear(self, section: Section) -> float:
        """G·J_shear as the theory counts it, in a piece that `warps` and whose warping torque is `soft`."""
        found = stiffness([section], self._material, self._theory)
        return float(found.GJ[0] * found.mu[0] / (1 - found.mu[0]))

    def _rigidity(self, section: Section) -> Array:
        E, G, matrix = self._material.E, self._material.G, np.eye(8)
        matrix[N, N], matrix[SV, SV] = E * section.area, G * section.J
        matrix[MX : MY + 1, MX : MY + 1] = [[section.Ixx, -section.Ixy], [-section.Ixy, section.Iyy]]
        matrix[MX : MY + 1] *= E
        if self.soft[VX]:
            matrix[:2, :2] = G * np.linalg.inv(np.array(section.shear_flexibility))
        if self.warps:
            matrix[BIMOMENT, BIMOMENT] = E * section.Cw_total
            matrix[TW, TW] = self.warping_shear(section) if self.soft[TW] else 1.0
        return matrix

    def _strains(self, section: Section) -> Array:
        (xs, ys), (xc, yc) = section.shear_center - self.line.origin, section.centroid - self.line.origin
        matrix, stretch = np.eye(8, STRAINS), self.line.stretch_at(section)
        matrix[2:5, 6] = self.offset
        matrix[N] += yc * matrix[MX] - xc * matrix[MY]
        matrix[[VX, VY], 5] = -ys, xs
        matrix[[VX, VY], 7] = -stretch * self.offset[2], stretch * self.offset[1]
        matrix[BIMOMENT, 6], matrix[TW, [5, 7]] = -1.0, (1.0, -stretch)
        from_shear_center = [xs * (2 * xc - xs) + ys * (2 * yc - ys), 2 * ys, -2 * xs, 0.0]
        matrix[NORMAL, 8] = section.wagner(*np.eye(4)) + from_shear_center
        return matrix


def stress_shapes(section: Section) -> Array:
    """(nodes, 4): the strain at the profile's nodes for the strains that work with N, Mx, My and B."""
    profile, fields = section.walls("A stress")
    x, y = (profile.nodes - section.centroid).T
    return np.column_stack([np.ones(len(x)), y, -x, fields.omega])


def wall_integrals(profile: Profile, thickness: Array, f: Array, g: Array) -> Array:
    """∫ fᵀ·g dA over walls and ribs, for columns of fields that are given at the nodes."""
    (i, j), areas = profile.edges.T, thickness * profile.lengths
    walls = (f[i].T * areas) @ (2 * g[i] + g[j]) + (f[j].T * areas) @ (g[i] + 2 * g[j])
    return walls / 6 + (f.T * profile.rib_area) @ g


def _stations(segment: Segment, count: int) -> Array:
    return segment.z[0] + (chebyshev(count).points + 1) / 2 * (segment.z[1] - segment.z[0])


def _sample(segment: Segment) -> list[Section]:
    """Enough sections for a polynomial to follow a taper's constants to about six digits."""
    if not segment.tapered:
        return [segment.section]
    for count in (9, 17, 33, 65):
        sections = [segment.section_at(z) for z in _stations(segment, count).tolist()]
        values = np.array(
            [[each.Ixx, each.Iyy, each.J, each.Cw_total, *each.shear_center] for each in sections]
        )
        scale = np.append(values[:, :4].min(axis=0), [math.sqrt(sections[0].polar_radius_squared)] * 2)
        if (np.abs(chebyshev(count).to_legendre[-2:] @ values) <= 1e-5 * scale).all():
            break
    return sections
