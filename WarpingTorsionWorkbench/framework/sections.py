"""What can serve as a member's section, and what a Section can read its walls from."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

import FreeCAD

from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.quantities import CONSTANTS, section_constants
from warping_torsion.section.constants import Section

from .feature import Feature, Listing
from .preferences import choose_programs
from .properties import Integer, Links, Number, Point, Property
from .tables import Table, naming
from .units import Dimension
from .words import tr

#: The output properties, by the library's names for them. The first eight stand in the panel.
_NAMES = {
    "area": "Area",
    "centroid": "Centroid",
    "shear_center": "ShearCenter",
    "Ixx": "Ixx",
    "Iyy": "Iyy",
    "J": "TorsionConstant",
    "Cw": "WarpingConstant",
    "cells": "Cells",
    "Ixy": "Ixy",
    "I1": "MajorMoment",
    "I2": "MinorMoment",
    "principal_angle": "PrincipalAngle",
    "Wx_top": "ModulusTop",
    "Wx_bottom": "ModulusBottom",
    "Wy_right": "ModulusRight",
    "Wy_left": "ModulusLeft",
    "shear_area_x": "ShearAreaX",
    "shear_area_y": "ShearAreaY",
    "Cw_secondary": "SecondaryWarpingConstant",
    "omega_max": "LargestWarping",
    "Sw_max": "LargestStaticalMoment",
    "beta_x": "WagnerX",
    "beta_y": "WagnerY",
}


def _constant(key: str) -> Property:
    name, quantity = _NAMES[key], CONSTANTS[key]
    common: dict[str, Any] = {"title": quantity.title, "output": True, "panel": list(_NAMES).index(key) < 8}
    if key in ("centroid", "shear_center", "cells"):
        return (Integer if key == "cells" else Point)(name, quantity.title, **common)
    return Number(name, quantity.title, Dimension.of(quantity), **common)


class SectionFeature(Feature):
    """An object whose `table` is a model file's [section], and whose value is the library's `Section`.

    When a model file is opened, the class that `accepts` a section's table is created and `read`s it.
    """

    properties: ClassVar[tuple[Property, ...]] = (
        Links("Parts", "The lumped ribs", group="Base"),
        *map(_constant, _NAMES),
    )
    table_name = "section"

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return False

    def full_table(self, obj: Any) -> Table:
        """`table` with the ribs."""
        table = dict(self.memo("table", lambda: self.table(obj)))
        for part in obj.Parts:
            table[part.Proxy.table_name] = [*table.get(part.Proxy.table_name, ()), part.Proxy.table(part)]
        return table

    def inputs(self, obj: Any) -> Any:
        return self.full_table(obj)

    def build(self, obj: Any) -> Section:
        choose_programs()
        with naming({}):
            return ModelFile({"section": self.full_table(obj)}).section()

    def outputs(self, obj: Any, value: Section) -> Mapping[str, Any]:
        size = math.sqrt((value.Ixx + value.Iyy) / value.area)
        found = section_constants(value)
        for key in ("centroid", "shear_center"):
            found[key] = [_without_noise(each, size) for each in found[key]]
        for key, scale in (("Ixy", value.Ixx), ("beta_x", size), ("beta_y", size), ("Cw", value.J * size**2)):
            found[key] = _without_noise(found[key], scale)
        return {name: found.get(key) for key, name in _NAMES.items()}

    def listings(self, obj: Any, value: Section) -> Sequence[Listing]:
        shown, declared = self.outputs(obj, value), self.declared()
        rows = [
            [tr(declared[name].label), declared[name].show(each)]
            for name, each in shown.items()
            if each is not None and not declared[name].panel
        ]
        repairs = [
            [str(k), each.message] for k, each in enumerate(value.profile.repairs if value.profile else (), 1)
        ]
        found = [
            Listing(tr("Repairs"), ["", tr("Repair")], repairs),
            Listing(tr("More constants"), [tr("Constant"), tr("Value")], rows),
        ]
        return [each for each in found if each.rows]

    def children(self, obj: Any) -> list[Any]:
        return list(obj.Parts)

    def length(self, obj: Any) -> float | None:
        """The member's length, if the section's source has one."""
        return None

    def placement(self, obj: Any) -> Any:
        return upright()


class Reader:
    """One kind of drawing that a Section object can take its walls from. `obj` is the Section."""

    #: What the Section's `ReadAs` calls it. Documents store this.
    title: ClassVar[str] = ""
    #: Added to every Section, and shown while this reader is chosen.
    properties: ClassVar[tuple[Property, ...]] = ()

    def accepts(self, source: Any) -> bool:
        """Whether it can read this kind of object. With no thickness, it is preferred to center lines."""
        raise NotImplementedError

    def likely(self, source: Any) -> bool:
        """Whether a user who selects an accepted source means it this way, rather than as center lines."""
        return True

    def table(self, obj: Any) -> Table:
        """The [section] table for `obj.Source`, in mm, in the coordinates of `placement`."""
        raise NotImplementedError

    def placement(self, obj: Any) -> Any:
        """Where the section's plane lies in the document."""
        return obj.Source.getGlobalPlacement()

    def length(self, obj: Any) -> float | None:
        """The member's length, if the source has one."""
        return None

    def draws(self, table: Table) -> bool:
        """Whether `draw` can turn this [section] table into a source."""
        return False

    def draw(self, obj: Any, table: Table, file: ModelFile) -> None:
        """Make a source for a table of `file`, and set `obj.Source` and the reader's properties."""
        raise NotImplementedError


def _without_noise(value: float, scale: float) -> float:
    return value if abs(value) > 1e-11 * scale else 0.0


def upright() -> Any:
    """The XZ plane, where a section's y is the document's up."""
    return FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90))
