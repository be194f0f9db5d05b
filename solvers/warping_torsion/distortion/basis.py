"""Choosing the shapes of a deforming section, so that the user never chooses a mesh."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.linalg import null_space

from ..base import limits
from ..base.arrays import Array, as_point, show_point
from ..base.errors import InputError
from ..model.diaphragms import braces
from ..model.loads import Load, Pressure
from ..model.model import Model
from .bending import Motions, frame_stiffness, overlap, plane_motions
from .folds import find_folds
from .shapes import DeformingSection
from .strips import Strips, cut_strips
from .warping import free_warpings, independent, plane_warpings, polynomial_warpings

_MOST_VALUES = 2_500_000  # pieces times shapes, of which some fifty arrays of numbers are kept


class Fineness(NamedTuple):
    """How finely a member is resolved.

    Attributes:
        across: The section's size over the widest strip.
        degree: That of uz on a wide strip; the curvature has one less.
        along: A typical strip's width over the shortest element.
        growth: From one element to the next.
    """

    across: float = 3.0
    degree: int = 4
    along: float = 16.0
    growth: float = 3.0


def deforming_section(model: Model, theory: str, fineness: Fineness) -> DeformingSection:
    """The shapes for a model under `membrane` or `distortion`."""
    section = require_supported(model, theory).sections[0]
    strips = cut_strips(section.walls(f"The theory {theory}")[0], _marks(model), fineness.across)
    degrees = _degrees(strips, fineness.degree)
    limits.require_within(
        f"wall pieces times shapes for the theory {theory}", len(strips.edge) * degrees.sum(), _MOST_VALUES
    )
    motions = plane_motions(strips, degrees - 1, section.shear_center)
    if theory == "membrane":
        motions, slack = _split_slack(strips, motions)
        polynomials = polynomial_warpings(
            strips, strips.plates, np.ones(len(strips.plates.widths), dtype=int)
        )
    else:
        slack = motions.times(np.zeros((motions.number, 0)))
        polynomials = polynomial_warpings(strips, strips.runs, degrees)
    scales = 1 / (strips.size * np.sqrt(np.diag(overlap(strips, motions, motions))))
    warpings = independent(
        strips,
        plane_warpings(strips, section.centroid).times(np.diag([1, 1 / strips.size, 1 / strips.size])),
        polynomials,
        free_warpings(strips, motions.times(np.diag(scales))),
    )
    nothing = np.zeros((0, 0))
    return DeformingSection(
        section, model.material, strips, theory != "membrane", warpings, motions, slack, nothing, nothing
    ).with_motions(motions)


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


def _split_slack(strips: Strips, motions: Motions) -> tuple[Motions, Motions]:
    """The motions of the folds, with the walls following as a frame; and those that leave the folds still."""
    folds = find_folds(strips)
    if len(folds) < 2 and not strips.profile.cells:
        at = as_point(strips.nodes[folds[0][0] if folds else 0])
        where = f"it has one fold only, at {show_point(at)}" if folds else "it has no fold"
        raise InputError(
            f"The section is a mechanism under the theory membrane: {where}, so plates that are stiff only "
            "in their planes cannot keep it from twisting. Use the theory distortion.",
            at,
        )
    unit = np.eye(motions.number)
    if len(folds) < 2:
        return motions.times(unit[:, :3]), motions.times(unit[:, 3:])
    moved = np.vstack([motions.at(strips, strips.node_places(fold)).mean(axis=0) for fold in folds])
    slack = null_space(moved / np.sqrt(np.diag(overlap(strips, motions, motions))), 1e-7)
    slack /= np.sqrt(np.diag(overlap(strips, motions, motions)))[:, None]
    stiffness = frame_stiffness(strips, motions, motions)[3:, 3:]
    scale = np.sqrt(np.diag(stiffness))
    followed = null_space(np.linalg.qr(stiffness / scale[:, None] @ slack[3:])[0].T) / scale[:, None]
    kept = np.hstack([unit[:, :3], unit[:, 3:] @ np.linalg.qr(followed)[0]])
    return motions.times(kept), motions.times(slack)
