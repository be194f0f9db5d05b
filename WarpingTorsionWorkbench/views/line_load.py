"""A row of arrows along a stretch."""

from __future__ import annotations

from typing import Any

from ..gui.view import View
from ..scene.members import draw_load
from ..scene.scene import Scene


class LineLoadView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        draw_load(scene, obj)
