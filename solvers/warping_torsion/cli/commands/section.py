"""`section`: the constants of a section, from a model file or a DXF."""

from __future__ import annotations

import argparse
from typing import Any

from ...base.units import Units
from ...files.json_data import section_data
from ...files.solid_data import check_data, compared_rows, outline_data
from ...model.quantities import CONSTANTS
from ...section.solid_check import solid_check
from ..section_input import add_dxf_options, read_section
from ..text import table

HELP = "Print the constants of a section, from a model file or a DXF."


def configure(parser: argparse.ArgumentParser) -> None:
    """The solid check, and how to read a DXF."""
    parser.add_argument(
        "--solid",
        action="store_true",
        help="solve the real outline, and show it beside the center-line values",
    )
    add_dxf_options(parser)


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The constants that a member would use; with `--solid`, the solid ones."""
    section, units, warnings = read_section(arguments)
    data = section_data(section, units) | outline_data(section)
    if arguments.solid:
        check = solid_check(section)
        data = {key: value for key, value in data.items() if key not in CONSTANTS} | check_data(check)
    data["warnings"] = [*data.pop("warnings"), *warnings]
    return data


def render(data: dict[str, Any]) -> str:
    """One constant a line, in two columns after the solid check."""
    units = Units(**data["units"])
    if "solid" not in data:
        return table(
            [(each.title, each.unit(units), data[key]) for key, each in CONSTANTS.items() if key in data], 2
        )
    rows = compared_rows(data["solid"], data["center_line"], units)
    least, most = data["solid"]["J_bounds"]
    return (
        f"{table([('', '', 'Solid', 'Center lines', 'Difference'), *rows], 2)}\n"
        f"The true J lies between {least:.6g} and {most:.6g}, by {data['solid']['triangles']:,} triangles."
    )
