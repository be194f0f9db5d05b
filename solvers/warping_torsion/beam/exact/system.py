"""The equations that tie the bays of a straight member together.

The unknowns are each bay's 14 free numbers, each node's motions and each support's forces. Unlike a
stiffness matrix, this system stays well conditioned when two stations lie very close together.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.sparse import coo_matrix, diags
from scipy.sparse.linalg import splu

from ...base.arrays import Array
from ...base.errors import SolverError
from ...model.kinematics import load_vector
from ...model.line_loads import plain_loads
from ...model.model import Model
from ...model.result import Reaction
from .bay import bay_state
from .holds import Holds, motion_scales, nearest_node
from .steps import step_matrix
from .stiffness import stiffness

_REFINEMENTS = 3


class BaySystem:
    """A straight member under one theory, factorized once for all its load cases."""

    def __init__(self, model: Model, theory: str) -> None:
        self.nodes = model.key_stations
        self.lengths = np.diff(self.nodes)
        count = len(self.lengths)
        self._pieces = model.pieces
        self._piece = np.searchsorted(
            [piece.z[0] for piece in model.pieces[1:]], self.nodes[:-1] + self.lengths / 2
        )
        self.stiffness = stiffness([each.section for each in model.pieces], model.material, theory).pick(
            self._piece
        )
        warps = self.stiffness.mu > 0
        self.node_warps = np.append(warps, False) | np.append(False, warps)
        self.holds = Holds(model, self.nodes, self.node_warps)
        self.size = 21 * count + 7 + len(self.holds.node)

        numbers = np.broadcast_to(np.eye(21), (count, 21, 21))
        starts = bay_state(self.stiffness, self.lengths, np.zeros(count), numbers)
        ends = bay_state(self.stiffness, self.lengths, self.lengths, numbers)
        for state, number in ((starts, 6), (ends, 13)):  # without warping, two numbers are simply zero
            state[~warps, 6] = np.eye(21)[number]
        self._assemble(starts, ends, warps)
        self._factorize(model)

    def _assemble(self, starts: Array, ends: Array, warps: Array) -> None:
        """Per bay: its first node's equilibrium, then the fit of its two ends to the nodes."""
        count, holds = len(warps), self.holds
        steps = np.tile(np.eye(7), (count, 1, 1))  # a node has the section of the bay after it
        for bay in np.flatnonzero(np.diff(self._piece)):
            after, before = (self._pieces[self._piece[each]].section for each in (bay + 1, bay))
            steps[bay] = step_matrix(after, before, bool(warps[bay] and warps[bay + 1]))
        fits = np.ones((count, 7, 1))
        fits[~warps, 6] = 0.0
        own = np.concatenate(
            [-starts[:, 7:14], starts[:, :7], ends[:, :7], steps.transpose(0, 2, 1) @ ends[:, 7:14]], axis=1
        )
        self._load_terms = own[:, :, 14:]
        first, hold = 21 * np.arange(count), 21 * count + 7 + np.arange(len(holds.node))
        still = 21 * np.flatnonzero(~self.node_warps) + 6
        blocks = [
            (first, first + 7, own[:, :, :14]),
            (first + 7, first, -fits * np.eye(7)),
            (first + 14, first + 21, -fits * steps),
            (still, still, np.ones((len(still), 1, 1))),
            (21 * holds.node, hold, -holds.rows[:, :, None]),
            (hold, 21 * holds.node, holds.rows[:, None, :]),
            (hold, hold, holds.compliance[:, None, None]),
        ]
        rows, columns, values = [], [], []
        for row, column, block in blocks:
            which, down, across = np.nonzero(block)
            rows.append(row[which] + down)
            columns.append(column[which] + across)
            values.append(block[which, down, across])
        entries = np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))
        self._matrix = coo_matrix(entries, shape=(self.size, self.size)).tocsr()

    def _factorize(self, model: Model) -> None:
        """Scale the unknowns to those of a span that deflects by one, whatever the units."""
        section = model.section_at(0.0)
        span, radius = model.length / len(model.supports), math.sqrt(section.polar_radius_squared)
        motions = motion_scales(section) * np.where([0, 0, 1, 1, 1, 0, 1], radius / span, 1.0)
        force = model.material.E * (section.Ixx + section.Iyy) / span**3
        per_bay = np.tile(np.concatenate([motions, motions, force / motions]), len(self.lengths))
        self._columns = np.concatenate([per_bay, motions, np.full(len(self.holds.node), force)])
        scaled = self._matrix @ diags(self._columns)
        self._rows = 1 / abs(scaled).max(axis=1).toarray().ravel()
        self._matrix = (diags(self._rows) @ scaled).tocsc()
        try:
            self._factors = splu(self._matrix)
        except RuntimeError as error:
            raise SolverError("The member's stiffnesses differ too much in size to be solved.") from error

    def solve(self, loaded: Model) -> tuple[Array, tuple[Reaction, ...], float]:
        """Each bay's 21 numbers, the reactions, and an estimate of the relative error of rounding."""
        count = len(self.lengths)
        at_nodes, spread = self._loads(loaded)
        terms = np.einsum("kij,kj->ki", self._load_terms, spread)
        right = np.zeros((count + 1, 21))
        right[:, :7] = at_nodes
        right[:-1] -= terms[:, :21]
        right[1:, :7] -= terms[:, 21:]
        target = self._rows * np.concatenate([right.ravel()[:-14], self.holds.movements(loaded)])
        solution = self._factors.solve(target)
        for _ in range(_REFINEMENTS):
            correction = self._factors.solve(target - self._matrix @ solution)
            solution += correction
        if not np.isfinite(solution).all():
            raise SolverError("The member's loads and stiffnesses differ too much in size to be solved.")
        error = float(np.abs(correction).max() / np.abs(solution).max()) if solution.any() else 0.0
        solution *= self._columns
        numbers = np.hstack([solution[: 21 * count].reshape(count, 21)[:, 7:], spread])
        return numbers, self.holds.reactions(solution[21 * count + 7 :]), error

    def _loads(self, loaded: Model) -> tuple[Array, Array]:
        """The forces on each node, and those per unit length on each bay."""
        at_nodes, spread = np.zeros((len(self.nodes), 7)), np.zeros((len(self.lengths), 7))
        loads = plain_loads(loaded, summed=True)
        spans = nearest_node(self.nodes, np.ravel([load.span for load in loads])).reshape(-1, 2)
        for load, (first, last) in zip(loads, spans.tolist(), strict=True):
            if first == last:
                amount = load.span[1] - load.span[0] if load.distributed else 1.0
                at_nodes[first] += amount * load_vector(loaded.section_at(self.nodes[first]), load)
                continue
            for piece in range(self._piece[first], self._piece[last - 1] + 1):
                bays = first + np.flatnonzero(self._piece[first:last] == piece)
                spread[bays] += load_vector(self._pieces[piece].section, load)
        at_nodes[~self.node_warps, 6] = 0.0
        spread[self.stiffness.mu == 0, 6] = 0.0
        return at_nodes, spread
