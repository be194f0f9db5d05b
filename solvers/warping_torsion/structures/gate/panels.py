"""Shear buckling of a gate's skin panels, and how well its section resists warping."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array, Point, as_point
from ...model.material import Material
from ...profile.cells import cell_loops, signed_area
from ...profile.graph import Profile
from ...profile.joining import components
from ...section.constants import Section, flow_peak

#: Where two walls meet at a smaller turn than this, they do not support each other.
_FOLD = math.radians(20)


@dataclass(frozen=True)
class PanelCheck:
    """A skin panel between the ribs at `z`, whose middle is `at` in the section.

    `critical` is its elastic buckling stress, or the yield stress in shear if that is known and less.
    `factor` is that over the largest shear stress `tau` in it.
    """

    z: tuple[float, float]
    at: Point
    width: float
    t: float
    tau: float
    critical: float
    factor: float


def shear_buckling_stress(material: Material, length: float, width: float, t: float) -> float:
    """Of a flat, simply supported plate: k·π²E/(12(1 − ν²))·(t/b)², k = 5.34 + 4(b/a)², b the short side."""
    short, long = sorted((length, width))
    k = 5.34 + 4 * (short / long) ** 2
    return k * math.pi**2 * material.E / (12 * (1 - material.nu**2)) * (t / short) ** 2


def skin_panels(profile: Profile) -> list[Array]:
    """The edges of each run of plate that is held on both sides: by a fold, a junction or a lumped rib."""
    nodes = profile.edges.T.ravel()
    order = np.argsort(nodes, kind="stable")
    pairs = order[(profile.degree[nodes[order]] == 2) & (profile.rib_area[nodes[order]] == 0)].reshape(-1, 2)
    away = np.vstack([profile.tangents, -profile.tangents])
    straight = -(away[pairs[:, 0]] * away[pairs[:, 1]]).sum(axis=1) > math.cos(_FOLD)
    labels = components(len(profile.edges), pairs[straight] % len(profile.edges))
    skipped = profile.shear_only | (profile.degree[profile.edges] == 1).any(axis=1)
    return [np.flatnonzero(labels == label) for label in np.setdiff1d(labels, labels[skipped])]


def check_panel(
    profile: Profile,
    edges: Array,
    material: Material,
    z: tuple[float, float],
    flow: float,
    spacing: float | None,
) -> PanelCheck:
    """Check a run of plate, at its least thickness, under the largest shear flow in it."""
    lengths = profile.lengths[edges]
    width, t = min(float(lengths.sum()), spacing or math.inf), float(profile.t[edges].min())
    critical = shear_buckling_stress(material, z[1] - z[0], width, t) * float(
        profile.modular_ratio[edges].min()
    )
    critical = min(critical, (material.yield_stress or math.inf) / math.sqrt(3))
    middle = edges[np.searchsorted(np.cumsum(lengths), lengths.sum() / 2)]
    at = as_point((profile.starts[middle] + profile.ends[middle]) / 2)
    return PanelCheck(z, at, width, t, flow / t, critical, critical * t / flow)


def warping_efficiency(section: Section) -> float:
    """Terada's e = max|Sw|·2A/Cw: the peak shear flow of a warping torque over that of St Venant's.

    A is the area of the cells. Less is better, and a section that does not warp has zero.
    """
    profile, fields = section.walls("The warping efficiency")
    area = sum(signed_area(profile.nodes[loop]) for loop in cell_loops(profile))
    return flow_peak(fields.statical_moment) * 2 * area / section.Cw if section.Cw else 0.0
