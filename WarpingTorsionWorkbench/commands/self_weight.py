"""Add the member's own weight."""

from __future__ import annotations

from ..gui.command import AddObject


class SelfWeight(AddObject):
    text = "Self-weight"
    tooltip = "Add the member's own weight, from its density"
    group, order = "Loads", 30
