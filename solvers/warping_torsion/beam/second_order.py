"""Second-order analysis: equilibrium in the deformed shape of an elastic, imperfect member."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..base.errors import InputError, SolverError
from ..base.progress import Progress, part
from ..model.model import Model
from ..model.result import Result
from .buckling import critical_states
from .elements.layout import first_mesh
from .elements.member import Member
from .elements.mesh import Mesh
from .elements.result import ElementResult, element_result
from .elements.states import State, converge, first_order
from .elements.system import System
from .exact.caveats import caveats
from .imperfection import Crookedness, Imperfection, crookedness
from .nonlinear.equations import Equations, turning_member
from .nonlinear.stepper import Stepper, mean_square_weights
from .validity import stress_levels

_TOLERANCE = 1e-4
_SMALL_TURN = 0.15


@dataclass(frozen=True, eq=False, kw_only=True)
class SecondOrder:
    """A second-order `result` beside the `first_order` one. Motions count from the imperfect shape.

    Attributes:
        critical_factor: The lowest buckling factor on all the loads, if they have one.
        imperfection: What was assumed, in words.
    """

    theory: str
    model: Model
    case: str | None
    result: Result
    first_order: Result
    critical_factor: float | None
    imperfection: str
    warnings: tuple[str, ...] = ()


def second_order_beam(
    model: Model,
    theory: str,
    case: str | None,
    imperfection: Imperfection,
    large_rotations: bool,
    progress: Progress,
) -> SecondOrder:
    """Solve with the geometric stiffness of the first-order state or, with `large_rotations`, exactly."""
    loaded, member = model.for_case(case), Member(model, theory)
    notes = caveats(loaded, theory, stability=True)
    (linear,), modes, doubts = critical_states(member, [loaded], imperfection.mode, part(progress, 0, 0.5))
    critical = float(modes.values[0]) if len(modes.values) else None
    if critical is not None and critical <= 1 + 1e-6:
        raise InputError(
            f"The load is at or above the elastic critical load: the member buckles at {critical:.4g} times "
            "it, so there is no second-order result."
        )
    crooked = crookedness(imperfection, [linear], modes)
    mesh = linear.system.mesh
    if imperfection.is_bow:
        mesh = mesh.split(np.ceil(2 * imperfection.half_waves * mesh.lengths / model.length).astype(int))
    (state,), more = converge(member, mesh, lambda system: [_amplified(system, loaded, crooked)], _TOLERANCE)
    warnings = (*notes, *doubts, *more)
    result = state.result(case, warnings)
    if large_rotations:
        result = _exact(loaded, state.system.mesh, crooked, result, part(progress, 0.5, 1))
    warnings = (*result.warnings, *_warnings(result, large_rotations))
    return SecondOrder(
        theory=theory,
        model=loaded,
        case=case,
        result=replace(result, warnings=warnings),
        first_order=linear.result(case, notes),
        critical_factor=critical,
        imperfection=crooked.text,
        warnings=warnings,
    )


def _amplified(system: System, model: Model, crooked: Crookedness) -> State:
    (linear,) = first_order(system, [model])
    geometric, initial = system.geometric(linear.unknowns, linear.work), crooked.motions(system.mesh.stations)
    right, initial = system.loads(model)[0], (initial * system.live).ravel()
    right[: system.motion_count] -= geometric @ initial
    unknowns = system.stiffened(geometric).solve_refined(right)
    return State(
        system, model, unknowns, linear.work, geometric @ (unknowns[: system.motion_count] + initial)
    )


def _exact(
    model: Model, mesh: Mesh, crooked: Crookedness, small: ElementResult, progress: Progress
) -> ElementResult:
    """The state with rotations of any size. `small` is the one with small rotations, on the same mesh."""
    member = turning_member(model, small.theory)
    distance = math.sqrt(mean_square_weights(member, mesh) @ small.motions.ravel() ** 2)
    if any(each.fix for each in model.restraints):  # the springs that stand for them need a mesh of their own
        (linear,), _ = converge(
            member, first_mesh(member, 12), lambda each: first_order(each, [model]), _TOLERANCE
        )
        mesh = linear.system.mesh
    system = System(member, mesh)
    equations = Equations(system, crooked.motions(mesh.stations), None)
    equations.load(model)
    distance = min(max(distance, 1e-6 * model.length), model.length / 20)
    stepper = Stepper(equations, distance, 1.0, lambda: progress(0.5, "Raising the load in steps"))
    start = stepper.start()
    trial = stepper.reach(start, 1.0).trial if start else None
    if trial is None or trial.factor < 1:
        raise SolverError(
            f"No stable equilibrium was found beyond {trial.factor if trial else 0:.3g} times the load. A "
            "collapse analysis follows the path further."
        )
    return element_result(
        system,
        model,
        trial.unknowns,
        case=small.case,
        warnings=small.warnings,
        residual=stepper.imbalance(trial),
    )


def _warnings(result: ElementResult, large_rotations: bool) -> list[str]:
    found, strength = [], result.model.material.yield_stress
    turn = float(np.abs(result.motions[:, 3:6]).max())
    if turn > _SMALL_TURN and not large_rotations:
        found.append(
            f"The member turns by {turn:.2g} rad, too much for small rotations. Use large_rotations."
        )
    peak = stress_levels(System(result.member, result.mesh), result.resultants)[0]
    if strength and peak > strength:
        found.append(f"The normal stress reaches {peak:.4g}, above the yield stress; this result is elastic.")
    return found
