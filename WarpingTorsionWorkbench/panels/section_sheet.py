"""The section sheet's panel."""

from __future__ import annotations

from ..gui.pages import SheetPanel


class SectionSheetPanel(SheetPanel):
    pass
