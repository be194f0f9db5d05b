"""Elastic buckling of the shell model by CalculiX."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import InputError, SolverError
from ...base.progress import part
from ...model.loads import Settlement
from ...model.model import Model
from ...model.modes import Buckling, Mode, split_loads
from ...model.options import Options
from ...model.result import Reaction
from ...model.supports import Restraint, Support
from ..buckling import buckle_shell
from ..labels import LABELS, shares
from ..loading import nodal_loads
from ..modes import mode_warnings
from ..result import ShellResult
from .deck import RESULTS, Deck
from .output import Output
from .statics import calculix_mesh

#: CalculiX silently skips factors well below 1, so the loads are scaled to buckle near this factor.
_AIM = 20.0
_ACCURACY = 1e-5
#: The part of a load's height, over the section's size, that may be lost.
_NEGLIGIBLE = 1e-3


def buckle_calculix(model: Model, count: int, case: str | None, options: Options) -> Buckling:
    """The lowest positive factors. The built-in solver runs first, but only to say how to scale the loads."""
    loaded = model.for_case(case)
    growing, constant = split_loads(loaded)
    deck = Deck(calculix_mesh(loaded, options, for_modes=True), loaded)
    _require_able(deck)
    estimate = buckle_shell(model, count, case, replace(options, progress=part(options.progress, 0.1, 0.3)))
    if not estimate.modes:
        return replace(estimate, theory="calculix")
    scale, wanted = estimate.factors[0] / _AIM, 2 * count  # as many again may be negative
    steps = [deck.static_step(constant, ())] if constant.loads else []
    head = "*STEP, PERTURBATION" if constant.loads else "*STEP"
    steps.append(
        [head, "*BUCKLE", f"{wanted}, {_ACCURACY}", *deck.loads(growing, scale), *RESULTS, "*END STEP"]
    )
    output = Output(deck, deck.text(*steps), part(options.progress, 0.3, 1.0))
    factors = scale * output.factors()
    chosen = [k for k in np.argsort(factors) if factors[k] > 0][:count]
    if not chosen:
        raise SolverError("CalculiX found only factors that reverse the loads. Ask for more modes.")
    modes = [_mode(deck, output, k - len(factors), float(factors[k])) for k in chosen]
    kept = [each for each in estimate.warnings if each not in mode_warnings(estimate.modes, count)]
    return replace(
        estimate, theory="calculix", modes=tuple(modes), warnings=(*kept, *mode_warnings(modes, count))
    )


def _require_able(deck: Deck) -> None:
    """Refuse what softens or stiffens a member but is no part of CalculiX's geometric stiffness."""
    model, size = deck.model, np.ptp(deck.mesh.local[:, :2], axis=0).max()
    loading = nodal_loads(deck.mesh, model)
    holders: list[Support | Restraint] = [*model.supports, *model.restraints]
    off_wall = [
        each
        for each in holders
        if "twist" not in each.fix and {"ux", "uy"} & {*each.fix, *each.springs}
        if each.at is None
        or not model.section_at(float(np.mean(each.z))).walls("CalculiX")[0].locate(each.at)[1][0]
    ]
    lacks = {
        "ribs or cross-frames": deck.bars.shape[0] > 0,
        "settlements": any(isinstance(load, Settlement) for load in model.loads),
        "the height of a force that is not on a wall": np.abs(loading.height).sum()
        > _NEGLIGIBLE * size * np.abs(loading.forces[:, :2]).sum(),
        "the height of a support that is not on a wall and lets the section twist": bool(off_wall),
    }
    for what, lacking in lacks.items():
        if lacking:
            raise InputError(f"Buckling by CalculiX cannot honor {what}. Use the theory shell.")


def _mode(deck: Deck, output: Output, index: int, factor: float) -> Mode:
    displacements = output.displacements(index)
    size = np.linalg.norm(displacements[:, :3], axis=1).max()
    shape = ShellResult(
        theory="calculix",
        model=deck.model,
        reactions=tuple(Reaction(support.z) for support in deck.model.supports),
        dofs=deck.mesh.dofs,
        mesh=deck.mesh,
        displacements=displacements / size,
        point_stresses={span: values / size for span, values in output.stresses(index).items()},
    )
    return Mode(factor, shape, LABELS[int(shares(deck.mesh, displacements).argmax())])
