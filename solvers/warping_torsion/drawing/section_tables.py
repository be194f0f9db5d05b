"""A section's constants and walls as tables."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..base.units import Units
from ..model.quantities import CONSTANTS, section_constants
from ..profile.graph import Profile
from ..section.constants import Section
from .numbers import without_noise
from .tables import Cell, DataTable, Given, from_columns, given, point_text

#: What each `Section.basis` means.
BASES = {
    "center-line": "Constants by center-line theory.",
    "solid": "Constants by finite elements over the solid section.",
    "given": "Constants as given, not computed.",
}
_AXES = {"centroid": "C", "shear_center": "S"}
_FINE_PRINT = ("W", "shear_area", "J_shear", "beta_w", "omega_max", "Sw_max")


def constants_table(section: Section, units: Units, brief: bool = False) -> DataTable:
    """A row for each constant. `brief` leaves out moduli, shear areas and other fine print."""
    rows: list[list[Cell]] = []
    for name, value in _clean_constants(section).items():
        title, unit = CONSTANTS[name].title, CONSTANTS[name].unit(units)
        if name in _AXES:
            rows += [
                [f"{title} {_AXES[name]}, {axis}", each, unit] for axis, each in zip("xy", value, strict=True)
            ]
        elif not (brief and name.startswith(_FINE_PRINT)):
            rows.append([title, value, unit])
    return DataTable("Section constants", ["Constant", "Value", "Unit"], rows)


def walls_table(profile: Profile, units: Units) -> DataTable:
    """A row for each wall as it was drawn."""
    walls, length = profile.walls, units.length
    lines = [
        f"curve from {point_text(wall.points[0])} through {point_text(wall.points[len(wall.points) // 2])}"
        + ("" if wall.closed else f" to {point_text(wall.points[-1])}")
        if wall.smooth and len(wall.points) > 2
        else " ".join(map(point_text, wall.points))
        for wall in walls
    ]
    return from_columns(
        "Walls",
        [
            ("Wall", "", [wall.name or str(number) for number, wall in enumerate(walls, 1)]),
            (
                "Center line",
                length,
                [text + ", closed" * wall.closed for text, wall in zip(lines, walls, strict=True)],
            ),
            ("Length", length, np.bincount(profile.wall, profile.lengths, len(walls)).tolist()),
            ("t", length, [Given(f"{wall.t:.6g}") for wall in walls]),
            (
                "Modular ratio",
                "",
                [None if wall.modular_ratio == 1 else wall.modular_ratio for wall in walls],
            ),
            ("Density ratio", "", [given(wall.density_ratio) for wall in walls]),
            ("Rib area", units.label(2), [given(wall.rib_area or None) for wall in walls]),
            ("Remark", "", ["shear only" * wall.shear_only for wall in walls]),
        ],
    )


def ribs_table(profile: Profile, units: Units) -> DataTable:
    """A row for each lumped rib."""
    rows = [[Given(rib.at[0]), Given(rib.at[1]), Given(rib.area)] for rib in profile.ribs]
    return DataTable("Ribs", ["x", "y", "Area"], rows, [units.length, units.length, units.label(2)])


def _clean_constants(section: Section) -> dict[str, Any]:
    """The constants, with zero for those that symmetry makes zero and rounding does not."""
    values, polar = section_constants(section), section.Ixx + section.Iyy
    radius = math.sqrt(polar / section.area)
    sizes = {"Ixy": polar, "beta_w": 1.0} | dict.fromkeys((*_AXES, "beta_x", "beta_y"), radius)
    for name, size in sizes.items():
        values[name] = without_noise(np.array(values[name]), size, 1e-7).tolist()
    for name in _AXES:  # far from the origin, four digits would not place a center in the section
        if max(map(abs, values[name])) > 10 * radius:
            values[name] = [Given(round(each, 3 - math.floor(math.log10(radius)))) for each in values[name]]
    return values
