"""A diaphragm: its plate or its braces, outlined so that it shows through the walls."""

from __future__ import annotations

from typing import Any

import numpy as np

from warping_torsion.base.arrays import Array
from warping_torsion.base.errors import InputError
from warping_torsion.distortion.plates import fill
from warping_torsion.model.diaphragms import braces, panels
from warping_torsion.profile.graph import Profile
from warping_torsion.section.constants import Section

from ..gui.view import View
from ..objects._diaphragms import kind_table
from ..scene.colors import INK, ORANGE, PURPLE
from ..scene.members import Site
from ..scene.scene import Scene


class DiaphragmView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        site, frame = Site.of(obj), kind_table(obj).get("frame")
        stations: dict[Section, list[float]] = {}
        for z in site.z:
            stations.setdefault(site.model.section_at(z), []).append(z)
        color = PURPLE if obj.Kind == "Rigid" else ORANGE
        for section, listed in stations.items():
            z = np.array(listed)[:, None]
            if section.profile is None:
                scene.markers(site.points(obj, z[:, 0]), color, "square")
                continue
            polygons = _polygons(section.profile)
            lines = [np.stack([each, np.roll(each, -1, axis=0)], axis=1) for each in polygons]
            lines = lines or [section.profile.nodes[section.profile.edges]]
            lines += [braces(section.profile, frame)] if frame else []
            ends = np.concatenate(lines).reshape(-1, 2)
            shown = {"width": 1.0 if scene.result_shown else 2.5, "on_top": True}
            scene.lines(site.model.position(*ends.T, z), color=INK if scene.result_shown else color, **shown)
            for polygon in polygons if not (frame or scene.result_shown) else ():
                points, triangles = fill(polygon)
                every = triangles + len(points) * np.arange(len(z))[:, None, None]
                scene.faces(site.model.position(*points.T, z), every, color)


def _polygons(profile: Profile) -> list[Array]:
    try:
        return [profile.nodes[loop] for loop in panels(profile)]
    except InputError:  # a flat section
        return []
