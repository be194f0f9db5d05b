"""`suspension`: a suspension bridge under one load case, its influence lines and its envelopes."""

from __future__ import annotations

import argparse
from typing import Any

from ...base.errors import InputError
from ...base.units import Units
from ...drawing.export import output_format, write_sheets
from ...drawing.suspension_plots import bridge_figure, envelope_figure, influence_figure
from ...files.model_file import ModelFile
from ...files.structure_data import bridge_data, envelope_data, influence_data
from ...files.tables.output import Output
from ...model.quantities import DIAGRAMS, FIELDS, REACTIONS, Quantity
from ...structures.suspension.envelopes import lane_envelopes
from ...structures.suspension.influence import QUANTITIES, influence_lines
from ...structures.suspension.statics import solve_bridge
from ...structures.suspension.tensions import SIDES
from ..options import add_case
from ..text import columns, show, table

HELP = "Solve a suspension bridge: deflection, twist and cable tensions, influence lines and envelopes."


def configure(parser: argparse.ArgumentParser) -> None:
    """The case, the influence lines, the envelopes and the plot."""
    add_case(parser)
    more = parser.add_mutually_exclusive_group()
    more.add_argument("--influence", type=float, metavar="Z", help="also the influence lines at this station")
    more.add_argument("--envelopes", action="store_true", help="also the envelopes under the lane load")
    parser.add_argument("--x", type=float, help="the line of the influence lines' force; default: the lane's")
    parser.add_argument(
        "--tension",
        type=float,
        nargs="+",
        metavar="H",
        help="their whole tension, in both cables or in each; default: the dead tension",
    )
    parser.add_argument("--plot", metavar="OUT", help="plot what was asked for to .svg, .pdf, .dxf or .png")


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The bridge's results."""
    if arguments.influence is None and (arguments.x is not None or arguments.tension):
        raise InputError("--x and --tension belong to influence lines: add --influence Z.")
    if arguments.plot:
        output_format(arguments.plot)
    file = ModelFile.open(arguments.file)
    bridge = file.require("suspension")
    result = solve_bridge(bridge, arguments.case)
    data = bridge_data(result, *file.get("output", Output()))
    figure: Any = bridge_figure, result
    if arguments.influence is not None:
        lines = influence_lines(bridge, arguments.influence, arguments.x, arguments.tension)
        data["influence"], figure = influence_data(lines), (influence_figure, lines)
    if arguments.envelopes:
        envelopes = lane_envelopes(bridge)
        data["envelopes"], figure = envelope_data(envelopes), (envelope_figure, envelopes)
        data["warnings"] += envelopes.warnings
    if arguments.plot:
        data["warnings"] += write_sheets(figure[0](figure[1]), arguments.plot)
    data["warnings"] = list(dict.fromkeys(data["warnings"] + file.warnings))
    return data


def render(data: dict[str, Any]) -> str:
    """The girder along z, the cables, the reactions, and whatever else was asked for."""
    units = Units(**data["units"])
    blocks = [f"Deflection theory. The cable tensions converged in {data['iterations']} iterations."]
    if data["case"] is not None:
        blocks[0] += f"\nLoad case: {data['case']}"
    names = ("z", "uy", "twist", "Vy", "Mx", "torque", "bimoment")
    blocks.append(columns({name: data[name] for name in names}, DIAGRAMS, units))
    blocks.append(f"Live-load cable tension, in {units.force}\n{_by_cable('span', data['cable_tension'])}")
    if data["saddle_movement"][0]:
        blocks.append(
            f"Saddle movement along z, in {units.length}\n{_by_cable('tower', data['saddle_movement'])}"
        )
    forces = [force for cable in data["hangers"]["force"] for force in cable]
    blocks.append(
        f"Hanger forces, with dead load: from {show(min(forces))} to {show(max(forces))} {units.force}"
    )
    for point in data["points"]:
        values = {"z": data["z"]} | {name: point[name] for name in ("uy", "sigma", "tau")}
        blocks.append(f"Point {show(point['at'])}\n{columns(values, FIELDS, units)}")
    reactions = {name: [each[name] for each in data["reactions"]] for name in ("z", "fy", "torque")}
    blocks.append(f"Reactions on the girder\n{columns(reactions, REACTIONS, units)}")
    if "influence" in data:
        blocks.append(_influence(data["influence"], units))
    if "envelopes" in data:
        pairs = {f"{name} {end}": (name, end) for name in QUANTITIES for end in ("min", "max")}
        values = {title: data["envelopes"][name][end] for title, (name, end) in pairs.items()}
        quantities = {title: DIAGRAMS[name] for title, (name, _) in pairs.items()}
        blocks.append(f"Envelopes\n{columns({'z': data['envelopes']['z']} | values, quantities, units)}")
    return "\n\n".join(blocks)


def _by_cable(what: str, values: list[list[float]]) -> str:
    head = ["", *(f"{what} {number + 1}" for number in range(len(values[0])))]
    return table(
        [head, *([f"cable at {side}", *row] for side, row in zip(SIDES, values, strict=True))], left=1
    )


def _influence(lines: dict[str, Any], units: Units) -> str:
    """Every fourth place; the JSON has them all."""
    values = {name: lines[name] for name in ("z", *QUANTITIES)}
    quantities = {name: Quantity("", DIAGRAMS[name].length, DIAGRAMS[name].force - 1) for name in QUANTITIES}
    for side, spans in zip(SIDES, lines["cable_tension"], strict=True):
        for number, line in enumerate(spans, 1):
            values[f"H{number} {side}"], quantities[f"H{number} {side}"] = line, Quantity("")
    head = f"Influence lines at z = {show(lines['at'])}, of a unit downward force at x = {show(lines['x'])}"
    return f"{head}\n{columns({name: line[::4] for name, line in values.items()}, quantities, units)}"
