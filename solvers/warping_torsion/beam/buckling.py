"""Elastic buckling of members with a rigid section: flexural, torsional and lateral-torsional at once."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from ..base.arrays import Array
from ..base.errors import InputError
from ..base.progress import Progress, silent
from ..model.model import Model
from ..model.modes import NO_BUCKLING, Buckling, Mode, require_count, split_loads
from ..model.options import Options
from .elements.eigen import Eigenpairs, lowest
from .elements.layout import first_mesh
from .elements.member import Member
from .elements.piece import MX, MY, SV, TW, N
from .elements.shapes import converge_modes, main_deformations, mode_shape
from .elements.states import State, converge, first_order
from .elements.system import System
from .exact.caveats import open_distortion_warning, refuse_uncarried_bimoments
from .validity import buckling_warnings, diaphragm_warning

_STATIC_TOLERANCE = 1e-3
#: Factors that would turn the member by more radians than this are rounding errors.
_ABSURD_TURN = 1e9
#: Beyond a strain of about 3, or this turn, a mode counts only if it is smooth on one of the first meshes.
#: Where nothing can buckle, the elements' own error has modes out there, and they recede with each mesh.
_CREDIBLE_TURN, _FIRST_MESHES = 100.0, 3


def buckle_beam(model: Model, theory: str, count: int, case: str | None, options: Options) -> Buckling:
    """The lowest positive factors on the loads that grow, while the constant ones stay."""
    require_count(count)
    loaded = model.for_case(case)
    growing, constant = split_loads(loaded)
    refuse_uncarried_bimoments(loaded, theory)
    models = [growing, constant] if constant.loads else [growing]
    states, pairs, doubts = critical_states(Member(model, theory), models, count, options.progress)
    system = states[0].system
    modes = tuple(
        Mode(float(factor), mode_shape(system, loaded, vector), _label(states, factor, vector))
        for factor, vector in zip(pairs.values, pairs.vectors.T, strict=True)
    )
    results = [state.result(case) for state in states]
    if not modes:
        notes = [NO_BUCKLING]
    else:
        notes = buckling_warnings(system, _at_factor(states, modes[0].value))
        notes += open_distortion_warning(model, theory)
        if modes[0].label == "helical":
            notes.append("Torque alone buckles a member only as a long wire does, mostly far beyond yield.")
        if len(modes) < count:
            notes.append(f"Only {len(modes)} of the {count} positive factors that were asked for were found.")
    return Buckling(
        theory=theory,
        model=loaded,
        case=case,
        modes=modes,
        growing=results[0],
        constant=results[1] if constant.loads else None,
        warnings=(*results[0].warnings, *doubts, *notes, *diaphragm_warning(model)),
        dofs=system.size,
    )


def critical_states(
    member: Member, models: Sequence[Model], count: int, progress: Progress = silent
) -> tuple[list[State], Eigenpairs, tuple[str, ...]]:
    """The first-order states of the growing loads and of any constant ones, their modes, and warnings."""
    mesh = first_mesh(member, elements=max(4, count + 1))
    first, doubts = converge(member, mesh, lambda system: first_order(system, models), _STATIC_TOLERANCE)

    meshes = itertools.count()

    def solve(system: System) -> tuple[Eigenpairs, list[State]]:
        states = first if system is first[0].system else first_order(system, models)
        wary = next(meshes) >= _FIRST_MESHES
        if len(states) == 1:
            return _factors(states[0], None, count, wary), states
        alone = _factors(states[1], None, 1, wary).values
        if len(alone) and alone[0] <= 1:
            raise InputError(
                f"The constant loads alone buckle the member, at {alone[0]:.4g} times their size."
            )
        return _factors(states[0], system.geometric(states[1].unknowns, states[1].work), count, wary), states

    _, pairs, states, more = converge_modes(first[0].system, solve, progress)
    return states, pairs, (*doubts, *more)


def _factors(state: State, constant: sparse.spmatrix | None, count: int, wary: bool) -> Eigenpairs:
    system, member = state.system, state.system.member
    turn = state.moment_scale * member.model.length / member.rigidities[1]
    if not turn:
        return Eigenpairs(np.zeros(0), np.zeros((system.size, 0)))
    softening = -system.geometric(state.unknowns / turn, state.work / turn)
    credible = max(_CREDIBLE_TURN, 3 * member.model.length / member.radius_of_gyration)
    values, vectors = lowest(system, softening, count, constant, _ABSURD_TURN, credible)
    kept = 0 if wary and values[:1].sum() > credible else len(values)
    return Eigenpairs(values[:kept] / turn, vectors[:, :kept])


def _at_factor(states: Sequence[State], factor: float) -> Array:
    """The first-order resultants when the growing loads have reached a factor."""
    return states[0].system.split(factor * states[0].unknowns + sum(each.unknowns for each in states[1:]))[1]


def _label(states: Sequence[State], factor: float, vector: Array) -> str:
    system, resultants = states[0].system, _at_factor(states, factor)
    kinds = main_deformations(system, vector)
    bends, twists = any(kind.startswith("bending") for kind in kinds), "torsion" in kinds
    if not kinds:
        return "rigid body on springs"
    if not twists:
        torque = np.abs(resultants[:, SV] + resultants[:, TW]).max()
        return (
            "helical" if torque > np.abs(resultants[:, N]).max() * system.member.model.length else "flexural"
        )
    if not bends:
        return "torsional"
    compression = max(-resultants[:, N].min(), 0.0) * system.member.radius_of_gyration
    return (
        "lateral-torsional" if np.abs(resultants[:, [MX, MY]]).max() > compression else "flexural-torsional"
    )
