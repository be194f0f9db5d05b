"""The member as a rigid body: whether its supports hold it, and whether the forces on it balance."""

from __future__ import annotations

import functools
import math
from collections.abc import Sequence

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from .kinematics import WORK_SIGNS, load_vector, point_motions
from .line_loads import plain_loads
from .loads import Load
from .model import Model
from .result import Reaction
from .supports import ACTIONS, MOTIONS, Restraint, Support

_FREE = (
    "twist about its axis (hold twist)",
    "turn in the y-z plane (hold uy at a second station, or rx)",
    "turn in the x-z plane (hold ux at a second station, or ry)",
    "slide along x (hold ux)",
    "slide along y (hold uy)",
    "slide along z (hold uz)",
)
_GAUSS_POINTS = 10  # exact to rounding, up to a full circle


def require_held(model: Model) -> None:
    """Refuse a member that can move as a rigid body, saying which motions are free."""
    holds: list[tuple[float, Support | Restraint, float]]
    holds = [(support.z, support, support.angle) for support in model.active_supports]
    holds += [(z, each, 0.0) for each in model.restraints for z in np.linspace(*each.z, 3)]
    if not model.supports:
        raise InputError("The member is a mechanism: it has no supports.")
    stations, rows = [], []
    for z, holder, angle in holds:
        matrix = point_motions(model.section_at(z), holder.at, angle, warping=False)
        held = [MOTIONS.index(motion) for motion in (*holder.fix, *holder.springs)]
        stations += [z] * len(held)
        rows.append(matrix[held])
    work = np.einsum("ki,kij->kj", np.vstack(rows), rigid_motions(model, np.array(stations)))
    work /= np.linalg.norm(work, axis=1, keepdims=True).clip(np.finfo(float).tiny)
    _, strength, directions = np.linalg.svd(np.vstack([work, np.zeros((6, 6))]), full_matrices=False)
    free, names = directions[strength < 1e-8], []
    for column, name in enumerate(_FREE):
        if len(free) and np.abs(free[:, column]).max() > 1e-6:
            pivot = np.abs(free[:, column]).argmax()
            free = np.delete(free - np.outer(free[:, column] / free[pivot, column], free[pivot]), pivot, 0)
            names.append(name)
    if names:
        raise InputError(f"The member is a mechanism: it is free to {', and to '.join(names)}.")


def rigid_motions(model: Model, z: Array) -> Array:
    """(stations, 7, 6): the seven motions in each rigid-body motion, scaled to displacements near 1."""
    sections = [model.section_at(each) for each in z.tolist()]
    first = model.section_at(0.0)
    origin = model.position(*first.shear_center, 0.0)
    reach = math.sqrt(first.polar_radius_squared) + model.length * min(
        1, model.length / abs(model.radius or math.inf)
    )
    turns = np.vstack([np.eye(3)[[2, 0, 1]] / [[reach], [model.length], [model.length]], np.zeros((3, 3))])
    shifts = np.vstack([np.zeros((3, 3)), np.eye(3)])
    axes, motions = model.axes(z), np.zeros((len(z), 7, 6))
    for rows, name in ((slice(0, 2), "shear_center"), (slice(2, 3), "centroid")):
        x, y = np.array([getattr(section, name) for section in sections]).reshape(-1, 2).T
        moved = shifts + np.cross(turns, (model.position(x, y, z) - origin)[:, None])
        motions[:, rows] = axes[:, rows] @ moved.transpose(0, 2, 1)
    motions[:, 3:6] = axes @ turns.T
    return motions


def imbalance(model: Model, reactions: Sequence[Reaction]) -> float:
    """What is left when loads and reactions are added up, as a part of their size.

    It is plain statics, apart from any solver. The forces of continuous restraints are not in it.
    """
    loads = plain_loads(model, summed=True)
    points = [(load.span[0], load) for load in loads if not load.distributed]
    stations = [z for z, _ in points]
    forces = [load_vector(model.section_at(z), load) for z, load in points]
    for load in loads:
        if load.distributed:
            _spread(model, load, stations, forces)
    axial_at_centroid = len(model.active_supports) > len(model.supports)
    for support, reaction in zip(model.supports, reactions, strict=True):
        matrix = point_motions(model.section_at(support.z), support.at, warping=False)
        if axial_at_centroid:
            matrix[2] = np.eye(7)[2]
        stations.append(support.z)
        forces.append(WORK_SIGNS * [getattr(reaction, action) for action in ACTIONS] @ matrix)
    work = np.einsum("ki,kij->kj", np.array(forces), rigid_motions(model, np.array(stations)))
    bimoments = np.abs(np.array(forces)[:, 6]).sum() / model.section_at(0.0).polar_radius_squared
    size = np.abs(work).sum(axis=0).max() + bimoments
    return float(np.abs(work.sum(axis=0)).max() / size) if size else 0.0


def _spread(model: Model, load: Load, stations: list[float], forces: list[Array]) -> None:
    """Add a distributed load as forces at Gauss points of each piece that it covers."""
    for piece in model.pieces:
        start, end = max(load.span[0], piece.z[0]), min(load.span[1], piece.z[1])
        if end <= start:
            continue
        for s, weight in _rule(_GAUSS_POINTS if model.radius or piece.tapered else 1):
            stations.append(start + (end - start) * s)
            forces.append(load_vector(piece.section_at(stations[-1]), load) * weight * (end - start))


@functools.cache
def _rule(count: int) -> list[tuple[float, float]]:
    points, weights = np.polynomial.legendre.leggauss(count)
    return list(zip((points + 1) / 2, weights / 2, strict=True))
