"""A stretch of a member with a section of its own: a step or a taper."""

from __future__ import annotations

from typing import Any

from warping_torsion.files.model_file import ModelFile

from ..framework.feature import linked, set_values
from ..framework.model_files import read_section
from ..framework.properties import Flag, Link
from ..framework.sections import SectionFeature
from ..framework.structure import STRETCH, Part, create_part, owner_of
from ..framework.tables import Table, lookup


class Segment(Part):
    table_name = "segment"
    shapes_member = True
    properties = (
        Link("Section", "Drawn in the same x and y as the member's own", SectionFeature),
        Flag("Tapered", "The section changes linearly along the stretch"),
        Link(
            "EndSection", "It needs the same walls in the same order", SectionFeature, when=("Tapered", True)
        ),
        *STRETCH,
    )

    def table(self, obj: Any) -> Table:
        end = {"end_section": linked(obj, "EndSection")} if obj.Tapered else {}
        return {**super().table(obj), "section": linked(obj, "Section"), **end}

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        obj.Section = owner_of(obj).Section
        for name, key in (("Section", "section"), ("EndSection", "end_section")):
            if (given := lookup(table, key)) is not None:
                set_values(obj, **{name: read_section(obj.Document, given, file)})

    def children(self, obj: Any) -> list[Any]:
        own = {getattr(each, "Section", None) for each in obj.InList}
        return [each for each in dict.fromkeys([obj.Section, obj.EndSection]) if each and each not in own]


def make_segment(member: Any, section: Any = None, **given: Any) -> Any:
    """From `Start` to `End` the member has `section`, by default its own. `EndSection` tapers it."""
    return create_part(Segment, member, **{"Section": section or getattr(member, "Section", None), **given})
