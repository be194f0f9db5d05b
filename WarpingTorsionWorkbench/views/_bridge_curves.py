"""What the views of influence lines and envelopes share."""

from __future__ import annotations

from warping_torsion.model.quantities import DIAGRAMS
from warping_torsion.structures.suspension.influence import QUANTITIES

from ..framework.properties import Choice, Number
from ..gui.view import View

_NAMES = {DIAGRAMS[name].title: name for name in QUANTITIES}


class CurvesView(View):
    """One quantity, as a diagram along the girder."""

    is_result = True
    plot_title = "Plot"
    properties = (
        Choice("Quantity", "What the diagram shows", tuple(_NAMES), group="Display"),
        Number("Size", "Of the diagram", default=1, slider=(0, 3), group="Display"),
    )

    def quantity(self) -> str:
        """The library's name of the one that is shown."""
        return _NAMES[self.option("Quantity")]
