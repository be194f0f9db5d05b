"""An influence line along the girder."""

from __future__ import annotations

from typing import Any

from warping_torsion.model.quantities import Quantity

from ..framework.feature import value
from ..framework.units import LENGTH, Dimension
from ..framework.words import tr
from ..gui.curves import plot_curves
from ..objects.bridge_influence import PER_FORCE
from ..scene.bridges import draw_curves, draw_rest
from ..scene.scene import Scene
from ._bridge_curves import CurvesView


class BridgeInfluenceView(CurvesView):
    def draw(self, obj: Any, scene: Scene) -> None:
        lines, name = value(obj), self.quantity()
        draw_rest(scene, lines.bridge)
        draw_curves(
            scene,
            lines.bridge,
            lines.z,
            [lines.lines[name]],
            Dimension.of(PER_FORCE[name]),
            self.option("Size"),
        )
        caption = tr("{quantity} at z = {z}, under a unit downward force at x = {x}")
        scene.caption(
            caption.format(
                quantity=tr(PER_FORCE[name].title), z=LENGTH.show(lines.at), x=LENGTH.show(lines.x)
            )
        )

    def plot(self, obj: Any, figure: Any) -> None:
        lines = value(obj)
        tensions = dict(
            zip(("At −x", "At +x"), lines.cable_tension[:, lines.bridge.span_at(lines.at)], strict=True)
        )
        plots = [(PER_FORCE[name], {"": line}) for name, line in lines.lines.items()]
        plot_curves(
            figure, Quantity("z", 1), lines.z, [*plots, (Quantity("Cable tension in that span"), tensions)]
        )
