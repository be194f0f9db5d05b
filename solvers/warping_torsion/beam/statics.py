"""Linear statics of members with a rigid section: `st-venant`, `vlasov` and `benscoter`."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module

from ..model.mechanism import imbalance, require_held
from ..model.model import Model
from ..model.options import Options
from ..model.result import Result
from .exact.caveats import caveats
from .exact.result import ExactResult
from .exact.system import BaySystem

#: A relative error or imbalance that puts the printed digits in doubt.
_DOUBTFUL = 1e-6


def solve_beam(model: Model, theory: str, cases: Sequence[str | None], options: Options) -> list[Result]:
    """One result for each case. Straight prismatic pieces are solved in closed form, with no mesh."""
    require_held(model)
    if model.radius is not None or model.restraints or any(piece.tapered for piece in model.pieces):
        return import_module(".general", __package__).solve_general(model, theory, cases, options)
    system = BaySystem(model, theory)
    results: list[Result] = []
    for case in cases:
        loaded = model.for_case(case)
        warnings = [*caveats(loaded, theory), *system.holds.warnings]
        numbers, reactions, error = system.solve(loaded)
        residual = imbalance(loaded, reactions)
        if max(error, residual) > _DOUBTFUL:
            warnings.append(
                f"Rounding leaves an error of about {max(error, residual):.0e} of the results. Look for "
                "supports very close together, or springs and stiffnesses of very different size."
            )
        results.append(
            ExactResult(
                theory=theory,
                model=loaded,
                case=case,
                reactions=reactions,
                warnings=tuple(warnings),
                dofs=7 * len(system.nodes),
                residual=residual,
                nodes=system.nodes,
                stiffness=system.stiffness,
                numbers=numbers,
            )
        )
    return results
