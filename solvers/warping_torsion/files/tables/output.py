"""`[output]`."""

from __future__ import annotations

from typing import NamedTuple

from ...base import limits
from ...base.arrays import Point
from ..model_file import ModelFile
from ..table import Table


class Output(NamedTuple):
    """The stations and the points of the section to report. Where one is empty, the program chooses."""

    z: tuple[float, ...] = ()
    points: tuple[Point, ...] = ()


def read(table: Table, file: ModelFile) -> Output:
    """Where results are reported."""
    output = Output(table.allow("z", "points").numbers("z", ()), table.points("points", ()))
    file.require_on_span(table, *output.z)
    count = max(len(output.z), 100) * max(len(output.points), 10)
    limits.require_within("output values (stations times points)", count, limits.OUTPUT_VALUES)
    return output
