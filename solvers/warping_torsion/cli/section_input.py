"""For commands that need only a section: FILE is a model file or a DXF."""

from __future__ import annotations

import argparse
from pathlib import Path

from ..base.errors import InputError
from ..base.units import METERS, Units
from ..files.dxf.drawing import DxfDrawing
from ..files.dxf.section import section_from_lines
from ..files.model_file import ModelFile
from ..section.constants import Section
from ..section.from_outline import BASES

_OPTIONS = ("t", "layers", "outline", "unit", "drawn_in", "constants")


def add_dxf_options(parser: argparse.ArgumentParser) -> None:
    """The options that say how to read a DXF."""
    group = parser.add_argument_group("if FILE is a DXF")
    group.add_argument("--t", type=float, metavar="T", help="its lines are center lines of this thickness")
    group.add_argument(
        "--layers", action="append", metavar="A,B", help="read only these layers; default: all that are shown"
    )
    group.add_argument(
        "--outline", action="store_const", const=True, help="its lines are an outline, whatever their widths"
    )
    group.add_argument(
        "--unit", type=str.lower, choices=METERS, help="of T and the results; default: the drawing's"
    )
    group.add_argument(
        "--drawn-in", type=str.lower, choices=METERS, help="the drawing's unit, in place of $INSUNITS"
    )
    group.add_argument(
        "--constants", type=str.lower, choices=BASES, help="default: solid for an outline, else center-line"
    )


def is_dxf(arguments: argparse.Namespace) -> bool:
    """Whether FILE is a drawing. With a model file, the options for one are refused."""
    if Path(arguments.file).suffix.lower() in (".dxf", ".dwg"):
        return True
    for name in _OPTIONS:
        if getattr(arguments, name) is not None:
            raise InputError(
                f"--{name.replace('_', '-')} is for a DXF file. A model file says this in its [section]."
            )
    return False


def read_section(arguments: argparse.Namespace) -> tuple[Section, Units, list[str]]:
    """The section of FILE, its units, and the warnings that are not the section's own."""
    if not is_dxf(arguments):
        file = ModelFile.open(arguments.file)
        return file.section(), file.units, file.warnings
    drawing = DxfDrawing(arguments.file)
    layers = [
        name.strip()
        for given in arguments.layers or ()
        for name in ([given] if given in drawing.layers else given.split(","))
    ]
    lines = drawing.lines(arguments.t, layers, arguments.unit, arguments.drawn_in, bool(arguments.outline))
    return section_from_lines(lines, arguments.constants), Units(lines.unit), []
