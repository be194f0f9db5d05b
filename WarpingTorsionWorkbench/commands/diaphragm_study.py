"""Add a diaphragm study."""

from __future__ import annotations

from typing import Any

from ..gui.command import AddObject
from ..gui.plots import show_plot


class DiaphragmStudy(AddObject):
    text = "Diaphragm study"
    tooltip = "Find the fewest diaphragms that keep the distortional stress within a limit, and place them"
    group, order = "Analysis", 30

    def created(self, obj: Any) -> None:
        show_plot(obj)
