"""The member sheet's panel."""

from __future__ import annotations

from ..gui.pages import SheetPanel


class MemberSheetPanel(SheetPanel):
    pass
