"""Add a collapse analysis."""

from __future__ import annotations

from typing import Any

from warping_torsion.base.errors import InputError

from ..framework.feature import get
from ..framework.words import tr
from ..gui.command import AddObject


class Collapse(AddObject):
    text = "Collapse"
    tooltip = "Follow the yielding member past its peak load, and show the yielded zones"
    group, order = "Analysis", 46

    def arguments(self, target: Any) -> dict[str, Any]:
        if not get(target, "YieldStress"):
            raise InputError(tr("Give {label} a yield stress first.").format(label=target.Label))
        return {}
