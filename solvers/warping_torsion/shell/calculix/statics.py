"""Linear statics of the shell model by CalculiX."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...base.programs import find_program
from ...base.progress import Progress, part
from ...model.mechanism import require_held
from ...model.model import Model
from ...model.options import Options
from ..loading import nodal_loads
from ..mesh import Mesh, build_mesh
from ..result import ShellResult, shell_result
from .deck import Deck
from .output import Output


def solve_calculix(
    model: Model, theory: str, cases: Sequence[str | None], options: Options
) -> list[ShellResult]:
    """One result for each load case, from one mesh and a run each."""
    loaded = [model.for_case(case) for case in cases]
    mesh = calculix_mesh(model, options)
    steps = [part(options.progress, 0.1 + 0.9 * k / len(cases), 1.0) for k in range(len(cases))]
    return [
        solve_deck(Deck(mesh, each), case, step)
        for each, case, step in zip(loaded, cases, steps, strict=True)
    ]


def calculix_mesh(model: Model, options: Options, for_modes: bool = False) -> Mesh:
    """The mesh of a member that is held, once it is clear that there is a `ccx` to solve it."""
    require_held(model)
    find_program("ccx")
    meshing = replace(options, progress=part(options.progress, 0.0, 0.1))
    return build_mesh(model, meshing, for_modes=for_modes, stiff_folds=not for_modes)


def solve_deck(deck: Deck, case: str | None, progress: Progress) -> ShellResult:
    """The result under the loads of the deck's model."""
    mesh, model = deck.mesh, deck.model
    output = Output(deck, deck.text(deck.static_step(model)), progress)
    displacements = output.displacements()
    held = output.to_local(output.forces() - deck.forces(model))
    row_forces = [hold.row_forces(model, displacements, held) for hold in deck.holds]
    loading = nodal_loads(mesh, model)
    return shell_result(
        "calculix", model, case, mesh, loading, deck.holds, row_forces, displacements, output.stresses()
    )
