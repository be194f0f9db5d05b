"""What `draw` and `report` share."""

from __future__ import annotations

import argparse
import os
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from ..base.errors import InputError
from ..files.calculation import Calculation
from ..files.model_file import ModelFile
from .options import add_case, add_mesh_size, add_theory
from .section_input import add_dxf_options, is_dxf, read_section


def add_paperwork_options(parser: argparse.ArgumentParser, formats: str) -> None:
    """The file to write, how to solve the member, and how to read a DXF."""
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help=f"the file to write: {formats}")
    add_theory(parser)
    add_case(parser)
    parser.add_argument("--no-shell", action="store_true", help="leave out the comparison with a shell model")
    add_mesh_size(parser)
    add_dxf_options(parser)


def open_calculation(arguments: argparse.Namespace, include: Sequence[str] = ()) -> Calculation:
    """The calculation of FILE, which is a model file or a DXF."""
    sources = [Path(arguments.file)]
    if is_dxf(arguments):
        section, units, _ = read_section(arguments)
        file = ModelFile({"name": sources[0].stem, "units": asdict(units), "section": section})
    else:
        file = ModelFile.open(arguments.file)
        sources += [file.folder / name for name in _texts(file.data) if name.lower().endswith(".dxf")]
    if os.path.exists(arguments.output) and any(
        os.path.exists(each) and os.path.samefile(each, arguments.output) for each in sources
    ):
        raise InputError(
            f"Cannot write {arguments.output}: the section is read from it. Choose another name."
        )
    return Calculation(
        file, arguments.theory, arguments.case, not arguments.no_shell, arguments.mesh_size, include
    )


def _texts(data: object) -> list[str]:
    """Every string in a file's data, at any depth."""
    if isinstance(data, dict | list):
        return [text for each in (data.values() if isinstance(data, dict) else data) for text in _texts(each)]
    return [data] if isinstance(data, str) else []
