"""A support's movement, as an arrow and its values."""

from __future__ import annotations

from typing import Any

import numpy as np

from warping_torsion.model.supports import MOTIONS
from warping_torsion.section.constants import rotation

from ..framework.feature import get, linked
from ..gui.view import View
from ..scene.colors import PURPLE
from ..scene.members import Site, label_load
from ..scene.scene import Scene


class SettlementView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        support = linked(obj, "Support")
        site, values = Site.of(support), {motion: get(obj, motion.title()) for motion in MOTIONS}
        z, turn = np.array(site.z), rotation(np.radians(get(support, "Angle")))
        moved = np.append(np.array([values["ux"], values["uy"]]) @ turn, values["uz"])
        along = site.size * moved / (np.linalg.norm(moved) or 1.0) @ site.model.axes(z)
        tip = site.points(support, z) + along
        scene.arrows(tip, along, PURPLE)
        words = [
            f"{name} = {obj.Proxy.declared()[name.title()].show(each)}"
            for name, each in values.items()
            if each
        ]
        if words:
            label_load(scene, obj, tip, "\n".join(words))
