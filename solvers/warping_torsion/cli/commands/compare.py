"""`compare`: beam theories beside the shell model."""

from __future__ import annotations

import argparse
import textwrap
from typing import Any

from ...base.units import Units
from ...comparison.compare import DEFAULT_TOLERANCE, compare
from ...comparison.differences import QUANTITIES
from ...files.comparison_data import comparison_data
from ...files.model_file import ModelFile
from ...files.tables.output import Output
from ...theories import SHELL_THEORIES, THEORIES
from ..options import add_case, add_mesh_size
from ..text import show, table

HELP = "Compare beam theories with a shell model of the same member."


def configure(parser: argparse.ArgumentParser) -> None:
    """The theories, the shell solver, the tolerance, the load case and the mesh size."""
    parser.add_argument(
        "--theory",
        action="append",
        type=str.lower,
        choices=list(THEORIES),
        help="repeat it; default: all that apply",
    )
    parser.add_argument("--reference", choices=SHELL_THEORIES, default="shell", help="the shell solver")
    parser.add_argument(
        "--tolerance", type=float, default=DEFAULT_TOLERANCE, metavar="PERCENT", help="default: 5"
    )
    add_case(parser)
    add_mesh_size(parser)


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The results, their differences and the verdict."""
    file = ModelFile.open(arguments.file)
    comparison = compare(
        file.model(),
        arguments.theory,
        arguments.case,
        arguments.mesh_size,
        reference=arguments.reference,
        tolerance=arguments.tolerance,
    )
    data = comparison_data(comparison, *file.get("output", Output()))
    data["warnings"] += file.warnings
    return data


def render(data: dict[str, Any]) -> str:
    """Peaks and differences, values at the output stations, and the verdict."""
    units, results = Units(**data["units"]), data["results"]
    shell = results[data["reference"]]
    blocks = [f"Against {data['reference']}, with {shell['dofs']:,} unknowns."]
    rows: list[list[Any]] = [["", "", "peak", "shell's", "peaks differ", "most apart", "at z"]]
    for name, quantity in QUANTITIES.items():
        for k, (theory, found) in enumerate(data["differences"].items()):
            each = found[name]
            peaks = None if each["peak_percent"] is None else f"{each['peak_percent']:+.1f} %"
            title = "" if k else f"{quantity.title}, {quantity.unit(units)}"
            rows.append(
                [
                    title,
                    theory,
                    each["peak"],
                    each["shell_peak"],
                    peaks,
                    f"{each['percent']:.1f} %",
                    each["z"],
                ]
            )
    blocks.append(table(rows, left=2))
    blocks.append('For stresses, "most apart" is a part of the largest von Mises stress; for shear, over √3.')
    blocks.append(_beside("Twist", shell["z"], {name: each["twist"] for name, each in results.items()}))
    for k, point in enumerate(shell["points"]):
        sigma = {name: each["points"][k]["sigma"] for name, each in results.items()}
        blocks.append(_beside(f"Normal stress at {show(point['at'])}", shell["z"], sigma))
    blocks.append(
        "\n".join(textwrap.fill(each, 100, subsequent_indent="  ") for each in data["verdict"]["sentences"])
    )
    return "\n\n".join(blocks)


def _beside(title: str, z: list[float], values: dict[str, list[Any]]) -> str:
    return f"{title}\n{table([['z', *values], *zip(z, *values.values(), strict=True)])}"
