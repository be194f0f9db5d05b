"""The second-order result, and its diagrams beside the first-order ones."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from warping_torsion.model.result import Result

from ..framework.feature import value
from ..framework.words import tr
from ..gui.diagrams import plot_diagrams
from ..gui.view import ResultView


class SecondOrderView(ResultView):
    def result(self, obj: Any) -> Result:
        return value(obj).result

    def notes(self, obj: Any) -> Sequence[str]:
        return [tr("Second order"), *super().notes(obj)]

    def plot(self, obj: Any, figure: Any) -> None:
        orders = {tr("second order"): value(obj).result, tr("first order"): value(obj).first_order}
        plot_diagrams(figure, [replace(result, theory=name) for name, result in orders.items()])
