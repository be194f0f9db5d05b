"""`report`: the calculation report, or its tables."""

from __future__ import annotations

import argparse
from typing import Any

from ...drawing.export import output_format
from ...drawing.report.page import REPORT_FORMATS, write_report
from ...files.calculation import EXTRAS
from ...files.csv_tables import write_csv
from ...files.json_data import envelope
from ..paperwork import add_paperwork_options, open_calculation

HELP = "Write the calculation report, or its tables as CSV, from a model file or a DXF."


def configure(parser: argparse.ArgumentParser) -> None:
    """The output and the further analyses."""
    add_paperwork_options(parser, ".html, or .csv for the tables")
    parser.add_argument(
        "--include",
        action="append",
        default=[],
        type=str.lower,
        choices=EXTRAS,
        help="a further analysis; repeat it",
    )


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """Write the file, and give its summary."""
    suffix = output_format(arguments.output, (*REPORT_FORMATS, ".csv"))
    calculation = open_calculation(arguments, arguments.include)
    report = calculation.report()
    if suffix == ".csv":
        write_csv(report.tables, arguments.output)
    else:
        write_report(report, arguments.output)
    return envelope(
        calculation.file.units,
        report.warnings,
        file=arguments.output,
        chapters=[chapter.title for chapter in report.chapters],
        summary=[each for chapter in report.chapters for each in chapter.findings],
    )


def render(data: dict[str, Any]) -> str:
    """What was written, and the summary."""
    return "\n".join([f"Wrote {data['file']}.", *data["summary"]])
