"""The kind of a diaphragm, which the diaphragm itself and the study both ask for."""

from __future__ import annotations

from typing import Any

from warping_torsion.model.diaphragms import FRAMES, Diaphragm

from ..framework.feature import get
from ..framework.properties import Choice, Number
from ..framework.tables import Table
from ..framework.units import AREA, LENGTH

_FRAMES = {f"{frame} frame": frame for frame in FRAMES}
KIND = (
    Choice(
        "Kind",
        "Rigid in its plane, a plate, or pin-jointed braces: K meets at the top, and V at the bottom",
        ("Rigid", "Plate", *_FRAMES),
        group="Diaphragm",
    ),
    Number("Thickness", "Of the plate", LENGTH, default=10, group="Diaphragm", when=("Kind", "Plate")),
    Number("BraceArea", "Of each brace", AREA, default=2000, group="Diaphragm", when=("Kind", *_FRAMES)),
)


def kind_table(obj: Any) -> Table:
    """The model file's keys for an object with the properties `KIND`."""
    if obj.Kind in _FRAMES:
        return {"frame": _FRAMES[obj.Kind], "brace_area": get(obj, "BraceArea")}
    return {"t": get(obj, "Thickness")} if obj.Kind == "Plate" else {}


def kind_values(diaphragm: Diaphragm, millimeters: float = 1.0) -> dict[str, Any]:
    """The properties `KIND` for a diaphragm whose unit of length is so many millimeters."""
    if diaphragm.brace_area is not None:
        return {"Kind": f"{diaphragm.frame} frame", "BraceArea": diaphragm.brace_area * millimeters**2}
    return (
        {"Kind": "Rigid"}
        if diaphragm.t is None
        else {"Kind": "Plate", "Thickness": diaphragm.t * millimeters}
    )
