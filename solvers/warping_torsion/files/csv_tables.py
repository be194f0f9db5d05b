"""Tables as CSV, with every digit, and with text that a spreadsheet will not take for a formula."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Iterator, Sequence

from ..base.writing import write_text
from ..drawing.export import output_format
from ..drawing.lettering import printable
from ..drawing.tables import Cell, DataTable

_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def table_rows(tables: Sequence[DataTable]) -> Iterator[tuple[Sequence[Cell], bool]]:
    """Each table's title, headings and rows, then an empty row; and for each whether it is a heading."""
    for table in tables:
        yield [table.title], True
        yield table.full_headings, True
        yield from ((row, False) for row in table.rows)
        yield [], False


def to_csv(tables: Sequence[DataTable]) -> str:
    """The tables one below the other. Text that starts like a formula gets an apostrophe in front."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_field, row) for row, _ in table_rows(tables))
    return text.getvalue()


def write_csv(tables: Sequence[DataTable], path: str | os.PathLike[str]) -> None:
    """Write a .csv file, all or nothing. Its byte order mark tells Excel that it is UTF-8."""
    output_format(path, (".csv",))
    write_text(path, to_csv(tables), "utf-8-sig")


def _field(cell: Cell) -> str:
    if cell is None:
        return ""
    if not isinstance(cell, str):
        return repr(cell if isinstance(cell, int) else float(cell) + 0.0)
    text = printable(cell)
    return "'" * text.lstrip().startswith(_FORMULA_SIGNS) + text
