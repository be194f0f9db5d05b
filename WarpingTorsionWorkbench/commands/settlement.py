"""Move a support."""

from __future__ import annotations

from ..gui.command import AddObject
from ..objects.support import Support


class Settlement(AddObject):
    text = "Settlement"
    tooltip = "Move or turn the selected support, as a load case"
    group, order = "Loads", 50
    needs = Support
