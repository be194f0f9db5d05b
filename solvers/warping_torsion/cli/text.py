"""Readable tables for the terminal."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..base.units import Units
from ..model.quantities import Quantity


def show(value: Any) -> str:
    """A number to six digits, a point, or text."""
    if value is None:
        return "-"
    if isinstance(value, list | tuple):
        return f"({', '.join(map(show, value))})"
    return f"{value + 0.0:.6g}" if isinstance(value, float) else str(value)


def table(rows: Iterable[Sequence[Any]], left: int = 0) -> str:
    """Rows as aligned columns; the first `left` of them flush left."""
    cells = [[show(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = (
        "  ".join(cell.ljust(widths[k]) if k < left else cell.rjust(widths[k]) for k, cell in enumerate(row))
        for row in cells
    )
    return "\n".join(line.rstrip() for line in lines)


def columns(data: Mapping[str, Sequence[Any]], quantities: Mapping[str, Quantity], units: Units) -> str:
    """Columns under their keys and units. What is only rounding beside the largest value prints as 0."""
    head = [
        list(data),
        [quantities[name].unit(units) if name in quantities else units.length for name in data],
    ]
    cleaned = []
    for values in data.values():
        noise = 1e-10 * max((abs(value) for value in values if value is not None), default=0.0)
        cleaned.append([value if value is None or abs(value) > noise else 0.0 for value in values])
    return table([*head, *zip(*cleaned, strict=True)])
