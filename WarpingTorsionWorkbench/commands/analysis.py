"""Add a static analysis."""

from __future__ import annotations

from ..gui.command import AddObject


class Analysis(AddObject):
    text = "Analysis"
    tooltip = "Solve the member by one theory, and show it deformed and colored"
    group, order = "Analysis", 10
