"""Make a suspension bridge from a section."""

from __future__ import annotations

from typing import Any

from ..framework.feature import value
from ..framework.sections import SectionFeature
from ..framework.surface import round_down
from ..gui.camera import look_along
from ..gui.command import AddObject
from ..scene.sections import section_size

_STEEL_WEIGHT = 7.7e-5  # N/mm³
_CABLE_STRAIN = 0.002  # under dead load


class SuspensionBridge(AddObject):
    text = "Suspension bridge"
    tooltip = "Hang a girder of the selected section from two cables: give it spans, cables and towers"
    group, order = "Structures", 50
    needs = SectionFeature

    def arguments(self, target: Any) -> dict[str, Any]:
        """Usual proportions to start from, with a dead load of twice the girder's steel."""
        section = value(target)
        width = float(f"{section_size(section):.2g}")
        span = round_down(40 * width)
        weight = _STEEL_WEIGHT * section.area  # on one cable
        tension = float(f"{weight * span * 10 / 8:.2g}")
        return {
            "spans": [span / 4, span, span / 4],
            "sags": [span / 160, span / 10, span / 160],
            "CableSpacing": width,
            "CableEA": tension / _CABLE_STRAIN,
            "DeadTension": tension,
            "CableLengths": [round(part * span, 6) for part in (0.36, 1.08, 0.36)],
            "LaneLoad": -round_down(weight / 2),
        }

    def created(self, obj: Any) -> None:
        look_along(obj)
