"""A segment: the outlines of its two end sections."""

from __future__ import annotations

from typing import Any

from ..gui.view import View
from ..scene.colors import ORANGE
from ..scene.members import Site
from ..scene.scene import Scene


class SegmentView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        site = Site.of(obj)
        for z, side in zip(site.z, (1, -1), strict=True):
            profile = site.model.section_at(z, side).profile
            if profile is not None and not scene.result_shown:
                x, y = profile.nodes.T
                scene.lines(site.model.position(x, y, z), profile.edges, ORANGE, width=4)
