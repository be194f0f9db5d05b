"""The error of a member's shell mesh, found by refining it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.base.progress import Progress
from warping_torsion.comparison import convergence as library
from warping_torsion.comparison.differences import QUANTITIES
from warping_torsion.model.result import Result

from ..framework.computation import LOAD_CASE, Computation, Job, create_computation
from ..framework.feature import Listing, get
from ..framework.properties import Flag, Integer, Lines, Number
from ..framework.surface import surface_of
from ..framework.units import LENGTH, PERCENT, Dimension
from ..framework.words import tr


class Convergence(Computation):
    runs_at_once = True
    properties = (
        LOAD_CASE,
        Number(
            "MeshSize",
            "The length of the elements that are checked",
            LENGTH,
            optional=True,
            blank="automatic",
        ),
        Number("Tolerance", "The error that is acceptable", PERCENT, default=library.DEFAULT_TOLERANCE),
        Lines("Finding", "Whether the mesh is fine enough, and what to try if not", output=True),
        Number("EstimatedError", "The largest, away from singular points", PERCENT, output=True),
        Flag("Converged", "Whether that is within the tolerance", output=True, panel=False),
        Integer("Unknowns", "Of the mesh that is checked", output=True),
        Integer("RefinedUnknowns", "With every element halved", output=True),
    )

    def job(self, obj: Any) -> Job:
        given = self.model(obj), obj.Case or None, get(obj, "MeshSize") or None, obj.Tolerance

        def work(progress: Progress) -> library.Convergence:
            found = library.check_convergence(*given, progress)
            surface_of(found.refined)
            return found

        return work

    def kept(self, value: library.Convergence) -> Mapping[str, Result]:
        return {value.refined.theory: value.refined}

    def outputs(self, obj: Any, value: library.Convergence) -> Mapping[str, Any]:
        return {
            "Finding": [value.summary],
            "EstimatedError": round(value.error, 3),
            "Converged": value.converged,
            "Unknowns": value.result.dofs,
            "RefinedUnknowns": value.refined.dofs,
        }

    def listings(self, obj: Any, value: library.Convergence) -> Sequence[Listing]:
        rows = []
        for name, each in value.differences.items():
            peak = Dimension.of(QUANTITIES[name]).show(each.shell_peak, 4)
            rows.append([tr(QUANTITIES[name].title), f"{value.errors[name]:.2f} %", peak])
        return [Listing(tr("Errors"), [tr("Quantity"), tr("Error"), tr("Peak")], rows)]


def make_convergence(member: Any, **given: Any) -> Any:
    """It waits for `run`."""
    return create_computation(Convergence, member, **given)
