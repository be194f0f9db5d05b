"""The deformed bridge: girder, cables, hangers and towers. Slack hangers are red."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..framework.feature import value
from ..framework.surface import FIELDS, surface_of
from ..framework.words import tr
from ..gui.view import ResultView
from ..scene.bridges import draw_suspension
from ..scene.colors import RED
from ..scene.scene import Scene


class BridgeAnalysisView(ResultView):
    properties = (replace(ResultView.declared()["Field"], default=FIELDS["uy"].title),)

    def notes(self, obj: Any) -> Sequence[str]:
        return [tr("deflection theory"), *super().notes(obj)[1:]]

    def draw(self, obj: Any, scene: Scene) -> None:
        super().draw(obj, scene)
        result = value(obj)
        draw_suspension(scene, result.bridge, result, self.scale(surface_of(result)))
        if result.hangers[1].min() < 0:
            scene.caption(tr("The red hangers would go slack, so these results do not hold."), RED)
