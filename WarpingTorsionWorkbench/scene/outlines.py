"""The outline that a section was made from, under its center lines."""

from __future__ import annotations

import numpy as np

from warping_torsion.profile.center_lines import area_difference
from warping_torsion.section.constants import Section

from ..framework.words import tr
from .colors import BLUE
from .scene import Scene


def draw_material(scene: Scene, section: Section) -> None:
    """The real outline, its center lines and the difference in area; nothing if there is no outline."""
    if (outline := getattr(section, "outline", None)) is None:
        return
    sides = [np.stack([loop.points, np.roll(loop.points, -1, axis=0)], axis=1) for loop in outline.loops]
    scene.lines(np.vstack(sides), color=BLUE, width=2.0, on_top=True)
    if section.profile is None:
        scene.caption(tr("The outline is too stocky to have center lines."))
    else:  # in front, since a solid that the section comes from would hide them
        scene.lines(section.profile.nodes, section.profile.edges, width=1.5, on_top=True)
        percent = round(100 * area_difference(outline, section.profile), 1) + 0.0
        scene.caption(tr("Area of the walls against the outline: {percent:+.1f} %").format(percent=percent))
