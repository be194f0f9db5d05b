"""Check a section's stresses."""

from __future__ import annotations

from typing import Any

from ..framework.sections import SectionFeature
from ..gui.camera import look_at_section
from ..gui.command import AddObject


class StressCheck(AddObject):
    text = "Stress check"
    tooltip = "Stresses around the section from given forces, moments, torques and bimoment"
    group, order = "Section", 70
    needs = SectionFeature

    def created(self, obj: Any) -> None:
        look_at_section(obj)
