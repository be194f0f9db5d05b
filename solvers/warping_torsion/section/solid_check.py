"""The solid constants of any section with walls, beside its center-line constants."""

from __future__ import annotations

from dataclasses import dataclass

from ..base.progress import Progress, silent
from ..profile.outline import Outline
from ..profile.thicken import require_plain_walls, thicken
from .constants import Section
from .from_outline import OutlineSection, cell_warnings
from .solid.constants import TOLERANCE, SolidSection, solid_constants


@dataclass(frozen=True, eq=False)
class SolidCheck:
    """One section by both theories. `center_line` is None for an outline that has no walls."""

    outline: Outline
    solid: SolidSection
    center_line: Section | None
    warnings: tuple[str, ...]


def solid_check(section: Section, tolerance: float = TOLERANCE, progress: Progress = silent) -> SolidCheck:
    """Solve the section's real material: its outline if it has one, or else its walls, thickened."""
    center_line: Section | None = section
    outline = solid = None
    if isinstance(section, OutlineSection):
        outline, center_line, solid = section.outline, section.center_line, section.solid
    if section.profile:
        require_plain_walls(section.profile)
    outline = outline or thicken(section.walls("The solid check")[0])
    if solid is None or tolerance != TOLERANCE:
        solid = solid_constants(outline, tolerance, progress)
    warnings = [
        *section.warnings,
        *solid.warnings,
        *(cell_warnings(center_line, solid) if center_line else ()),
    ]
    return SolidCheck(outline, solid, center_line, tuple(dict.fromkeys(warnings)))
