"""Reactions, and the forces in the member by plain statics. Nothing here depends on a solver."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.arrays import Array
from ..model.kinematics import WORK_SIGNS, point_motions
from ..model.model import Model
from ..model.result import Reaction, collect_reactions
from .holds import Hold, restrained_rings
from .loading import Loading, wrench_of
from .mesh import Mesh, Span
from .shapes import GAUSS_2, SIMPSON, quadratic


def support_reactions(
    model: Model, holds: Sequence[Hold], row_forces: Sequence[Array]
) -> tuple[Reaction, ...]:
    """The reactions, from the force in each row of each hold."""
    supports = model.active_supports
    actions = np.zeros((len(supports), 7))
    for hold, forces in zip(holds, row_forces, strict=True):
        for holder, index in enumerate(hold.holders):
            if index < len(supports):
                own = (forces * (hold.rules.holder == holder)) @ hold.rules.work
                actions[index] = WORK_SIGNS * (
                    own @ point_motions(model.section, None, supports[index].angle)
                )
    return collect_reactions(model, actions)


class FreeBody:
    """The loads and reactions on a member, added up from its start. Wrenches are as in `Loading`.

    Attributes:
        residual: What is left at the far end, as a part of the forces' size.
    """

    def __init__(
        self, mesh: Mesh, loading: Loading, holds: Sequence[Hold], row_forces: Sequence[Array]
    ) -> None:
        self._model = mesh.model
        concentrated, distributed = _reaction_wrenches(mesh, holds, row_forces)
        concentrated = self._to_origin(mesh.ring_z, concentrated + loading.concentrated)
        self._lines, self._starts = {}, {}
        reached, size = np.zeros(6), np.abs(concentrated).sum(axis=0)
        for span in mesh.spans:
            z = span.z[2 * np.arange(span.strips)[:, None] + np.arange(3)]
            lines = (
                self._to_origin(z, distributed[span] + loading.distributed[span])
                * span.lengths[:, None, None]
            )
            steps, points = SIMPSON @ lines, concentrated[span.first_ring : span.first_ring + len(span.z) : 2]
            totals = reached + np.cumsum(points + np.vstack([np.zeros(6), steps]), axis=0)
            self._lines[span], self._starts[span], reached = lines, totals[:-1], totals[-1]
            size += np.abs(steps).sum(axis=0)
        reach = mesh.model.length + np.abs(mesh.local[:, :2]).max()
        weights = np.repeat([1.0, 1 / reach], 3)
        loads = np.abs(loading.forces).sum(axis=0) @ weights
        self._left, self._size = float((np.abs(reached) * weights).max()), float(size @ weights + loads)

    def residual(self, floor: float = 0.0) -> float:
        """What is left at the far end, as a part of the forces' size, or of `floor` if they are smaller."""
        return self._left / max(self._size, floor, 1e-300)

    def at(self, span: Span, strips: Array, ways: Array, z: Array) -> Array:
        """(stations, 6): the wrench on the face whose normal is +z, at ways from 0 to 1 along strips."""
        weights = quadratic(ways[:, None] * (GAUSS_2 + 1) - 1).mean(axis=1) * ways[:, None]
        total = -self._starts[span][strips] - np.einsum("kr,krw->kw", weights, self._lines[span][strips])
        moment = total[:, 3:] - np.cross(self._model.position(0.0, 0.0, z), total[:, :3])
        return np.einsum("kij,kpj->kpi", self._model.axes(z), np.stack([total[:, :3], moment], 1)).reshape(
            -1, 6
        )

    def _to_origin(self, z: Array, wrenches: Array) -> Array:
        force, moment = np.moveaxis(wrenches.reshape(*z.shape, 2, 3) @ self._model.axes(z), -2, 0)
        return np.concatenate([force, moment + np.cross(self._model.position(0.0, 0.0, z), force)], axis=-1)


def _reaction_wrenches(
    mesh: Mesh, holds: Sequence[Hold], row_forces: Sequence[Array]
) -> tuple[Array, dict[Span, Array]]:
    """The supports' wrench on each ring, and the restraints' per unit length."""
    supports, restraints = len(mesh.model.active_supports), mesh.model.restraints
    concentrated, lines = np.zeros((len(mesh.ring_z), 6)), np.zeros((len(restraints), len(mesh.ring_z), 6))
    for hold, forces in zip(holds, row_forces, strict=True):
        xy = mesh.local[hold.nodes, :2]
        for holder, index in enumerate(hold.holders):
            own = hold.rules.holder == holder
            nodal = (forces[own] @ hold.rules.rows[own]).reshape(-1, 6)
            station = hold.stations[0 if nodal[: len(hold.stations[0].nodes)].any() else -1]
            target = concentrated if index < supports else lines[index - supports]
            target[station.number] += wrench_of(xy, nodal)
    distributed = {span: np.zeros((span.strips, 3, 6)) for span in mesh.spans}
    for restraint, wrenches in zip(restraints, lines, strict=True):
        for station, length in restrained_rings(mesh, restraint).items():
            wrenches[station.number] /= length
        for span, strips in mesh.strips_between(*restraint.z):
            distributed[span][strips] += wrenches[span.first_ring + 2 * strips[:, None] + np.arange(3)]
    return concentrated, distributed
