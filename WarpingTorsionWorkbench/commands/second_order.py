"""Add a second-order analysis."""

from __future__ import annotations

from ..gui.command import AddObject


class SecondOrder(AddObject):
    text = "Second order"
    tooltip = "Solve the member in its deformed shape, with its imperfection"
    group, order = "Analysis", 44
