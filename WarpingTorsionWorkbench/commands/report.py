"""Write the calculation report, or its tables."""

from __future__ import annotations

from typing import Any

from warping_torsion.drawing.export import output_format

from ..framework.paperwork import REPORT_FILES, save_report
from ..framework.words import tr
from ..gui.command import Command
from ..gui.macros import record_only
from ..gui.messages import ask_path
from ..gui.pages import announce, can_report, make_report, report_subject


class Report(Command):
    text = "Report…"
    tooltip = "Write the calculation report of the selected section, member or analysis, or its tables as CSV"
    group, order = "Output", 25

    def is_active(self) -> bool:
        return can_report()

    def run(self) -> None:
        obj = report_subject()
        path = ask_path(tr("Report"), f"{tr('Report')} (*.html);;{tr('Tables')} (*.csv)", obj.Label)

        def done(report: Any) -> None:
            save_report(report, path)
            record_only("framework.paperwork.export_report", obj, path)
            announce(path, report.warnings)

        if path:
            output_format(path, REPORT_FILES)
            make_report(obj, True, done)
