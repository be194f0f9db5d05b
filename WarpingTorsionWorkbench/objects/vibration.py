"""The natural frequencies of a member."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.model import modes
from warping_torsion.stability import VIBRATION_THEORIES, vibrate

from ..framework.computation import MESH_SIZE, Job, create_computation
from ..framework.feature import Listing
from ..framework.properties import Integer, Number, Numbers
from ..framework.units import Dimension
from ..framework.words import tr
from ._stability import StabilityAnalysis, modes_listing, theory_choice

_HERTZ = Dimension(plain="Hz")


class Vibration(StabilityAnalysis):
    properties = (
        theory_choice(VIBRATION_THEORIES),
        Integer("Modes", "How many modes to find", default=6),
        MESH_SIZE,
        Number("LowestFrequency", "Of the unloaded member, in Hz", _HERTZ, output=True),
        Numbers("Frequencies", "In Hz, ascending", _HERTZ, output=True, panel=False),
    )

    def job(self, obj: Any) -> Job:
        given = self.model(obj), self.theory(obj), obj.Modes, self.mesh_size(obj)
        return lambda progress: vibrate(*given, progress)

    def outputs(self, obj: Any, value: modes.Vibration) -> Mapping[str, Any]:
        lowest = min(value.frequencies, default=None)
        return {"TheoryUsed": value.theory, "LowestFrequency": lowest, "Frequencies": value.frequencies}

    def listings(self, obj: Any, value: modes.Vibration) -> Sequence[Listing]:
        return [modes_listing(value, tr("Frequency, Hz"))]


def make_vibration(member: Any, **given: Any) -> Any:
    """Beam theories follow every recompute. The shell theory waits for `run`."""
    return create_computation(Vibration, member, **given)
