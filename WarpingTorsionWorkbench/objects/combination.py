"""A combination of load cases."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from warping_torsion.files.model_file import ModelFile
from warping_torsion.files.table import to_number

from ..framework.feature import get, set_values
from ..framework.properties import Data, Text
from ..framework.structure import Part, create_part, load_cases
from ..framework.tables import Table, lookup


class Combination(Part):
    table_name = "combination"
    properties = (
        Text("CombinationName", "What analyses choose it by", title="Name", key="name"),
        Data("Factors", "The factor on each load case"),
    )

    def table(self, obj: Any) -> Table:
        return {**super().table(obj), "factors": get(obj, "Factors")}

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        factors = {case: to_number(factor) for case, factor in lookup(table, "factors").items()}
        set_values(obj, Factors=factors, Label=obj.CombinationName)


def make_combination(
    member: Any, name: str = "", factors: Mapping[str, float] | None = None, **given: Any
) -> Any:
    """A factor on each load case; by default 1 on all that the member has."""
    cases = load_cases(member)
    obj = create_part(Combination, member, Factors=dict(factors or dict.fromkeys(cases, 1.0)), **given)
    obj.CombinationName = name or obj.CombinationName or obj.Name
    return obj
