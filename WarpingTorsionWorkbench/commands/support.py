"""Add a support."""

from __future__ import annotations

from typing import Any

from ..gui.command import AddObject


class Support(AddObject):
    text = "Support"
    tooltip = "Hold the member at one station: a fork, a clamp, chosen motions or springs"
    group, order = "Member", 20

    def arguments(self, target: Any) -> dict[str, Any]:
        taken = [
            part.Position
            for part in target.Parts
            if part.Proxy.table_name == "support" and hasattr(part, "Position")
        ]
        return {"Position": next((each for each in ("Start", "End") if each not in taken), "Middle")}
