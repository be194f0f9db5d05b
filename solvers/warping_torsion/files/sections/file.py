"""A section given by a DXF `file`."""

from __future__ import annotations

from ...base.errors import InputError
from ...base.units import METERS
from ...section.constants import Section
from ...section.from_outline import BASES
from ..dxf.drawing import DxfDrawing
from ..dxf.section import section_from_lines
from ..model_file import ModelFile
from ..table import Table
from .walls import read_ribs


def read(table: Table, file: ModelFile) -> Section:
    """The drawing, in the model's units. Its path starts from the model file's folder."""
    table.allow("file", "t", "layers", "drawn_in", "lines", "constants", "ribs")
    name, constants, ribs = table.text("file"), table.choice("constants", BASES, None), read_ribs(table)
    options = (
        table.number("t", None),
        table.texts("layers", None),
        file.units.length,
        table.choice("drawn_in", METERS, None),
        table.choice("lines", ["outline"], None) is not None,
    )
    try:
        return section_from_lines(
            DxfDrawing(file.folder / name.replace("\\", "/")).lines(*options), constants, ribs
        )
    except InputError as error:
        raise table.error(f"{name}: {error}", "file", error.at) from error
