"""`[drawing]`."""

from __future__ import annotations

import datetime
from dataclasses import fields
from typing import Any

from ...drawing.frame import PAPERS, DrawingOptions
from ..model_file import ModelFile
from ..table import Table


def read(table: Table, file: ModelFile) -> DrawingOptions:
    """The title block, the paper and the scales."""
    names = [each.name for each in fields(DrawingOptions)]
    given = {name: table.allow(*names).get(name, _as_written, "") for name in names}
    return DrawingOptions(**given | {"paper": table.choice("paper", PAPERS, DrawingOptions.paper)})


def _as_written(value: Any) -> str:
    """TOML reads a date or a revision number without quotes as what it is."""
    if isinstance(value, bool) or not isinstance(value, str | int | datetime.date):
        raise ValueError("must be text in quotes.")
    return str(value)
