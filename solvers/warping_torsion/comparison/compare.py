"""Solving one model by several theories and as a shell, and setting them side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..base.arrays import Array
from ..base.errors import InputError, SolverError, require_positive, unknown
from ..base.progress import Progress, part, silent
from ..model.mechanism import require_held
from ..model.model import Model
from ..model.result import Result
from ..theories import RIGID_THEORIES, SHELL_THEORIES, THEORIES, default_theory, solve
from .causes import measure_causes
from .differences import Difference, Reference
from .verdict import Verdict, judge

#: The difference, in percent, up to which a theory holds.
DEFAULT_TOLERANCE = 5.0


@dataclass(frozen=True, eq=False)
class Comparison:
    """Theories beside a shell model.

    Attributes:
        results: By theory, from the simplest on; the `reference` is the last.
        differences: By theory and then by the keys of `differences.QUANTITIES`.
        z, side: The stations that each `Difference.along` belongs to.
        refused: Why each theory that could not take the model is missing.
    """

    results: dict[str, Result]
    reference: str
    differences: dict[str, dict[str, Difference]]
    z: Array
    side: Array
    verdict: Verdict
    refused: dict[str, str]

    @property
    def shell(self) -> Result:
        """The result that the others are measured against."""
        return self.results[self.reference]

    @property
    def beam(self) -> Result:
        """The result of the model's default theory, or else of the simplest that was compared."""
        return self.results.get(default_theory(self.shell.model)) or next(iter(self.results.values()))

    @property
    def warnings(self) -> tuple[str, ...]:
        """The shell's warnings, and the theories that are missing."""
        return (
            *self.shell.warnings,
            *(f"{name} is not compared: {why}" for name, why in self.refused.items()),
        )


def compare(
    model: Model,
    theories: Sequence[str] | None = None,
    case: str | None = None,
    mesh_size: float | None = None,
    progress: Progress = silent,
    reference: str = "shell",
    tolerance: float = DEFAULT_TOLERANCE,
) -> Comparison:
    """Compare theories with a shell model, which is `shell` or `calculix`.

    By default these are the rigid-section theories and `distortion`, and with cells `membrane` too; any of
    them that cannot take the model is listed in `refused`. A theory that is asked for by name must take it.
    """
    require_positive("The tolerance", tolerance)
    if reference not in SHELL_THEORIES:
        raise unknown("shell theory", reference, SHELL_THEORIES)
    for name in theories or ():
        if name not in THEORIES:
            raise unknown("theory", name, THEORIES)
    require_held(model)
    if not model.for_case(case).loads:
        raise InputError("There is nothing to compare: the member has no loads.")
    closed = any(section.cells for section in model.sections)
    chosen = theories or (*RIGID_THEORIES, *["membrane"] * closed, "distortion")
    names = [name for name in THEORIES if name in chosen and name != reference]
    if not names:
        raise InputError(f"Name a theory other than {reference} to compare with it.")

    shell = solve(model, reference, case, mesh_size, part(progress, 0.0, 0.8))
    results, refused = {}, {}
    for done, name in enumerate(names):
        step = part(progress, 0.8 + 0.15 * done / len(names), 0.8 + 0.15 * (done + 1) / len(names))
        step(0.0, f"Solving by {name}")
        try:
            results[name] = solve(model, name, case, mesh_size, step)
        except (InputError, SolverError) as error:
            if theories or (name == names[-1] and not results):
                raise
            refused[name] = str(error)
    progress(0.95, "Comparing")
    sampled = Reference(shell)
    differences = {name: sampled.differences(result) for name, result in results.items()}
    rigid = next((results[name] for name in reversed(RIGID_THEORIES) if name in results), None)
    verdict = judge(sampled, differences, measure_causes(sampled, rigid), tolerance)
    return Comparison(
        {**results, reference: shell}, reference, differences, sampled.z, sampled.side, verdict, refused
    )
