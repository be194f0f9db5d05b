"""The section: walls, centers, principal axes and a diagram."""

from __future__ import annotations

from typing import Any

import numpy as np

from warping_torsion.base.errors import WarpingTorsionError
from warping_torsion.section.constants import Section, flow_at

from ..framework.feature import value
from ..framework.properties import Choice, Flag
from ..framework.units import AREA, Dimension
from ..framework.words import tr
from ..gui.view import View
from ..scene.colors import GREEN, ORANGE, RED
from ..scene.outlines import draw_material
from ..scene.scene import Scene
from ..scene.sections import diagram_ring, draw_centers, draw_diagram, draw_thicknesses, draw_walls

#: Each diagram's entry of `WallFields`, and its dimension.
_DIAGRAMS = {
    "Warping function": ("omega", AREA),
    "Warping statical moment": ("statical_moment", Dimension(4)),
    "Shear flow per unit Vx": ("shear_x", Dimension(-1)),
    "Shear flow per unit Vy": ("shear_y", Dimension(-1)),
    "Shear flow per unit St Venant torque": ("st_venant", Dimension(-2)),
    "Shear flow per unit warping torque": ("warping_flow", Dimension(-2)),
}
_MOST_REPAIR_LABELS = 8


class SectionView(View):
    """Also for other objects that serve as a section."""

    in_section_plane = True
    properties = (
        Choice("Diagram", "What is drawn along the walls", (*_DIAGRAMS, "None"), group="Display"),
        Flag("ShowThickness", "Write the thickness on the walls", default=True, group="Display"),
        Flag(
            "ShowAxes", "Draw the principal axes", default=True, title="Show principal axes", group="Display"
        ),
    )

    def draw(self, obj: Any, scene: Scene) -> None:
        try:
            section: Section = value(obj)
        except WarpingTorsionError as error:
            if error.at is not None:
                scene.markers(error.at, RED, "square")
                scene.label(error.at, str(error), RED)
            return
        if scene.result_shown:
            return
        draw_centers(scene, section, self.option("ShowAxes"))
        draw_material(scene, section)
        if section.profile is None:
            return
        draw_walls(scene, section.profile)
        marked = np.array([wall.name in self.marked for wall in section.profile.walls])[section.profile.wall]
        scene.lines(section.profile.nodes[section.profile.edges[marked]], color=GREEN, width=6, on_top=True)
        if self.option("ShowThickness") and not scene.member_shown:
            draw_thicknesses(scene, section.profile)
        if self.option("Diagram") in _DIAGRAMS:
            _draw_diagram(scene, section, self.option("Diagram"))
        repairs = section.profile.repairs
        scene.markers([each.at for each in repairs], ORANGE, "square")
        for number, repair in enumerate(repairs[:_MOST_REPAIR_LABELS], 1):
            scene.label(repair.at, tr("Repair {number}").format(number=number), RED)


def _draw_diagram(scene: Scene, section: Section, title: str) -> None:
    (profile, fields), (name, dimension) = section.walls("A diagram"), _DIAGRAMS[title]
    around = diagram_ring(profile)
    if name == "omega":
        values = profile.interpolate(fields.omega, around.places)
    elif name == "warping_flow":
        values = -flow_at(fields.statical_moment, around.places) / (section.Cw_total or 1.0)
    else:
        values = flow_at(getattr(fields, name), around.places) / (section.J if name == "st_venant" else 1.0)
    notes = (tr("C: centroid"), tr("S: shear center"))
    draw_diagram(scene, profile, around, values, tr(title), dimension, name != "omega", notes)
