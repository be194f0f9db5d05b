"""A model's loads as nodal forces. Nothing here depends on a solver."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array, norm
from ..base.errors import InputError
from ..model.kinematics import WORK_SIGNS
from ..model.line_loads import pressure_forces, weight_per_volume
from ..model.loads import Load, Pressure, SelfWeight, Settlement
from ..model.model import Model
from .mesh import Mesh, Span
from .patterns import Patterns
from .shapes import SIMPSON

_PRESSURE_POINTS = 4000


@dataclass(frozen=True, eq=False)
class Loading:
    """Forces on a mesh, along each node's local axes.

    A wrench is the forces and moments on one ring, about the point x = y = 0 of its section.

    Attributes:
        forces: (nodes, 6) all nodal forces and moments.
        concentrated: (rings, 6) the wrench of the concentrated loads.
        distributed: For each span, (strips, 3, 6): the wrench per unit length at each strip's rings.
        height: (rings,) Σ force·position in the section's plane, of the loads less that of their nodal
            forces. A twist θ stores ½·height·θ² more than the nodes feel, which matters in buckling.
    """

    forces: Array
    concentrated: Array
    distributed: dict[Span, Array]
    height: Array


def nodal_loads(mesh: Mesh, model: Model) -> Loading:
    """The loads of a model, which is the mesh's own or one of its cases. Settlements are left to `Holds`."""
    rings = len(mesh.ring_z)
    lines = {span: np.zeros((span.strips, 3, 6)) for span in mesh.spans}
    loading = Loading(np.zeros((len(mesh.local), 6)), np.zeros((rings, 6)), lines, np.zeros(rings))
    for load in model.loads:
        if isinstance(load, Load) and not load.distributed:
            station = mesh.station_for(load.span[0], load.at)
            nodal, wrench, height = _on_ring(model, load, station.patterns)
            loading.forces[station.nodes] += nodal
            loading.concentrated[station.number] += wrench
            loading.height[station.number] += height
        elif not isinstance(load, Settlement):
            _add_distributed(loading, mesh, model, load)
    return loading


def wrench_of(xy: Array, nodal: Array) -> Array:
    """(..., 6): the wrench of (..., nodes, 6) forces on a ring."""
    arms = np.column_stack([xy, np.zeros(len(xy))])
    moments = np.cross(arms, nodal[..., :3]) + nodal[..., 3:]
    return np.concatenate([nodal[..., :3], moments], axis=-1).sum(axis=-2)


def _add_distributed(loading: Loading, mesh: Mesh, model: Model, load: Load | SelfWeight | Pressure) -> None:
    stretch = (0.0, model.length) if isinstance(load, SelfWeight) else load.z
    known: dict[Patterns, tuple[Array, Array, float]] = {}
    for span, strips in mesh.strips_between(*stretch):  # type: ignore[misc]
        for ring in range(3):
            for alike in _alike(span, strips):
                patterns = span.patterns(span.section(alike[0], ring))
                if patterns not in known:
                    known[patterns] = _on_ring(model, load, patterns)
                nodal, wrench, height = known[patterns]
                lengths = SIMPSON[ring] * span.lengths[alike]
                loading.forces[span.nodes[2 * alike + ring]] += lengths[:, None, None] * nodal
                loading.distributed[span][alike, ring] += wrench
                loading.height[span.first_ring + 2 * alike + ring] += lengths * height


def _alike(span: Span, strips: Array) -> Iterator[Array]:
    for index in np.unique(span.piece[strips]):
        own = strips[span.piece[strips] == index]
        yield from own[:, None] if span.pieces[index].tapered else [own]


def _on_ring(
    model: Model, load: Load | SelfWeight | Pressure, patterns: Patterns
) -> tuple[Array, Array, float]:
    """A load's nodal forces on one ring, their wrench, and the height that they lack."""
    if isinstance(load, SelfWeight):
        nodal = _weight(model, load, patterns)
        return nodal, wrench_of(patterns.xy, nodal), 0.0
    if isinstance(load, Pressure):
        points, forces, nodal = _pressure(model, load, patterns)
    else:
        if load.bimoment and not patterns.warps:
            raise InputError(f"The bimoment at z = {load.span[0]:g} acts on a section that does not warp.")
        points, forces = np.array([load.at or patterns.section.shear_center]), np.array([[load.fx, load.fy]])
        nodal = np.tensordot(WORK_SIGNS * load.values, patterns.at_point(load.at), 1)
    height = float((points * forces).sum() - (patterns.xy * nodal[:, :2]).sum())
    return nodal, wrench_of(patterns.xy, nodal), height


def _weight(model: Model, load: SelfWeight, patterns: Patterns) -> Array:
    force, profile = weight_per_volume(model, load), patterns.profile
    areas = patterns.shares(profile.t_mass) + patterns.ring.at_nodes(profile.rib_area)
    nodal = np.zeros((len(areas), 6))
    nodal[:, :2] = np.outer(areas * (1 - patterns.xy[:, 0] / (model.radius or math.inf)), force)
    return nodal


def _pressure(model: Model, load: Pressure, patterns: Patterns) -> tuple[Array, Array, Array]:
    length = float(norm(np.diff(load.points, axis=0)).sum())
    spacing = max(float(np.diff(patterns.ring.cuts).min()) / 16, length / _PRESSURE_POINTS)
    points, forces = pressure_forces(load, spacing, model.radius)
    arms = points - patterns.section.shear_center
    actions = np.zeros(7)
    actions[:2], actions[5] = (
        forces.sum(axis=0),
        (arms[:, 0] * forces[:, 1] - arms[:, 1] * forces[:, 0]).sum(),
    )
    direct = patterns.on_walls(points, np.column_stack([forces, np.zeros(len(forces))]))
    return points, forces, patterns.completed(direct, actions)
