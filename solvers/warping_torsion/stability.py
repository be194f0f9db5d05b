"""Buckling, vibration, second-order and collapse analyses by theory name."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from typing import Any, TypeVar

from .base.errors import InputError, require_positive, unknown
from .base.progress import Progress, silent
from .beam.buckling import buckle_beam
from .beam.design_rule import USUAL_SAFETY_FACTOR, DesignRule, check_design_rule
from .beam.imperfection import PERFECT, Imperfection
from .beam.nonlinear.collapse import collapse_beam
from .beam.nonlinear.outcome import Collapse
from .beam.nonlinear.path import MOST_STEPS
from .beam.nonlinear.residual_stress import ResidualStress
from .beam.second_order import SecondOrder, second_order_beam
from .beam.vibration import vibrate_beam
from .model.model import Model
from .model.modes import Buckling, Vibration, require_count
from .model.options import Options
from .theories import RIGID_THEORIES, THEORIES, default_theory

Found = TypeVar("Found", bound=Any)

_SHELL_BUCKLING = {
    "shell": ("shell.buckling", "buckle_shell"),
    "calculix": ("shell.calculix.buckling", "buckle_calculix"),
}
BUCKLING_THEORIES = (*RIGID_THEORIES, *_SHELL_BUCKLING)
VIBRATION_THEORIES = (*RIGID_THEORIES, "shell")


def buckle(
    model: Model,
    theory: str | None = None,
    case: str | None = None,
    count: int = 4,
    mesh_size: float | None = None,
    progress: Progress = silent,
) -> Buckling:
    """The lowest `count` positive factors on the loads that are not `constant`, with their modes."""
    name, options = _theory(model, theory, BUCKLING_THEORIES, "buckling"), Options(mesh_size, progress)
    require_count(count)
    if name in RIGID_THEORIES:
        return _with_warnings(buckle_beam(model, name, count, case, options), model, _all_cases(model, case))
    module, function = _SHELL_BUCKLING[name]
    found = getattr(import_module(f".{module}", __package__), function)(model, count, case, options)
    return _with_warnings(found, model, _all_cases(model, case))


def vibrate(
    model: Model,
    theory: str | None = None,
    count: int = 6,
    mesh_size: float | None = None,
    progress: Progress = silent,
) -> Vibration:
    """The lowest `count` natural frequencies of the unloaded member, with their modes."""
    name, options = _theory(model, theory, VIBRATION_THEORIES, "vibration"), Options(mesh_size, progress)
    require_count(count)
    if name in RIGID_THEORIES:
        return _with_warnings(vibrate_beam(model, name, count, options), model)
    return _with_warnings(
        import_module(".shell.vibration", __package__).vibrate_shell(model, count, options), model
    )


def second_order(
    model: Model,
    theory: str | None = None,
    case: str | None = None,
    imperfection: Imperfection = PERFECT,
    large_rotations: bool | None = None,
    progress: Progress = silent,
) -> SecondOrder:
    """Elastic equilibrium in the deformed shape, under all loads of the case as they are given.

    `large_rotations` replaces classical second-order theory by exact kinematics. A curved member has them
    by default, because it bends and twists at first order already.
    """
    exact = model.radius is not None if large_rotations is None else large_rotations
    name = _theory(model, theory, RIGID_THEORIES, "second-order")
    found = second_order_beam(model, name, case, imperfection, exact, progress)
    return _with_warnings(found, model, _all_cases(model, case))


def collapse(
    model: Model,
    theory: str | None = None,
    case: str | None = None,
    imperfection: Imperfection | None = None,
    residual_stress: ResidualStress | None = None,
    most_steps: int = MOST_STEPS,
    safety_factor: float = USUAL_SAFETY_FACTOR,
    progress: Progress = silent,
) -> Collapse:
    """The path of the growing loads past its peak.

    By default the member is crooked in its first buckling mode by 1/1000, and has welding residual stresses.
    """
    name = _theory(model, theory, RIGID_THEORIES, "collapse")
    assumed = imperfection or Imperfection(), residual_stress or ResidualStress()
    require_positive("The safety factor", safety_factor)
    found = collapse_beam(model, name, case, *assumed, progress, most_steps)
    try:
        rule = check_design_rule(model, case, safety_factor)
        found = replace(found, design_rule=rule, warnings=(*found.warnings, *rule.warnings))
    except InputError as beyond_its_range:
        found = replace(found, design_rule_note=str(beyond_its_range))
    return _with_warnings(found, model, _all_cases(model, case))


def design_rule(
    model: Model, case: str | None = None, safety_factor: float = USUAL_SAFETY_FACTOR
) -> DesignRule:
    """Kotoguchi's rule for a curved or straight I-girder. Beyond its range it raises InputError."""
    return check_design_rule(model, case, safety_factor)


def _theory(model: Model, theory: str | None, able: Sequence[str], analysis: str) -> str:
    name = theory or default_theory(model)
    if name not in THEORIES:
        raise unknown("theory", name, able)
    if name not in able:
        raise InputError(f"The theory {name} has no {analysis} analysis. Use one of {', '.join(able)}.")
    return name


def _all_cases(model: Model, case: str | None) -> list[str]:
    if case is not None or len(model.cases) < 2:
        return []
    return [f"No load case was chosen, so all act together, unfactored: {', '.join(model.cases)}."]


def _with_warnings(found: Found, model: Model, more: Sequence[str] = ()) -> Found:
    shared = [warning for section in model.sections for warning in section.warnings]
    return replace(found, warnings=tuple(dict.fromkeys([*shared, *more, *found.warnings])))
