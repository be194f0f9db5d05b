"""A diaphragm, or an evenly spaced row of them."""

from __future__ import annotations

from typing import Any

import numpy as np

from warping_torsion.base import limits
from warping_torsion.base.errors import InputError
from warping_torsion.files.model_file import ModelFile
from warping_torsion.files.table import Table as FileTable
from warping_torsion.files.tables import diaphragm as diaphragm_table

from ..framework.feature import get, set_values
from ..framework.properties import Flag, Integer, Property, Station
from ..framework.structure import STATION, Part, create_part, owner_of
from ..framework.tables import Table, naming
from ..framework.units import INTERNAL
from ..framework.words import tr
from ._diaphragms import KIND, kind_table, kind_values

_IN_ROW = ("Row", True)


class Diaphragm(Part):
    table_name = "diaphragm"
    properties = (
        *KIND,
        Flag("Row", "Several, which part a stretch into even bays", title="A row of them", group="Place"),
        *STATION,
        Integer("Count", "How many stand between the stretch's ends", default=3, group="Place", when=_IN_ROW),
        Station("Start", "Where the first bay starts", title="From z", group="Place", when=_IN_ROW),
        Station(
            "End",
            "Where the last bay ends",
            title="To z",
            optional=True,
            blank="the end",
            group="Place",
            when=_IN_ROW,
        ),
    )

    def shows(self, obj: Any, declared: Property) -> bool:
        return super().shows(obj, declared) and not (obj.Row and declared in STATION)

    def stations(self, obj: Any) -> tuple[float, ...]:
        if not obj.Row:
            return super().stations(obj)
        member = owner_of(obj)
        start, end = get(obj, "Start"), get(obj, "End") or member.Proxy.length(member)
        if not 1 <= obj.Count <= limits.DIAPHRAGMS:
            message = tr("The count of {label} must be from 1 to {most}.")
            raise InputError(message.format(label=obj.Label, most=limits.DIAPHRAGMS))
        if start >= end:
            raise InputError(tr("{label} must run from a lower z to a higher one.").format(label=obj.Label))
        return tuple(np.linspace(start, end, obj.Count + 2)[1:-1].tolist())

    def add_table(self, obj: Any, tables: Table) -> None:
        tables.setdefault(self.table_name, []).extend({"z": z, **kind_table(obj)} for z in self.stations(obj))

    def check(self, obj: Any, length: float) -> None:
        """The library numbers diaphragms one by one, so it could not name a row."""
        super().check(obj, length)
        file = ModelFile({self.table_name: [{"z": self.stations(obj)[0], **kind_table(obj)}]})
        with naming({f"{self.table_name} 1": obj.Label}):
            file.get(self.table_name)

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        set_values(
            obj, **kind_values(diaphragm_table.read(FileTable(table), file), file.units.factor(INTERNAL, 1))
        )


def make_diaphragm(member: Any, **given: Any) -> Any:
    """A rigid one at midspan, unless `Z`, `Thickness` or `Kind` say otherwise. `Count` makes it a row."""
    return create_part(Diaphragm, member, **{"Position": "At z" if "Z" in given else "Middle", **given})
