"""Add a lumped rib."""

from __future__ import annotations

from typing import Any

from ..framework.feature import value
from ..framework.sections import SectionFeature
from ..framework.surface import round_down
from ..framework.words import tr
from ..gui.command import AddObject


class Rib(AddObject):
    text = "Rib"
    tooltip = "Add a longitudinal rib to the section, as an area lumped at a point of a wall"
    group, order = "Section", 50
    needs = SectionFeature

    def arguments(self, target: Any) -> dict[str, Any]:
        profile, _ = value(target).walls(tr("A rib"))
        edge = profile.lengths.argmax()
        return {
            "Point": (profile.starts[edge] + profile.ends[edge]) / 2,
            "Area": round_down(10 * profile.t[edge] ** 2),
        }
