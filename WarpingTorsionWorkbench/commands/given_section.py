"""Give a section by its constants."""

from __future__ import annotations

from ..gui.command import AddObject


class GivenSection(AddObject):
    text = "Section by constants"
    tooltip = "Type in a section's constants, as from a catalogue. It has no walls, so it gives no stresses"
    group, order = "Section", 40
    needs = None
    toolbar = False
