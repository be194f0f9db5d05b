"""A continuous restraint: its line, with a row of cones for each movement that it holds."""

from __future__ import annotations

from typing import Any

from ..gui.view import View
from ..objects.restraint import ELASTIC, RIGID
from ..scene.colors import GREEN, YELLOW
from ..scene.members import Site, draw_turn
from ..scene.scene import Scene


class RestraintView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        site = Site.of(obj)
        z = site.spread()
        points, axes, size = site.points(obj, z), site.model.axes(z), 0.22 * site.size
        scene.polyline(points, GREEN, width=3)
        for how, color in ((RIGID, GREEN), (ELASTIC, YELLOW)):
            for motion in obj.Proxy.held(obj, how):
                if motion == "twist":
                    for center, directions in zip(points[::2], axes[::2], strict=True):
                        draw_turn(scene, center, directions[:2], size, color)
                else:
                    scene.cones(points, size * axes[:, int(motion == "uy")], color, slenderness=2.2)
