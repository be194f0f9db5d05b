"""Collapse of a member with a rigid section: yielding fibers, large rotations, imperfections."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.errors import InputError
from ...base.progress import Progress, part
from ...model.model import Model
from ...model.modes import split_loads
from ..buckling import critical_states
from ..elements.layout import first_mesh
from ..elements.member import Member
from ..elements.mesh import Mesh
from ..elements.system import System
from ..exact.caveats import caveats
from ..imperfection import Imperfection, crookedness, half_wave_scale
from ..validity import plate_warning, stress_levels
from .equations import Equations, turning_member
from .fibers import Fibers
from .outcome import MECHANISM, OUTCOMES, SHEAR_YIELD, Collapse
from .path import MOST_STEPS, Path
from .residual_stress import ResidualStress
from .run import Run

_ELEMENTS_PER_SPAN = 10
#: Element ends beside a support, a point load or a step, where hinges form, as parts of the span.
_HINGE_LAYER = np.array([0.01, 0.04])
#: How often a path that meets a bifurcation starts again, and with how much of the branch's shape.
_BRANCHES, _TRACE = 3, 1e-4


class _Followed(NamedTuple):
    run: Run
    path: Path
    notes: list[str]


def collapse_beam(
    model: Model,
    theory: str,
    case: str | None,
    imperfection: Imperfection,
    residual: ResidualStress,
    progress: Progress,
    most_steps: int = MOST_STEPS,
) -> Collapse:
    """Apply the constant loads, then follow the path of the growing ones past its peak."""
    loaded, strength = model.for_case(case), model.material.yield_stress
    if strength is None:
        raise InputError("A collapse analysis needs the material's yield_stress.")
    if not 1 <= most_steps <= MOST_STEPS:
        raise InputError(f"The number of steps must be from 1 to {MOST_STEPS}, not {most_steps}.")
    for section in model.sections:
        section.walls("A collapse analysis")
    growing, constant = split_loads(loaded)
    notes = caveats(loaded, theory, stability=True)
    models = [growing, constant] if constant.loads else [growing]
    states, modes, _ = critical_states(
        Member(model, theory), models, imperfection.mode, part(progress, 0, 0.05)
    )
    crooked = crookedness(imperfection, states, modes)
    member = turning_member(model, theory)
    system = System(member, _mesh(member))
    fibers = Fibers(system, strength, residual)
    critical = float(modes.values[0]) if len(modes.values) else None
    initial = crooked.motions(system.mesh.stations)
    signs = (1, -1) if crooked.either_way and imperfection.amplitude is None else (1,)
    shares = pairwise(np.linspace(0.05, 1, len(signs) + 1))
    tried = [
        _follow(fibers, sign * initial, models, critical, most_steps, part(progress, *share))
        for sign, share in zip(signs, shares, strict=True)
    ]
    run, path, more = min(tried, key=lambda each: max(step.factor for step in each.path.steps))
    found = Collapse(
        theory=theory,
        model=loaded,
        case=case,
        steps=tuple(replace(step, case=case) for step in path.steps),
        outcome=path.outcome,
        peak=path.peak,
        critical_factor=critical,
        imperfection=crooked.text + ", to its weaker side" * (len(signs) > 1),
        residual_stress=residual.text if fibers.unloaded().stress.any() else "none",
    )
    return replace(found, warnings=(*_warnings(found, run, most_steps), *more, *member.warnings, *notes))


def _follow(
    fibers: Fibers,
    initial: Array,
    models: list[Model],
    critical: float | None,
    most_steps: int,
    progress: Progress,
) -> _Followed:
    """The path from an imperfection. At a bifurcation, start again with a trace of the branch's shape."""
    notes = []
    for attempt in range(_BRANCHES + 1):
        run = Run(Equations(fibers.system, initial, fibers), fibers, models, critical, progress)
        path = run.follow(most_steps)
        if path.branch is None or attempt == _BRANCHES:
            break
        branch = path.branch.reshape(-1, 7)
        initial = initial + branch * _TRACE * half_wave_scale(fibers.system, branch)
        notes.append(
            f"At the factor {path.steps[-1].factor:.4g} the member can branch off in a shape that its "
            "imperfection lacks, and was given 1/10,000 of that shape to follow it. A real imperfection of "
            "that shape may lower the collapse load."
        )
    return _Followed(run, path, notes[:1])


def _mesh(member: Member) -> Mesh:
    model, mesh = member.model, first_mesh(member, degree=3)
    spans = np.unique([0.0, model.length, *(each.z for each in model.supports if "uy" in each.held)])
    ends = [mesh.ends]
    for start, end in pairwise(model.key_stations.tolist()):
        layer = _HINGE_LAYER * _span_at(spans, np.array((start + end) / 2))
        layer = layer[layer < 0.3 * (end - start)]
        for distance in layer:
            for z in (start + distance, end - distance):
                if np.abs(mesh.ends - z).min() > distance / 2:
                    ends.append(np.array([z]))
    mesh = Mesh(np.sort(np.concatenate(ends)), mesh.degree)
    bays = np.diff(model.key_stations)[np.searchsorted(model.key_stations, mesh.middles) - 1]
    longest = np.minimum(
        _span_at(spans, mesh.middles) / _ELEMENTS_PER_SPAN, np.maximum(bays / 4, model.length / 100)
    )
    return mesh.split(np.ceil(mesh.lengths / longest - 1e-6).clip(1).astype(int))


def _span_at(spans: Array, z: Array) -> Array:
    return np.diff(spans)[np.searchsorted(spans, z) - 1]


def _warnings(found: Collapse, run: Run, most_steps: int) -> list[str]:
    step, notes = found.governing, []
    if found.peak is None:
        cause = (
            OUTCOMES[found.outcome]
            if len(found.steps) <= most_steps
            else f"The limit of {most_steps} steps was reached"
        )
        notes.append(
            f"{cause}, so there is no collapse load. The last converged step has the factor "
            f"{step.factor:.5g}; it is not the member's strength."
        )
    elif found.outcome == MECHANISM and found.steps[-1].factor > 1.02 * step.factor:
        notes.append(
            "The load has no peak: it goes on rising slowly as the member's shape changes. The collapse load "
            "is where the curve is flattest."
        )
    if found.outcome != SHEAR_YIELD and (shear := run.shear_level(step)) > 0.5:
        notes.append(
            f"Shear reaches {shear:.0%} of a wall's yield stress in shear. The fibers leave out how that "
            "lowers the bending strength."
        )
    if any(section.walls("Bracing")[0].shear_only.any() for section in found.model.sections):
        notes.append("Walls that stand for bracing stay elastic: check the braces' own strength.")
    plate = stress_levels(run.system, step.resultants, run.fibers.yield_stress)[1]
    return notes + plate_warning(plate, "this load")
