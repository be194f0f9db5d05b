"""The points that results are listed at."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..framework.feature import get
from ..gui.view import View
from ..scene.colors import PURPLE
from ..scene.members import Site
from ..scene.scene import Scene


class OutputView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        x, y = np.reshape(get(obj, "Points"), (-1, 2)).T
        z = np.array(get(obj, "Stations") or [0.0])
        if not scene.result_shown:
            scene.markers(Site.of(obj).model.position(x, y, z[:, None]), PURPLE, "ring")
