"""Supports, rigid diaphragms and joints as equations on the translations along the global axes.

A CalculiX shell is a layer of solids, so an equation cannot name its nodes' rotations. Those of a rigid ring
follow from its translations; those of a full clamp are fixed outright; anything else that needs them is
refused.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix

from ...base.arrays import Array
from ...base.errors import InputError
from ...model.model import Model
from ...model.supports import CLAMPED
from ..equations import eliminate
from ..holds import Hold
from ..mesh import Mesh

#: The part of a measure that may rest on the walls' rotations and be dropped.
_NEGLIGIBLE = 0.02


@dataclass
class Ties:
    """Unknown 3·node + axis is a translation.

    Attributes:
        equations: Each is u[slave] = coefficients·u[unknowns] + offset.
        springs: Rows R that store ½·|R·u − foot|², and their `feet`.
        unturned: The nodes whose rotations are fixed.
    """

    equations: list[tuple[int, Array, Array, float]] = field(default_factory=list)
    springs: list[csr_matrix] = field(default_factory=list)
    feet: list[float] = field(default_factory=list)
    unturned: list[int] = field(default_factory=list)

    def solved(self, mesh: Mesh) -> tuple[csr_matrix, Array]:
        """S and g of u = S·u + g, where S has nothing in the columns of slaves."""
        count = 3 * len(mesh.points)
        free = np.setdiff1d(np.arange(count), [each[0] for each in self.equations])
        rows, columns, values, prescribed = [free], [free], [np.ones(len(free))], np.zeros(count)
        for slave, unknowns, coefficients, offset in self.equations:
            rows.append(np.full(len(unknowns), slave))
            columns.append(unknowns)
            values.append(coefficients)
            prescribed[slave] = offset
        entries = np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))
        return csr_matrix(entries, shape=(count, count)), prescribed


def ties(mesh: Mesh, holds: list[Hold], model: Model) -> Ties:
    """The holds of a mesh under a model's settlements."""
    found = Ties()
    for hold in holds:
        hold.prescribed(model)  # refuses settlements that clash
        if len(hold.rules.rows):
            _add(found, mesh, hold, model)
    return found


def _add(found: Ties, mesh: Mesh, hold: Hold, model: Model) -> None:
    rules, values, z = hold.rules, hold.values(model), float(mesh.local[hold.nodes[0], 2])
    rows = rules.rows.reshape(len(rules.rows), -1, 6).copy()
    shifts, turns = np.abs(rows[..., :3]).sum(axis=(1, 2)), np.abs(rows[..., 3:]).max(axis=2) / rules.size
    sets_a_turn = ((turns > 0).sum(axis=1) <= 4) & (turns.sum(axis=1) > 0.01 * shifts) & rules.rigid
    supports = [model.active_supports[k] for k in hold.holders if k < len(model.active_supports)]
    if any(each.fix == CLAMPED for each in supports) and not values.any():
        tangential = sets_a_turn & (rules.holder >= 0)
        found.unturned += hold.nodes[turns[tangential].any(axis=0)].tolist()
    else:
        _require_translations(hold, rows[~sets_a_turn], any("warping" in each.fix for each in supports), z)
    rows[..., :3], rows[..., 3:] = rows[..., :3] @ model.axes(z), 0.0
    rows, unknowns = rows.reshape(len(rows), -1), (3 * hold.nodes[:, None] + np.arange(6) % 3).ravel()

    kept = rules.rigid & ~sets_a_turn
    solved = eliminate(rows[kept], rules.size)
    for slave, row, offset in zip(
        solved.slaves, solved.coefficients, solved.offsets(values[kept]), strict=True
    ):
        real = np.abs(row.data) > 1e-11
        found.equations.append(
            (int(unknowns[slave]), unknowns[row.indices[real]], row.data[real], float(offset))
        )
    roots = np.sqrt(rules.stiffness[~rules.rigid])
    elastic = coo_matrix(rows[~rules.rigid] * roots[:, None])
    shape = len(roots), 3 * len(mesh.points)
    found.springs.append(csr_matrix((elastic.data, (elastic.row, unknowns[elastic.col])), shape=shape))
    found.feet += (values[~rules.rigid] * roots).tolist()


def _require_translations(hold: Hold, rows: Array, holds_warping: bool, z: float) -> None:
    """Refuse a hold whose measures of the rigid section's motions rest on the walls' rotations."""
    section = hold.stations[0].section
    scales = hold.rules.size ** -np.array([0.0, 0, 0, 1, 1, 1, 2])
    motions = np.concatenate([station.patterns.motions for station in hold.stations], axis=1)
    by_dof = np.einsum("rnd,mnd,m->rmd", rows, motions, scales)
    size = np.einsum("rnd,mnd,m->rm", np.abs(rows), np.abs(motions), scales).max(axis=1, initial=0.0)
    turning = np.abs(by_dof[..., 3:].sum(axis=2)).max(axis=1, initial=0.0) > _NEGLIGIBLE * size
    plates_warp = (
        holds_warping and not section.cells and section.Cw_secondary > _NEGLIGIBLE * section.Cw_total
    )
    if turning.any() or plates_warp:
        raise InputError(
            f"What holds or joins the member at z = {z:g} acts on the rotations of its walls, and CalculiX "
            "can fix those only in a full clamp. Use the theory shell."
        )
