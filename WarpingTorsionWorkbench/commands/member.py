"""Make a member from a section."""

from __future__ import annotations

from typing import Any

from ..framework.feature import value
from ..framework.sections import SectionFeature
from ..framework.surface import round_down
from ..gui.camera import look_along
from ..gui.command import AddObject
from ..scene.sections import section_size


class Member(AddObject):
    text = "Member"
    tooltip = "Make a member from the selected section: give it a length and a material"
    group, order = "Member", 10
    needs = SectionFeature

    def arguments(self, target: Any) -> dict[str, Any]:
        return {} if target.Proxy.length(target) else {"length": round_down(15 * section_size(value(target)))}

    def created(self, obj: Any) -> None:
        source = getattr(obj.Section, "Source", None)
        if source is not None and source.isDerivedFrom("PartDesign::SubShapeBinder"):
            for part, _ in source.Support:
                part.Visibility = False  # the member and its results take its place
        look_along(obj)
