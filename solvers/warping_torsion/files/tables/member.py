"""`[member]`."""

from __future__ import annotations

from ...base.errors import require_positive
from ..model_file import ModelFile
from ..table import Table


def read(table: Table, file: ModelFile) -> tuple[float, float | None]:
    """The length, and the radius if it is curved."""
    table.allow("length", "radius")
    require_positive("The member's length", table.number("length"))
    return table.number("length"), table.number("radius", None)
