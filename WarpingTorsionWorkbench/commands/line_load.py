"""Add a load per unit length."""

from __future__ import annotations

from ..gui.command import AddObject


class LineLoad(AddObject):
    text = "Line load"
    tooltip = "Add a force or torque per unit length along the member"
    group, order = "Loads", 20
