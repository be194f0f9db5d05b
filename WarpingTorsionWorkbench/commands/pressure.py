"""Add pressure on walls."""

from __future__ import annotations

from typing import Any

from ..framework.words import tr
from ..gui.command import AddObject


class Pressure(AddObject):
    text = "Pressure"
    tooltip = "Add pressure on walls of the member, uniform or varying across them"
    group, order = "Loads", 40

    def arguments(self, target: Any) -> dict[str, Any]:
        """To begin with, it pushes down on the highest wall."""
        profile, _ = target.Proxy.geometry(target).section.walls(tr("A pressure"))
        edge = (profile.starts + profile.ends)[:, 1].argmax()
        ends = sorted([profile.starts[edge].tolist(), profile.ends[edge].tolist()], reverse=True)
        return {"Points": ends, "Values": [0.0]}
