"""Add a segment."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from ..framework.feature import is_a
from ..framework.sections import SectionFeature
from ..gui.command import AddObject


class Segment(AddObject):
    text = "Segment"
    tooltip = "Give a stretch of the member another section: a step or a taper"
    group, order = "Member", 14

    def arguments(self, target: Any) -> dict[str, Any]:
        """The selected section, and the middle of the longest stretch that has no segment yet."""
        taken = [each.Proxy.stations(each) for each in target.Parts if each.Proxy.table_name == "segment"]
        ends = [0.0, *(z for stretch in sorted(taken) for z in stretch), target.Proxy.length(target)]
        start, end = max(zip(ends[::2], ends[1::2], strict=True), key=lambda free: free[1] - free[0])
        chosen = [each for each in FreeCADGui.Selection.getSelection() if is_a(each, SectionFeature)]
        section = {"section": chosen[0]} if chosen else {}
        return {**section, "Start": (3 * start + end) / 4, "End": (start + 3 * end) / 4}
