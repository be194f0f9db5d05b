"""A sheet of the library on a TechDraw page: a blank template, and one symbol that covers it."""

from __future__ import annotations

import math
import os
from typing import Any

from warping_torsion.drawing.formats.svg import to_svg
from warping_torsion.drawing.frame import PAPERS
from warping_torsion.drawing.sheet import Sheet

from .. import FOLDER
from . import watcher

#: TechDraw draws a symbol at 96 pixels to the inch. A size in mm would go through Qt, which takes 90.
_PIXELS_PER_MM = 96 / 25.4


def new_page(document: Any, label: str) -> Any:
    """An empty page with its template and its symbol."""
    page = document.addObject("TechDraw::DrawPage", "Page")
    page.Label = label
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "Template")
    _set_paper(page, "A3")
    symbol = document.addObject("TechDraw::DrawViewSymbol", "SheetContent")
    page.addView(symbol)
    symbol.ScaleType, symbol.Scale = "Custom", 1.0
    keep_true_size(page)
    return page


def symbol_of(page: Any) -> Any:
    """The view that holds the sheet; None if it or its page was deleted."""
    return next((each for each in page.Views if each.Name.startswith("SheetContent")), None) if page else None


def keep_true_size(page: Any) -> None:
    """FreeCAD 1.1 sizes a symbol by another rule, unless told to keep the one that all versions have."""
    view: Any = getattr(symbol_of(page), "ViewObject", None)
    if not getattr(view, "LegacyScaling", True):
        view.LegacyScaling = True


def show_on_page(page: Any, sheet: Sheet, paper: str) -> None:
    """Put a sheet in the place of the page's last one. Other views on the page stay."""
    symbol = symbol_of(page)
    if symbol is None:
        return
    # Qt cuts a size down to whole pixels, so the drawing's own box grows to the next whole one.
    width, height = (int(each * _PIXELS_PER_MM) + 1 for each in (sheet.width, sheet.height))
    box = width / _PIXELS_PER_MM, height / _PIXELS_PER_MM
    svg = to_svg(sheet, f'width="{width}" height="{height}"', box)
    with watcher.unwatched():
        _set_paper(page, paper)
        keep_true_size(page)
        if symbol.Symbol != svg:
            symbol.LockPosition = False
            symbol.Symbol, symbol.X, symbol.Y = svg, box[0] / 2, sheet.height - box[1] / 2
            symbol.LockPosition = True
        for each in (symbol, page.Template, page):
            if each is not None:
                each.purgeTouched()


def _set_paper(page: Any, paper: str) -> None:
    """A template that has the right size stays, also if it is the user's own."""
    template = page.Template
    if template is not None and math.dist((template.Width.Value, template.Height.Value), PAPERS[paper]) > 0.1:
        template.Template = os.path.join(FOLDER, "resources", "templates", f"{paper}.svg")
        template.recompute()
