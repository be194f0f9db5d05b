"""The solid check as plain data, and as the rows of a table."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from ..base.units import Units
from ..model.quantities import CONSTANTS, section_constants
from ..section.constants import Section
from ..section.from_outline import OutlineSection
from ..section.solid_check import SolidCheck

_COMPARED = (
    "J",
    "J_cells",
    "Cw",
    "shear_center",
    "beta_x",
    "beta_y",
    "beta_w",
    "shear_area_x",
    "shear_area_y",
    "area",
    "centroid",
    "Ixx",
    "Iyy",
    "Ixy",
    "cells",
)
_NOISE = 1e-9  # of the section's own scale


def outline_data(section: Section) -> dict[str, Any]:
    """For a section with an outline: the area of the material, and that of the walls on its center lines."""
    if not (isinstance(section, OutlineSection) and section.outline and section.center_line):
        return {}
    return {"outline_area": section.outline.area, "center_line_area": section.center_line.area}


def check_data(check: SolidCheck) -> dict[str, Any]:
    """The solid constants; the same again under `solid`, with their accuracy; and those of `center_line`."""
    solid = section_constants(check.solid)
    return {
        **solid,
        "basis": "solid",
        "solid": solid | {"J_bounds": check.solid.J_bounds, "triangles": check.solid.triangles},
        "center_line": section_constants(check.center_line) if check.center_line else None,
        "warnings": list(check.warnings),
    }


def compared_rows(
    solid: Mapping[str, Any], center_line: Mapping[str, Any] | None, units: Units
) -> list[tuple[str, str, Any, Any, str]]:
    """`compared`, with each constant as its title and its unit."""
    return [
        (CONSTANTS[key].title, CONSTANTS[key].unit(units), true, thin, gap)
        for key, true, thin, gap in compared(solid, center_line)
    ]


def compared(
    solid: Mapping[str, Any], center_line: Mapping[str, Any] | None
) -> list[tuple[str, Any, Any, str]]:
    """Each constant's key, its solid and center-line values, and how the second differs from the first.

    The center lines' Cw includes its secondary part, as the solid one does.
    """
    walls = dict(center_line or {})
    if walls:
        walls["Cw"] += walls["Cw_secondary"]
    radius = math.sqrt(solid["I1"] / solid["area"])
    scales = dict.fromkeys(("centroid", "shear_center", "beta_x", "beta_y"), radius)
    scales |= {"Ixy": solid["I1"], "beta_w": 1.0}
    rows = []
    for key in _COMPARED:
        if key != "J_cells" or solid["cells"]:
            true, thin = (_cleaned(each.get(key), _NOISE * scales.get(key, 0.0)) for each in (solid, walls))
            is_ratio = isinstance(true, float) and true and thin is not None
            rows.append((key, true, thin, f"{thin / true - 1:+.2%}" if is_ratio else ""))
    return rows


def _cleaned(value: Any, noise: float) -> Any:
    if isinstance(value, list | tuple):
        return tuple(_cleaned(each, noise) for each in value)
    return 0.0 if value is not None and abs(value) < noise else value
