"""Add the analysis of a gate."""

from __future__ import annotations

from ..gui.command import AddObject
from ..objects.gate import Gate


class GateAnalysis(AddObject):
    text = "Gate analysis"
    tooltip = "Solve the gate: hinge reactions, drive torque, stresses, end wall and skin panels"
    group, order = "Structures", 20
    needs = Gate
