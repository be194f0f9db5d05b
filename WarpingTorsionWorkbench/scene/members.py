"""Where a part of a member is drawn, and the symbols of loads."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from warping_torsion.base.arrays import Array
from warping_torsion.model.model import Model

from ..framework.feature import get
from ..framework.structure import owner_of
from .colors import PURPLE, RED
from .scene import Scene
from .sections import section_size

_MOST_LABELS_ON_A_RESULT = 3


class Site(NamedTuple):
    """The bare member, a part's stations on it, and a length that suits symbols there."""

    model: Model
    z: tuple[float, ...]
    size: float

    @classmethod
    def of(cls, part: Any) -> Site:
        """For a part of a structure."""
        member = owner_of(part)
        model = member.Proxy.geometry(member)
        size = max(0.45 * section_size(model.section), 0.035 * model.length)
        return cls(model, part.Proxy.stations(part), size)

    def spread(self) -> Array:
        """The one station, or stations along the stretch for a row of symbols."""
        start, end = self.z or (0.0, self.model.length) if len(self.z) != 1 else self.z * 2
        return np.linspace(
            start, end, 1 if start == end else int(np.clip(abs(end - start) / self.size * 1.5, 2, 40))
        )

    def points(self, part: Any, z: Array, default: str = "shear_center") -> Array:
        """(k, 3): the part's point of the section at stations; if it has none, a center of the section."""
        if getattr(part, "AtPoint", False):
            x, y = get(part, "Point")
            return self.model.position(x, y, z)
        centers = np.array([getattr(self.model.section_at(each), default) for each in z.tolist()])
        return self.model.position(centers[:, 0], centers[:, 1], z)


def label_load(scene: Scene, load: Any, point: Array, text: str) -> None:
    """Write a load's values, unless many would cover a result."""
    loads = [part for part in owner_of(load).Parts if part.Proxy.table_name == load.Proxy.table_name]
    if not scene.result_shown or len(loads) <= _MOST_LABELS_ON_A_RESULT:
        scene.label(point, text, RED)


def draw_turn(scene: Scene, center: Array, axes: Array, radius: float, color: Any) -> None:
    """A curved arrow that turns from the first of two directions towards the second."""
    angles = np.linspace(-0.2, 1.3, 25)[:, None] * np.pi
    arc = center + radius * (np.cos(angles) * axes[0] + np.sin(angles) * axes[1])
    scene.polyline(arc[:-1], color, width=2.5)
    scene.cones(arc[-1], arc[-1] - arc[-2] + 0.3 * (arc[-2] - arc[-3]), color)


def draw_load(scene: Scene, load: Any) -> None:
    """The arrows and the values of a concentrated or a distributed load."""
    site = Site.of(load)
    z, declared = site.spread(), load.Proxy.declared()
    values = {name: get(load, name) for name in ("Fx", "Fy", "Fz", "Mx", "My", "Torque", "Bimoment")}
    axes, at, size = site.model.axes(z), site.points(load, z), site.size * (1 if len(z) == 1 else 0.6)
    radius = size * (1.4 if len(z) == 1 else 0.7)
    anchor = at[len(z) // 4] + radius * axes[len(z) // 4, 1] * bool(values["Torque"])
    for names, default, heads in (
        (("Fx", "Fy", ""), "shear_center", 1),
        (("", "", "Fz"), "centroid", 1),
        (("Mx", "My", ""), "centroid", 2),
    ):
        vector = np.array([values.get(name, 0.0) for name in names])
        if vector.any():
            tips, along = site.points(load, z, default), size * vector / np.linalg.norm(vector) @ axes
            scene.arrows(tips, along, RED, heads)
            scene.polyline(tips - along, RED)
            anchor = (tips - along)[len(z) // 4]
    for center, (x, y, along) in list(zip(at, axes, strict=True))[:: 1 + len(z) // 8]:
        if values["Torque"]:
            draw_turn(scene, center, np.array([x, y * np.sign(values["Torque"])]), radius, RED)
        for side in (1, -1) if values["Bimoment"] else ():
            draw_turn(scene, center + 0.4 * side * size * y, np.array([side * x, along]), 0.25 * size, PURPLE)
    scene.markers(at[[0, -1]], RED)
    words = [f"{name} = {declared[name].show(each)}" for name, each in values.items() if each]
    if words:
        label_load(scene, load, anchor, "\n".join(words))
