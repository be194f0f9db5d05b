"""Supports and continuous restraints as rows: each holds one motion of one point at one node."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields

import numpy as np
from scipy import sparse

from ...base.arrays import Array
from ...base.errors import InputError
from ...model.loads import Settlement
from ...model.model import Model
from ...model.supports import MOTIONS, Restraint
from ..exact.holds import motion_scales
from .basis import Points, lobatto
from .member import WORK, Member
from .mesh import Mesh
from .piece import Piece
from .slopes import Slopes

_DEPENDENT = 1e-8
#: On a curve, the slopes either side of a step differ by the width over the radius, and are still one.
_SAME_SLOPE = 0.02


@dataclass(frozen=True, eq=False)
class Holds:
    """The rows. The unknown of each is minus the force that it puts on the member.

    Attributes:
        work: (rows, 15), as in `Member.work`.
        compliance: Zero for a rigid row.
        slot: 7 × support + motion for a row of one of `Model.active_supports`; otherwise −1.
        length: The length of restraint that a row stands for; zero for a support or a slope.
    """

    node: Array
    work: Array
    compliance: Array
    slot: Array
    length: Array

    def __len__(self) -> int:
        return len(self.node)

    def take(self, rows: Array) -> Holds:
        """Some of the rows."""
        return Holds(*(getattr(self, each.name)[rows] for each in fields(self)))

    def matrix(self, node_count: int, rows: Array | None = None) -> sparse.csr_matrix:
        """What the rows hold, from all nodes' motions. `rows`, (rows, 7), replaces their linear parts."""
        values = self.work[:, :7] if rows is None else rows
        columns = 7 * self.node[:, None] + np.arange(7)
        entries = values.flatten(), columns.ravel(), 7 * np.arange(len(self) + 1)
        return sparse.csr_matrix(entries, shape=(len(self), 7 * node_count))


class Holding:
    """A member's holds on a mesh. Rigid rows that repeat others at their node are left out of `holds`."""

    def __init__(self, member: Member, mesh: Mesh, live: Array, slopes: Slopes) -> None:
        self.member, self.mesh = member, mesh
        self._unit = motion_scales(member.model.section_at(0.0))
        groups = [*_support_rows(member, mesh)]
        for restraint in member.model.restraints:
            for piece, elements in member.spans(mesh, restraint.z):
                groups += _restraint_rows(member, mesh, restraint, piece, elements)
        groups.append(_rows(slopes.node, slopes.work, 0.0, -1, 0.0))
        rows = Holds(*(np.concatenate([getattr(each, name) for each in groups]) for name in vars(groups[0])))
        rows.work[:, :7] *= live[rows.node]
        self._all = rows.take(np.flatnonzero(rows.work[:, :7].any(axis=1)))
        self._kept, self._repeats = self._independent()
        self.holds = self._all.take(self._kept)

    def targets(self, model: Model) -> Array:
        """Where a model's settlements move each row to."""
        moved = np.zeros((len(model.active_supports) + 1, 7))
        for load in model.loads:
            if isinstance(load, Settlement):
                moved[load.support] += load.values
        targets = moved.ravel()[self._all.slot]
        for row, others, shares in self._repeats:
            if abs(targets[row] - shares @ targets[others]) > 1e-9 * np.abs(targets[[row, *others]]).max():
                raise InputError(f"The settlements at z = {self._station(row):g} fight a rigid hold there.")
        return targets[self._kept]

    def support_forces(self, unknowns: Array) -> Array:
        """(active supports, 7): the forces on the member that work on each support's motions."""
        forces = np.zeros(len(self._all))
        forces[self._kept] = -unknowns
        for row, others, shares in self._repeats:  # the restraint's own part of a force that it shares
            if self._all.length[row] and (self._all.slot[others] >= 0).any():
                forces[others] -= shares * self._end_force(row, forces)
        for node in self._shared_nodes():
            group = np.flatnonzero(
                (self._all.node == node) & (self._all.slot >= 0) & (self._all.compliance == 0)
            )
            unit = self._unit[self._all.slot[group] % 7]
            rows = self._all.work[group, :7] * self._unit / unit[:, None]
            forces[group] = (
                np.linalg.lstsq(rows.T, rows.T @ (forces[group] * unit), rcond=_DEPENDENT)[0] / unit
            )
        table = np.zeros((len(self.member.model.active_supports) + 1, 7))
        table.ravel()[self._all.slot] = forces
        return table[:-1]

    @property
    def warnings(self) -> list[str]:
        """A warning for each station where supports hold one motion twice."""
        return [
            f"The supports at z = {self.mesh.stations[node]:g} hold one motion more than once; a "
            "rigid section cannot tell how they share it, so the force is spread evenly."
            for node in self._shared_nodes()
        ]

    def _shared_nodes(self) -> list[int]:
        return sorted({int(self._all.node[row]) for row, _, _ in self._repeats if self._all.slot[row] >= 0})

    def _end_force(self, row: int, forces: Array) -> float:
        """The force of a restraint's row at an element's end, continued from the rows within."""
        degree, rows = self.mesh.degree, self._all
        starts = row + 1 < len(rows) and rows.node[row + 1] == rows.node[row] + 1 and rows.length[row + 1] > 0
        inner = row + (1 if starts else -1) * np.arange(1, degree)
        rule = Points(lobatto(degree + 1).points[1:-1], np.ones(degree - 1))
        return float(
            rule.values(np.array([-1.0]))[0] @ (forces[inner] / rows.length[inner]) * rows.length[row]
        )

    def _independent(self) -> tuple[Array, list[tuple[int, Array, Array]]]:
        """The rows to keep; and each other row, with the kept rows that it combines and their shares."""
        rows = self._all
        scaled = rows.work[:, :7] * self._unit
        rigid = np.flatnonzero(rows.compliance == 0)
        rigid = rigid[np.argsort(rows.node[rigid], kind="stable")]
        keep, repeats = np.ones(len(rows), dtype=bool), []
        for group in np.split(rigid, np.flatnonzero(np.diff(rows.node[rigid])) + 1):
            norms = np.linalg.norm(scaled[group], axis=1)
            unit = scaled[group] / norms[:, None]
            if len(group) < 2 or (
                len(group) <= 7 and np.linalg.svd(unit, compute_uv=False)[-1] > _SAME_SLOPE
            ):
                continue
            chosen = [0]
            for index, row in enumerate(group[1:].tolist(), 1):
                shares = np.linalg.lstsq(unit[chosen].T, unit[index], rcond=None)[0]
                is_slope = rows.slot[row] < 0 and not rows.length[row]
                if np.linalg.norm(shares @ unit[chosen] - unit[index]) > (
                    _SAME_SLOPE if is_slope else _DEPENDENT
                ):
                    chosen.append(index)
                    continue
                keep[row] = False
                repeats.append((row, group[chosen], shares * norms[index] / norms[chosen]))
        return np.flatnonzero(keep), repeats

    def _station(self, row: int) -> float:
        return float(self.mesh.stations[self._all.node[row]])


def _rows(node: Array, work: Array, compliance: Array | float, slot: int, length: Array | float) -> Holds:
    columns = [np.broadcast_to(each, np.shape(node)).ravel() for each in (compliance, slot, length)]
    return Holds(np.ravel(node), work.reshape(-1, WORK), *columns)


def _support_rows(member: Member, mesh: Mesh) -> Iterator[Holds]:
    for number, support in enumerate(member.model.active_supports):
        work = member.work_at(support.z, support.at, support.angle, "uz" in support.held)
        for motion in support.held:
            index, compliance = MOTIONS.index(motion), 1 / support.springs.get(motion, np.inf)
            yield _rows(np.array(mesh.node_at(support.z)), work[index], compliance, 7 * number + index, 0.0)


def _restraint_rows(
    member: Member, mesh: Mesh, restraint: Restraint, piece: Piece, elements: Array
) -> Iterator[Holds]:
    (z, lengths), nodes = (each[elements] for each in mesh.at_nodes), mesh.nodes[elements]
    samples = piece.sample(lambda section: member.work(piece, section, restraint.at, axial=False))
    work = piece.interpolate(samples, z)
    for motion in (*restraint.fix, *restraint.springs):
        compliance = 1 / (restraint.springs.get(motion, np.inf) * lengths)
        yield _rows(nodes, work[:, :, MOTIONS.index(motion)], compliance, -1, lengths)
