"""`draw`: the section sheet and the member sheet."""

from __future__ import annotations

import argparse
from dataclasses import replace
from typing import Any

from ...base.errors import InputError
from ...drawing.export import SHEET_FORMATS, output_format, write_sheets
from ...drawing.frame import PAPERS
from ...drawing.scales import ratio_of, scale_name
from ...files.calculation import SHEETS
from ...files.json_data import envelope
from ..paperwork import add_paperwork_options, open_calculation

HELP = "Draw the section sheet or the member sheet, from a model file or a DXF."


def configure(parser: argparse.ArgumentParser) -> None:
    """The output, the sheet, the paper and the scale."""
    add_paperwork_options(parser, ", ".join(SHEET_FORMATS))
    parser.add_argument(
        "--sheet", type=str.lower, choices=SHEETS, help="default: the section; in a PDF, both"
    )
    parser.add_argument("--paper", type=str.capitalize, choices=PAPERS, help="default: A3")
    parser.add_argument("--scale", metavar="1:N", help="of the first sheet; default: the largest that fits")


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """Write the file, and say what is in it."""
    suffix = output_format(arguments.output)
    calculation = open_calculation(arguments)
    solves = arguments.theory or arguments.case is not None or arguments.mesh_size is not None
    if arguments.sheet:
        names = [arguments.sheet]
    elif suffix == ".pdf" and calculation.has_member:
        names = list(SHEETS)
    else:
        names = ["member" if solves else "section"]
    if solves and "member" not in names:
        raise InputError("--theory, --case and --mesh-size are for the member sheet.")
    given = {"paper": arguments.paper, f"{names[0]}_scale": arguments.scale}
    options = replace(calculation.options, **{key: value for key, value in given.items() if value})
    sheets, file = [calculation.sheet(name, options) for name in names], calculation.file
    warnings = [*file.warnings, *(each for sheet in sheets for each in sheet.warnings)]
    return envelope(
        file.units,
        warnings + write_sheets(sheets, arguments.output),
        file=arguments.output,
        paper=options.paper,
        sheets=[
            {"sheet": name, "scale": scale_name(ratio_of(sheet.view.scale, file.units))}
            for name, sheet in zip(names, sheets, strict=True)
        ],
        has_member=calculation.has_member,
    )


def render(data: dict[str, Any]) -> str:
    """What was written."""
    drawn = " and ".join(f"the {each['sheet']} at {each['scale']}" for each in data["sheets"])
    more = data["has_member"] and data["sheets"][-1]["sheet"] == "section"
    return f"Wrote {data['file']}: {drawn}, on {data['paper']}." + " --sheet member draws the member." * more
