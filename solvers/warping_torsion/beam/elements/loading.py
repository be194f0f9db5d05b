"""A model's loads at the nodes of a mesh."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...base.arrays import Array, as_point
from ...model.kinematics import WORK_SIGNS
from ...model.line_loads import mass_center, plain_loads, weight_per_volume
from ...model.loads import Load, SelfWeight
from ...model.model import Model
from ...section.constants import Section
from .member import WORK, Member
from .mesh import Mesh
from .piece import Piece


def nodal_work(member: Member, mesh: Mesh, model: Model) -> Array:
    """(nodes, 15): the loads of `model`, which is the member's under some of its loads; see `Member.work`."""
    work = np.zeros((mesh.node_count, WORK))
    weights = [load for load in model.loads if isinstance(load, SelfWeight)]
    others = tuple(load for load in model.loads if not isinstance(load, SelfWeight))
    loads: list[Load | SelfWeight] = [*weights, *plain_loads(replace(model, loads=others, combinations={}))]
    for load in loads:
        if isinstance(load, Load) and not load.distributed:
            at = load.span[0]
            work[mesh.node_at(at)] += _work(member, member.piece_at(at), model.section_at(at), load)
            continue
        for piece, elements in member.spans(mesh, load.span if isinstance(load, Load) else None):
            z, lengths = (each[elements] for each in mesh.at_nodes)
            samples = np.array([_work(member, piece, section, load) for section in piece.sections])
            np.add.at(work, mesh.nodes[elements], piece.interpolate(samples, z) * lengths[..., None])
    return work


def _work(member: Member, piece: Piece, section: Section, load: Load | SelfWeight) -> Array:
    if isinstance(load, SelfWeight):
        area, center = mass_center(section)
        stretch = 1 - center[0] / (member.model.radius or math.inf)
        fx, fy = weight_per_volume(member.model, load) * area * stretch
        load = Load(0.0, fx, fy, at=as_point(center))
    return (WORK_SIGNS * load.values) @ member.work(piece, section, load.at, axial=bool(load.fz))
