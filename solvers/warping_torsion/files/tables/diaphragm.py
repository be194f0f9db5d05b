"""`[[diaphragm]]`."""

from __future__ import annotations

from ...model.diaphragms import FRAMES, Diaphragm
from ..model_file import ModelFile
from ..table import Table

REPEATED = True


def read(table: Table, file: ModelFile) -> Diaphragm:
    """One diaphragm."""
    table.allow("z", "t", "frame", "brace_area")
    file.require_on_span(table, table.number("z"))
    frame = table.choice("frame", FRAMES, None)
    return Diaphragm(table.number("z"), table.number("t", None), frame, table.number("brace_area", None))
