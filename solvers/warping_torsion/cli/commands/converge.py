"""`converge`: the error of a shell mesh."""

from __future__ import annotations

import argparse
import textwrap
from typing import Any

from ...comparison.convergence import DEFAULT_TOLERANCE, check_convergence
from ...comparison.differences import QUANTITIES
from ...files.json_data import envelope
from ...files.model_file import ModelFile
from ..options import add_case, add_mesh_size
from ..text import show, table

HELP = "Refine the shell model's mesh, and estimate its error."


def configure(parser: argparse.ArgumentParser) -> None:
    """The tolerance, the load case and the mesh size."""
    parser.add_argument(
        "--tolerance", type=float, default=DEFAULT_TOLERANCE, metavar="PERCENT", help="default: 1"
    )
    add_case(parser)
    add_mesh_size(parser)


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """Each quantity's peak on both meshes, and its estimated error."""
    file = ModelFile.open(arguments.file)
    found = check_convergence(file.model(), arguments.case, arguments.mesh_size, arguments.tolerance)
    errors = {
        name: {
            "peak": each.peak,
            "refined_peak": each.shell_peak,
            "percent": found.errors[name],
            "z": each.z,
            "at": each.at,
        }
        for name, each in found.differences.items()
    }
    return envelope(
        file.units,
        [*found.refined.warnings, *file.warnings],
        case=arguments.case,
        mesh_size=found.result.mesh.size,
        dofs=found.result.dofs,
        refined_dofs=found.refined.dofs,
        errors=errors,
        error=found.error,
        tolerance=found.tolerance,
        converged=found.converged,
        summary=found.summary,
    )


def render(data: dict[str, Any]) -> str:
    """The two meshes, a row for each quantity, and the finding."""
    heading = (
        f"Mesh size {show(data['mesh_size'])}: {data['dofs']:,} unknowns, refined {data['refined_dofs']:,}."
    )
    rows = [
        (QUANTITIES[name].title, each["peak"], each["refined_peak"], f"{each['percent']:.2f} %", each["z"])
        for name, each in data["errors"].items()
    ]
    header = ("", "peak", "refined", "error", "at z")
    return "\n\n".join([heading, table([header, *rows], left=1), textwrap.fill(data["summary"], 100)])
