"""A diagram of stress around the section, and the governing point."""

from __future__ import annotations

from typing import Any

from warping_torsion.model.quantities import FIELDS
from warping_torsion.section.stress import Forces, wall_stresses

from ..framework.feature import value
from ..framework.properties import Choice
from ..framework.units import STRESS
from ..framework.words import tr
from ..gui.view import View
from ..scene.colors import RED
from ..scene.scene import Scene
from ..scene.sections import diagram_ring, draw_centers, draw_diagram, draw_walls

_FIELDS = {FIELDS[name].title: name for name in ("von_mises", "sigma", "tau")}


class StressCheckView(View):
    is_result = in_section_plane = True
    properties = (Choice("Field", "What is drawn along the walls", tuple(_FIELDS), group="Display"),)

    def draw(self, obj: Any, scene: Scene) -> None:
        check, section, title = value(obj), value(obj.Section), self.option("Field")
        forces = Forces(**{key: each for key, each in obj.Proxy.table(obj).items() if key != "allowable"})
        around = diagram_ring(section.profile)
        values = getattr(wall_stresses(section, forces, around.places), _FIELDS[title])
        notes = [tr("Utilization {value:.3g}").format(value=check.utilization)] if check.utilization else []
        draw_walls(scene, section.profile)
        draw_centers(scene, section, axes=False)
        draw_diagram(
            scene, section.profile, around, values, tr(title), STRESS, _FIELDS[title] == "tau", tuple(notes)
        )
        if check.von_mises:
            scene.markers(check.governing_point, RED, "square")
