"""Make a torsion gate from a section."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..framework.feature import value
from ..framework.sections import SectionFeature
from ..framework.surface import round_down
from ..gui.camera import look_along
from ..gui.command import AddObject
from ..scene.sections import section_size


class Gate(AddObject):
    text = "Torsion gate"
    tooltip = "Make a flap gate from the selected section: give it hinges, a drive and water levels"
    group, order = "Structures", 10
    needs = SectionFeature

    def arguments(self, target: Any) -> dict[str, Any]:
        """Hinged at its lower left, stood up if it was drawn lying, with water most of the way up."""
        section = value(target)
        size = section_size(section)
        given = {"length": target.Proxy.length(target) or round_down(6 * size), "hinge": section.centroid}
        if section.profile is None:
            return given
        nodes = section.profile.nodes
        width, height = np.ptp(nodes, axis=0)
        hinge = nodes[(nodes @ ([1, 1e-3] if width > height else [1e-3, 1])).argmin()]
        level = float(f"{0.75 * max(width, height):.2g}")
        return {
            **given,
            "hinge": tuple(hinge.tolist()),
            "Angle": 60 if width > height else 0,
            "UpstreamLevel": level,
        }

    def created(self, obj: Any) -> None:
        look_along(obj)
