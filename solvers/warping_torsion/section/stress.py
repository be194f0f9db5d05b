"""From stress resultants to stresses along the walls, and the stress check."""

from __future__ import annotations

from dataclasses import astuple, dataclass
from typing import Any

import numpy as np

from ..base.arrays import Array, Point, as_point
from ..base.errors import require_finite, require_positive
from ..profile.graph import Places
from .constants import Section, flow_at


@dataclass(frozen=True)
class Forces:
    """Resultants on the face whose normal is +z: numbers, or arrays along the member.

    N = ∫σ dA, Mx = ∫σ·y dA and My = −∫σ·x dA about the centroid; the bimoment is ∫σ·ω dA. The shears
    act through the shear center. `torque_sv` is St Venant's torque and `torque_w` the warping torque.
    """

    N: Any = 0.0
    Vx: Any = 0.0
    Vy: Any = 0.0
    Mx: Any = 0.0
    My: Any = 0.0
    torque_sv: Any = 0.0
    torque_w: Any = 0.0
    bimoment: Any = 0.0


@dataclass(frozen=True, eq=False)
class Stresses:
    """Stresses at places on the walls. The last axis runs over the places.

    Attributes:
        sigma, tau: On the mid-surface: normal stress along z, and shear along the wall as it was drawn.
        sigma_s: On the mid-surface: normal stress along the wall, across the member.
        sigma_face, tau_face, sigma_s_face: What the wall's left face has more than the mid-surface, and
            its right face less.
        parts: `sigma` by cause: "axial", "bending", "warping", and where the section deforms also
            "distortion" and "shear_lag". They add up to it.
    """

    sigma: Array
    tau: Array
    sigma_s: Array
    sigma_face: Array
    tau_face: Array
    sigma_s_face: Array
    parts: dict[str, Array]

    @property
    def von_mises(self) -> Array:
        """The equivalent stress on the worse of the two faces."""
        faces = []
        for side in (1, -1):
            along, across = self.sigma + side * self.sigma_face, self.sigma_s + side * self.sigma_s_face
            faces.append(along**2 - along * across + across**2 + 3 * (self.tau + side * self.tau_face) ** 2)
        return np.sqrt(np.maximum(*faces))


@dataclass(frozen=True, eq=False)
class StressCheck:
    """Stresses around a section, and the point where the von Mises stress is largest."""

    places: Places
    points: Array
    stresses: Stresses
    governing_point: Point
    von_mises: float
    utilization: float | None
    warnings: tuple[str, ...] = ()


def wall_stresses(section: Section, forces: Forces, places: Places) -> Stresses:
    """The stresses that resultants cause in a rigid section, each in its wall's own material.

    The share of the warping torque that belongs to `Cw_secondary` is counted as St Venant torque, so a
    section that does not warp keeps its shear stress at a clamped end.
    """
    profile, fields = section.walls("A stress")
    N, Vx, Vy, Mx, My, torque_sv, torque_w, bimoment = (
        each[..., None]
        for each in np.broadcast_arrays(*(np.asarray(v, float) for v in vars(forces).values()))
    )
    edge, xy = places.edge, profile.points(places)
    ratio, t = profile.modular_ratio[edge], profile.t[edge]
    carries = np.where(profile.t_normal[edge] > 0, ratio, 0.0)
    half = np.where(profile.shear_only[edge], 0.0, ratio * t / 2)
    gradient = np.concatenate([-My, Mx], axis=-1) @ np.linalg.inv(section.inertia)
    per_Cw = 1 / section.Cw_total if section.Cw_total else 0.0
    parts = {
        "axial": carries * N / section.area,
        "bending": carries * (gradient @ (xy - section.centroid).T),
        "warping": carries * bimoment * per_Cw * profile.interpolate(fields.omega, places),
    }
    twist_rate = (torque_sv + torque_w * (1 - section.Cw * per_Cw)) / section.J  # G·θ′
    flow = (
        Vx * flow_at(fields.shear_x, places)
        + Vy * flow_at(fields.shear_y, places)
        + twist_rate * flow_at(fields.st_venant, places)
        - torque_w * per_Cw * flow_at(fields.statical_moment, places)
    )
    slope = gradient @ profile.normals[edge].T
    if not section.cells:  # with cells, the through-thickness part of ω says nothing about the plates
        slope = slope + bimoment * per_Cw * ((xy - section.shear_center) * profile.tangents[edge]).sum(1)
    zero = np.zeros_like(flow)
    sigma = parts["axial"] + parts["bending"] + parts["warping"]
    return Stresses(sigma, flow / t, zero, half * slope, -2 * half * twist_rate, zero, parts)


def check_stress(section: Section, forces: Forces, allowable: float | None = None) -> StressCheck:
    """Check one set of resultants. The utilization is the largest von Mises stress over `allowable`."""
    require_finite("Each resultant", *astuple(forces))
    if allowable is not None:
        require_positive("The allowable stress", allowable)
    profile, _ = section.walls("The stress check")
    places = profile.sample(profile.size / 200)
    points, stresses = profile.points(places), wall_stresses(section, forces, places)
    von_mises = stresses.von_mises
    worst = int(von_mises.argmax())
    peak = float(von_mises[worst])
    utilization = None if allowable is None else peak / allowable
    unused = bool(forces.bimoment) and not np.any(stresses.parts["warping"]) and bool(section.cells)
    warnings = ("This section does not warp, so the bimoment gives no stress.",) * unused
    return StressCheck(places, points, stresses, as_point(points[worst]), peak, utilization, warnings)
