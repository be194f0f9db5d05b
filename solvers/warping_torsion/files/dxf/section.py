"""The section in a DXF drawing."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace

from ...base.errors import InputError
from ...profile.outline import make_outline
from ...profile.walls import Rib
from ...section.center_line import make_section
from ...section.constants import Section
from ...section.from_outline import section_from_outline, section_from_walls
from .drawing import DxfDrawing, Lines


def read_dxf(
    path: str | os.PathLike[str],
    t: float | None = None,
    layers: Sequence[str] | None = None,
    unit: str | None = None,
) -> Section:
    """The section in a DXF file, in the length `unit`: by default the drawing's. See `DxfDrawing.lines`."""
    return section_from_lines(DxfDrawing(path).lines(t, layers, unit))


def section_from_lines(lines: Lines, constants: str | None = None, ribs: Sequence[Rib] = ()) -> Section:
    """By default an outline has its "solid" constants, and center lines their "center-line" ones."""
    try:
        if lines.walls:
            section = section_from_walls(make_section(lines.walls, ribs), constants or "center-line")
        else:
            section = section_from_outline(make_outline(lines.strokes), constants, ribs)
    except InputError as error:
        notes = [str(error), *lines.warnings]
        if len(lines.layers) > 1:
            notes.append(f"These layers were read, and can be chosen from: {', '.join(lines.layers[:20])}.")
        raise InputError(" ".join(notes), error.at) from error
    hint = (
        []
        if section.profile
        else ["The drawing was read as solid material. If it holds center lines, give t."]
    )
    return replace(section, warnings=(*lines.warnings, *section.warnings, *hint))
