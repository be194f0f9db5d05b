"""An imperfection: a sine bow as an exaggerated line. A mode is shown by a Buckling object."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..framework.feature import get
from ..gui.view import View
from ..objects.imperfection import BOW
from ..scene.colors import PURPLE
from ..scene.members import Site
from ..scene.scene import Scene


class ImperfectionView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        site, bow = Site.of(obj), np.array([get(obj, "Ux"), get(obj, "Uy")])
        if obj.Form == BOW and bow.any() and not scene.result_shown:
            z = np.linspace(0, site.model.length, 201)
            wave = 0.6 * site.size * np.sin(obj.HalfWaves * np.pi * z / z[-1])[:, None]
            aside = bow / np.linalg.norm(bow) @ site.model.axes(z)[:, :2]
            scene.polyline(site.points(obj, z) + wave * aside, PURPLE, width=2.5, dashed=True)
