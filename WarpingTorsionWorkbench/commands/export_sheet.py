"""Export sheets."""

from __future__ import annotations

from ..gui.command import Command
from ..gui.pages import ask_and_export, chosen_sheets


class ExportSheet(Command):
    text = "Export sheet…"
    tooltip = "Write the selected sheet as PDF, SVG, DXF or PNG; or several, or all, as one PDF"
    group, order = "Output", 20

    def is_active(self) -> bool:
        return bool(chosen_sheets())

    def run(self) -> None:
        ask_and_export(chosen_sheets())
