"""`[stress]`."""

from __future__ import annotations

from dataclasses import fields
from typing import NamedTuple

from ...base.errors import require_positive
from ...section.stress import Forces
from ..model_file import ModelFile
from ..table import Table


class StressInput(NamedTuple):
    """The resultants of a stress check, and the stress that its utilization refers to."""

    forces: Forces
    allowable: float | None


def read(table: Table, file: ModelFile) -> StressInput:
    """The resultants; those not given are zero."""
    names = [each.name for each in fields(Forces)]
    allowable = table.allow(*names, "allowable").number("allowable", None)
    if allowable is not None:
        require_positive("The allowable stress", allowable)
    return StressInput(Forces(**{name: table.number(name, 0.0) for name in names}), allowable)
