"""A lumped rib, as a dot."""

from __future__ import annotations

from typing import Any

from ..framework.feature import get
from ..framework.units import AREA
from ..gui.view import View
from ..scene.colors import ORANGE
from ..scene.scene import Scene


class RibView(View):
    in_section_plane = True

    def draw(self, obj: Any, scene: Scene) -> None:
        if not scene.result_shown:
            scene.markers(get(obj, "Point"), ORANGE)
        if not (scene.result_shown or scene.member_shown):
            scene.label(get(obj, "Point"), AREA.show(get(obj, "Area"), 4))
