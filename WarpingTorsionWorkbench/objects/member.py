"""A member: a section, a material and a length. Its supports and loads are its parts."""

from __future__ import annotations

import contextlib
from collections.abc import Mapping
from typing import Any, ClassVar

from warping_torsion.base.errors import WarpingTorsionError
from warping_torsion.model.model import Model

from ..framework.feature import create, get, is_a, linked
from ..framework.properties import Flag, Number, Property
from ..framework.sections import SectionFeature
from ..framework.structure import Structure, require_kind
from ..framework.tables import Table
from ..framework.units import LENGTH


class Member(Structure):
    properties: ClassVar[tuple[Property, ...]] = (
        Flag(
            "OwnLength", "Otherwise the length is that of the section's solid", default=True, group="Geometry"
        ),
        Number(
            "Length",
            "Along z, measured at x = 0",
            LENGTH,
            key="member.length",
            group="Geometry",
            when=("OwnLength", True),
        ),
        Number(
            "Radius",
            "Curves it in plan about a center at x = radius",
            LENGTH,
            key="member.radius",
            group="Geometry",
            optional=True,
            blank="straight",
        ),
    )

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return "member" in table

    def shows(self, obj: Any, declared: Property) -> bool:
        if declared.name == "OwnLength":
            return not obj.OwnLength or _source_length(obj) is not None
        return super().shows(obj, declared)

    def length(self, obj: Any) -> float:
        if obj.OwnLength:
            return float(get(obj, "Length"))
        section = linked(obj, "Section")
        return float(section.Proxy.length(section) or 0.0)

    def table(self, obj: Any) -> Table:
        table = super().table(obj)
        return {**table, "member": {"length": self.length(obj), **table.get("member", {})}}

    def outputs(self, obj: Any, value: Model) -> Mapping[str, Any]:
        return {"Warnings": dict.fromkeys(each for section in value.sections for each in section.warnings)}


def make_member(section: Any, length: Any = None, **given: Any) -> Any:
    """A steel member. With no length, it is as long as the solid that its section comes from."""
    require_kind(section, SectionFeature)
    own = {"OwnLength": False} if length is None and "Length" not in given else {"Length": length}
    return create(Member, section.Document, Section=section, **{**own, **given})


def _source_length(obj: Any) -> float | None:
    with contextlib.suppress(WarpingTorsionError):
        return obj.Section.Proxy.length(obj.Section) if is_a(obj.Section, SectionFeature) else None
    return None
