"""A section given by a DXF `file`."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from ...base.errors import InputError
from ...base.units import METERS
from ...section.constants import Section
from ...section.from_outline import BASES
from ..dxf.drawing import DxfDrawing, Lines
from ..dxf.section import section_from_lines
from ..model_file import ModelFile
from ..table import Table
from .walls import read_ribs


def read(table: Table, file: ModelFile) -> Section:
    """The drawing, in the model's units. Its path starts from the model file's folder."""
    table.allow("file", "t", "layers", "drawn_in", "lines", "constants", "ribs")
    lines, constants, ribs = read_lines(table, file), table.choice("constants", BASES, None), read_ribs(table)
    with _naming_the_file(table):
        return section_from_lines(lines, constants, ribs)


def read_lines(table: Table, file: ModelFile) -> Lines:
    """The walls or the outline in the drawing."""
    path = file.folder / table.text("file").replace("\\", "/")
    options = (
        table.number("t", None),
        table.texts("layers", None),
        file.units.length,
        table.choice("drawn_in", METERS, None),
        table.choice("lines", ["outline"], None) is not None,
    )
    with _naming_the_file(table):
        return DxfDrawing(path).lines(*options)


@contextlib.contextmanager
def _naming_the_file(table: Table) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise table.error(f"{table.text('file')}: {error}", "file", error.at) from error
