"""Supports as equations on the seven motions at their stations."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy.sparse import coo_matrix

from ...base.arrays import Array
from ...base.errors import InputError
from ...model.kinematics import WORK_SIGNS, point_motions
from ...model.loads import Settlement
from ...model.model import Model
from ...model.result import Reaction, collect_reactions
from ...model.supports import MOTIONS
from ...section.constants import Section, rotation


def nearest_node(nodes: Array, z: Sequence[float] | Array) -> Array:
    """The index of the node nearest to each station."""
    return np.searchsorted((nodes[:-1] + nodes[1:]) / 2, z)


def motion_scales(section: Section) -> Array:
    """(7,): how much of each motion moves the section's points by about one."""
    return math.sqrt(section.polar_radius_squared) ** -np.array([0.0, 0, 0, 1, 1, 1, 2])


class Holds:
    """Independent equations `rows · motions[node] + compliance · force = movement`.

    Supports that hold one motion twice, such as two bearings side by side, share the force equally.

    Args:
        nodes: The stations that have motions.
        warps: For each node, whether warping is one of them.
    """

    def __init__(self, model: Model, nodes: Array, warps: Array) -> None:
        self._model = model
        self.warnings: list[str] = []
        supports = model.active_supports
        at_node = nearest_node(nodes, [support.z for support in supports])
        rows, compliance, labels = [], [], []
        for index, support in enumerate(supports):
            node = at_node[index]
            needs_omega = bool(warps[node]) and "uz" in support.held
            matrix = point_motions(model.section_at(nodes[node]), support.at, support.angle, needs_omega)
            for motion in support.held:
                if motion != "warping" or warps[node]:
                    rows.append(matrix[MOTIONS.index(motion)])
                    compliance.append(1 / support.springs.get(motion, math.inf))
                    labels.append((index, MOTIONS.index(motion)))
        self._support, self._motion = np.array(labels).T
        self._every_node = at_node[self._support]
        self._scales = motion_scales(model.section_at(0.0))
        self._reduce(np.array(rows), np.array(compliance), nodes)

    def _reduce(self, rows: Array, compliance: Array, nodes: Array) -> None:
        """Scale each row to a displacement, and combine those that depend on one another."""
        unit = self._scales[self._motion]
        rows, compliance = rows / unit[:, None], compliance / unit**2
        single = np.ones(len(rows), dtype=bool)
        groups = []
        rigid = compliance == 0
        owners = np.unique(np.column_stack([self._every_node, self._support])[rigid], axis=0)[:, 0]
        for node in np.flatnonzero(np.bincount(owners) > 1):
            group = np.flatnonzero(rigid & (self._every_node == node))
            left, strength, _ = np.linalg.svd(rows[group] * self._scales, full_matrices=False)
            basis = left[:, strength > 1e-9 * strength[0]]
            if basis.shape[1] < len(group):
                single[group] = False
                groups += [(group, column) for column in basis.T]
                self.warnings.append(
                    f"The supports at z = {nodes[node]:g} hold one motion more than once; a rigid section "
                    "cannot tell how they share it, so the force is spread evenly."
                )
        groups += [(np.array([row]), np.ones(1)) for row in np.flatnonzero(single)]
        members = np.concatenate([group for group, _ in groups])
        equation = np.repeat(np.arange(len(groups)), [len(group) for group, _ in groups])
        weights = np.concatenate([column for _, column in groups])
        self._combine = coo_matrix((weights, (equation, members)), shape=(len(groups), len(rows))).tocsr()
        first = np.array([group[0] for group, _ in groups])
        self.node, self.compliance, self.rows = (
            self._every_node[first],
            compliance[first],
            self._combine @ rows,
        )

    def movements(self, loaded: Model) -> Array:
        """The right-hand sides under the settlements of a load case."""
        moved = np.zeros((len(self._model.active_supports), 7))
        for load in loaded.loads:
            if isinstance(load, Settlement):
                moved[load.support] += load.values
        wanted = (moved / self._scales)[self._support, self._motion]
        reduced = self._combine @ wanted
        clash = np.abs(self._combine.T @ reduced - wanted)
        if clash.max() > 1e-9 * np.abs(wanted).max():
            z = self._model.active_supports[self._support[clash.argmax()]].z
            raise InputError(f"The settlements at z = {z:g} would have to deform a section that is rigid.")
        return reduced

    def reactions(self, forces: Array) -> tuple[Reaction, ...]:
        """The reactions from the force in each equation."""
        supports = self._model.active_supports
        actions = np.zeros((len(supports), 7))
        actions[self._support, self._motion] = self._combine.T @ forces
        actions *= WORK_SIGNS / self._scales
        for row, support in zip(actions, supports, strict=True):
            if support.angle:
                turn = rotation(math.radians(support.angle))
                row[0:2], row[3:5] = row[0:2] @ turn, row[3:5] @ turn
        return collect_reactions(self._model, actions)
