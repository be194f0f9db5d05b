"""Add a concentrated load."""

from __future__ import annotations

from ..gui.command import AddObject


class Load(AddObject):
    text = "Point load"
    tooltip = "Add a force, torque, moment or bimoment at one station of the member"
    group, order = "Loads", 10
