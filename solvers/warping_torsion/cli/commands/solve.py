"""`solve`: linear statics by one theory."""

from __future__ import annotations

import argparse
from typing import Any

from ...base.units import Units
from ...files.json_data import result_data
from ...files.model_file import ModelFile
from ...files.tables.output import Output
from ...model.quantities import DIAGRAMS, FIELDS, REACTIONS
from ...theories import describe_theory, solve
from ..options import add_case, add_mesh_size, add_theory
from ..text import columns, show

HELP = "Solve a member: displacements, resultants, stresses and reactions."


def configure(parser: argparse.ArgumentParser) -> None:
    """The theory, the load case and the shell's mesh size."""
    add_theory(parser)
    add_case(parser)
    add_mesh_size(parser)


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The result at the file's output stations and points."""
    file = ModelFile.open(arguments.file)
    result = solve(file.model(), arguments.theory, arguments.case, arguments.mesh_size)
    data = result_data(result, *file.get("output", Output()))
    data["warnings"] += file.warnings
    return data


def render(data: dict[str, Any]) -> str:
    """Motions and resultants along the member, each point, and the reactions."""
    units = Units(**data["units"])
    blocks = [f"Theory {data['theory']}: {describe_theory(data['theory'])}. {data['dofs']:,} unknowns."]
    if data["case"] is not None:
        blocks[0] += f"\nLoad case: {data['case']}"
    for names in (
        ("z", "ux", "uy", "twist", "distortion_angle", "torque_sv", "torque_w", "bimoment"),
        ("z", "N", "Vx", "Vy", "Mx", "My"),
    ):
        blocks.append(columns({name: data[name] for name in names if name in data}, DIAGRAMS, units))
    for point in data["points"]:
        values = {"z": data["z"]} | {name: point[name] for name in ("ux", "uy", "sigma", "tau", "von_mises")}
        blocks.append(f"Point {show(point['at'])}\n{columns(values, FIELDS, units)}")
    reactions = {name: [each[name] for each in data["reactions"]] for name in ("z", *REACTIONS)}
    blocks.append(f"Reactions\n{columns(reactions, REACTIONS, units)}")
    return "\n\n".join(blocks)
