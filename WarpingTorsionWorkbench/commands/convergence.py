"""Check the shell model's mesh."""

from __future__ import annotations

from ..gui.command import AddObject


class Convergence(AddObject):
    text = "Check the shell mesh"
    tooltip = "Solve the shell model again with every element halved, and estimate the mesh's error"
    group, order = "Analysis", 22
