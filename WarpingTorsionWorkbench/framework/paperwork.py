"""From a document to sheet files, the report, CSV and a spreadsheet."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any

from warping_torsion.base.errors import InputError
from warping_torsion.base.progress import silent
from warping_torsion.base.units import Units
from warping_torsion.drawing.export import output_format, write_sheets
from warping_torsion.drawing.lettering import printable
from warping_torsion.drawing.report.document import Report
from warping_torsion.drawing.report.page import REPORT_FORMATS, write_report
from warping_torsion.files.calculation import EXTRAS, Calculation
from warping_torsion.files.conversion import in_units
from warping_torsion.files.csv_tables import table_rows, write_csv
from warping_torsion.files.model_file import ModelFile
from warping_torsion.theories import THEORIES

from .computation import Computation, Job, NotCurrent, run
from .discovery import module_name
from .feature import is_a
from .model_files import model_data
from .preferences import choose_programs
from .sheets import SheetFeature
from .structure import section_of, structure_of
from .units import INTERNAL, user_units
from .words import tr

REPORT_FILES = (*REPORT_FORMATS, ".csv")
_SPREADSHEET_ROWS = 16_384  # FreeCAD's limit


def export_sheets(sheets: Any, path: str | os.PathLike[str]) -> list[str]:
    """Write a sheet as .svg, .pdf, .dxf or .png, or several as one .pdf, and return warnings.

    A member sheet that is out of date is run first.
    """
    output_format(path)
    objects = list(sheets) if isinstance(sheets, list | tuple) else [sheets]
    for obj in objects:
        if not is_a(obj, SheetFeature):
            raise InputError(tr("{label} is not a sheet.").format(label=getattr(obj, "Label", obj)))
        if must_run(obj):
            run(obj)
    return write_sheets([obj.Proxy.sheet(obj) for obj in objects], path)


def must_run(sheet: Any) -> bool:
    """Whether a sheet has to be solved before it can be exported."""
    try:
        sheet.Proxy.value(sheet)
    except NotCurrent:
        return True
    return False


def report_job(obj: Any, shell: bool = True) -> Job:
    """Read the document now, and return the work that makes the report.

    `obj` is a section, a member, or something that computes one; its theory and load case are then used.
    The title block and the units are those of a sheet of the member or the section, if there is one.
    """
    subject = structure_of(obj) or section_of(obj)
    if subject is None:
        raise InputError(tr("{label} is not a section or a member.").format(label=getattr(obj, "Label", obj)))
    choose_programs()
    near = [obj, *subject.InList, *section_of(subject).InList]
    sheet = next((each for each in near if is_a(each, SheetFeature)), None)
    units: Units = sheet.Proxy.units(sheet) if sheet else user_units()
    data = model_data(subject)
    if sheet:
        data["drawing"] = sheet.Proxy.table(sheet)
    kinds = {
        module_name(type(each.Proxy)).replace("_", "-").removesuffix("-check") for each in near if is_a(each)
    }
    theory = getattr(obj, "Theory", None) if is_a(obj, Computation) else None
    size = getattr(getattr(obj, "MeshSize", None), "Value", 0.0) * INTERNAL.factor(units, 1)
    calculation = Calculation(
        ModelFile(in_units(data, units)),
        theory if theory in THEORIES else None,
        (getattr(obj, "Case", "") if is_a(obj, Computation) else "") or None,
        shell and getattr(obj, "AgainstShell", True),
        size or None,
        [name for name in EXTRAS if name in kinds and (name == "solid" or structure_of(obj))],
    )
    return lambda progress: replace(calculation, progress=progress).report()


def export_report(obj: Any, path: str | os.PathLike[str], shell: bool = True) -> Report:
    """Write the report of a section or a member as .html, or its tables as .csv."""
    output_format(path, REPORT_FILES)
    report = report_job(obj, shell)(silent)
    save_report(report, path)
    return report


def save_report(report: Report, path: str | os.PathLike[str]) -> None:
    """Write a finished report, or its tables."""
    if output_format(path, REPORT_FILES) == ".csv":
        write_csv(report.tables, path)
    else:
        write_report(report, path)


def tables_to_spreadsheet(obj: Any, shell: bool = False) -> Any:
    """A new spreadsheet with the report's tables, as they are now."""
    return fill_spreadsheet(obj.Document, report_job(obj, shell)(silent))


def fill_spreadsheet(document: Any, report: Report) -> Any:
    """A new spreadsheet with a finished report's tables. Text stays text, and numbers keep their digits."""
    rows = list(table_rows(report.tables))
    if len(rows) > _SPREADSHEET_ROWS:
        message = tr("The tables have {rows} rows, and a spreadsheet holds {most}. Export them as CSV.")
        raise InputError(message.format(rows=len(rows), most=_SPREADSHEET_ROWS))
    sheet = document.addObject("Spreadsheet::Sheet", "Tables")
    sheet.Label = tr("Tables of {title}").format(title=" ".join(report.options.title.split()))
    for number, (row, is_heading) in enumerate(rows, 1):
        for column, cell in enumerate(row):
            if cell is not None and cell != "":
                address = f"{_column_name(column)}{number}"
                sheet.set(address, f"'{printable(cell)}" if isinstance(cell, str) else repr(float(cell)))
                if is_heading:
                    sheet.setStyle(address, "bold")
    for column in range(max(len(row) for row, _ in rows)):
        sheet.setColumnWidth(_column_name(column), 150 if column else 260)
    document.recompute()
    return sheet


def _column_name(index: int) -> str:
    return (_column_name(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
