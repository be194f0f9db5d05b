"""Gravity's direction, as an arrow from the centroid."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..framework.words import tr
from ..gui.view import View
from ..scene.colors import PURPLE
from ..scene.members import Site, label_load
from ..scene.scene import Scene


class SelfWeightView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        site, direction = Site.of(obj), np.array([obj.DirectionX, obj.DirectionY, 0.0]) * np.sign(obj.Factor)
        z = np.array([0.4 * site.model.length])
        along = 1.6 * site.size * direction / (np.linalg.norm(direction) or 1.0) @ site.model.axes(z)
        tip = site.points(obj, z, "centroid") + along
        scene.arrows(tip, along, PURPLE)
        label_load(scene, obj, tip, tr("Self-weight") + f" × {abs(obj.Factor):g}" * (abs(obj.Factor) != 1))
