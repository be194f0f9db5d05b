"""Linear statics of members whose section deforms: `membrane` and `distortion`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from ..base.arrays import Array, show_point
from ..base.progress import part
from ..model.kinematics import WORK_SIGNS
from ..model.mechanism import imbalance, require_held
from ..model.model import Model
from ..model.options import Options
from ..model.result import collect_reactions
from .basis import Fineness, pressed_points
from .result import DistortionResult, advance
from .system import Loading, Parts, Solution, System, make_parts, member_stations

#: An imbalance that puts the printed digits in doubt.
_DOUBTFUL = 1e-5
_MEAN_SHEAR = (
    "Under the theory membrane, tau is each plate's mean, which misses its peak: across a flange in plain "
    "bending it is zero. The theory distortion has the peak."
)
_NO_ST_VENANT = " It also has an open section's St Venant stiffness, which membrane leaves out."


def solve_distortion(
    model: Model, theory: str, cases: Sequence[str | None], options: Options, fineness: Fineness | None = None
) -> list[DistortionResult]:
    """One result for each case, from one factorization."""
    fineness = fineness or Fineness()
    models = [model.for_case(case) for case in cases]
    require_held(model)
    parts = make_parts(model, theory, fineness, part(options.progress, 0.0, 0.3))
    caveats = [[*caveats_of(parts, each), *_stress_caveats(parts, each)] for each in models]
    z = member_stations(model, parts.shapes, fineness)
    system = System(model, parts, z, part(options.progress, 0.3, 1.0))
    loading = system.loading(models)
    solutions = system.solve(loading)

    @cache
    def solved_with(simpler: Parts) -> list[Solution]:
        if simpler is parts:
            return solutions
        other = System(model, simpler, z)
        return other.solve(other.loading(models))

    def references(case: int) -> tuple[Solution, Solution]:
        return solved_with(parts.without_stretching)[case], solved_with(parts.held_in_shape)[case]

    results = []
    for index, solution in enumerate(solutions):
        reactions = collect_reactions(model, solution.reactions)
        residual = imbalance(models[index], reactions)
        if residual > _DOUBTFUL:
            caveats[index].append(
                f"Rounding leaves an error of about {residual:.0e} of the results. Look for supports very "
                "close together, or springs and diaphragms that are far stiffer than the member."
            )
        results.append(
            DistortionResult(
                theory=theory,
                model=models[index],
                case=cases[index],
                reactions=reactions,
                warnings=tuple(caveats[index]),
                dofs=solution.coefficients[:, 1:].size
                + parts.shapes.fields
                - (len(z) - 2) * parts.shapes.smooth,
                residual=residual,
                solution=solution,
                references=partial(references, index),
                resultants=_resultants(solution, loading, index),
            )
        )
    return results


def caveats_of(parts: Parts, model: Model) -> list[str]:
    """What limits any result for this section under these loads."""
    warnings = list(parts.warnings)
    across = [at for load in model.loads if (at := parts.actions.across_walls(model, load))]
    if across:
        warnings.append(
            f"Under the theory membrane the wall at {show_point(across[0])} is a mechanism across its "
            "plane, so its load was handed to the nearest folds. The wall's own deflection and bending "
            "stress are missing: the theory distortion has them."
        )
    return warnings


def _stress_caveats(parts: Parts, model: Model) -> list[str]:
    """Where the whole stress cannot be taken at its face value."""
    if not parts.shapes.plates:
        return [_MEAN_SHEAR + _NO_ST_VENANT * (not parts.shapes.section.cells)]
    held = [each.z for each in model.supports] + [each.z for each in model.diaphragms]
    places = [f"under the concentrated force at {show_point(at)}" for at in pressed_points(model)[:1]]
    if any(0 < z < model.length for z in held) or any("warping" in each.fix for each in model.supports):
        places.append("in the corners at a diaphragm, an inner support or a clamp")
    return [
        f"As in a shell model, the stress has a local peak with no finite value {', and '.join(places)}. "
        "Read it a tenth of the section's size away, or read the bending, warping and distortional parts of "
        "sigma, which have no such peak."
    ] * bool(places)


def _resultants(solution: Solution, loading: Loading, case: int) -> Array:
    """By statics from the loads and reactions: see `DistortionResult.resultants`."""
    system = solution.system
    beam = system.shapes.beam_motions
    forces, spread = loading.concentrated[..., case] @ beam, loading.spread[..., case] @ beam
    for support, reaction in zip(system.model.active_supports, solution.reactions, strict=True):
        forces[system.station(support.z)] += (
            WORK_SIGNS * reaction @ system.parts.actions.at(support.at) @ beam
        )
    found, inside = np.zeros((len(spread), 2, 6)), np.zeros(6)
    for element, length in enumerate(system.lengths):
        found[element] = inside - forces[element, :6], spread[element, :6]
        inside = advance(found[element, 0], found[element, 1], length)
    return found
