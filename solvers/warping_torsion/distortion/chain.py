"""The equations of a row of elements, solved station by station."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.linalg import qr, solve_triangular
from scipy.linalg.blas import dtrsm
from scipy.linalg.lapack import dpotrf, dpotrs

from ..base.arrays import Array
from ..base.errors import SolverError
from ..base.progress import Progress, silent


class Constraint(NamedTuple):
    """Independent rows C that hold a station's unknowns x to C·x = d, so that x = free·y + moved·d."""

    free: Array
    moved: Array


def constrain(rows: Array, scales: Array) -> Constraint | None:
    """Solve rows for as many unknowns, of the typical sizes `scales`. None if the rows are dependent."""
    count = len(rows)
    sizes = np.linalg.norm(rows * scales, axis=1)
    if count > len(scales) or not sizes.all():
        return None
    q, r, order = qr(rows * scales / sizes[:, None], mode="economic", pivoting=True)
    if abs(r[count - 1, count - 1]) < 1e-9:
        return None
    solved = solve_triangular(r[:, :count], np.hstack([-r[:, count:], q.T / sizes]))
    free, moved = np.zeros((len(scales), len(scales) - count)), np.zeros((len(scales), count))
    free[order[:count]], moved[order[:count]] = np.split(solved, [len(scales) - count], axis=1)
    free[order[count:]] = np.eye(len(scales) - count)
    return Constraint(free * scales[:, None], moved * scales[:, None])


class Chain:
    """The block Cholesky factors of elements in a row, with springs and constraints at some stations."""

    def __init__(
        self,
        elements: Sequence[Array],
        springs: dict[int, Array],
        constraints: dict[int, Constraint],
        progress: Progress = silent,
    ) -> None:
        self._elements, self._springs, self._constraints = elements, springs, constraints
        self._size = size = len(elements[0]) // 2
        self._factors: list[Array] = []
        carried = np.zeros((size, size))
        for station, element in enumerate([*elements, np.zeros_like(elements[0])]):
            progress(station / len(elements), "Solving")
            block, coupling = (
                carried + element[:size, :size] + springs.get(station, 0.0),
                element[:size, size:],
            )
            if station in constraints:
                free = constraints[station].free
                block, coupling = free.T @ block @ free, free.T @ coupling
            carried = element[size:, size:]
            if len(block):
                block, failed = dpotrf(block, lower=True, overwrite_a=True, clean=False)
                if failed:
                    raise SolverError(
                        "The equations are too ill-conditioned to solve: the member is nearly a mechanism, "
                        "or its sizes are out of proportion."
                    )
                passed = dtrsm(1.0, block, coupling, lower=True)
                carried = carried - passed.T @ passed
            self._factors.append(block)

    def solve(self, loads: Array) -> Array:
        """(stations, unknowns, cases): the unknowns under loads of that shape, with no support moved."""
        size, found = self._size, np.empty_like(loads)
        yields: list[Callable[[Array], Array]] = [partial(self._yield, each) for each in range(len(loads))]
        if loads.shape[2] > size:  # a product is far quicker than a triangular solve
            yields = [each(np.eye(size)).__matmul__ for each in yields]
        found[0] = yields[0](loads[0])
        for station, element in enumerate(self._elements, 1):
            found[station] = yields[station](loads[station] - element[size:, :size] @ found[station - 1])
        for station in reversed(range(len(self._elements))):
            found[station] -= yields[station](self._elements[station][:size, size:] @ found[station + 1])
        return found

    def forces(self, unknowns: Array) -> Array:
        """The forces that the stations need to take up these unknowns."""
        size, forces = self._size, np.zeros_like(unknowns)
        for station, element in enumerate(self._elements):
            pair = unknowns[station : station + 2].reshape(2 * size, -1)
            forces[station : station + 2] += (element @ pair).reshape(2, size, -1)
        for station, spring in self._springs.items():
            forces[station] += spring @ unknowns[station]
        return forces

    def _yield(self, station: int, forces: Array) -> Array:
        """How a station moves under forces while the next one is held."""
        factor = self._factors[station]
        if station not in self._constraints:
            return dpotrs(factor, forces, lower=True)[0]
        free = self._constraints[station].free
        return free @ dpotrs(factor, free.T @ forces, lower=True)[0] if len(factor) else 0 * forces
