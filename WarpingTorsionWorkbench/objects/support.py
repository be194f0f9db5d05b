"""A support at one station."""

from __future__ import annotations

from typing import Any

from warping_torsion.base.errors import unknown
from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.supports import MOTIONS, SUPPORT_TYPES

from ..framework.feature import set_values
from ..framework.properties import Choice, Flag, Number
from ..framework.structure import POINT, STATION, Part, create_part
from ..framework.tables import Table, as_list, lookup, word
from ..framework.units import DEGREES, FORCE_PER_LENGTH, Dimension

_TYPES = {"Fork": "fork", "Clamped": "clamped", "Custom": None}
_PER_RADIAN = Dimension(1, 1, "/rad")
_MOTIONS = {
    "ux": ("Movement along x", FORCE_PER_LENGTH),
    "uy": ("Movement along y", FORCE_PER_LENGTH),
    "uz": ("Movement along z", FORCE_PER_LENGTH),
    "rx": ("Rotation about x", _PER_RADIAN),
    "ry": ("Rotation about y", _PER_RADIAN),
    "twist": ("Twist", _PER_RADIAN),
    "warping": ("Warping", Dimension(3, 1)),
}
_CUSTOM = ("Type", "Custom")
_FIXED = {
    motion: Flag(
        f"Fix{motion.title()}",
        "Held rigidly, unless it has a spring",
        default=motion in SUPPORT_TYPES["fork"],
        title=title,
        group="Holds",
        when=_CUSTOM,
    )
    for motion, (title, _) in _MOTIONS.items()
}
_SPRINGS = {
    motion: Number(
        f"Spring{motion.title()}",
        "A stiffness, in place of a rigid hold",
        dimension,
        title=title,
        key=f"springs.{motion}",
        group="Springs",
        optional=True,
        blank="none",
        when=("Elastic", True),
    )
    for motion, (title, dimension) in _MOTIONS.items()
}


class Support(Part):
    table_name = "support"
    properties = (
        Choice(
            "Type",
            "A fork holds ux, uy and twist; a clamp holds all seven motions",
            _TYPES,
            key="type",
            group="Holds",
        ),
        *_FIXED.values(),
        *STATION,
        *POINT,
        Number(
            "Angle",
            "Turns the support's x and y counter-clockwise",
            DEGREES,
            key="angle",
            optional=True,
            group="Place",
        ),
        Flag("Elastic", "Some motions are held by springs", group="Springs"),
        *_SPRINGS.values(),
    )

    def held(self, obj: Any) -> tuple[list[str], list[str]]:
        """The motions that it holds rigidly, and those on springs."""
        sprung = [motion for motion, each in _SPRINGS.items() if obj.Elastic and each.get(obj)]
        kind = _TYPES[obj.Type]
        fixed = SUPPORT_TYPES[kind] if kind else [motion for motion in MOTIONS if _FIXED[motion].get(obj)]
        return [motion for motion in fixed if motion not in sprung], sprung

    def table(self, obj: Any) -> Table:
        return {**super().table(obj), **({"fix": self.held(obj)[0]} if obj.Type == "Custom" else {})}

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        typed = SUPPORT_TYPES.get(word(lookup(table, "type")), ())
        fix = [word(each) for each in as_list(lookup(table, "fix"))]
        if fix or not typed:
            set_values(obj, **_flags([*typed, *fix]))


def make_support(member: Any, fix: Any = None, **given: Any) -> Any:
    """A fork at the member's start, unless `Type`, `Position` or `Z` say otherwise. `fix` lists motions."""
    return create_part(Support, member, **({} if fix is None else _flags(as_list(fix))), **given)


def _flags(motions: list[str]) -> dict[str, bool]:
    for motion in motions:
        if motion not in MOTIONS:
            raise unknown("motion", motion, MOTIONS)
    return {each.name: motion in motions for motion, each in _FIXED.items()}
