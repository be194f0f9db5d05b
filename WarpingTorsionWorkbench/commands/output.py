"""Choose where results are listed."""

from __future__ import annotations

from ..gui.command import AddObject


class Output(AddObject):
    text = "Output stations and points"
    tooltip = "Choose the stations and the points of the section at which results are listed"
    group, order = "Output", 5
    toolbar = False
