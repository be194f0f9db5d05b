"""Turn a standard shape into a sketch."""

from __future__ import annotations

from ..framework.words import tr
from ..gui.command import Command, selected, transaction
from ..gui.macros import call
from ..objects.standard_shape import StandardShape


class ConvertToSketch(Command):
    text = "Convert shape to sketch"
    tooltip = "Replace the standard shape with a section whose sketch can be edited freely"
    group, order = "Section", 25

    def is_active(self) -> bool:
        return selected(StandardShape) is not None

    def run(self) -> None:
        with transaction(tr(self.text)):
            call("objects.standard_shape.convert_to_sketch", selected(StandardShape))
