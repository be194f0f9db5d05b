"""Elastic buckling of the shell model: global, distortional and local modes at once."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.progress import part
from ..model.loads import Pressure
from ..model.model import Model
from ..model.modes import NO_BUCKLING, Buckling, require_count, split_loads
from ..model.options import Options
from .eigen import lowest
from .modes import make_mode, mode_warnings
from .result import ShellResult
from .softening import stress_softening
from .statics import System

#: Factors that would strain the member by more than this are no buckling of an elastic body.
_ABSURD_STRAIN = 0.1
_ROUNDING = 1e-9


def buckle_shell(model: Model, count: int, case: str | None, options: Options) -> Buckling:
    """The lowest positive factors on the loads that grow, while the constant ones stay."""
    require_count(count)
    loaded = model.for_case(case)
    growing, constant = split_loads(loaded)
    system = System(loaded, replace(options, progress=part(options.progress, 0.0, 0.3)), for_modes=True)
    first, staying, softened = system.solve(growing, case), None, None
    if constant.loads:
        staying = system.solve(constant, case)
        softened = stress_softening(system, staying)
        alone = lowest(system, softened, None, 1, part(options.progress, 0.3, 0.5))[0]
        if len(alone) and alone[0] <= 1:
            raise InputError(
                f"The constant loads alone buckle the member, at {alone[0]:.4g} times their size."
            )
    modes = []
    strain = _membrane_stress(first) / model.material.E
    if strain > _ROUNDING * np.abs(first.displacements[:, :3]).max() / model.length:
        found = lowest(
            system, stress_softening(system, first), softened, count, part(options.progress, 0.5, 1.0)
        )
        modes = [
            make_mode(system, loaded, float(factor), vector)
            for factor, vector in zip(*found, strict=True)
            if factor * strain < _ABSURD_STRAIN
        ]
    notes = _validity(loaded, modes[0].value, first, staying) if modes else [NO_BUCKLING]
    return Buckling(
        theory="shell",
        model=loaded,
        case=case,
        modes=tuple(modes),
        growing=first,
        constant=staying,
        warnings=(*first.warnings, *mode_warnings(modes, count), *notes),
        dofs=system.mesh.dofs,
    )


def _membrane_stress(result: ShellResult, factor: float = 1.0, staying: ShellResult | None = None) -> float:
    """The von Mises stress on the mid-surface that all but one in a hundred Gauss points stay below."""
    stresses = [
        (factor * values + (staying.point_stresses[span] if staying else 0.0)).reshape(-1, 6)
        for span, values in result.point_stresses.items()
    ]
    along, across, shear = np.vstack(stresses)[:, :3].T
    return float(np.sqrt(np.quantile(along**2 - along * across + across**2 + 3 * shear**2, 0.99)))


def _validity(model: Model, factor: float, growing: ShellResult, staying: ShellResult | None) -> list[str]:
    notes, stress = [], _membrane_stress(growing, factor, staying)
    if stress > (model.material.yield_stress or 0.01 * model.material.E):
        limit = "the yield stress" if model.material.yield_stress else "1 % of E"
        notes.append(
            f"At the lowest factor the stress reaches {stress:.4g}, above {limit}: the member yields first."
        )
    if model.radius is not None:
        notes.append("A curved member bends sideways and twists from the start, so it never reaches these.")
    if any(isinstance(load, Pressure) for load in model.loads):
        notes.append(
            "Pressure keeps its direction as the walls buckle. Where it crushes a curved wall, "
            "a fluid's factor is lower, by up to a quarter."
        )
    return notes
