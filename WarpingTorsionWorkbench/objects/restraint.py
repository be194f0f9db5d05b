"""A continuous restraint along a stretch."""

from __future__ import annotations

from typing import Any

from warping_torsion.files.model_file import ModelFile

from ..framework.feature import set_values
from ..framework.properties import Choice, Number, Property
from ..framework.structure import POINT, STRETCH, Part, create_part
from ..framework.tables import Table, as_list, lookup, word
from ..framework.units import FORCE, STRESS

FREE, RIGID, ELASTIC = "Free", "Rigid", "Elastic"
_MOTIONS = {"ux": ("Movement along x", STRESS), "uy": ("Movement along y", STRESS), "twist": ("Twist", FORCE)}


def _hold(motion: str) -> tuple[Property, ...]:
    name, (title, dimension) = motion.title(), _MOTIONS[motion]
    return (
        Choice(name, "How it is held", (FREE, RIGID, ELASTIC), title=title, group="Holds"),
        Number(
            f"Spring{name}",
            "Per unit length of the member",
            dimension,
            title="Its stiffness",
            key=f"springs.{motion}",
            group="Holds",
            when=(name, ELASTIC),
        ),
    )


class Restraint(Part):
    table_name = "restraint"
    properties = (*(each for motion in _MOTIONS for each in _hold(motion)), *STRETCH, *POINT)

    def held(self, obj: Any, how: str) -> list[str]:
        """The motions that are `RIGID`, or those that are `ELASTIC`."""
        return [motion for motion in _MOTIONS if getattr(obj, motion.title()) == how]

    def table(self, obj: Any) -> Table:
        return {**super().table(obj), "fix": self.held(obj, RIGID)}

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        set_values(obj, **{word(motion).title(): RIGID for motion in as_list(lookup(table, "fix"))})


def make_restraint(member: Any, **given: Any) -> Any:
    """`Ux`, `Uy` and `Twist` are "Free" or "Rigid"; `SpringUx` and its like make one elastic."""
    return create_part(Restraint, member, **given)
