"""Pressure, as arrows onto the walls."""

from __future__ import annotations

from typing import Any

import numpy as np

from warping_torsion.base.arrays import norm

from ..framework.feature import get
from ..framework.units import STRESS
from ..gui.view import View
from ..scene.colors import RED
from ..scene.members import Site, label_load
from ..scene.scene import Scene, in_space

_ACROSS = 5


class PressureView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        site, points, values = (
            Site.of(obj),
            np.reshape(get(obj, "Points"), (-1, 2)),
            np.array(get(obj, "Values")),
        )
        scene.markers(site.model.position(points[:, 0], points[:, 1], site.z[0]), RED)
        way = np.append(0.0, np.cumsum(norm(np.diff(points, axis=0))))
        if not way[-1] or len(values) not in (1, len(points)) or not values.any():
            return
        at = (np.arange(_ACROSS) + 0.5) / _ACROSS * way[-1]
        xy = np.column_stack([np.interp(at, way, each) for each in points.T])
        along = np.diff(points, axis=0)[np.searchsorted(way, at) - 1]
        sizes = 0.6 * site.size * np.interp(at, way, np.resize(values, len(points))) / np.abs(values).max()
        pushes = in_space(along[:, ::-1] * [-1, 1] * (sizes / norm(along))[:, None])
        z = site.spread()[::2]
        tips, vectors = site.model.position(xy[:, 0], xy[:, 1], z[:, None]), pushes @ site.model.axes(z)
        scene.arrows(tips, vectors, RED)
        label_load(
            scene,
            obj,
            (tips - vectors)[len(z) // 2, _ACROSS // 2],
            STRESS.show(values[np.abs(values).argmax()], 4),
        )
