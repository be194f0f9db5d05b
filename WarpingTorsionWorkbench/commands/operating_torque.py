"""Add a gate's operating torque."""

from __future__ import annotations

from typing import Any

from ..gui.command import AddObject
from ..gui.plots import show_plot
from ..objects.gate import Gate


class OperatingTorque(AddObject):
    text = "Operating torque"
    tooltip = "Plot the gate's drive torque against its angle"
    group, order = "Structures", 30
    needs = Gate

    def created(self, obj: Any) -> None:
        show_plot(obj)
