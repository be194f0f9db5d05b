"""The paper, its frame and the title block."""

from __future__ import annotations

import string
from dataclasses import dataclass

import numpy as np

from ..base.errors import unknown
from ..base.units import Units
from ..base.version import VERSION
from .lettering import LINE_PITCH, fit
from .scales import parse_scale, ratio_of, scale_name
from .sheet import NORMAL, SMALL, Box, Sheet

PROGRAM = f"Warping Torsion {VERSION}"
#: Landscape, in mm.
PAPERS = {
    "A4": (297.0, 210.0),
    "A3": (420.0, 297.0),
    "A2": (594.0, 420.0),
    "A1": (841.0, 594.0),
    "Letter": (279.4, 215.9),
    "Tabloid": (431.8, 279.4),
}
BLOCK_HEIGHT = 36.0
_ZONE = 50.0


@dataclass(frozen=True)
class DrawingOptions:
    """What the title block says, the paper, and the scales, such as "1:20"; without one it is chosen."""

    title: str = ""
    project: str = ""
    company: str = ""
    number: str = ""
    revision: str = ""
    author: str = ""
    checker: str = ""
    date: str = ""
    paper: str = "A3"
    section_scale: str = ""
    member_scale: str = ""

    def __post_init__(self) -> None:
        if self.paper not in PAPERS:
            raise unknown("paper", self.paper, PAPERS)
        self.ratio("section")
        self.ratio("member")

    def ratio(self, sheet: str) -> float | None:
        """The n of the scale 1:n that is asked for the "section" or the "member" sheet."""
        text = getattr(self, f"{sheet}_scale")
        return parse_scale(text) if text else None


def framed_sheet(options: DrawingOptions, units: Units) -> tuple[Sheet, Box]:
    """An empty sheet with a frame and zone marks, and the room inside the frame."""
    sheet = Sheet(*PAPERS[options.paper], unit=units.length)
    frame = sheet.box.inset(20, 10, 10, 10)
    sheet.line("FRAME", frame.corners, closed=True)
    sheet.line("TITLE-BLOCK", frame.inset(-5, -5, -5, -5).corners, closed=True)
    x = np.linspace(frame.left, frame.right, 2 * round(frame.width / _ZONE / 2) + 1)
    y = np.linspace(frame.top, frame.bottom, 2 * round(frame.height / _ZONE / 2) + 1)
    for edge, out in ((frame.bottom, -5), (frame.top, 5)):
        for at in x[1:-1]:
            sheet.line("TITLE-BLOCK", [(at, edge), (at, edge + out)])
        for number, at in enumerate((x[:-1] + x[1:]) / 2, 1):
            sheet.text("TITLE-BLOCK", (at, edge + out / 2), str(number), SMALL, 0.5)
    for edge, out in ((frame.left, -5), (frame.right, 5)):
        for at in y[1:-1]:
            sheet.line("TITLE-BLOCK", [(edge, at), (edge + out, at)])
        for letter, at in zip(string.ascii_uppercase, (y[:-1] + y[1:]) / 2, strict=False):
            sheet.text("TITLE-BLOCK", (edge + out / 2, at), letter, SMALL, 0.5)
    return sheet, frame


def notice_sheet(options: DrawingOptions, units: Units, message: str) -> Sheet:
    """A sheet that only says why there is no drawing."""
    sheet, frame = framed_sheet(options, units)
    lines, size = fit(message, 0.7 * frame.width, 0.3 * frame.height, 6.0)
    sheet.text("LOADS", frame.inset(0, 30, 0, 0).center, "\n".join(lines), size, 0.5)
    title_block(sheet, frame, options, units, "Not drawn", to_scale=False)
    return sheet


def side_width(frame: Box) -> float:
    """The width of the title block, and of the column of tables above it."""
    return 110.0 if frame.width > 300 else 96.0


def title_block(
    sheet: Sheet, frame: Box, options: DrawingOptions, units: Units, content: str, to_scale: bool = True
) -> None:
    """Fill in the title block, once the sheet has its view. `content` says what the sheet shows."""
    sheet.title = f"{options.title}: {content}" if options.title else content
    scale = scale_name(ratio_of(sheet.view.scale, units)) * to_scale
    rows: list[tuple[float, list[tuple[str, str, float]]]] = [
        (8.0, [("Project", options.project, 6), ("Company", options.company, 4)]),
        (12.0, [("Title", options.title or content, 10)]),
        (8.0, [("Drawn", options.author, 2.8), ("Checked", options.checker, 2.8), ("Date", options.date, 2.2),
               ("Units", f"{units.length}, {units.force}", 2.2)]),
        (8.0, [("Sheet", content, 2.0), ("Drawing no.", options.number, 3.6), ("Rev.", options.revision, 1.2),
               ("Scale", scale, 2.0), ("Paper", options.paper, 1.2)]),
    ]  # fmt: skip
    block = Box(frame.right - side_width(frame), frame.bottom, frame.right, frame.bottom + BLOCK_HEIGHT)
    top = block.top
    for height, fields in rows:
        left = block.left
        for caption, value, tenths in fields:
            cell = Box(left, top - height, left + block.width * tenths / 10, top)
            _field(sheet, cell, caption, value, caption == "Title")
            left = cell.right
        top -= height
    sheet.line("FRAME", block.corners, closed=True)
    sheet.text("TITLE-BLOCK", (frame.right - 1, frame.bottom - 2.5), PROGRAM, 1.7, 1.0)


def _field(sheet: Sheet, cell: Box, caption: str, value: str, main: bool) -> None:
    sheet.line("TITLE-BLOCK", cell.corners, closed=True)
    sheet.text("TITLE-BLOCK", (cell.left + 1, cell.top - 1.6), caption, 1.8)
    room = cell.inset(1.4, 0.3, 1, 2.8)
    lines, size = fit(value, room.width, room.height, 4.6 if main else NORMAL, main)
    first = room.center[1] + (len(lines) - 1) * LINE_PITCH * size / 2
    sheet.text("TITLE-BLOCK", (room.left, first), "\n".join(lines), size, bold=main)
