"""Add the analysis of a suspension bridge."""

from __future__ import annotations

from ..gui.command import AddObject
from ..objects.suspension_bridge import SuspensionBridge


class BridgeAnalysis(AddObject):
    text = "Bridge analysis"
    tooltip = "Solve the suspension bridge under its loads, and show it deformed"
    group, order = "Structures", 60
    needs = SuspensionBridge
