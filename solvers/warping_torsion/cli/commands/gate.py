"""`gate`: a torsion gate at one angle, and its operating torque over its travel."""

from __future__ import annotations

import argparse
from dataclasses import replace
from typing import Any

from ...base.units import Units
from ...drawing.export import output_format, write_sheets
from ...drawing.gate_plots import gate_figure, operating_figure
from ...files.model_file import ModelFile
from ...files.structure_data import gate_data, operating_data
from ...files.tables.output import Output
from ...model.quantities import DIAGRAMS, FIELDS, Quantity
from ...structures.gate.analysis import solve_gate
from ...structures.gate.operation import operating_curve
from ...theories import RIGID_THEORIES, describe_theory
from ..options import add_case, add_mesh_size, add_theory
from ..text import columns, show, table

HELP = "Solve a torsion gate: hinge reactions, drive torque, stresses, end wall and skin panels."
_FORCES = ("fx", "fy", "horizontal", "vertical", "parent_fx", "parent_fy", "shear")
_TORQUES = ("torque", "moment", "holding", "parent", "friction", "counter_clockwise", "clockwise")
_QUANTITIES = {
    **dict.fromkeys(_FORCES, Quantity("", 0, 1)),
    **dict.fromkeys(_TORQUES, Quantity("", 1, 1)),
    **dict.fromkeys(("tau", "sigma", "critical"), Quantity("", -2, 1)),
    "angle": Quantity("", plain="°"),
    "factor": Quantity(""),
}
_PANELS_SHOWN = 5


def configure(parser: argparse.ArgumentParser) -> None:
    """The theory, the case, the gate angle and the plots."""
    add_theory(parser)
    add_case(parser)
    add_mesh_size(parser)
    parser.add_argument(
        "--angle", type=float, metavar="DEGREES", help="the gate angle, in place of the file's"
    )
    parser.add_argument("--operating", action="store_true", help="also the torque over the gate's travel")
    parser.add_argument(
        "--plot",
        metavar="OUT",
        help="plot the operating torque if asked for, or else the diagrams, to .svg, .pdf, .dxf or .png",
    )


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The gate's results."""
    if arguments.plot:
        output_format(arguments.plot)
    file = ModelFile.open(arguments.file)
    gate = file.require("gate")
    if arguments.angle is not None:
        gate = replace(gate, angle=arguments.angle)
    theory = arguments.theory if arguments.theory in RIGID_THEORIES else None
    curve = operating_curve(gate, theory=theory, case=arguments.case) if arguments.operating else None
    solved = solve_gate(gate, arguments.theory, arguments.case, arguments.mesh_size)
    data = gate_data(solved, *file.get("output", Output()))
    if curve:
        data["operating"] = operating_data(curve)
        data["warnings"] += curve.warnings
    if arguments.plot:
        data["warnings"] += write_sheets(
            operating_figure(curve) if curve else gate_figure(solved), arguments.plot
        )
    data["warnings"] += file.warnings
    return data


def render(data: dict[str, Any]) -> str:
    """Loads, twist, hinges, drive, stresses and the checks."""
    units = Units(**data["units"])
    blocks = [f"Gate at {show(data['angle'])}°. Theory {data['theory']}: {describe_theory(data['theory'])}."]
    if data["case"] is not None:
        blocks[0] += f"\nLoad case: {data['case']}"
    if data["loads"]:
        head = [
            ["", "horizontal", "vertical", "about the hinge"],
            ["", units.force, units.force, units.label(1, 1)],
        ]
        rows = [[name, *(round(value, 9) for value in each.values())] for name, each in data["loads"].items()]
        blocks.append(f"Loads, unfactored\n{table([*head, *rows], left=1)}")
    blocks.append(
        columns({name: data[name] for name in ("z", "twist", "torque", "bimoment")}, DIAGRAMS, units)
    )
    blocks.append(f"Hinge reactions\n{_records(data['hinges'], units)}")
    blocks.append(f"Drive\n{_records(data['drives'], units)}\n{_operation(data, units)}")
    if data["peaks"]:
        blocks.append(f"Peak stresses, in {units.label(-2, 1)}\n{_peaks(data)}")
    for wall in data["end_walls"]:
        shown = {name: value for name, value in wall.items() if not name.endswith("force")}
        forces = (
            f"Force at the bearing {show(wall['bearing_force'])}, at the hinge {show(wall['hinge_force'])}"
        )
        blocks.append(f"End wall\n{_records([shown], units)}\n{forces} {units.force}")
    if data["panels"]:
        panels = [
            dict(zip(("from z", "to z", "x", "y"), (*each["z"], *each["at"]), strict=True))
            | {name: each[name] for name in ("width", "t", "tau", "critical", "factor")}
            for each in data["panels"][:_PANELS_SHOWN]
        ]
        blocks.append(f"Shear buckling of the weakest skin panels\n{_records(panels, units)}")
    if any(each is not None for each in data["warping_efficiency"]):
        blocks.append(
            f"Warping efficiency (less is better): {', '.join(map(show, data['warping_efficiency']))}"
        )
    if "operating" in data:
        blocks.append(f"Operating torque\n{columns(data['operating'], _QUANTITIES, units)}")
    return "\n\n".join(blocks)


def _records(rows: list[dict[str, Any]], units: Units) -> str:
    return columns({name: [row[name] for row in rows] for name in rows[0]}, _QUANTITIES, units)


def _operation(data: dict[str, Any], units: Units) -> str:
    names = {
        "holding_torque": "Holding torque",
        "parent_torque": "  of that, from the parent",
        "friction_torque": "Friction",
    }
    return table(
        [
            [title, data[name], units.label(1, 1)]
            for name, title in names.items()
            if data[name] or name == "holding_torque"
        ],
        left=1,
    )


def _peaks(data: dict[str, Any]) -> str:
    rows = [["", data["theory"], "z", "at", "no warping restraint", "z", "at"]]
    for name, peak in data["peaks"].items():
        rows.append([FIELDS[name].title, *peak.values(), *data["without_warping"]["peaks"][name].values()])
    return table(rows, left=1)
