"""The undeformed gate at its angle, with its hinges, ribs and water."""

from __future__ import annotations

from typing import Any

from ..scene.gates import draw_fittings, draw_levels, draw_ribs
from ..scene.scene import Scene
from .member import MemberView


class GateView(MemberView):
    def draw(self, obj: Any, scene: Scene) -> None:
        super().draw(obj, scene)
        gate = obj.Proxy.gate(obj)
        draw_fittings(scene, gate)
        draw_levels(scene, gate, filled=not scene.result_shown)
        if not scene.result_shown:
            draw_ribs(scene, gate)
