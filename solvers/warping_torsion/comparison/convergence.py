"""Whether a shell mesh can be trusted: solve it again with every element halved, and estimate its error."""

from __future__ import annotations

from dataclasses import dataclass

from ..base.arrays import Array
from ..base.errors import InputError, require_positive
from ..base.progress import Progress, part, silent
from ..model.model import Model
from ..model.options import Options
from ..shell.result import ShellResult
from ..shell.statics import System
from .differences import QUANTITIES, Difference, Reference

#: The error, in percent, up to which a mesh is fine enough.
DEFAULT_TOLERANCE = 1.0
#: Halving the elements leaves a quarter of the error of stresses, and less of that of displacements.
_REMAINING = 1 / 4


@dataclass(frozen=True, eq=False)
class Convergence:
    """A mesh beside the same mesh halved.

    Attributes:
        differences: By the keys of `differences.QUANTITIES`.
        z: The stations of `errors_along`.
    """

    result: ShellResult
    refined: ShellResult
    differences: dict[str, Difference]
    z: Array
    tolerance: float

    @property
    def errors_along(self) -> dict[str, Array]:
        """Each quantity's estimated error at each station, in percent of its scale, by Richardson's rule."""
        return {name: each.along / (1 - _REMAINING) for name, each in self.differences.items()}

    @property
    def errors(self) -> dict[str, float]:
        """The largest of each of `errors_along`."""
        return {name: float(errors.max()) for name, errors in self.errors_along.items()}

    @property
    def error(self) -> float:
        """The largest of `errors`."""
        return max(self.errors.values())

    @property
    def converged(self) -> bool:
        """Whether every error is within the tolerance."""
        return self.error <= self.tolerance

    @property
    def summary(self) -> str:
        """The finding in plain words."""
        worst = max(self.errors, key=self.errors.__getitem__)
        title = QUANTITIES[worst].title
        found = (
            f"The estimated error is {self.error:.2g} % at most: {title[0].lower()}{title[1:]} near "
            f"z = {self.differences[worst].z:.5g}. Singular peaks at supports, diaphragms, steps and "
            "concentrated loads are left out."
        )
        if self.converged:
            return f"The mesh is fine enough for {self.tolerance:g} %. {found}"
        size = self.result.mesh.size * min(0.7, (self.tolerance / self.error) ** 0.5)
        rounded = float(f"{size:.2g}")
        return f"The mesh is too coarse for {self.tolerance:g} %. {found} Try a mesh size of {rounded:g}."


def check_convergence(
    model: Model,
    case: str | None = None,
    mesh_size: float | None = None,
    tolerance: float = DEFAULT_TOLERANCE,
    progress: Progress = silent,
) -> Convergence:
    """Estimate the error of the mesh that the theory `shell` uses, where a comparison looks at it."""
    require_positive("The tolerance", tolerance)
    loaded = model.for_case(case)
    if not loaded.loads:
        raise InputError("There is nothing to check: the member has no loads.")
    # The finer mesh comes first, so that it is refused at once if it is past the limits.
    refined = System(model, Options(mesh_size, part(progress, 0.0, 0.7)), split=2).solve(loaded, case)
    result = System(model, Options(mesh_size, part(progress, 0.7, 0.95))).solve(loaded, case)
    sampled = Reference(refined)
    return Convergence(result, refined, sampled.differences(result), sampled.z, tolerance)
