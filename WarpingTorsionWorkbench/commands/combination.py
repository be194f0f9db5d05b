"""Combine load cases."""

from __future__ import annotations

from ..framework.structure import load_cases
from ..gui.command import AddObject


class Combination(AddObject):
    text = "Load combination"
    tooltip = "Combine the member's load cases, each with a factor"
    group, order = "Loads", 60

    def is_active(self) -> bool:
        return bool(load_cases(self.target()))
