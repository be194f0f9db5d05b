"""The section: its constants, and the fields along its walls that turn resultants into stresses."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..base.arrays import Array, Point, as_point
from ..base.errors import InputError, require_finite, require_positive
from ..profile.graph import Places, Profile
from .distortion_length import distortion_length


@dataclass(frozen=True, eq=False)
class WallFields:
    """Functions along the walls. A flow is (m, 3): a parabola through each edge's start, middle and end.

    Attributes:
        omega: (n,) the warping function about the shear center, of zero mean: uz = −ω·θ′.
        shear_x, shear_y: The shear flow of a unit shear force through the shear center.
        st_venant: The cells' shear flow for G·θ′ = 1.
        statical_moment: Sw, the integral of ω dA, closed around each cell. A warping torque Tw gives
            the flow −Tw·Sw/Cw.
    """

    omega: Array
    shear_x: Array
    shear_y: Array
    st_venant: Array
    statical_moment: Array


def flow_at(flow: Array, places: Places) -> Array:
    """One of the flows of `WallFields`, at places."""
    s, (start, middle, end) = places.s, flow[places.edge].T
    return start * (1 - s) * (1 - 2 * s) + 4 * middle * s * (1 - s) + end * s * (2 * s - 1)


def flow_peak(flow: Array) -> float:
    """The largest magnitude of one of the flows of `WallFields`."""
    start, middle, end = flow.T
    bend = 4 * (start - 2 * middle + end)
    vertex = np.divide(3 * start - 4 * middle + end, bend, out=np.zeros(len(flow)), where=bend != 0)
    inside = flow_at(flow, Places(np.arange(len(flow)), vertex.clip(0, 1)))
    return float(max(np.abs(flow).max(), np.abs(inside).max()))


@dataclass(frozen=True, eq=False)
class Section:
    """Geometric constants, in the drawn coordinates. Make one with `make_section`, or give them.

    Attributes:
        Ixx, Iyy, Ixy: ∫y² dA, ∫x² dA and ∫xy dA about the centroid.
        J: `J_cells`, the closed cells' part, plus Σbt³/3.
        Cw: ∫ω² dA on the center lines. `Cw_secondary` is the through-thickness part.
        J_shear: ∫(dω/ds)² t ds, the walls' shear stiffness in warping: Benscoter's Ip − J.
        beta_x, beta_y: 2·ys − ∫y(x²+y²) dA / Ixx and its twin, in the principal axes nearest the drawn ones.
        beta_w: −∫ω(x²+y²) dA / `Cw_total`, the Wagner coefficient of the bimoment.
        shear_flexibility: 2 × 2 by rows: G times the shear strains under unit Vx and Vy.
        basis: Where the constants come from: "center-line", "solid" or "given".
        profile, fields: The walls; None if only constants were given.
    """

    area: float
    Ixx: float
    Iyy: float
    J: float
    Cw: float = 0.0
    Ixy: float = 0.0
    centroid: Point = (0.0, 0.0)
    shear_center: Point = (0.0, 0.0)
    Cw_secondary: float = 0.0
    J_cells: float = 0.0
    J_shear: float | None = None
    beta_x: float = 0.0
    beta_y: float = 0.0
    beta_w: float = 0.0
    shear_flexibility: tuple[Point, Point] | None = None
    cells: int = 0
    basis: str = "given"
    profile: Profile | None = None
    fields: WallFields | None = None
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in ("centroid", "shear_center"):
            object.__setattr__(self, name, as_point(getattr(self, name)))
            require_finite(f"The section's {name}", *getattr(self, name))
        for name in ("area", "Ixx", "Iyy", "J"):
            require_positive(f"The section's {name}", getattr(self, name))
        for name in ("Cw", "Cw_secondary", "Ixy", "beta_x", "beta_y", "beta_w"):
            require_finite(f"The section's {name}", getattr(self, name))
        if min(self.Cw, self.Cw_secondary, self.J_shear or 0.0) < 0:
            raise InputError("The section's Cw, Cw_secondary and J_shear cannot be negative.")
        if abs(self.Ixy) >= math.sqrt(self.Ixx) * math.sqrt(self.Iyy):
            raise InputError("The section's Ixy² must be less than Ixx·Iyy.")

    @property
    def Cw_total(self) -> float:
        """The warping constant that members use."""
        return self.Cw + self.Cw_secondary

    @property
    def inertia(self) -> Array:
        """∫[x, y]ᵀ[x, y] dA about the centroid."""
        return np.array([[self.Iyy, self.Ixy], [self.Ixy, self.Ixx]])

    @property
    def principal_angle(self) -> float:
        """The turn, in radians counter-clockwise and within ±45°, from the drawn to the principal axes."""
        return principal_angle(self.inertia)

    @property
    def principal_axes(self) -> Array:
        """Rows: the unit vectors of the principal x and y axes, those nearest the drawn ones."""
        return rotation(self.principal_angle)

    @property
    def principal_moments(self) -> tuple[float, float]:
        """Ixx and Iyy in the principal axes."""
        x, y = self.principal_axes
        return float(y @ self.inertia @ y), float(x @ self.inertia @ x)

    @property
    def polar_radius_squared(self) -> float:
        """r0², the polar second moment about the shear center over the area."""
        return (self.Ixx + self.Iyy) / self.area + math.dist(self.centroid, self.shear_center) ** 2

    @property
    def shear_areas(self) -> tuple[float, float] | None:
        """The shear areas along the drawn x and y, from the energy of the shear flows."""
        flexibility = self.shear_flexibility
        return None if flexibility is None else (1 / flexibility[0][0], 1 / flexibility[1][1])

    @cached_property
    def moduli(self) -> dict[str, float]:
        """Elastic moduli to the walls' faces: `Wx_top`, `Wx_bottom`, `Wy_right`, `Wy_left`, `W1`, `W2`.

        The first four are Ixx or Iyy over a distance, so they hold where bending stays in that plane.
        `W1` and `W2` are the least moduli about the major and the minor principal axis.
        """
        if self.profile is None:
            return {}
        profile = self.profile
        half = profile.normals * profile.t[:, None] / 2
        corners = np.stack(
            [ends + side * half for ends in (profile.starts, profile.ends) for side in (1, -1)]
        )
        corners = corners[:, profile.t_normal > 0].reshape(-1, 2) - self.centroid
        (left, bottom), (right, top) = corners.min(axis=0), corners.max(axis=0)
        reach = np.abs(corners @ self.principal_axes.T).max(axis=0)[::-1]
        minor, major = sorted(zip(self.principal_moments, reach, strict=True))
        return {
            "Wx_top": float(self.Ixx / top),
            "Wx_bottom": float(self.Ixx / -bottom),
            "Wy_right": float(self.Iyy / right),
            "Wy_left": float(self.Iyy / -left),
            "W1": float(major[0] / major[1]),
            "W2": float(minor[0] / minor[1]),
        }

    @cached_property
    def distortion_length(self) -> float | None:
        """The half-wavelength of the softest distortion of the walls outside any cell. None without walls."""
        if self.profile is None or self.fields is None:
            return None
        return distortion_length(self.profile, self.fields.st_venant[:, 0])

    def walls(self, purpose: str) -> tuple[Profile, WallFields]:
        """The profile and its fields, or an error saying that `purpose` needs them."""
        if self.profile is None or self.fields is None:
            raise InputError(f"{purpose} needs the section's walls, and this one is given by its constants.")
        return self.profile, self.fields

    def omega(self, points: Any) -> Array:
        """The warping function at points. It is zero at a point that is not on a wall."""
        if self.profile is None or self.fields is None:
            return np.zeros(len(np.reshape(points, (-1, 2))))
        places, on_wall = self.profile.locate(points)
        return np.where(on_wall, self.profile.interpolate(self.fields.omega, places), 0.0)

    def wagner(self, N: Any, Mx: Any, My: Any, bimoment: Any) -> Any:
        """∫σ·r² dA about the shear center: what normal stress adds to the stiffness G·J."""
        (c, s), _ = self.principal_axes
        about_x, about_y = c * Mx + s * My, c * My - s * Mx
        bending = about_y * self.beta_y - about_x * self.beta_x
        return N * self.polar_radius_squared + bending - bimoment * self.beta_w


def principal_angle(inertia: Array) -> float:
    """The turn within ±45° that makes ∫xy dA vanish."""
    product, difference = inertia[0, 1], inertia[0, 0] - inertia[1, 1]
    noise = 1e-9 * np.trace(inertia)
    if abs(product) <= noise:
        return 0.0
    if abs(difference) <= noise:
        return math.copysign(math.pi / 4, product)
    return math.atan(2 * product / difference) / 2


def rotation(angle: float) -> Array:
    """Rows: the x and y axes turned counter-clockwise by the angle."""
    c, s = math.cos(angle), math.sin(angle)
    return np.array([[c, s], [-s, c]])
