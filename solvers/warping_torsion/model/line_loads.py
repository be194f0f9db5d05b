"""Self-weight and pressure as plain loads on lines along the member."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from ..base.arrays import SEGMENT_GAUSS, Array, as_point, cross, norm, ranges
from ..section.constants import Section
from .loads import Load, Pressure, SelfWeight
from .model import Model

_TAPER_STEPS = 32


def plain_loads(model: Model, summed: bool = False) -> list[Load]:
    """The loads on a rigid section: self-weight acts at the center of mass, pressure at points of its line.

    Settlements are not among them. Along a taper, self-weight changes in steps. With `summed`, a pressure
    is one load, which does for linear statics but not where a load's height matters.
    """
    loads = []
    for load in model.loads:
        if isinstance(load, Load):
            loads.append(load)
        elif isinstance(load, SelfWeight):
            loads += _weight(model, load)
        elif isinstance(load, Pressure) and summed:
            points, forces = pressure_forces(load, radius=model.radius)
            torque = cross(points - load.points[0], forces).sum()
            fx, fy = forces.sum(axis=0)
            loads.append(Load(load.z, fx, fy, torque=torque, at=load.points[0], case=load.case))
        elif isinstance(load, Pressure):
            loads += [
                Load(load.z, fx, fy, at=as_point(at), case=load.case, constant=load.constant)
                for at, (fx, fy) in zip(*pressure_forces(load, radius=model.radius), strict=True)
            ]
    return loads


def pressure_forces(
    pressure: Pressure, spacing: float = math.inf, radius: float | None = None
) -> tuple[Array, Array]:
    """Points on a pressure's line, and forces per unit length there with exactly its resultant and moment.

    The length is that of the line x = 0: on a member with a `radius`, the outer side has more surface.
    """
    corners, values = np.array(pressure.points), np.array(pressure.values)
    along = np.diff(corners, axis=0)
    counts = np.ceil(norm(along) / spacing).clip(1).astype(int)
    piece, step = ranges(counts)
    s = ((step[:, None] + SEGMENT_GAUSS) / counts[piece, None]).ravel()
    piece = np.repeat(piece, 2)
    intensity = (values[piece] + s * np.diff(values)[piece]) / (2 * counts[piece])
    points = corners[piece] + s[:, None] * along[piece]
    intensity *= 1 - points[:, 0] / (radius or math.inf)
    return points, intensity[:, None] * along[piece, ::-1] * [-1.0, 1.0]


def weight_per_volume(model: Model, load: SelfWeight) -> Array:
    """The force on a unit volume of the member's material, in the section's plane."""
    direction = np.array(load.direction) / math.hypot(*load.direction)
    return load.factor * model.density("Self-weight") * model.units.gravity * direction


def mass_center(section: Section) -> tuple[float, Array]:
    """The area that weighs, in the member's material, and its center."""
    profile = section.profile
    if profile is None or (profile.t_mass == profile.t_normal).all():
        return section.area, np.array(section.centroid)
    areas = np.concatenate([profile.t_mass * profile.lengths, profile.rib_area])
    points = np.vstack([(profile.starts + profile.ends) / 2, profile.nodes])
    total = float(areas.sum())
    return total, areas @ points / total if total else np.array(section.centroid)


def _weight(model: Model, load: SelfWeight) -> list[Load]:
    force, loads = weight_per_volume(model, load), []
    for piece in model.pieces:
        for start, end in pairwise(np.linspace(*piece.z, (_TAPER_STEPS if piece.tapered else 1) + 1)):
            area, center = mass_center(piece.section_at((start + end) / 2))
            fx, fy = force * area * (1 - center[0] / (model.radius or math.inf))  # the outer side is longer
            loads.append(
                Load((start, end), fx, fy, at=as_point(center), case=load.case, constant=load.constant)
            )
    return loads
