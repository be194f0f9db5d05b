"""Headings, tables and notes that fill the columns of a sheet from the top down."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.arrays import Array
from .lettering import LINE_PITCH, fit, printable, text_width, wrap
from .sheet import NORMAL, SMALL, Box, Sheet
from .tables import DataTable, shown

HEADING_HEIGHT = 7.0
_GAP = 3.0
_PADDING = 1.3
_ROW = 1.62  # font sizes
_CUT_SHORT = "… see the report for the rest"


def heading(sheet: Sheet, box: Box, text: str, remark: str = "") -> Box:
    """Put a heading at the top left of a box, with a remark below it, and return the room that is left."""
    (line,), size = fit(text, box.width, 0, NORMAL + 0.2, bold=True)
    sheet.text("LABELS", (box.left, box.top - 3.2), line, size, bold=True)
    if remark:
        (line,), size = fit(remark, box.width, 0, SMALL)
        sheet.text("LABELS", (box.left, box.top - 7.4), line, size)
    return box.inset(0, 0, 0, HEADING_HEIGHT + 3 * bool(remark))


class Columns:
    """Hands out room in one column after another. What finds no room is cut short, and says so."""

    def __init__(self, sheet: Sheet, columns: Sequence[Box]) -> None:
        self.sheet, self._free = sheet, list(columns)
        self.width = min(each.width for each in columns)

    def take(self, height: float, least: float | None = None) -> Box | None:
        """Room of a height, or failing that the most there is, if that is at least `least`."""
        tallest = max(each.height for each in self._free)
        if tallest < min(height, least or height):
            return None
        height = min(height, tallest)
        index, free = next((i, each) for i, each in enumerate(self._free) if each.height >= height)
        self._free[index] = free.inset(0, 0, 0, height + _GAP)
        return Box(free.left, free.top - height, free.right, free.top)

    def notes(
        self, title: str, paragraphs: Sequence[str], numbered: bool = False, most_lines: int = 99
    ) -> None:
        """Add paragraphs under a heading."""
        indent, pitch = 5.5 * numbered, LINE_PITCH * SMALL + 0.2
        lines = [
            (f"{number}." if numbered and row == 0 else "", line)
            for number, text in enumerate(paragraphs[:99], 1)
            for row, line in enumerate(wrap(text[:2000], self.width - indent, SMALL))
        ]
        box = (
            self.take(HEADING_HEIGHT + pitch * min(len(lines), most_lines), HEADING_HEIGHT + pitch)
            if lines
            else None
        )
        if box is None:
            return
        box = heading(self.sheet, box, title)
        if (room := int(box.height / pitch + 1e-6)) < len(lines):
            lines = [*lines[: room - 1], ("", _CUT_SHORT)]
        for row, (mark, line) in enumerate(lines):
            self.sheet.text("LABELS", (box.left, box.top - (row + 0.4) * pitch), mark, SMALL)
            self.sheet.text("LABELS", (box.left + indent, box.top - (row + 0.4) * pitch), line, SMALL)

    def table(self, table: DataTable, most_rows: int = 40, size: float = SMALL + 0.1) -> bool:
        """Add a ruled table, in smaller letters if it is too wide, and say whether it found room."""
        if not table.rows:
            return False
        head = [list(table.headings), *([list(table.units)] if table.units else [])]
        body = [[_one_line(shown(cell)) for cell in row] for row in table.rows[: most_rows + 1]]
        rows = [*head, *body]
        widths = np.array([[text_width(cell, 1.0, row is head[0]) for cell in row] for row in rows]).max(0)
        size = min(size, (self.width - 2 * _PADDING * len(widths)) / widths.sum())
        pitch = _ROW * size
        wanted, least = (
            HEADING_HEIGHT + pitch * (len(head) + count) for count in (min(len(body), most_rows), 2)
        )
        if (box := self.take(wanted, least)) is None:
            return False
        box = heading(self.sheet, box, table.title)
        rows = rows[: int(box.height / pitch + 1e-6)]
        cut = len(rows) - len(head) < len(table.rows)
        widths = widths * size + 2 * _PADDING
        edges = box.left + np.append(0, np.cumsum(widths)) * box.width / widths.sum()
        self._rule(box, edges, box.top - pitch * np.arange(len(head), len(rows) + 1 - cut))
        numeric = table.numeric
        for index, row in enumerate(rows[: len(rows) - cut]):
            for left, right, cell, flush in zip(edges, edges[1:], row, numeric, strict=False):
                at = (right - _PADDING if flush else left + _PADDING, box.top - (index + 0.5) * pitch)
                self.sheet.text("TABLES", at, cell, size, float(flush), bold=index == 0)
        if cut:
            self.sheet.text("TABLES", (box.left, box.top - (len(rows) - 0.5) * pitch), _CUT_SHORT, size)
        return True

    def _rule(self, box: Box, edges: Array, levels: Array) -> None:
        self.sheet.fill("SHADING", box._replace(bottom=levels[0]).corners)
        self.sheet.line("TABLES", box._replace(bottom=levels[-1]).corners, closed=True)
        for index, y in enumerate(levels[:-1]):
            self.sheet.line("GRID" if index else "TABLES", [(box.left, y), (box.right, y)])
        for x in edges[1:-1]:
            self.sheet.line("GRID", [(x, box.top), (x, levels[-1])])


def _one_line(text: str, most: int = 48) -> str:
    line = " ".join(printable(text).split())
    return line if len(line) <= most else line[: most - 1] + "…"
