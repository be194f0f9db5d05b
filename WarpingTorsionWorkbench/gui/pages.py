"""Sheets and reports in the window."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from warping_torsion.drawing.export import output_format
from warping_torsion.drawing.report.document import Report

from ..framework.computation import Computation
from ..framework.feature import is_a
from ..framework.paperwork import must_run, report_job
from ..framework.sections import SectionFeature
from ..framework.sheets import SheetFeature
from ..framework.structure import Structure
from ..framework.words import tr
from . import jobs
from .command import selected
from .macros import call
from .messages import ask_path, telling
from .panel import Panel

_SHEET_FILES = "PDF (*.pdf);;SVG (*.svg);;DXF (*.dxf);;PNG (*.png)"
_STATUS_MILLISECONDS = 10_000


class SheetPanel(Panel):
    def extend(self) -> None:
        self.add_button("Sheet", tr("Show the page"), lambda: show_page(self.obj))
        self.add_button("Sheet", tr("Export…"), lambda: ask_and_export([self.obj]), "export_sheet")


def show_page(sheet: Any) -> None:
    """Bring a sheet's TechDraw page to the front, and fit it to the window."""
    if sheet.Page is not None:
        sheet.Page.ViewObject.show()  # a double click would also change the workbench
        QtCore.QTimer.singleShot(0, _fit_page)  # once its window has a size


def chosen_sheets() -> list[Any]:
    """The selected sheets, or those of the selected pages; or else all."""
    document = FreeCAD.ActiveDocument
    sheets = [each for each in document.Objects if is_a(each, SheetFeature)] if document else []
    near = [
        each
        for obj in FreeCADGui.Selection.getSelection()
        for each in (obj, *obj.InListRecursive * _on_page(obj))
    ]
    return [each for each in sheets if each in near] or sheets


def ask_and_export(sheets: Sequence[Any]) -> None:
    """Ask for a file and write the sheets to it. Those that are out of date are run first."""
    filters = _SHEET_FILES if len(sheets) == 1 else _SHEET_FILES.partition(";;")[0]
    if path := ask_path(
        tr("Export"), filters, sheets[0].Label if len(sheets) == 1 else sheets[0].Document.Label
    ):
        output_format(path)
        _export_when_run(list(sheets), path)


def report_subject() -> Any:
    """What a report is asked for: the selection, or else the only member or section."""
    for obj in FreeCADGui.Selection.getSelection():
        if is_a(obj, (Computation, SheetFeature, Structure, SectionFeature)):
            return obj
    return selected(Structure) or selected(SectionFeature)


def can_report() -> bool:
    """Whether there is something to report on that is not being computed."""
    obj = report_subject()
    return obj is not None and obj.FullName not in jobs.running


def make_report(obj: Any, shell: bool, done: Callable[[Report], None]) -> None:
    """Work out a report in the background."""

    def finish(report: Report) -> None:
        with telling():
            done(report)

    jobs.Worker(obj, report_job(obj, shell), finish)


def announce(path: str, warnings: Sequence[str]) -> None:
    """Say that a file was written."""
    message = tr("Wrote {path}").format(path=path)
    FreeCAD.Console.PrintMessage(f"{message}\n")
    FreeCADGui.getMainWindow().statusBar().showMessage(message, _STATUS_MILLISECONDS)
    for warning in warnings:
        FreeCAD.Console.PrintWarning(f"{warning}\n")


def _fit_page() -> None:
    window = FreeCADGui.getMainWindow().findChild(QtGui.QMdiArea).activeSubWindow()
    if window is not None and window.widget().inherits("TechDrawGui::MDIViewPage"):
        view = window.findChild(QtGui.QGraphicsView)
        view.fitInView(view.scene().itemsBoundingRect(), QtCore.Qt.KeepAspectRatio)


def _on_page(obj: Any) -> bool:
    return bool(obj.TypeId.startswith("TechDraw::"))


def _export_when_run(sheets: list[Any], path: str) -> None:
    waiting = next((each for each in sheets if must_run(each)), None)
    if waiting is None:
        announce(path, call("framework.paperwork.export_sheets", sheets, path))
        return

    jobs.start(waiting)
    worker = jobs.running[waiting.FullName]
    finish = worker.done

    def resume(found: Any) -> None:
        with telling():
            finish(found)
            _export_when_run(sheets, path)

    worker.done = resume
