"""A load per unit length."""

from __future__ import annotations

from typing import Any

from ..framework.structure import CASE, POINT, STRETCH, create_part
from ..framework.tables import Table, as_list, lookup
from ._loads import LoadPart, actions


class LineLoad(LoadPart):
    properties = (*actions(per_length=True), *STRETCH, *POINT, *CASE)

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return super().accepts(table) and len(as_list(lookup(table, "z"))) == 2


def make_line_load(member: Any, **given: Any) -> Any:
    """The components of a load, per mm, over the whole length or from `Start` to `End`."""
    return create_part(LineLoad, member, **given)
