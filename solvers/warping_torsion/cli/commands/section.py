"""`section`: the constants of a section."""

from __future__ import annotations

import argparse
from typing import Any

from ...base.units import Units
from ...files.json_data import section_data
from ...files.model_file import ModelFile
from ...model.quantities import CONSTANTS
from ..text import table

HELP = "Print the constants of a section."


def configure(parser: argparse.ArgumentParser) -> None:
    """It has no options of its own."""


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The constants."""
    file = ModelFile.open(arguments.file)
    data = section_data(file.section(), file.units)
    data["warnings"] += file.warnings
    return data


def render(data: dict[str, Any]) -> str:
    """One constant a line."""
    units = Units(**data["units"])
    return table(
        [(each.title, each.unit(units), data[key]) for key, each in CONSTANTS.items() if key in data], 2
    )
