"""The result of the refined mesh, and the estimated error along the member."""

from __future__ import annotations

from typing import Any

from warping_torsion.comparison.differences import QUANTITIES
from warping_torsion.model.result import Result

from ..framework.feature import value
from ..framework.surface import BESIDE_STATION
from ..framework.units import LENGTH
from ..framework.words import tr
from ..gui.diagrams import LINE_COLORS
from ..gui.view import ResultView
from ..scene.colors import INK


class ConvergenceView(ResultView):
    plot_title = "Estimated error"
    singular_level = BESIDE_STATION  # as in the finding

    def result(self, obj: Any) -> Result:
        return value(obj).refined

    def plot(self, obj: Any, figure: Any) -> None:
        found, axes = value(obj), figure.subplots()
        scale, unit = LENGTH.shown()
        for color, (name, errors) in zip(LINE_COLORS, found.errors_along.items(), strict=False):
            axes.plot(found.z * scale, errors, color=color, label=tr(QUANTITIES[name].title))
        axes.axhline(found.tolerance, color=INK, linestyle=":")
        axes.set_title(f"{tr('Estimated error')} [%]", loc="right")
        axes.set_xlabel(f"z [{unit}]")
        axes.legend()
