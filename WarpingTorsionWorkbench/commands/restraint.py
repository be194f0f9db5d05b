"""Add a continuous restraint."""

from __future__ import annotations

from typing import Any

from ..gui.command import AddObject


class Restraint(AddObject):
    text = "Continuous restraint"
    tooltip = "Hold the member along a stretch, rigidly or by springs, at any point of the section"
    group, order = "Member", 24

    def arguments(self, target: Any) -> dict[str, Any]:
        return {"Ux": "Rigid"}
