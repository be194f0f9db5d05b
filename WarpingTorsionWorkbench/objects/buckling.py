"""The elastic buckling of a member."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.model import modes
from warping_torsion.stability import BUCKLING_THEORIES, buckle

from ..framework.computation import LOAD_CASE, MESH_SIZE, Job, create_computation
from ..framework.feature import Listing
from ..framework.properties import Integer, Number, Numbers
from ..framework.units import FORCE, MOMENT
from ..framework.words import tr
from ._stability import StabilityAnalysis, modes_listing, theory_choice


class Buckling(StabilityAnalysis):
    properties = (
        theory_choice(BUCKLING_THEORIES),
        LOAD_CASE,
        Integer("Modes", "How many modes to find", default=4),
        MESH_SIZE,
        Number(
            "CriticalFactor",
            "The lowest factor on the loads that are not constant",
            output=True,
            optional=True,
        ),
        Number(
            "CriticalMoment", "The largest bending moment at that factor", MOMENT, output=True, optional=True
        ),
        Number(
            "CriticalAxialForce", "The largest compression at that factor", FORCE, output=True, optional=True
        ),
        Numbers("Factors", "The positive load factors, ascending", output=True, panel=False),
    )

    def job(self, obj: Any) -> Job:
        given = self.model(obj), self.theory(obj), obj.Case or None, obj.Modes, self.mesh_size(obj)
        return lambda progress: buckle(*given, progress)

    def outputs(self, obj: Any, value: modes.Buckling) -> Mapping[str, Any]:
        return {
            "TheoryUsed": value.theory,
            "CriticalFactor": min(value.factors, default=None),
            "CriticalMoment": value.critical_moment,
            "CriticalAxialForce": value.critical_axial_force,
            "Factors": value.factors,
        }

    def listings(self, obj: Any, value: modes.Buckling) -> Sequence[Listing]:
        return [modes_listing(value, tr("Load factor"))] if value.modes else []


def make_buckling(member: Any, **given: Any) -> Any:
    """Beam theories follow every recompute. Shell theories wait for `run`."""
    return create_computation(Buckling, member, **given)
