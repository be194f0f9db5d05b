"""A support: a cone for each movement it holds, a fork for twist, and a plate for the rest."""

from __future__ import annotations

from typing import Any

import numpy as np

from warping_torsion.section.constants import rotation

from ..framework.feature import get
from ..gui.view import View
from ..scene.colors import GREEN, YELLOW
from ..scene.members import Site
from ..scene.scene import Scene


class SupportView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        site, (fixed, sprung) = Site.of(obj), obj.Proxy.held(obj)
        z = np.array(site.z)
        axes, size = site.model.axes(site.z[0]), 0.35 * site.size
        turned = np.vstack([rotation(np.radians(get(obj, "Angle"))) @ axes[:2], axes[2]])
        for motions, color in ((fixed, GREEN), (sprung, YELLOW)):
            for motion, direction in zip(("ux", "uy", "uz"), turned, strict=True):
                if motion in motions:
                    at = site.points(obj, z, "centroid" if motion == "uz" else "shear_center")
                    scene.cones(at, size * direction, color, slenderness=2.2)
            if {"rx", "ry", "warping"} & set(motions):
                scene.faces(_frame(site), [[0, 1, 2, 3]], color, transparency=0.6)
            if "twist" in motions:
                scene.polyline(_frame(site)[[3, 0, 1, 2]], color, width=4)


def _frame(site: Site) -> Any:
    """The corners of a rectangle around the section, from the bottom left."""
    section = site.model.section_at(site.z[0])
    xy = np.array([section.centroid]) if section.profile is None else section.profile.nodes
    margin = site.size * (0.6 if section.profile is None else 0.15)
    (left, bottom), (right, top) = xy.min(axis=0) - margin, xy.max(axis=0) + margin
    return site.model.position([left, right, right, left], [bottom, bottom, top, top], site.z[0])
