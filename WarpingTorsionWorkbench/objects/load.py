"""A concentrated load."""

from __future__ import annotations

from typing import Any

from ..framework.structure import CASE, POINT, STATION, create_part
from ..framework.tables import Table, as_list, lookup
from ._loads import LoadPart, actions


class Load(LoadPart):
    properties = (*actions(per_length=False), *STATION, *POINT, *CASE)

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return super().accepts(table) and len(as_list(lookup(table, "z"))) == 1


def make_load(member: Any, **given: Any) -> Any:
    """Any of `Fx`, `Fy`, `Fz`, `Mx`, `My`, `Torque` and `Bimoment`, at mid-length unless `Z` is given."""
    return create_part(
        Load, member, **({} if {"Z", "Position"} & set(given) else {"Position": "Middle"}), **given
    )
