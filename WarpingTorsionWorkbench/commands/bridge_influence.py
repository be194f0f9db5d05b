"""Add influence lines of a suspension bridge."""

from __future__ import annotations

from typing import Any

from ..gui.command import AddObject
from ..objects.suspension_bridge import SuspensionBridge


class BridgeInfluence(AddObject):
    text = "Bridge influence lines"
    tooltip = "The influence lines of the suspension bridge at one station and a stated cable tension"
    group, order = "Structures", 70
    needs = SuspensionBridge

    def arguments(self, target: Any) -> dict[str, Any]:
        return {"z": target.Proxy.length(target) / 2}
