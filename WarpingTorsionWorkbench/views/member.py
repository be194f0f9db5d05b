"""The undeformed member."""

from __future__ import annotations

from typing import Any

from ..framework.surface import bare_surface
from ..gui.view import View
from ..scene.colors import INK, STEEL
from ..scene.results import draw_outline
from ..scene.scene import Scene


class MemberView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        surface = bare_surface(obj.Proxy.geometry(obj))
        if scene.result_shown:
            draw_outline(scene, surface)
        else:
            scene.faces(surface.points, surface.quads, STEEL, transparency=0.45)
            scene.lines(surface.points, surface.edges, INK)
