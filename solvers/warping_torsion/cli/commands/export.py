"""`export`: the shell model for other programs."""

from __future__ import annotations

import argparse
from typing import Any

from ...files.json_data import envelope
from ...files.model_file import ModelFile
from ...shell.export import SUFFIXES, export_format, export_shell
from ...theories import SHELL_THEORIES, solve
from ..options import add_case, add_mesh_size

HELP = "Write the shell model as a gmsh mesh, a CalculiX deck or a VTK file."


def configure(parser: argparse.ArgumentParser) -> None:
    """The file to write, and how to mesh and solve."""
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help=f"ends in {', '.join(SUFFIXES)}")
    parser.add_argument("--theory", choices=SHELL_THEORIES, default="shell", help="the solver of the results")
    parser.add_argument("--mesh-only", action="store_true", help="solve nothing, and write no results")
    add_case(parser)
    add_mesh_size(parser)


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """Write the file."""
    suffix, file = export_format(arguments.output), ModelFile.open(arguments.file)
    model = file.model()
    if arguments.mesh_only or suffix == ".inp":
        export_shell(model.for_case(arguments.case), arguments.output, arguments.mesh_size)
        warnings = [warning for section in model.sections for warning in section.warnings]
    else:
        result = solve(model, arguments.theory, arguments.case, arguments.mesh_size)
        export_shell(result, arguments.output)
        warnings = list(result.warnings)
    return envelope(file.units, [*warnings, *file.warnings], output=arguments.output)


def render(data: dict[str, Any]) -> str:
    """Where it went."""
    return f"Wrote {data['output']}"
