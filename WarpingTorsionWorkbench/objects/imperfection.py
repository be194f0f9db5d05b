"""A member's initial crookedness, for second-order and collapse analyses."""

from __future__ import annotations

from typing import Any

from warping_torsion.beam.imperfection import PERFECT
from warping_torsion.files.model_file import ModelFile

from ..framework.properties import Choice, Integer, Number
from ..framework.structure import Part, create_part
from ..framework.tables import Table
from ..framework.units import LENGTH, RADIANS

MODE, BOW, NONE = "Buckling mode", "Sine bow", "None"


class Imperfection(Part):
    table_name = "imperfection"
    many = False
    properties = (
        Choice("Form", "Its shape along the member", (MODE, BOW, NONE)),
        Integer("Mode", "The number of the buckling mode", default=1, key="mode", when=("Form", MODE)),
        Number(
            "Amplitude",
            "Of the point that lies farthest off; positive is the way the loads push",
            LENGTH,
            key="amplitude",
            optional=True,
            blank="1/1000 of the half wave",
            when=("Form", MODE),
        ),
        Number("Ux", "At the shear center", LENGTH, title="Along x", key="ux", when=("Form", BOW)),
        Number("Uy", "At the shear center", LENGTH, title="Along y", key="uy", when=("Form", BOW)),
        Number("Twist", "Counter-clockwise", RADIANS, key="twist", when=("Form", BOW)),
        Integer("HalfWaves", "Along the whole member", default=1, key="half_waves", when=("Form", BOW)),
    )

    def table(self, obj: Any) -> Table:
        return {"amplitude": 0.0} if obj.Form == NONE else super().table(obj)

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        given = file.get(self.table_name)
        obj.Form = BOW if given.is_bow else NONE if given.amplitude == PERFECT.amplitude else MODE


def make_imperfection(member: Any, **given: Any) -> Any:
    """The first buckling mode, unless `Form`, `Mode` or a bow's `Ux`, `Uy` or `Twist` say otherwise."""
    return create_part(Imperfection, member, **given)
