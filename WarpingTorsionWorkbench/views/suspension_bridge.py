"""The undeformed bridge."""

from __future__ import annotations

from typing import Any

from ..framework.feature import value
from ..scene.bridges import draw_lane, draw_rest
from ..scene.scene import Scene
from .member import MemberView


class SuspensionBridgeView(MemberView):
    def draw(self, obj: Any, scene: Scene) -> None:
        super().draw(obj, scene)
        if not scene.result_shown:
            draw_rest(scene, value(obj))
            draw_lane(scene, value(obj))
