"""Tables as plain data, which sheets, the report, CSV files and spreadsheets all show."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..base.arrays import Point
from .numbers import exact, figure


class Given(float):
    """A number that is shown with all its digits, as it was given."""


#: A plain float is a result, and is shown rounded. None is an empty cell.
Cell = str | float | None


@dataclass(frozen=True, eq=False)
class DataTable:
    """Rows under headings. `units` has one for each column, or is empty. A `long` table is for files only."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    units: Sequence[str] = ()
    note: str = ""
    long: bool = False

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether it has numbers, and so is set flush right."""
        return [any(isinstance(row[i], int | float) for row in self.rows) for i in range(len(self.headings))]

    @property
    def full_headings(self) -> list[str]:
        """The headings with their units, such as "z [mm]"."""
        units = self.units or [""] * len(self.headings)
        return [f"{name} [{unit}]" if unit else name for name, unit in zip(self.headings, units, strict=True)]


def from_columns(title: str, columns: Iterable[tuple[str, str, Iterable[Any]]], **rest: Any) -> DataTable:
    """A table from each column's heading, unit and cells. Columns with nothing in them are left out."""
    listed = [(heading, unit, list(cells)) for heading, unit, cells in columns]
    kept = [each for each in listed if any(cell is not None and cell != "" for cell in each[2])]
    headings, units = [each[0] for each in kept], [each[1] for each in kept]
    rows = list(zip(*(each[2] for each in kept), strict=True))
    return DataTable(title, headings, rows, units if any(units) else (), **rest)


def shown(cell: Cell) -> str:
    """A cell as it is printed."""
    if cell is None or isinstance(cell, str):
        return cell or ""
    return exact(cell) if isinstance(cell, Given | int) else figure(cell)


def given(value: float | None) -> Given | None:
    """An input as a cell."""
    return None if value is None else Given(value)


def point_text(point: Point | Any) -> str:
    """A point as a cell or a part of a sentence."""
    return f"({exact(float(f'{point[0]:.6g}'))}, {exact(float(f'{point[1]:.6g}'))})"
