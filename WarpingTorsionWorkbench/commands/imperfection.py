"""Add an imperfection."""

from __future__ import annotations

from ..gui.command import AddObject


class Imperfection(AddObject):
    text = "Imperfection"
    tooltip = "Make the member crooked, for second-order and collapse analyses"
    group, order = "Member", 48
