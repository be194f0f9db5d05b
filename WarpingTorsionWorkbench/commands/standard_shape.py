"""Make a standard shape."""

from __future__ import annotations

from typing import Any

from ..gui.camera import look_at_section
from ..gui.command import AddObject


class StandardShape(AddObject):
    text = "Standard shape"
    tooltip = "An I, channel, Z, lipped C or Z, angle, tee, hat, tube, box or fish belly, by its dimensions"
    group, order = "Section", 20
    needs = None

    def created(self, obj: Any) -> None:
        look_at_section(obj)
