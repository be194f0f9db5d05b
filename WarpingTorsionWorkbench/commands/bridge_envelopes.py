"""Add the envelopes of a suspension bridge."""

from __future__ import annotations

from ..gui.command import AddObject
from ..objects.suspension_bridge import SuspensionBridge


class BridgeEnvelopes(AddObject):
    text = "Bridge envelopes"
    tooltip = "Nonlinear envelopes of the suspension bridge under its moving lane load"
    group, order = "Structures", 80
    needs = SuspensionBridge
