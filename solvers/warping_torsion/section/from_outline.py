"""Sections that know their real material: walls on its center lines, and its solid constants."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from ..base.errors import unknown
from ..base.progress import Progress, silent
from ..profile.center_lines import NoCenterLines, center_lines
from ..profile.joining import join_walls
from ..profile.outline import Outline
from ..profile.shape import Shape
from ..profile.stockiness import stockiness_warnings
from ..profile.thicken import require_plain_walls, thicken
from ..profile.walls import Rib
from .center_line import make_section
from .constants import Section
from .solid.constants import SolidSection, solid_constants

BASES = ("solid", "center-line")


@dataclass(frozen=True, eq=False)
class OutlineSection(Section):
    """A section with the outline of its material.

    Attributes:
        center_line: The same walls with center-line constants; None if the outline has no walls.
        solid: The result of the solid check; None if it was not run.
    """

    outline: Outline | None = None
    center_line: Section | None = None
    solid: SolidSection | None = None


def section_from_outline(
    outline: Outline, constants: str | None = "solid", ribs: Sequence[Rib] = (), progress: Progress = silent
) -> OutlineSection:
    """Find the outline's walls, and give them its "solid" constants (the default) or "center-line" ones.

    An outline without walls, such as a round bar, still has solid constants, but gives no stresses.
    """
    is_solid = _is_solid(constants or "solid")
    try:
        profile = center_lines(outline)
    except NoCenterLines as error:
        if ribs or not is_solid:
            raise
        solid = solid_constants(outline, progress=progress)
        note = f"The section has solid constants but no walls, so it gives no stresses. {error}"
        warnings = (*(repair.message for repair in outline.repairs), *solid.warnings, note)
        return OutlineSection(**_values(solid, warnings=warnings), outline=outline, solid=solid)
    if ribs:
        profile = replace(join_walls(profile.walls, ribs), repairs=profile.repairs, warnings=profile.warnings)
    return _combine(make_section(profile), outline, is_solid, progress)


def section_from_shape(
    shape: Shape, constants: str | None = None, ribs: Sequence[Rib] = (), progress: Progress = silent
) -> OutlineSection:
    """A standard shape. Its default constants are solid if it has fillets, which center lines leave out."""
    is_solid = _is_solid(constants or ("solid" if shape.fillet else "center-line"))
    profile = join_walls(shape.walls, ribs)
    notes = ["Center-line constants leave the fillets out."] if shape.fillet and not is_solid else []
    walls = make_section(replace(profile, warnings=(*stockiness_warnings(profile), *notes)))
    return _combine(walls, shape.outline, is_solid, progress)


def section_from_walls(walls: Section, constants: str = "solid", progress: Progress = silent) -> Section:
    """A center-line section as it is, or with the "solid" constants of its thickened walls."""
    if not _is_solid(constants):
        return walls
    return _combine(walls, thicken(walls.walls("The solid check")[0]), True, progress)


def _is_solid(constants: str) -> bool:
    if constants not in BASES:
        raise unknown("kind of constants", constants, BASES)
    return constants == "solid"


def _values(section: Section, **changes: Any) -> dict[str, Any]:
    return {field.name: getattr(section, field.name) for field in fields(Section)} | changes


def _combine(walls: Section, outline: Outline, is_solid: bool, progress: Progress) -> OutlineSection:
    if not is_solid:
        return OutlineSection(**_values(walls), outline=outline, center_line=walls)
    require_plain_walls(walls.walls("The solid check")[0])
    solid = solid_constants(outline, progress=progress)
    return OutlineSection(**_blend(walls, solid), outline=outline, center_line=walls, solid=solid)


def _blend(walls: Section, solid: SolidSection) -> dict[str, Any]:
    """The solid constants on the walls, whose flows are scaled to carry the torques that these assign them.

    `Cw` stays the center-line value unless the solid one is less, and `Cw_secondary` makes up the rest.
    """
    profile, flows = walls.walls("The solid check")
    Cw = min(walls.Cw, solid.Cw)
    warping_share = Cw / walls.Cw if walls.Cw else 1.0
    J_cells = solid.J_cells if walls.cells else 0.0
    flows = replace(
        flows,
        st_venant=flows.st_venant * (J_cells / walls.J_cells if walls.cells else 1.0),
        statical_moment=flows.statical_moment * warping_share,
    )
    note = (
        "The constants are the solid ones, of the real outline: center-line theory differs by "
        f"{walls.J / solid.J - 1:+.1%} in J. Distortion and shell theories use the walls alone."
    )
    return _values(
        solid,
        Cw=Cw,
        Cw_secondary=solid.Cw - Cw,
        J_cells=J_cells,
        J_shear=(walls.J_shear or 0.0) * warping_share,
        cells=walls.cells,
        profile=profile,
        fields=flows,
        warnings=(*walls.warnings, *solid.warnings, *cell_warnings(walls, solid), note),
    )


def cell_warnings(walls: Section, solid: Section) -> list[str]:
    """Says so if the center lines and the material do not have the same cells."""
    if walls.cells == solid.cells:
        return []
    return [
        f"The center lines have {walls.cells} closed cells, but the material has {solid.cells} holes, so "
        "they describe different sections. Look for walls that overlap, and for very small holes."
    ]
