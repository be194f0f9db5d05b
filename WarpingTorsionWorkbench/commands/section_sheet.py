"""Add a section sheet."""

from __future__ import annotations

from typing import Any

from ..framework.sections import SectionFeature
from ..gui.command import AddObject
from ..gui.pages import show_page


class SectionSheet(AddObject):
    text = "Section sheet"
    tooltip = "Draw the section to scale on a TechDraw page, with its dimensions, diagrams and constants"
    group, order = "Output", 10
    needs = SectionFeature

    def created(self, obj: Any) -> None:
        show_page(obj)
