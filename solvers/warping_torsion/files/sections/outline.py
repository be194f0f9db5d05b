"""A section given by the `outline` of its material."""

from __future__ import annotations

import numpy as np

from ...profile.fillets import filleted
from ...profile.loops import Stroke
from ...profile.outline import Outline, make_outline
from ...profile.walls import arc_wall, circle_wall
from ...section.constants import Section
from ...section.from_outline import BASES, section_from_outline
from ..model_file import ModelFile
from ..table import Table
from .walls import read_ribs


def read(table: Table, file: ModelFile) -> Section:
    """The loops, whole or as loose lines.

    A loop inside another is a hole, and loops that touch or overlap are plates.
    """
    table.allow("outline", "constants", "ribs")
    return section_from_outline(read_outline(table), table.choice("constants", BASES, None), read_ribs(table))


def read_outline(table: Table) -> Outline:
    """The material inside the lines under the key `outline`."""
    return make_outline(map(_stroke, table.tables("outline")))


def _stroke(table: Table) -> Stroke:
    table.allow("points", "closed", "smooth", "radii", "arc", "circle")
    with table.placing():
        if "arc" in table:
            points = table.allow("arc").points("arc")
            if len(points) != 3:
                raise table.error("An arc needs three points: its start, a point on it, and its end.", "arc")
            return Stroke(arc_wall(points[0], points[1], points[2], 1.0).points, smooth=True)
        if "circle" in table:
            circle = table.allow("circle").table("circle").allow("center", "radius")
            rim = circle_wall(circle.point("center", (0.0, 0.0)), circle.number("radius"), 1.0)
            return Stroke(rim.points, closed=True, smooth=True)
        polygon = Stroke(table.points("points"), table.flag("closed", True), table.flag("smooth", False))
        if "radii" not in table:
            return polygon
        radii = np.array(table.allow("points", "radii").numbers("radii", count=len(polygon.points)))
        if len(np.unique(polygon.points, axis=0)) < max(len(radii), 3) or radii.min() < 0:
            raise table.error(
                "Radii must be zero or more, and need three or more corners, all different.", "radii"
            )
        loop = filleted(polygon.points, radii, "radius")
        return Stroke(loop.points, closed=True, smooth=loop.smooth)
