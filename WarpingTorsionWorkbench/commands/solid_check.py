"""Solve a section's real material."""

from __future__ import annotations

from typing import Any

from ..framework.sections import SectionFeature
from ..gui.camera import look_at_section
from ..gui.command import AddObject


class SolidCheck(AddObject):
    text = "Solid check"
    tooltip = "Mesh the section's real outline, and show its true constants beside the center-line ones"
    group, order = "Section", 60
    needs = SectionFeature

    def created(self, obj: Any) -> None:
        look_at_section(obj)
