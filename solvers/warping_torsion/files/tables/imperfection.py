"""`[imperfection]`."""

from __future__ import annotations

from ...beam.imperfection import Imperfection
from ..model_file import ModelFile
from ..table import Table


def read(table: Table, file: ModelFile) -> Imperfection:
    """The initial shape for second-order and collapse analyses."""
    table.allow("amplitude", "mode", "ux", "uy", "twist", "half_waves")
    bow = {name: table.number(name) for name in ("ux", "uy", "twist") if name in table}
    if bow and not any(bow.values()) and "amplitude" not in table:
        return Imperfection(amplitude=0.0)
    return Imperfection(
        table.number("amplitude", None),
        table.integer("mode", 1),
        half_waves=table.integer("half_waves", 1),
        **bow,
    )
