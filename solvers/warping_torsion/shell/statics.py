"""Linear statics of the shell model with the built-in solver."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..base.arrays import Array
from ..base.progress import part
from ..model.mechanism import require_held
from ..model.model import Model
from ..model.options import Options
from .factors import Factors
from .holds import Rules, build_holds
from .loading import nodal_loads
from .mesh import build_mesh
from .result import ShellResult, shell_result
from .stiffness import Stiffness

_REFINEMENTS, _SETTLED = 12, 1e-8
#: A solution that still changes by this much has not settled, and its smaller parts may be anything.
_ADRIFT = 1e-5


def solve_shell(
    model: Model, theory: str, cases: Sequence[str | None], options: Options
) -> list[ShellResult]:
    """One result for each load case, from one mesh and one factorization."""
    loaded = [model.for_case(case) for case in cases]
    system = System(model, options)
    results: list[ShellResult] = []
    for each, case in zip(loaded, cases, strict=True):
        options.progress(0.9 + 0.1 * len(results) / len(cases), "Finding the stresses")
        results.append(system.solve(each, case))
    return results


class System:
    """A member meshed, held and factored, ready for any of its loads. See `Sizing` for the last arguments."""

    def __init__(self, model: Model, options: Options, split: int = 1, for_modes: bool = False) -> None:
        require_held(model)
        self.mesh = build_mesh(
            model, replace(options, progress=part(options.progress, 0.0, 0.2)), split, for_modes
        )
        self.holds = build_holds(self.mesh)
        self.stiffness = Stiffness(self.mesh, part(options.progress, 0.2, 0.4))
        self.factors = Factors(self.stiffness, self.holds, part(options.progress, 0.4, 0.9))

    def solve(self, model: Model, case: str | None = None) -> ShellResult:
        """The result under the loads of a model that differs from the meshed one only in having fewer."""
        loading = nodal_loads(self.mesh, model)
        displacements, uncertainty = self._displacements(model, loading.forces)
        self.stiffness.fill_plates(displacements)
        row_forces = self.row_forces(model, displacements, loading.forces)
        stresses = self.stiffness.stresses(displacements)
        return shell_result(
            "shell",
            model,
            case,
            self.mesh,
            loading,
            self.holds,
            row_forces,
            displacements,
            stresses,
            uncertainty,
        )

    def resistance(self, displacements: Array) -> Array:
        """K·u, with the springs."""
        forces = self.stiffness.forces(displacements)
        for rules, nodes in self._elastic.items():
            rows, springs = rules.springs
            stretch = displacements[nodes].reshape(len(nodes), -1) @ rows.T
            forces[nodes] += (stretch * springs @ rows).reshape(*nodes.shape, 6)
        return forces

    @cached_property
    def _elastic(self) -> dict[Rules, Array]:
        nodes = defaultdict(list)
        for hold in self.holds:
            if not hold.rules.rigid.all():
                nodes[hold.rules].append(hold.nodes)
        return {rules: np.array(rings) for rules, rings in nodes.items()}

    def row_forces(self, model: Model, displacements: Array, loads: Array) -> list[Array]:
        """The force in each row of each hold."""
        held = self.stiffness.forces(displacements) - loads
        return [hold.row_forces(model, displacements, held) for hold in self.holds]

    def _displacements(self, model: Model, loads: Array) -> tuple[Array, float]:
        """Solve, then solve again for what is out of balance. The last correction tells what is uncertain."""
        displacements, loads = np.zeros_like(loads), loads.copy()
        for hold in self.holds:
            displacements[hold.nodes] = hold.prescribed(model)
            rows, springs = hold.rules.springs
            loads[hold.nodes] += (springs * hold.values(model)[~hold.rules.rigid] @ rows).reshape(-1, 6)
        change = 0.0
        for _ in range(_REFINEMENTS):
            unbalanced = loads - self.resistance(displacements) if displacements.any() else loads
            step = self.factors.solve(unbalanced[None])[0]
            displacements += step
            change = float(
                np.abs(step[:, :3]).max() / max(np.abs(displacements[:, :3]).max(), np.finfo(float).tiny)
            )
            if change < _SETTLED:
                break
        return displacements, change if change < _ADRIFT else 1.0
