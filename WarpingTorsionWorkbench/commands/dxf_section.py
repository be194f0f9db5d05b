"""Make a section from a DXF drawing."""

from __future__ import annotations

from ..framework.words import tr
from ..gui.command import Command
from ..gui.dxf_dialog import DxfDialog
from ..gui.messages import ask_path


class DxfSection(Command):
    text = "Section from DXF..."
    tooltip = "Copy center lines or an outline from chosen layers of a DXF file into a sketch"
    group, order = "Section", 30

    def is_active(self) -> bool:
        return True

    def run(self) -> None:
        if path := ask_path(tr(self.text).rstrip("."), tr("DXF drawing (*.dxf *.DXF)")):
            DxfDialog(path).show()
