"""`[[restraint]]`."""

from __future__ import annotations

from ...model.supports import FORK, Restraint
from ..model_file import ModelFile
from ..table import Table
from .support import read_springs

REPEATED = True


def read(table: Table, file: ModelFile) -> Restraint:
    """One continuous restraint."""
    table.allow("z", "fix", "springs", "at")
    file.require_on_span(table, *table.point("z"))
    fix = table.choices("fix", FORK, ())
    return Restraint(table.point("z"), fix, table.point("at", None), read_springs(table, FORK))
