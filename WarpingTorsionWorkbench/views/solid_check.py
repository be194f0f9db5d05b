"""The mesh of the solid check, with its centers and the two values of J."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..framework.feature import value
from ..framework.units import Dimension
from ..framework.words import tr
from ..gui.view import View
from ..scene.colors import INK, RED, STEEL
from ..scene.scene import Scene
from ..scene.sections import draw_centers

_QUARTERS = [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]
_HALF_SIDES = [0, 3, 3, 1, 1, 4, 4, 2, 2, 5, 5, 0]


class SolidCheckView(View):
    is_result = in_section_plane = True

    def draw(self, obj: Any, scene: Scene) -> None:
        check = value(obj)
        rims = check.solid.mesh[:, _QUARTERS].reshape(-1, 2)
        scene.faces(rims, np.arange(len(rims)).reshape(-1, 3), np.tile(STEEL, (len(rims), 1)))
        scene.lines(check.solid.mesh[:, _HALF_SIDES].reshape(-1, 2, 2), color=INK)
        draw_centers(scene, check.solid, axes=False)
        words = [tr("Solid J: {value}").format(value=Dimension(4).show(check.solid.J))]
        if check.center_line:
            profile = check.center_line.profile
            scene.lines(profile.nodes[profile.edges], color=RED, width=2.0, on_top=True)
            words.append(
                tr("Center lines: {share:+.1%}").format(share=check.center_line.J / check.solid.J - 1)
            )
        scene.caption("\n".join(words))
