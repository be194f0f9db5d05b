"""The chapters on the solid check, and on the stress under given resultants."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...base.units import Units
from ...model.quantities import DIAGRAMS, FIELDS
from ...section.constants import Section
from ...section.solid_check import SolidCheck
from ...section.stress import Forces, check_stress, wall_stresses
from ..model_tables import values_table
from ..numbers import figure
from ..tables import Cell, DataTable, given, point_text
from ..wall_diagrams import WallDiagram
from .document import Block, Chapter
from .section import wall_figure


def solid_chapter(check: SolidCheck, rows: Sequence[Sequence[Any]], units: Units) -> Chapter:
    """`rows` hold each constant's title and unit, its two values, and their difference."""
    least, most = check.solid.J_bounds
    cells = [[point_text(each) if isinstance(each, tuple) else each for each in row] for row in rows]
    blocks: list[Block] = [
        f"The real material, solved with {check.solid.triangles:,} triangles. The true J lies between "
        f"{figure(least, 6)} and {figure(most, 6)} {units.label(4)}.",
        DataTable(
            "Solid and center-line constants",
            ["Constant", "Unit", "Solid", "Center lines", "Difference"],
            cells,
            note="Both values of Cw include the through-thickness part.",
        ),
    ]
    differs = [
        f"Center-line J differs from the solid one by {100 * (each.J / check.solid.J - 1):+.1f} %."
        for each in [check.center_line]
        if each
    ]
    return Chapter("Solid check", blocks, differs, check.warnings)


def stress_chapter(section: Section, forces: Forces, allowable: float | None, units: Units) -> Chapter:
    """The resultants, the stresses around the section, and the governing point."""
    check, unit = check_stress(section, forces, allowable), units.label(-2, 1)
    worst = check.stresses.von_mises.argmax()
    resultants = [
        (DIAGRAMS[name].title, given(value or None), DIAGRAMS[name].unit(units))
        for name, value in vars(forces).items()
    ]
    rows: list[tuple[str, Cell, str]] = [
        *(
            (FIELDS[name].title, float(getattr(check.stresses, name)[worst]), unit)
            for name in ("sigma", "tau", "sigma_face", "tau_face", "von_mises")
        ),
        ("Allowable stress", given(allowable), unit),
        ("Utilization", check.utilization, ""),
    ]
    profile, _ = section.walls("The stress check")
    diagrams = [
        WallDiagram(FIELDS["sigma"].title, unit, lambda places: wall_stresses(section, forces, places).sigma),
        WallDiagram(
            FIELDS["tau"].title, unit, lambda places: wall_stresses(section, forces, places).tau, True
        ),
    ]
    blocks: list[Block] = [
        values_table("Resultants as given", list(resultants)),
        wall_figure("Mid-surface stresses", [(profile, each) for each in diagrams]),
        values_table(f"At the governing point {point_text(check.governing_point)}", rows),
    ]
    used = "" if check.utilization is None else f", utilization {figure(check.utilization, 3)}"
    finding = (
        f"Stress check: von Mises stress {figure(check.von_mises)} {unit} at "
        f"{point_text(check.governing_point)}{used}."
    )
    return Chapter("Stress check", blocks, [finding], check.warnings)
