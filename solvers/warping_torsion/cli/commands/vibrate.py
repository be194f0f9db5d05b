"""`vibrate`: natural frequencies."""

from __future__ import annotations

import argparse
from typing import Any

from ...files.model_file import ModelFile
from ...files.stability_data import vibration_data
from ...files.tables.output import Output
from ...stability import vibrate
from ..modes import add_modes, heading
from ..options import add_mesh_size, add_theory
from ..text import table

HELP = "Find a member's natural frequencies and modes."


def configure(parser: argparse.ArgumentParser) -> None:
    """The theory, the number of modes and the shell's mesh size."""
    add_theory(parser)
    add_modes(parser, 6)
    add_mesh_size(parser)


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The frequencies, with the modes at the file's output stations."""
    file = ModelFile.open(arguments.file)
    found = vibrate(file.model(), arguments.theory, arguments.modes, arguments.mesh_size)
    data = vibration_data(found, file.get("output", Output()).z)
    data["warnings"] += file.warnings
    return data


def render(data: dict[str, Any]) -> str:
    """The frequencies and periods."""
    rows = [
        (number, mode["frequency"], 1 / mode["frequency"], mode["label"])
        for number, mode in enumerate(data["modes"], 1)
    ]
    return f"{heading(data)}\n\n{table([('Mode', 'Frequency, Hz', 'Period, s', 'Kind'), *rows])}"
