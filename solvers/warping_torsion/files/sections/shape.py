"""A section given as a standard `shape`."""

from __future__ import annotations

from ...profile.shapes import make_shape, shape_dimensions
from ...section.constants import Section
from ...section.from_outline import BASES, section_from_shape
from ..model_file import ModelFile
from ..table import Table
from .walls import read_ribs


def read(table: Table, file: ModelFile) -> Section:
    """The shape, whose dimensions stand beside its name."""
    name = table.text("shape")
    known = shape_dimensions(name)
    table.allow("shape", *known, "constants", "ribs")
    shape = make_shape(name, **{key: table.number(key) for key in known if key in table})
    return section_from_shape(shape, table.choice("constants", BASES, None), read_ribs(table))
