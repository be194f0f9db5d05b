"""What shell buckling and vibration share: a mode from its vector, and what to say about a set of them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.arrays import Array
from ..model.model import Model
from ..model.modes import Mode
from ..model.result import Reaction
from .labels import LABELS, shares
from .result import ShellResult
from .statics import System


def make_mode(system: System, model: Model, value: float, vector: Array) -> Mode:
    """A labelled mode, scaled so that its largest displacement is 1, with its largest component positive."""
    moved = vector[:, :3]
    displacements = vector * np.sign(moved.flat[np.abs(moved).argmax()]) / np.linalg.norm(moved, axis=1).max()
    system.stiffness.fill_plates(displacements)
    shape = ShellResult(
        theory="shell",
        model=model,
        reactions=tuple(Reaction(support.z) for support in model.supports),
        dofs=system.mesh.dofs,
        mesh=system.mesh,
        displacements=displacements,
        point_stresses=system.stiffness.stresses(displacements),
    )
    return Mode(value, shape, LABELS[int(shares(system.mesh, displacements).argmax())])


def mode_warnings(modes: Sequence[Mode], count: int) -> list[str]:
    """What a reader who sets these modes beside a beam's should know."""
    warnings = []
    if modes and all(mode.label != "global" for mode in modes):
        warnings.append(
            "None of these modes is global, so beam theory has none of them. Ask for more modes to reach "
            "the first that it has."
        )
    if 0 < len(modes) < count:
        warnings.append(f"Only {len(modes)} of the {count} modes that were asked for were found.")
    return warnings
