"""`[[segment]]`."""

from __future__ import annotations

from ...model.segments import Segment
from ..model_file import ModelFile
from ..table import Table
from .section import read_inner

REPEATED = True


def read(table: Table, file: ModelFile) -> Segment:
    """One stretch with a section of its own. A taper with no `section` starts from the member's."""
    table.allow("z", "section", "end_section")
    file.require_on_span(table, *table.point("z"))
    end = read_inner(table, "end_section", file) if "end_section" in table else None
    start = file.section() if end and "section" not in table else read_inner(table, "section", file)
    return Segment(table.point("z"), start, end)
