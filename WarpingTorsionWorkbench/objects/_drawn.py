"""Giving a Section a new sketch of the library's walls, or of an outline's strokes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from warping_torsion.base.limits import require_within
from warping_torsion.profile.loops import Loop, Stroke
from warping_torsion.profile.shape import runs
from warping_torsion.profile.walls import Wall

from ..framework.feature import set_values
from ..framework.sketches import make_sketch, wall_curves
from ..readers.center_lines import CenterLines
from ..readers.outline import Outline

#: The Sketcher cannot be worked with beyond this.
SKETCH_EDGES = 10_000


def draw_walls(section: Any, walls: Sequence[Wall]) -> None:
    """Center lines in mm, with their thicknesses."""
    curves, thicknesses = _curves(walls)
    ((usual, _),) = Counter(thicknesses).most_common(1)
    set_values(
        section, Source=make_sketch(section.Document, curves), ReadAs=CenterLines.title, Thickness=usual
    )
    section.Proxy.edges.change(section, {k: {"t": t} for k, t in enumerate(thicknesses) if t != usual})


def draw_outline(section: Any, strokes: Sequence[Stroke]) -> None:
    """The lines of an outline in mm."""
    paths = [run for each in strokes for run in runs(Loop(each.points, each.smooth), each.closed)]
    lines = [Wall(path.tolist(), 1.0, smooth=len(path) > 2) for path in paths if np.ptp(path, axis=0).any()]
    sketch = make_sketch(section.Document, _curves(lines)[0])
    set_values(section, Source=sketch, ReadAs=Outline.title)


def _curves(walls: Sequence[Wall]) -> tuple[list[Any], list[float]]:
    count = sum(1 if wall.smooth else len(wall.path) - 1 for wall in walls)
    require_within("lines for a sketch", count, SKETCH_EDGES)
    drawn = [(curve, wall.t) for wall in walls for curve in wall_curves(wall)]
    return [curve for curve, _ in drawn], [t for _, t in drawn]
