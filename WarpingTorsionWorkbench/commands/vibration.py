"""Add a vibration analysis."""

from __future__ import annotations

from ..gui.command import AddObject


class Vibration(AddObject):
    text = "Vibration"
    tooltip = "Find the member's natural frequencies, and show its modes"
    group, order = "Analysis", 42
