"""`[report]`."""

from __future__ import annotations

from ..model_file import ModelFile
from ..table import Table

#: The analyses that a report has only when asked.
EXTRAS = ("solid", "vibration", "second-order", "collapse")


def read(table: Table, file: ModelFile) -> tuple[str, ...]:
    """The further analyses to report."""
    return table.allow("include").choices("include", EXTRAS, ())
