"""The deformed, colored gate with its reactions."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from warping_torsion.model.result import Result

from ..framework.feature import value
from ..framework.properties import Flag
from ..gui.diagrams import plot_diagrams
from ..gui.view import ResultView
from ..scene.gates import draw_reactions
from ..scene.scene import Scene


class GateAnalysisView(ResultView):
    properties = (
        Flag("WarpingFree", "Show the result with no restraint of warping", group="Display"),
        Flag("ShowReactions", "The hinge forces and the drive torque", default=True, group="Display"),
    )

    def result(self, obj: Any) -> Result:
        return value(obj).free if self.option("WarpingFree") else value(obj).result

    def draw(self, obj: Any, scene: Scene) -> None:
        super().draw(obj, scene)
        if self.option("ShowReactions"):
            draw_reactions(scene, replace(value(obj), result=self.result(obj)))

    def plot(self, obj: Any, figure: Any) -> None:
        plot_diagrams(figure, list(dict.fromkeys([value(obj).result, value(obj).free])))
