"""`diaphragms`: the shear stress or the brace forces of each diaphragm."""

from __future__ import annotations

import argparse
from typing import Any

from ...base.errors import InputError
from ...base.units import Units
from ...files.json_data import envelope
from ...files.model_file import ModelFile
from ...model.diaphragms import Diaphragm
from ...theories import DEFORMING_THEORIES, solve
from ..options import add_case
from ..text import show, table

HELP = "Give each diaphragm's shear stress, or the forces in its braces."


def configure(parser: argparse.ArgumentParser) -> None:
    """The theory and the load case."""
    parser.add_argument(
        "--theory",
        type=str.lower,
        choices=DEFORMING_THEORIES,
        default="distortion",
        help="default: distortion",
    )
    add_case(parser)


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The forces in the diaphragms."""
    file = ModelFile.open(arguments.file)
    if not file.model().diaphragms:
        raise InputError("The model has no [[diaphragm]]. The command `study` finds how many it needs.")
    result = solve(file.model(), arguments.theory, arguments.case)
    warnings = [*result.warnings, *file.warnings]
    return envelope(file.units, warnings, theory=result.theory, case=result.case, **result.details())


def render(data: dict[str, Any]) -> str:
    """The largest value of each diaphragm, then every brace."""
    units = Units(**data["units"])
    rows = [
        ["kind", "z", "shear flow", "shear stress", "brace force"],
        ["", units.length, units.label(-1, 1), units.label(-2, 1), units.force],
    ]
    braces = [["z", "from", "to", f"force, {units.force}"]]
    for each in data["diaphragms"]:
        kind = Diaphragm(each["z"], each["t"], each["frame"], each["brace_area"]).describe(units)
        rows.append([kind, *(each[name] for name in ("z", "shear_flow", "shear_stress", "brace_force"))])
        braces += [[each["z"], show(bar["from"]), show(bar["to"]), bar["force"]] for bar in each["braces"]]
    blocks = [f"Theory {data['theory']}. The largest value in each diaphragm\n{table(rows, left=1)}"]
    if len(braces) > 1:
        blocks.append(f"Braces, tension positive\n{table(braces)}")
    return "\n\n".join(blocks)
