"""A second-order analysis of a member, with its imperfection."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.beam import second_order as library
from warping_torsion.beam.imperfection import PERFECT
from warping_torsion.files.stability_data import second_order_peaks
from warping_torsion.model.quantities import DIAGRAMS
from warping_torsion.stability import second_order
from warping_torsion.theories import RIGID_THEORIES

from ..framework.computation import LOAD_CASE, Job, create_computation
from ..framework.feature import Listing
from ..framework.listings import result_listings
from ..framework.properties import Choice, Number, Text
from ..framework.surface import surface_of
from ..framework.units import LENGTH, RADIANS, STRESS, Dimension
from ..framework.words import tr
from ._stability import StabilityAnalysis, theory_choice

_ROTATIONS = {"Automatic": None, "Small": False, "Large": True}


class SecondOrder(StabilityAnalysis):
    properties = (
        theory_choice(RIGID_THEORIES),
        LOAD_CASE,
        Choice(
            "Rotations", "Small is classical second-order theory. Automatic is large if curved", _ROTATIONS
        ),
        Text("ImperfectionUsed", "That of the member's Imperfection", title="Imperfection", output=True),
        Number("CriticalFactor", "The lowest buckling factor on all these loads", output=True, optional=True),
        Number("LargestTwist", "In size, from the imperfect shape", RADIANS, output=True),
        Number("LargestDisplacement", "Of any point, from the imperfect shape", LENGTH, output=True),
        Number(
            "LargestNormalStress", "In size, on the walls' mid-surface", STRESS, output=True, optional=True
        ),
    )

    def job(self, obj: Any) -> Job:
        imperfection = self.file(obj).get("imperfection", PERFECT)
        given = self.model(obj), self.theory(obj), obj.Case or None, imperfection, _ROTATIONS[obj.Rotations]
        return lambda progress: second_order(*given, progress)

    def outputs(self, obj: Any, value: library.SecondOrder) -> Mapping[str, Any]:
        fields = surface_of(value.result).fields
        return {
            "TheoryUsed": value.theory,
            "ImperfectionUsed": value.imperfection,
            "CriticalFactor": value.critical_factor,
            "LargestTwist": second_order_peaks(value)["twist"]["second_order"],
            "LargestDisplacement": fields["displacement"].max(),
            "LargestNormalStress": abs(fields["sigma"]).max() if "sigma" in fields else None,
        }

    def listings(self, obj: Any, value: library.SecondOrder) -> Sequence[Listing]:
        rows = [
            (
                tr(DIAGRAMS[name].title),
                *(Dimension.of(DIAGRAMS[name]).show(each, 4) for each in peaks.values()),
            )
            for name, peaks in second_order_peaks(value).items()
        ]
        beside = Listing(tr("Largest values"), ["", tr("First order"), tr("Second order")], rows)
        return [beside, *result_listings(value.result, self.file(obj).get("output"))]


def make_second_order(member: Any, **given: Any) -> Any:
    """It follows every recompute. Without an Imperfection among its parts, the member is perfect."""
    return create_computation(SecondOrder, member, **given)
