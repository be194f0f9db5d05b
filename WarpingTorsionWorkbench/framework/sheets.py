"""What the section sheet and the member sheet share."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from warping_torsion.base.errors import WarpingTorsionError
from warping_torsion.base.units import METERS, NEWTONS, Units
from warping_torsion.drawing.frame import PAPERS, DrawingOptions, notice_sheet
from warping_torsion.drawing.scales import ratio_of, scale_name
from warping_torsion.drawing.sheet import Sheet
from warping_torsion.files.conversion import in_units
from warping_torsion.files.model_file import ModelFile

from .feature import is_a, is_newer, set_values, value
from .model_files import model_data
from .pages import keep_true_size, new_page, show_on_page
from .properties import Choice, Link, Text
from .structure import Structure, Tabled
from .tables import Table
from .units import INTERNAL, user_units

_TITLE_BLOCK = {
    "Title": ("title", "Empty: the label of what is drawn"),
    "Project": ("project", "The project's name"),
    "Company": ("company", "The office or the owner"),
    "DrawingNumber": ("number", "The sheet's number"),
    "Revision": ("revision", "The sheet's revision"),
    "Author": ("author", "Who drew it"),
    "Checker": ("checker", "Who checked it"),
    "Date": ("date", "The date of issue"),
}


def scale_property(key: str) -> Text:
    """The scale that is asked for, under its key of `[drawing]`."""
    return Text("Scale", "Such as 1:20", key=key, optional=True, blank="largest that fits", group="Sheet")


class SheetFeature(Tabled):
    """Draws itself on its TechDraw page. What cannot be drawn leaves a notice there, never the old sheet."""

    properties = (
        Choice("Paper", "In landscape", tuple(PAPERS), default="A3", key="paper", group="Sheet"),
        Choice("LengthUnit", "Of dimensions and results", tuple(METERS), group="Sheet"),
        Choice("ForceUnit", "Of loads and results", tuple(NEWTONS), group="Sheet"),
        *(
            Text(name, tooltip, key=key, optional=True, group="Title block")
            for name, (key, tooltip) in _TITLE_BLOCK.items()
        ),
        Link("Page", "The TechDraw page that shows it", group="Base", panel=False),
        Text("ScaleUsed", "The scale of the main view", output=True),
    )
    table_name, many = "drawing", False

    def subject(self, obj: Any) -> Any:
        """The section or the member that is drawn; None if it was deleted."""
        raise NotImplementedError

    def sheet(self, obj: Any) -> Sheet:
        """The library's sheet for the present input."""
        raise NotImplementedError

    def options(self, obj: Any) -> DrawingOptions:
        """The title block, the paper and the scale."""
        known = {each.name for each in fields(DrawingOptions)}
        given = {each.key: each.get(obj) for each in self.declared().values() if each.key in known}
        return DrawingOptions(**given | {"title": obj.Title or getattr(self.subject(obj), "Label", "")})

    def units(self, obj: Any) -> Units:
        """The units that it is drawn in."""
        return Units(obj.LengthUnit, obj.ForceUnit)

    def outputs(self, obj: Any, value: Any) -> Mapping[str, Any]:
        sheet = self.sheet(obj)
        show_on_page(obj.Page, sheet, obj.Paper)
        return {
            "ScaleUsed": scale_name(ratio_of(sheet.view.scale, self.units(obj))),
            "Warnings": sheet.warnings,
        }

    def withdraw(self, obj: Any, reason: str) -> None:
        super().withdraw(obj, reason)
        if not is_newer(obj):
            show_on_page(obj.Page, self.stand_in(obj, reason), obj.Paper)

    def stand_in(self, obj: Any, reason: str) -> Sheet:
        """What the page shows while there is no current sheet."""
        try:
            options = self.options(obj)
        except WarpingTorsionError:
            options = DrawingOptions(paper=obj.Paper)
        return notice_sheet(options, self.units(obj), f"{obj.Label}: {reason}")

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, {key: str(each) for key, each in table.items()}, file)
        set_values(obj, LengthUnit=file.units.length, ForceUnit=file.units.force)

    def restored(self, obj: Any) -> None:
        keep_true_size(obj.Page)

    def children(self, obj: Any) -> list[Any]:
        return [obj.Page] if obj.Page else []


def with_page(obj: Any) -> Any:
    """Give a new sheet its page."""
    obj.Page = new_page(obj.Document, f"{obj.Label} page")
    return obj


def usual_values(document: Any) -> dict[str, Any]:
    """For a new sheet: the paper, units and title block of the document's last one, or the user's units."""
    sheets = [each for each in document.Objects if is_a(each, SheetFeature)]
    if not sheets:
        return {"LengthUnit": user_units().length, "ForceUnit": user_units().force}
    names = {"Paper", "LengthUnit", "ForceUnit", *_TITLE_BLOCK} - {"DrawingNumber"}
    return {name: getattr(sheets[-1], name) for name in sorted(names)}


def model_file(obj: Any, units: Units) -> ModelFile:
    """The model file of a section or a member. In mm and N it shares their computed sections."""
    if units != INTERNAL:
        return ModelFile(in_units(model_data(obj), units))
    found = value(obj)
    return obj.Proxy.file(obj) if is_a(obj, Structure) else ModelFile({"name": obj.Label, "section": found})
