"""The section sheet: the section at a standard scale, its diagrams, its constants and a title block."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..base.units import Units
from ..section.constants import Section
from .columns import HEADING_HEIGHT, Columns, heading
from .frame import BLOCK_HEIGHT, DrawingOptions, framed_sheet, side_width, title_block
from .numbers import fixed
from .scales import decimals_at, ratio_of, scale_name, scaled_view
from .section_tables import BASES, constants_table
from .section_view import MARGINS, draw_section
from .sheet import Box, Sheet, View, largest_scale
from .wall_diagrams import diagram_view, draw_wall_diagram, section_diagrams
from .wall_faces import material_extent, section_extent

_SMALLEST_DIAGRAM = (56.0, 44.0)


def section_sheet(
    section: Section, units: Units | None = None, options: DrawingOptions | None = None
) -> Sheet:
    """Lay out the section sheet. Write it with `write_sheets`."""
    units, options = units or Units(), options or DrawingOptions()
    sheet, frame = framed_sheet(options, units)
    side = Box(frame.right - side_width(frame), frame.bottom + BLOCK_HEIGHT, frame.right, frame.top)
    sheet.line("TITLE-BLOCK", [(side.left, side.bottom), (side.left, side.top)])
    diagrams = section_diagrams(section, units)
    room = frame._replace(right=side.left).inset(4, 3, 3, 2)
    main, cells = _arrange(section, units, room, len(diagrams), options.ratio("section"))
    notes = section_figure(sheet, section, units, main, options.ratio("section"))
    for diagram, cell in zip(diagrams, cells, strict=False):
        draw_wall_diagram(sheet, section.walls("A diagram")[0], diagram, cell.inset(0, 0, 3, 0))

    sheet.warnings = section.warnings
    columns = Columns(sheet, [side.inset(4, 2, 4, 2)])
    columns.table(constants_table(section, units, brief=side.height < 200))
    columns.notes("Warnings and repairs", section.warnings, numbered=True)
    columns.notes("Notes", [*notes, *_conventions(section, units, sheet.view.scale)], numbered=True)
    title_block(sheet, frame, options, units, "Section")
    return sheet


def section_figure(
    sheet: Sheet, section: Section, units: Units, box: Box, ratio: float | None = None
) -> list[str]:
    """Draw the section under a heading with its scale, as the sheet's main view, and return its notes."""
    sheet.view = figure_view(section, units, box, ratio)
    room = heading(sheet, box, f"Section   {scale_name(ratio_of(sheet.view.scale, units))}")
    return draw_section(sheet, section, sheet.view, room)


def figure_view(section: Section, units: Units, box: Box, ratio: float | None = None) -> View:
    """How `section_figure` puts a section in a box."""
    return scaled_view(section_extent(section), _inner(box), units, ratio)


def _inner(box: Box) -> Box:
    return box.inset(0, 0, 0, HEADING_HEIGHT).inset(*MARGINS)


def _arrange(
    section: Section, units: Units, room: Box, count: int, ratio: float | None
) -> tuple[Box, list[Box]]:
    """Share the room between the section and its diagrams, so that both come out large."""
    extent, profile = section_extent(section), section.profile
    if profile is None:
        return room, []
    wanted = 0.0 if ratio is None else ratio_of(1.0, units) / ratio

    def merit(choice: tuple[Box, list[Box]]) -> tuple[float, ...]:
        main, cells = choice
        fits = largest_scale(extent, _inner(main)) >= wanted
        scale = wanted or scaled_view(extent, _inner(main), units).scale
        small = diagram_view(profile, cells[0].inset(0, 0, 3, 10))[0].scale
        return fits, min(len(cells), count), scale * small**0.8

    return max(_divisions(room, count), key=merit)


def _divisions(room: Box, count: int) -> Iterator[tuple[Box, list[Box]]]:
    """Every way to put the diagrams below the section or to its right."""
    for share in np.linspace(0.25, 0.65, 17):
        x, y = room.right - share * room.width, room.bottom + share * room.height
        below = room._replace(bottom=y), room._replace(top=y)
        beside = room._replace(right=x), room._replace(left=x)
        for main, rest in (below, beside):
            most_columns, most_rows = (
                int(rest.width / _SMALLEST_DIAGRAM[0]),
                int(rest.height / _SMALLEST_DIAGRAM[1]),
            )
            for columns in range(1, min(most_columns, count) + 1):
                if most_rows and min(_inner(main).width, _inner(main).height) > 10:
                    yield main, rest.grid(columns, min(math.ceil(count / columns), most_rows))


def _conventions(section: Section, units: Units, scale: float) -> list[str]:
    notes = [BASES.get(section.basis, ""), "C centroid, S shear center, 1 major and 2 minor principal axis."]
    if section.profile is None:
        return notes
    box = material_extent(section)
    width, height = (fixed(each, decimals_at(scale)) for each in (box.width, box.height))
    return [
        f"Dimensions in {units.length}, to center lines. Overall size {width} × {height}.",
        *notes,
        "Coordinates as drawn. Second moments about C, ω about S.",
        "Diagrams not to scale. Arrows give the direction of flow.",
    ]
