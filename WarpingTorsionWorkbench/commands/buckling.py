"""Add a buckling analysis."""

from __future__ import annotations

from ..gui.command import AddObject


class Buckling(AddObject):
    text = "Buckling"
    tooltip = "Find the load factors at which the member buckles, and show its modes"
    group, order = "Analysis", 40
