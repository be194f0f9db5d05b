"""The operating torque, which shows as a plot only."""

from __future__ import annotations

from typing import Any

from warping_torsion.model.quantities import Quantity

from ..framework.feature import value
from ..gui.curves import plot_curves
from ..gui.view import View
from ..objects.operating_torque import TORQUES


class OperatingTorqueView(View):
    plot_title = "Plot"

    def plot(self, obj: Any, figure: Any) -> None:
        curve = value(obj)
        names = ["holding", *["counter_clockwise", "clockwise"] * bool(curve.friction.any())]
        plots = [
            (
                Quantity("Operating torque", 1, 1),
                {TORQUES[name].title: getattr(curve, name) for name in names},
            )
        ]
        if curve.parent.any():
            plots.append((TORQUES["parent"], {"": curve.parent}))
        plot_curves(figure, Quantity("Gate angle", plain="°"), curve.angles, plots)
