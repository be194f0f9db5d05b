"""Compare beam theories with a shell model."""

from __future__ import annotations

from ..gui.command import AddObject


class Comparison(AddObject):
    text = "Compare with a shell"
    tooltip = "Solve the member as a shell model too, and see which beam theory is good enough"
    group, order = "Analysis", 20
