"""Make a member from a section and an arc."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from warping_torsion.base.errors import InputError

from ..framework.sections import SectionFeature
from ..framework.words import tr
from ..gui.camera import look_along
from ..gui.command import AddObject
from ..objects.curved_member import arc_numbers


class CurvedMember(AddObject):
    text = "Member along an arc"
    tooltip = "Make a curved member from a section and the selected circular arc"
    group, order = "Member", 12
    needs = SectionFeature

    def arguments(self, target: Any) -> dict[str, Any]:
        for chosen in FreeCADGui.Selection.getSelectionEx():
            numbers = [] if chosen.Object in target.OutList else arc_numbers(chosen.Object)
            picked = [number for number in numbers if f"Edge{number}" in chosen.SubElementNames]
            if picked or (numbers and not chosen.SubElementNames):
                return {"arc": chosen.Object, "Edge": (picked or numbers)[0]}
        raise InputError(tr("Select a circular arc: an edge in the 3D view, or a sketch that has one."))

    def created(self, obj: Any) -> None:
        look_along(obj)
