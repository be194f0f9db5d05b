"""`[collapse]`."""

from __future__ import annotations

from typing import NamedTuple

from ...base.errors import require_positive
from ...beam.design_rule import USUAL_SAFETY_FACTOR
from ...beam.nonlinear.path import MOST_STEPS
from ...beam.nonlinear.residual_stress import PATTERNS, ResidualStress
from ..model_file import ModelFile
from ..table import Table


class CollapseSettings(NamedTuple):
    """The residual stresses, the most steps to take, and the safety factor of the design rule."""

    residual_stress: ResidualStress = ResidualStress()
    steps: int = MOST_STEPS
    safety_factor: float = USUAL_SAFETY_FACTOR


def read(table: Table, file: ModelFile) -> CollapseSettings:
    """How a collapse analysis runs."""
    table.allow("residual_stress", "residual_tension", "residual_compression", "steps", "safety_factor")
    usual = CollapseSettings()
    residual = ResidualStress(
        table.choice("residual_stress", PATTERNS, usual.residual_stress.pattern),
        table.number("residual_tension", usual.residual_stress.tension),
        table.number("residual_compression", usual.residual_stress.compression),
    )
    safety_factor = table.number("safety_factor", usual.safety_factor)
    require_positive("The safety factor", safety_factor)
    return CollapseSettings(residual, table.integer("steps", usual.steps), safety_factor)
