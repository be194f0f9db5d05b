"""`buckle`: elastic critical load factors."""

from __future__ import annotations

import argparse
from typing import Any

from ...base.units import Units
from ...files.model_file import ModelFile
from ...files.stability_data import buckling_data
from ...files.tables.output import Output
from ...stability import buckle
from ..modes import add_modes, heading
from ..options import add_case, add_mesh_size, add_theory
from ..text import show, table

HELP = "Find the factors on the loads at which a member buckles, and its modes."


def configure(parser: argparse.ArgumentParser) -> None:
    """The theory, the load case, the number of modes and the shell's mesh size."""
    add_theory(parser)
    add_case(parser)
    add_modes(parser, 4)
    add_mesh_size(parser)


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The factors, with the modes at the file's output stations."""
    file = ModelFile.open(arguments.file)
    found = buckle(file.model(), arguments.theory, arguments.case, arguments.modes, arguments.mesh_size)
    data = buckling_data(found, file.get("output", Output()).z)
    data["warnings"] += file.warnings
    return data


def render(data: dict[str, Any]) -> str:
    """The factors, and the largest resultants at the lowest."""
    if not data["factors"]:
        return f"{heading(data)}\n\nNo positive load factor."
    units = Units(**data["units"])
    rows = [(number, mode["factor"], mode["label"]) for number, mode in enumerate(data["modes"], 1)]
    blocks = [heading(data), table([("Mode", "Load factor", "Kind"), *rows])]
    resultants = {"moment": units.label(1, 1), "axial force": units.force}
    values = {name: data[f"critical_{name.replace(' ', '_')}"] for name in resultants}
    blocks.append(
        "\n".join(f"Critical {name}: {show(v)} {resultants[name]}" for name, v in values.items() if v)
    )
    return "\n\n".join(filter(None, blocks))
