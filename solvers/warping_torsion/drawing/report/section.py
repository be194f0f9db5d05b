"""The chapter on a section."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...base.units import Units
from ...profile.graph import Profile
from ...section.constants import Section
from ..numbers import figure
from ..section_sheet import figure_view, section_figure
from ..section_tables import BASES, constants_table, ribs_table, walls_table
from ..section_view import MARGINS
from ..sheet import Box, Sheet
from ..wall_diagrams import WallDiagram, draw_wall_diagram, section_diagrams
from ..wall_faces import section_extent
from .document import TEXT_WIDTH, Block, Chapter

_TALLEST = 175.0


def section_chapter(section: Section, units: Units, title: str = "Section") -> Chapter:
    """The section to scale, its walls, its constants and its diagrams."""
    drawing, notes = _drawing(section, units, title)
    blocks: list[Block] = [" ".join([BASES.get(section.basis, ""), *notes]), drawing]
    if profile := section.profile:
        blocks += [walls_table(profile, units), ribs_table(profile, units)]
    blocks.append(constants_table(section, units))
    if profile:
        diagrams = [(profile, each) for each in section_diagrams(section, units)]
        blocks.append(
            wall_figure("Warping function and shear flows; arrows give the direction of flow", diagrams)
        )
    kind = (
        "given by its constants"
        if profile is None
        else "open"
        if not section.cells
        else f"closed cells: {section.cells}"
    )
    values = {"A": (section.area, 2), "Ixx": (section.Ixx, 4), "J": (section.J, 4), "Cw": (section.Cw, 6)}
    listed = ", ".join(
        f"{name} = {figure(value)} {units.label(power)}" for name, (value, power) in values.items()
    )
    return Chapter(title, blocks, [f"{title} ({kind}): {listed}."], section.warnings)


def wall_figure(title: str, diagrams: Sequence[tuple[Profile, WallDiagram]]) -> Sheet:
    """Diagrams around sections, side by side."""
    extent = Box.around(diagrams[0][0].nodes)
    slender = extent.height / max(extent.width, 1e-3 * extent.height)
    columns = 3 if len(diagrams) in (3, 5, 6) and slender > 1 else 2
    height = min(max((TEXT_WIDTH / columns - 40) * slender + 40, 48.0), 82.0)
    rows = math.ceil(len(diagrams) / columns)
    sheet = Sheet(TEXT_WIDTH, rows * height, title)
    for (profile, diagram), cell in zip(diagrams, sheet.box.grid(columns, rows), strict=False):
        draw_wall_diagram(sheet, profile, diagram, cell.inset(0, 0, 2, 0))
    return sheet


def _drawing(section: Section, units: Units, title: str) -> tuple[Sheet, list[str]]:
    """The section on paper no taller than it needs."""
    tallest = Box(0.0, 0.0, TEXT_WIDTH, _TALLEST)
    height = (
        section_extent(section).height * figure_view(section, units, tallest).scale
        + MARGINS[1]
        + MARGINS[3]
        + 8
    )
    caption = (
        f"{title}: dimensions in {units.length} to center lines; C centroid, S shear center, 1 and 2 "
        "principal axes"
    )
    sheet = Sheet(TEXT_WIDTH, min(height, _TALLEST), caption)
    return sheet, section_figure(sheet, section, units, sheet.box)
