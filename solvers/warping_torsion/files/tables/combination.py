"""`[[combination]]`."""

from __future__ import annotations

from ..model_file import ModelFile
from ..table import Table

REPEATED = True


def read(table: Table, file: ModelFile) -> tuple[str, dict[str, float]]:
    """A combination's name, and its factor on each load case."""
    factors = table.allow("name", "factors").table("factors")
    if not factors.data:
        raise table.error("A combination needs a factor on at least one load case.", "factors")
    return table.text("name"), {case: factors.number(case) for case in factors.data}
