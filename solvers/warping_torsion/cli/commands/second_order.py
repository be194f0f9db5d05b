"""`second-order`: elastic equilibrium in the deformed shape."""

from __future__ import annotations

import argparse
from typing import Any

from ...base.units import Units
from ...beam.imperfection import PERFECT
from ...files.model_file import ModelFile
from ...files.stability_data import second_order_data
from ...files.tables.output import Output
from ...model.quantities import DIAGRAMS
from ...stability import second_order
from ...theories import RIGID_THEORIES
from ..options import add_case, add_theory
from ..text import show, table
from . import solve

HELP = "Solve a member by second-order theory, with its imperfection."


def configure(parser: argparse.ArgumentParser) -> None:
    """The theory, the load case and the kinematics."""
    add_theory(parser, RIGID_THEORIES)
    add_case(parser)
    parser.add_argument(
        "--large-rotations",
        action=argparse.BooleanOptionalAction,
        help="exact kinematics in place of classical second-order theory; default: if the member is curved",
    )


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The result at the file's output stations and points."""
    file = ModelFile.open(arguments.file)
    imperfection = file.get("imperfection", PERFECT)
    found = second_order(
        file.model(), arguments.theory, arguments.case, imperfection, arguments.large_rotations
    )
    data = second_order_data(found, *file.get("output", Output()))
    data["warnings"] += file.warnings
    return data


def render(data: dict[str, Any]) -> str:
    """The tables of `solve`, and the largest values by first and by second order."""
    units = Units(**data["units"])
    rows = [(name, DIAGRAMS[name].unit(units), *peaks.values()) for name, peaks in data["peaks"].items()]
    return "\n\n".join(
        [
            solve.render(data),
            f"Imperfection: {data['imperfection']}\nElastic critical factor: {show(data['critical_factor'])}",
            table([("Largest", "", "First order", "Second order"), *rows], left=2),
        ]
    )
