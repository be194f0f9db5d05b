"""Put the report's tables into a spreadsheet."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from ..framework.paperwork import fill_spreadsheet
from ..framework.words import tr
from ..gui.command import Command, transaction
from ..gui.macros import record_only
from ..gui.pages import can_report, make_report, report_subject


class Spreadsheet(Command):
    text = "Tables to a spreadsheet"
    tooltip = "Copy the input, constants and results of the selection into a new spreadsheet"
    group, order = "Output", 30

    def is_active(self) -> bool:
        return can_report()

    def run(self) -> None:
        obj = report_subject()

        def done(report: Any) -> None:
            with transaction(tr(self.text)):
                sheet = fill_spreadsheet(obj.Document, report)
            record_only("framework.paperwork.tables_to_spreadsheet", obj)
            FreeCADGui.Selection.clearSelection()
            # From FreeCAD 1.0 on, a double click also changes the workbench.
            getattr(sheet.ViewObject, "showSheetMdi", sheet.ViewObject.doubleClicked)()

        make_report(obj, False, done)
