"""A diaphragm: its plate or its braces, outlined so that it shows through the walls."""

from __future__ import annotations

from itertools import groupby
from typing import Any

import numpy as np

from warping_torsion.base.arrays import Array
from warping_torsion.base.errors import InputError
from warping_torsion.distortion.plates import fill
from warping_torsion.model.diaphragms import braces, panels
from warping_torsion.profile.graph import Profile

from ..gui.view import View
from ..objects._diaphragms import kind_table
from ..scene.colors import INK, ORANGE, PURPLE
from ..scene.members import Site
from ..scene.scene import Scene


class DiaphragmView(View):
    def draw(self, obj: Any, scene: Scene) -> None:
        site, frame = Site.of(obj), kind_table(obj).get("frame")
        color = INK if scene.result_shown else PURPLE if obj.Kind == "Rigid" else ORANGE
        for section, stations in groupby(site.z, site.model.section_at):
            z = np.array(list(stations))
            if section.profile is None:
                scene.markers(site.points(obj, z), color, "square")
                continue
            polygons = _polygons(section.profile)
            lines = [np.stack([each, np.roll(each, -1, axis=0)], axis=1) for each in polygons]
            lines = lines or [section.profile.nodes[section.profile.edges]]
            lines += [braces(section.profile, frame)] if frame else []
            x, y = np.concatenate(lines).reshape(-1, 2).T
            width = 1.0 if scene.result_shown else 2.5
            scene.lines(site.model.position(x, y, z[:, None]), color=color, width=width, on_top=True)
            for points, triangles in map(fill, () if frame or scene.result_shown else polygons):
                every = triangles + len(points) * np.arange(len(z))[:, None, None]
                scene.faces(site.model.position(points[:, 0], points[:, 1], z[:, None]), every, color)


def _polygons(profile: Profile) -> list[Array]:
    try:
        return [profile.nodes[loop] for loop in panels(profile)]
    except InputError:  # a flat section
        return []
