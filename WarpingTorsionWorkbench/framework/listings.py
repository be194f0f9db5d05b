"""Tables of a result for the task panel."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.files.json_data import result_data
from warping_torsion.files.tables.output import Output
from warping_torsion.model.quantities import DIAGRAMS, FIELDS, REACTIONS, Quantity
from warping_torsion.model.result import Result

from .feature import Listing
from .properties import Point
from .units import Dimension
from .words import tr

_Z = {"z": Quantity("z", 1)}
_ALONG = (
    "ux",
    "uy",
    "twist",
    "Mx",
    "My",
    "Vx",
    "Vy",
    "N",
    "torque_sv",
    "torque_w",
    "bimoment",
    "distortion_angle",
)
_AT_POINTS = ("ux", "uy", "sigma", "tau", "von_mises")
#: Beside the largest value of its dimension in a table, a smaller part than this is rounding.
_NOISE = 1e-9


def listing(title: str, quantities: Mapping[str, Quantity], columns: Mapping[str, Sequence[Any]]) -> Listing:
    """A table with a column for each of `quantities`, from values in mm and N."""
    dimensions = {name: Dimension.of(quantity) for name, quantity in quantities.items()}
    peaks: dict[Dimension, float] = {}
    for name, dimension in dimensions.items():
        peaks[dimension] = max([peaks.get(dimension, 0.0), *(abs(each or 0.0) for each in columns[name])])

    def cell(value: float | None, dimension: Dimension) -> str:
        return "" if value is None else dimension.number(value * (abs(value) > _NOISE * peaks[dimension]), 4)

    header = [f"{tr(quantities[name].title)}\n{each.shown()[1]}" for name, each in dimensions.items()]
    cells = [[cell(value, each) for value in columns[name]] for name, each in dimensions.items()]
    return Listing(title, header, list(zip(*cells, strict=True)))


def result_listings(result: Result, output: Output | None = None) -> list[Listing]:
    """Reactions, diagrams and values at points, at the stations and points of an [output] table."""
    data = result_data(result, *(output or ()))
    reactions = {name: [each[name] for each in data["reactions"]] for name in (*_Z, *REACTIONS)}
    found = [
        listing(tr("Reactions"), {**_Z, **REACTIONS}, reactions),
        listing(
            tr("Along the member"), {**_Z, **{name: DIAGRAMS[name] for name in _ALONG if name in data}}, data
        ),
    ]
    for point in data["points"]:
        title = tr("At {point}").format(point=Point("", "").show(point["at"]))
        found.append(listing(title, {**_Z, **{name: FIELDS[name] for name in _AT_POINTS}}, {**data, **point}))
    return found
