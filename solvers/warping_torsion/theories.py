"""The theories by name, and the one way to solve a model with any of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib import import_module

from .base.errors import unknown
from .base.progress import Progress, silent
from .model.model import Model
from .model.options import Options
from .model.result import Result

#: (model, theory, cases, options) -> one result for each case, from one factorization.
Solver = Callable[[Model, str, Sequence[str | None], Options], Sequence[Result]]

#: From the simplest to the most complete: each theory's module, its `Solver` there, and what it assumes.
THEORIES = {
    "st-venant": ("beam.statics", "solve_beam", "Rigid section, no warping restraint"),
    "vlasov": (
        "beam.statics",
        "solve_beam",
        "Rigid section, classical warping torsion, no shear deformation",
    ),
    "benscoter": (
        "beam.statics",
        "solve_beam",
        "Rigid section, with shear deformation in warping and bending",
    ),
    "membrane": (
        "distortion.statics",
        "solve_distortion",
        "Deforming section, plates stiff in their plane only",
    ),
    "distortion": (
        "distortion.statics",
        "solve_distortion",
        "Deforming section, with plate bending and shear lag",
    ),
    "shell": ("shell.statics", "solve_shell", "Shell model meshed by gmsh, built-in solver"),
    "calculix": (
        "shell.calculix.statics",
        "solve_calculix",
        "Shell model meshed by gmsh, solved by CalculiX",
    ),
}
RIGID_THEORIES = ("st-venant", "vlasov", "benscoter")
DEFORMING_THEORIES = ("membrane", "distortion")
SHELL_THEORIES = ("shell", "calculix")


def default_theory(model: Model) -> str:
    """`benscoter` if a section has closed cells, and otherwise `vlasov`."""
    return "benscoter" if any(section.cells for section in model.sections) else "vlasov"


def describe_theory(theory: str) -> str:
    """What a theory assumes, in one line."""
    return THEORIES[theory][2]


def solve(
    model: Model,
    theory: str | None = None,
    case: str | None = None,
    mesh_size: float | None = None,
    progress: Progress = silent,
) -> Result:
    """Solve a model under one load case or combination, or by default under all its loads together."""
    return _solve(model, theory, [case], Options(mesh_size, progress))[0]


def solve_cases(
    model: Model, theory: str | None = None, mesh_size: float | None = None, progress: Progress = silent
) -> dict[str, Result]:
    """Solve every load case and combination, by name, with one factorization."""
    names = [*model.cases, *model.combinations]
    return (
        dict(zip(names, _solve(model, theory, names, Options(mesh_size, progress)), strict=True))
        if names
        else {}
    )


def _solve(model: Model, theory: str | None, cases: Sequence[str | None], options: Options) -> list[Result]:
    name = theory or default_theory(model)
    if name not in THEORIES:
        raise unknown("theory", name, THEORIES)
    module, function, _ = THEORIES[name]
    solver: Solver = getattr(import_module(f".{module}", __package__), function)
    shared = [warning for section in model.sections for warning in section.warnings]
    if not model.loads:
        shared.append("The member has no loads.")
    if None in cases and len(model.cases) > 1:
        shared.append(f"No load case was chosen, so all act together, unfactored: {', '.join(model.cases)}.")
    results = solver(model, name, cases, options)
    return [replace(each, warnings=tuple(dict.fromkeys([*shared, *each.warnings]))) for each in results]
