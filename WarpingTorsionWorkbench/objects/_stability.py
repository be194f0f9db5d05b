"""What the buckling, vibration, second-order and collapse objects share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, ClassVar

from warping_torsion.model.modes import Modes
from warping_torsion.theories import RIGID_THEORIES

from ..framework.computation import MESH_SIZE, Computation
from ..framework.feature import Listing, get
from ..framework.properties import Choice, Property, Text
from ..framework.words import tr
from .analysis import AUTOMATIC


def theory_choice(theories: Sequence[str]) -> Choice:
    """The property `Theory`."""
    tooltip = "Automatic is vlasov for an open section, and benscoter for one with cells"
    return Choice("Theory", tooltip, (AUTOMATIC, *theories))


class StabilityAnalysis(Computation):
    """An analysis with a `Theory`. Beam theories follow every recompute."""

    properties: ClassVar[tuple[Property, ...]] = (
        Text("TheoryUsed", "The theory that gave the results", output=True),
    )

    def is_quick(self, obj: Any) -> bool:
        return obj.Theory in (AUTOMATIC, *RIGID_THEORIES)

    def theory(self, obj: Any) -> str | None:
        """The theory as the library takes it."""
        return None if obj.Theory == AUTOMATIC else str(obj.Theory)

    def mesh_size(self, obj: Any) -> float | None:
        """The shell's mesh size as the library takes it."""
        return (get(obj, "MeshSize") or None) if MESH_SIZE.applies(obj) else None


def modes_listing(found: Modes, heading: str) -> Listing:
    """Each mode's number, value and kind."""
    rows = [(str(number), f"{mode.value:.5g}", tr(mode.label)) for number, mode in enumerate(found.modes, 1)]
    return Listing(tr("Modes"), [tr("Mode"), heading, tr("Kind")], rows)
