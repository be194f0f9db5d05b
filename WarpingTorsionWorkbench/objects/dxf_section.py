"""A section whose editable sketch was copied from a DXF drawing."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

from warping_torsion.base.errors import InputError
from warping_torsion.files.dxf.drawing import DxfDrawing
from warping_torsion.files.model_file import ModelFile
from warping_torsion.files.sections.file import read_lines
from warping_torsion.files.table import Table as FileTable

from ..framework.feature import create, discard, set_values
from ..framework.properties import Lines
from ..framework.tables import Table, lookup, word
from ..framework.units import INTERNAL
from ..framework.words import tr
from ._drawn import draw_outline, draw_walls
from .section import Section


class DxfSection(Section):
    properties: ClassVar[Any] = (
        Lines("ImportNotes", "What reading the drawing assumed or left out", panel=False),
    )

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return lookup(table, "file") is not None

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        lines = read_lines(FileTable(table), file).converted(INTERNAL.length)
        constants = word(lookup(table, "constants"))
        if lines.walls and constants == "solid":
            raise InputError(tr("The workbench gives center lines no solid constants; use its solid check."))
        _draw(obj, lines)
        if lines.strokes and constants == "center-line":
            set_values(obj, Constants="Center lines")

    def outputs(self, obj: Any, value: Any) -> Mapping[str, Any]:
        return {**super().outputs(obj, value), "Warnings": [*obj.ImportNotes, *value.warnings]}


def make_dxf_section(
    document: Any,
    path: str | os.PathLike[str],
    thickness: float | None = None,
    layers: Sequence[str] | None = None,
    drawn_in: str | None = None,
    outline: bool = False,
) -> Any:
    """Copy a drawing into a sketch. The options are those of `DxfDrawing.lines`; the thickness is in mm.

    Lines that make no section are still drawn, so that they can be mended in the sketch.
    """
    lines = DxfDrawing(path).lines(thickness, layers, "mm", drawn_in, outline)
    section = create(DxfSection, document, Label=Path(path).stem)
    try:
        _draw(section, lines)
    except Exception:
        discard(section)
        raise
    return section


def _draw(section: Any, lines: Any) -> None:
    set_values(section, ImportNotes=lines.warnings)
    if lines.walls:
        draw_walls(section, lines.walls)
    else:
        draw_outline(section, lines.strokes)
