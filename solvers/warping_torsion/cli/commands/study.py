"""`study`: how many diaphragms keep the distortional stress within a limit."""

from __future__ import annotations

import argparse
import os
from dataclasses import replace
from typing import Any

from ...base.errors import InputError
from ...base.units import Units
from ...distortion.study import THEORIES, StudyOptions, study_diaphragms
from ...drawing.export import output_format, write_sheets
from ...drawing.study_plot import study_figure
from ...files.model_file import ModelFile
from ...files.study_data import study_data, write_placed
from ...model.diaphragms import Diaphragm
from ..options import add_case
from ..text import show, table

HELP = "Find the fewest diaphragms that keep a girder's distortional stress within a limit."


def configure(parser: argparse.ArgumentParser) -> None:
    """What the file's `[study]` holds, and the outputs."""
    parser.add_argument("--theory", type=str.lower, choices=THEORIES, help="default: distortion")
    add_case(parser)
    limit = parser.add_mutually_exclusive_group()
    limit.add_argument("--limit", type=float, metavar="PART", help="of the peak bending stress; default: 0.1")
    limit.add_argument("--stress", type=float, help="the allowed distortional stress itself")
    parser.add_argument("--t", type=float, nargs="+", help="plate thicknesses to try; the first is placed")
    parser.add_argument("--most", type=int, metavar="COUNT", help="the most diaphragms to try; default: 30")
    parser.add_argument("--plot", metavar="OUT", help="write the plot to .svg, .pdf, .dxf or .png")
    parser.add_argument("--place", metavar="OUT", help="write the model with the diaphragms to a new .toml")


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The study."""
    file = ModelFile.open(arguments.file)
    if arguments.plot:
        output_format(arguments.plot)
    if arguments.place:
        output_format(arguments.place, (".toml",))
        if os.path.exists(arguments.place) and os.path.samefile(arguments.place, arguments.file):
            raise InputError("--place would drop the comments of the model's own file: name another.")
    study = study_diaphragms(
        file.model(), _options(file.get("study", StudyOptions()), arguments), arguments.case
    )
    data = study_data(study)
    if arguments.plot:
        data["warnings"] += write_sheets(study_figure(study), arguments.plot)
    if arguments.place:
        write_placed(file, study, arguments.place)
    data["placed"] = arguments.place
    data["warnings"] += file.warnings
    return data


def render(data: dict[str, Any]) -> str:
    """The stress for each number and kind, and the diaphragms to place."""
    units, curves = Units(**data["units"]), data["curves"]
    unit = units.label(-2, 1)
    head = ["diaphragms", "load at z", *(curve["kind"] for curve in curves)]
    rows = zip(data["counts"], curves[0]["load_z"], *(curve["stress"] for curve in curves), strict=True)
    blocks = [
        f"Theory {data['theory']}. Peak bending stress {show(data['bending_stress'])} {unit}.",
        f"Peak distortional stress, in {unit}\n"
        + table([head, *rows, ["fewest", "", *(curve["fewest"] for curve in curves)]]),
    ]
    if data["fewest"] is not None:
        blocks.append(data["verdict"])
    if data["fewest"]:
        done = f"Placed in {data['placed']}." if data["placed"] else "Place them with --place OUT.toml."
        blocks[-1] += f"\nAt z = {', '.join(show(each['z']) for each in data['diaphragms'])}\n{done}"
    return "\n\n".join(blocks)


def _options(options: StudyOptions, arguments: argparse.Namespace) -> StudyOptions:
    changes = {name: getattr(arguments, name) for name in ("theory", "limit", "stress", "most")}
    changes = {name: value for name, value in changes.items() if value is not None}
    if "limit" in changes:
        changes["stress"] = None
    if arguments.t:
        changes["kinds"] = tuple(Diaphragm(0.0, t) for t in arguments.t)
    return replace(options, **changes)
