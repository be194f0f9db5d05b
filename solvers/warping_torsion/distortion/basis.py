"""Choosing the shapes of a deforming section, so that the user never chooses a mesh."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base import limits
from ..base.arrays import Array, Point, as_point
from ..base.errors import InputError
from ..model.diaphragms import braces
from ..model.loads import Load, Pressure
from ..model.model import Model
from ..section.constants import Section
from .motions import Motions, overlap, plane_motions
from .shapes import DeformingSection
from .sheets import split_slack
from .strips import Strips, cut_strips
from .warping import Warpings, free_warpings, independent, plane_warpings, polynomial_warpings

_MOST_VALUES = 600_000  # pieces times shapes; it keeps the section within about 1.5 GB


class Fineness(NamedTuple):
    """How finely a member is resolved.

    Attributes:
        across: The section's size over the widest strip.
        degree: That of uz on a wide strip; the curvature has one less, and the stretch two.
        along: A typical strip's width over the shortest element.
        growth: From one element to the next.
        motions: About how many in-plane shapes are kept of a section with many walls.
        stretching: Whether the walls stretch across the member, where they bend.
    """

    across: float = 3.0
    degree: int = 4
    along: float = 4.0
    growth: float = 3.0
    motions: int = 72
    stretching: bool = True


def deforming_section(model: Model, theory: str, fineness: Fineness) -> DeformingSection:
    """The shapes for a model under `membrane` or `distortion`."""
    section = require_supported(model, theory).sections[0]
    profile, _ = section.walls(f"The theory {theory}")
    stretches = fineness.stretching and theory != "membrane"
    strips = cut_strips(profile, _marks(model), fineness.across, pressed_points(model) if stretches else ())
    degrees = _degrees(strips, fineness.degree)
    limits.require_within(
        f"wall pieces times shapes for the theory {theory}", len(strips.edge) * degrees.sum(), _MOST_VALUES
    )
    plate = np.bincount(strips.runs.run, strips.profile.t_cubed[strips.edge]) > 0
    stretched = (degrees - 1) * plate * stretches
    motions, stretching = plane_motions(strips, degrees * plate, stretched, section.shear_center)
    if theory == "membrane":
        motions, slack = split_slack(strips, motions)
        polynomials = polynomial_warpings(
            strips, strips.plates, np.ones(len(strips.plates.widths), dtype=int)
        )
    else:
        slack, polynomials = motions.first(0), polynomial_warpings(strips, strips.runs, degrees)
    warpings = warpings_for(strips, section, motions.first(motions.number - stretching), polynomials)
    unit, plates = np.eye(motions.number), theory != "membrane"
    return DeformingSection(
        section,
        model.material,
        strips,
        plates,
        warpings,
        motions,
        slack,
        unit[:, :3],
        unit[3:],
        np.zeros((0, 0, 0)),
    ).with_motions(motions, stretching)


def warpings_for(strips: Strips, section: Section, motions: Motions, others: Warpings) -> Warpings:
    """Shapes that span a plane section's, some others, and the free warping of each motion."""
    plane = plane_warpings(strips, section.centroid).times(np.diag([1, 1 / strips.size, 1 / strips.size]))
    scales = 1 / (strips.size * np.sqrt(np.diag(overlap(strips, motions, motions))))
    return independent(strips, plane, others, free_warpings(strips, motions.times(np.diag(scales))))


def require_supported(model: Model, theory: str) -> Model:
    """Refuse what these theories cannot honor."""
    lacks = {
        "a curved member": model.radius is not None,
        "a section that changes along the member": len(model.sections) > 1,
        "continuous restraints": bool(model.restraints),
    }
    for what, present in lacks.items():
        if present:
            raise InputError(
                f"The theory {theory} cannot honor {what}. Use a rigid-section or a shell theory."
            )
    return model


def pressed_points(model: Model) -> list[Point]:
    """The points of the walls where a concentrated force acts, unless the section's shape is kept there."""
    profile, _ = model.sections[0].walls("A deforming section")
    kept = [each.z for each in model.supports if "twist" in each.held]
    kept += [each.z for each in model.diaphragms if each.rigid]
    forces = [
        (each.z, each.at, "uz" in each.held) for each in model.supports if {"ux", "uy", "uz"} & {*each.held}
    ]
    forces += [
        (each.span[0], each.at, bool(each.fz))
        for each in model.loads
        if isinstance(each, Load) and not each.distributed and (each.fx or each.fy or each.fz)
    ]
    points = dict.fromkeys(
        at
        for z, at, axial in forces
        if at and (axial or all(abs(z - each) > model.tolerance for each in kept))
    )
    return [at for at in points if profile.locate(at)[1][0]]


def _marks(model: Model) -> Array:
    """The points on the walls where something acts."""
    profile, _ = model.sections[0].walls("A deforming section")
    points = [each.at for each in model.loads if isinstance(each, Load) and each.at]
    points += [each.at for each in model.supports if each.at and "twist" not in each.held]
    points += [each.points[end] for each in model.loads if isinstance(each, Pressure) for end in (0, -1)]
    for frame in {each.frame for each in model.diaphragms if each.frame}:
        points += map(as_point, braces(profile, frame).reshape(-1, 2))
    xy = np.unique(np.reshape(points, (-1, 2)), axis=0)
    return xy[profile.locate(xy)[1]]


def _degrees(strips: Strips, degree: int) -> Array:
    """The degree of uz in each strip: lower in narrow ones, and 1 in tiny ones and in bracing."""
    runs, profile = strips.runs, strips.profile
    t = np.bincount(runs.run, profile.t[strips.edge] * strips.lengths) / runs.widths
    tiny = runs.widths < np.minimum(2 * t, strips.size / 20)
    bracing = np.bincount(runs.run, profile.t_normal[strips.edge]) == 0
    return np.where(tiny | bracing, 1, np.where(runs.widths < strips.size / 12, min(degree, 3), degree))
