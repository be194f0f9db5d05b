"""The section sheet, on a TechDraw page that follows the section."""

from __future__ import annotations

from typing import Any

from warping_torsion.drawing.section_sheet import section_sheet
from warping_torsion.drawing.sheet import Sheet
from warping_torsion.files.model_file import ModelFile

from ..framework.feature import create, is_a, linked
from ..framework.properties import Link
from ..framework.sections import SectionFeature
from ..framework.sheets import SheetFeature, model_file, scale_property, usual_values, with_page
from ..framework.structure import Structure, require_kind, section_of
from ..framework.tables import Table
from .member_sheet import make_member_sheet


class SectionSheet(SheetFeature):
    properties = (
        Link("Section", "The section that is drawn", SectionFeature, group="Sheet"),
        scale_property("section_scale"),
    )

    @classmethod
    def create_for(cls, owner: Any) -> Any:
        return make_section_sheet(section_of(owner))

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        """A model file with a `[drawing]` opens with both of its sheets."""
        super().read(obj, table, file)
        for member in [each for each in obj.Section.InList if is_a(each, Structure)][:1]:
            sheet = make_member_sheet(member)
            sheet.Proxy.read(sheet, table, file)

    def subject(self, obj: Any) -> Any:
        return obj.Section

    def inputs(self, obj: Any) -> Any:
        return [super().inputs(obj), getattr(obj.Section, "Label", "")]

    def build(self, obj: Any) -> Sheet:
        file = model_file(linked(obj, "Section"), self.units(obj))
        return section_sheet(file.section(), file.units, self.options(obj))

    def sheet(self, obj: Any) -> Sheet:
        return self.value(obj)


def make_section_sheet(section: Any, **given: Any) -> Any:
    """The sheet of a section, with its TechDraw page in `Page`."""
    require_kind(section, SectionFeature)
    document = section.Document
    return with_page(create(SectionSheet, document, Section=section, **usual_values(document) | given))
