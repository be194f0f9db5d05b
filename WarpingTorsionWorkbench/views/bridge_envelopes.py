"""An envelope along the girder."""

from __future__ import annotations

from typing import Any

from warping_torsion.model.quantities import DIAGRAMS, Quantity

from ..framework.feature import value
from ..framework.units import Dimension
from ..framework.words import tr
from ..gui.curves import plot_curves
from ..scene.bridges import draw_curves, draw_rest
from ..scene.scene import Scene
from ._bridge_curves import CurvesView


class BridgeEnvelopesView(CurvesView):
    def draw(self, obj: Any, scene: Scene) -> None:
        found, name = value(obj), self.quantity()
        curves = [found.least[name].values, found.greatest[name].values]
        draw_rest(scene, found.bridge)
        draw_curves(scene, found.bridge, found.z, curves, Dimension.of(DIAGRAMS[name]), self.option("Size"))
        scene.caption(
            tr("{quantity}: envelope under the lane load").format(quantity=tr(DIAGRAMS[name].title))
        )

    def plot(self, obj: Any, figure: Any) -> None:
        found = value(obj)
        plots = [
            (DIAGRAMS[name], {"Greatest": found.greatest[name].values, "Least": least.values})
            for name, least in found.least.items()
        ]
        plot_curves(figure, Quantity("z", 1), found.z, plots)
