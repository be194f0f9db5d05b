"""A static analysis of a member by one theory."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.base.progress import Progress
from warping_torsion.model.result import Result
from warping_torsion.theories import RIGID_THEORIES, THEORIES, solve

from ..framework.computation import LOAD_CASE, MESH_SIZE, Computation, Job, create_computation
from ..framework.diaphragms import diaphragm_listings
from ..framework.feature import Listing, get
from ..framework.listings import result_listings
from ..framework.properties import Choice, Integer, Number, Text
from ..framework.surface import UNDER_FORCE, surface_of
from ..framework.units import LENGTH, RADIANS, STRESS, Dimension
from ..framework.words import tr

AUTOMATIC = "Automatic"


class Analysis(Computation):
    properties = (
        Choice(
            "Theory",
            "Automatic is vlasov for an open section, and benscoter for one with cells",
            (AUTOMATIC, *THEORIES),
        ),
        LOAD_CASE,
        MESH_SIZE,
        Text("TheoryUsed", "The theory that gave the results", output=True),
        Number("LargestTwist", "In size, along the member", RADIANS, output=True),
        Number("LargestDisplacement", "Of any point", LENGTH, output=True),
        Number("LargestBimoment", "In size, along the member", Dimension(2, 1), output=True),
        Number(
            "LargestNormalStress", "In size, on the walls' mid-surface", STRESS, output=True, optional=True
        ),
        Number(
            "LargestVonMises",
            "On the walls' faces",
            STRESS,
            title="Largest von Mises stress",
            output=True,
            optional=True,
        ),
        Number(
            "Utilization", "The largest von Mises stress over the yield stress", output=True, optional=True
        ),
        Integer("Unknowns", "The size of the system that was solved", output=True, panel=False),
    )

    def is_quick(self, obj: Any) -> bool:
        return obj.Theory in (AUTOMATIC, *RIGID_THEORIES)

    def job(self, obj: Any) -> Job:
        model, case, size = self.model(obj), obj.Case or None, get(obj, "MeshSize") or None
        theory = None if obj.Theory == AUTOMATIC else obj.Theory
        size = size if MESH_SIZE.applies(obj) else None

        def work(progress: Progress) -> Result:
            result = solve(model, theory, case, size, progress)
            surface_of(result)
            return result

        return work

    def outputs(self, obj: Any, value: Result) -> Mapping[str, Any]:
        along, surface = value.along(*value.stations(401)), surface_of(value)
        peaks = {
            name: float(abs(values[surface.regular(name)]).max()) for name, values in surface.fields.items()
        }
        left_out = [
            tr("The largest stresses leave out the singular peaks right under point forces and supports.")
        ]
        strength = value.model.material.yield_stress
        one_material = all(
            (each.profile is None or (each.profile.modular_ratio == 1).all()) for each in value.model.sections
        )
        return {
            "Warnings": [*value.warnings, *left_out * (UNDER_FORCE in surface.singular)],
            "TheoryUsed": value.theory,
            "LargestTwist": abs(along.twist).max(),
            "LargestDisplacement": peaks["displacement"],
            "LargestBimoment": abs(along.bimoment).max(),
            "LargestNormalStress": peaks.get("sigma"),
            "LargestVonMises": peaks.get("von_mises"),
            "Utilization": peaks.get("von_mises", 0) / strength if strength and one_material else None,
            "Unknowns": value.dofs,
        }

    def listings(self, obj: Any, value: Result) -> Sequence[Listing]:
        return [*result_listings(value, self.file(obj).get("output")), *diaphragm_listings(value)]


def make_analysis(member: Any, theory: str | None = None, **given: Any) -> Any:
    """Beam theories follow every recompute. The others wait for `run`."""
    return create_computation(Analysis, member, **({"Theory": theory} if theory else {}), **given)
