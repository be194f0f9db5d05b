"""The path of a yielding member to collapse, beside Kotoguchi's design rule."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.beam.nonlinear import outcome
from warping_torsion.files.tables.collapse import CollapseSettings
from warping_torsion.model.quantities import DIAGRAMS, Quantity
from warping_torsion.stability import collapse
from warping_torsion.theories import RIGID_THEORIES

from ..framework.computation import LOAD_CASE, Job, create_computation
from ..framework.feature import Listing
from ..framework.listings import listing
from ..framework.properties import Choice, Integer, Number, Text
from ..framework.units import LENGTH, STRESS
from ..framework.words import tr
from ._stability import StabilityAnalysis, theory_choice

_USUAL = CollapseSettings()
_PATTERNS = {"Welded": "welded", "Rolled": "rolled", "None": "none"}


class Collapse(StabilityAnalysis):
    table_name = "collapse"
    runs_at_once = True
    properties = (
        theory_choice(RIGID_THEORIES),
        LOAD_CASE,
        Choice("ResidualStress", "The pattern in each wall", _PATTERNS, key="residual_stress"),
        Number(
            "ResidualTension",
            "At the welds, as a part of the yield stress",
            default=_USUAL.residual_stress.tension,
            key="residual_tension",
            when=("ResidualStress", "Welded"),
        ),
        Number(
            "ResidualCompression",
            "Away from the junctions, as a part of the yield stress",
            default=_USUAL.residual_stress.compression,
            key="residual_compression",
            when=("ResidualStress", "Welded", "Rolled"),
        ),
        Number(
            "SafetyFactor", "Of Kotoguchi's design rule", default=_USUAL.safety_factor, key="safety_factor"
        ),
        Integer("MostSteps", "The path stops after so many", default=_USUAL.steps, key="steps", panel=False),
        Text("Outcome", "How the path ended", output=True),
        Number(
            "CollapseFactor",
            "On the loads that are not constant; 0 if there is none",
            output=True,
            optional=True,
        ),
        Number("CriticalFactor", "The lowest elastic buckling factor", output=True, optional=True),
        Number(
            "RuleFactor",
            "The factor by Kotoguchi's rule, with no safety factor",
            title="By Kotoguchi's rule",
            output=True,
            optional=True,
        ),
        Text(
            "ImperfectionUsed",
            "The member's Imperfection, or else the usual one",
            title="Imperfection",
            output=True,
        ),
    )

    def is_quick(self, obj: Any) -> bool:
        return False

    def job(self, obj: Any) -> Job:
        model, file = self.model(obj), self.file(obj)
        given = model, self.theory(obj), obj.Case or None, file.get("imperfection")
        residual, steps, safety = file.get("collapse")
        return lambda progress: collapse(*given, residual, steps, safety, progress)

    def outputs(self, obj: Any, value: outcome.Collapse) -> Mapping[str, Any]:
        return {
            "TheoryUsed": value.theory,
            "Outcome": value.outcome,
            "CollapseFactor": value.collapse_factor,
            "CriticalFactor": value.critical_factor,
            "RuleFactor": value.design_rule and value.design_rule.strength_factor,
            "ImperfectionUsed": value.imperfection,
        }

    def listings(self, obj: Any, value: outcome.Collapse) -> Sequence[Listing]:
        curve = {**value.curve(), "step": range(len(value.steps))}
        columns = {"step": Quantity("Step"), "factor": Quantity("Load factor")}
        columns |= {name: DIAGRAMS[name] for name in ("ux", "uy", "twist")}
        zones = [
            (LENGTH.show(a), LENGTH.show(b), f"{share:.0%}")
            for a, b, share in value.governing.yielded_zones()
        ]
        return [
            listing(tr("Path at z = {z}").format(z=LENGTH.show(curve["z"])), columns, curve),
            Listing(tr("Yielded zones"), [tr("From z"), tr("To z"), tr("Of the area, up to")], zones),
            Listing(tr("Kotoguchi's rule"), ["", ""], _rule_rows(value)),
        ]


def _rule_rows(found: outcome.Collapse) -> list[tuple[str, str]]:
    if (rule := found.design_rule) is None:
        return [(tr("Does not apply"), found.design_rule_note)]
    numbers = {
        tr("Central angle Φ"): rule.angle,
        tr("Slenderness α"): rule.slenderness,
        tr("Reduction ψ1"): rule.reduction,
        tr("Utilization"): rule.utilization,
        tr("Allowable load factor"): rule.allowable_factor,
    }
    stresses = {"σ_ba": rule.allowable_stress, "σ_b": rule.bending_stress, "σ_w": rule.warping_stress}
    return [(name, f"{each:.4g}") for name, each in numbers.items()] + [
        (name, STRESS.show(each, 4)) for name, each in stresses.items()
    ]


def make_collapse(member: Any, **given: Any) -> Any:
    """It waits for `run`. The member needs a yield stress."""
    return create_computation(Collapse, member, **given)
