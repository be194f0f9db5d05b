"""The true constants of a section's material, beside its center-line constants."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar

from warping_torsion.files.solid_data import check_data, compared
from warping_torsion.model.quantities import CONSTANTS
from warping_torsion.section import solid_check
from warping_torsion.section.solid.constants import TOLERANCE

from ..framework.computation import Computation, Job
from ..framework.feature import Listing, create, get, linked, value
from ..framework.preferences import choose_programs
from ..framework.properties import Integer, Link, Number, Point, Property
from ..framework.sections import SectionFeature
from ..framework.structure import require_kind
from ..framework.units import PERCENT, Dimension
from ..framework.words import tr

_NAMES = {
    "area": "Area",
    "J": "TorsionConstant",
    "Cw": "WarpingConstant",
    "beta_x": "WagnerX",
    "beta_y": "WagnerY",
    "shear_area_x": "ShearAreaX",
    "shear_area_y": "ShearAreaY",
}
_SHORT = {"J_cells": "J of cells", "shear_center": "S", "centroid": "C", "area": "A", "cells": "Cells"}
_SHORT |= {"beta_x": "βx", "beta_y": "βy", "beta_w": "βω", "shear_area_x": "Asx", "shear_area_y": "Asy"}
#: Walls up to this many thicknesses long in all are solved in well under a second.
_QUICK_LENGTH = 2000


class SolidCheck(Computation):
    runs_at_once = True
    properties: ClassVar[Any] = (
        Link("Section", "The section that is checked", SectionFeature),
        Number("Tolerance", "The largest error of J", PERCENT, default=100 * TOLERANCE),
        *(
            Number(name, CONSTANTS[key].title, Dimension.of(CONSTANTS[key]), output=True, panel=False)
            for key, name in _NAMES.items()
        ),
        Point("ShearCenter", "Shear center", output=True, panel=False),
        Number(
            "ErrorBound", "The true J is no further off", PERCENT, title="Error of J, at most", output=True
        ),
        Integer("Triangles", "The six-node triangles of the mesh", output=True),
    )

    @classmethod
    def own_properties(cls) -> Iterator[Property]:
        return (each for each in super().own_properties() if each.name != "Member")

    def is_quick(self, obj: Any) -> bool:
        profile = value(linked(obj, "Section")).profile
        return profile is None or bool((profile.lengths / profile.t).sum() < _QUICK_LENGTH)

    def job(self, obj: Any) -> Job:
        choose_programs()
        section, tolerance = value(linked(obj, "Section")), get(obj, "Tolerance") / 100
        return lambda progress: solid_check.solid_check(section, tolerance, progress)

    def outputs(self, obj: Any, value: solid_check.SolidCheck) -> Mapping[str, Any]:
        found, (least, most) = check_data(value), value.solid.J_bounds
        return {
            **{name: found[key] for key, name in _NAMES.items()},
            "ShearCenter": value.solid.shear_center,
            "ErrorBound": float(f"{100 * (most - least) / (most + least):.2g}"),
            "Triangles": value.solid.triangles,
        }

    def listings(self, obj: Any, value: solid_check.SolidCheck) -> Sequence[Listing]:
        data = check_data(value)
        rows = []
        for key, solid, thin, difference in compared(data["solid"], data["center_line"]):
            dimension = Dimension.of(CONSTANTS[key])
            name = f"{tr(_SHORT.get(key, key))}, {dimension.shown()[1]}".rstrip(", ")
            rows.append([name, _show(solid, dimension), _show(thin, dimension), difference])
        header = ["", tr("Solid"), tr("Center\nlines"), tr("Off by")]
        return [Listing(tr("Solid and center-line constants"), header, rows)]

    def placement(self, obj: Any) -> Any:
        section = linked(obj, "Section")
        return section.Proxy.placement(section)


def _show(found: Any, dimension: Dimension) -> str:
    if isinstance(found, tuple):
        return "; ".join(dimension.number(each, 4) for each in found)
    return "" if found is None else dimension.number(found, 4)


def make_solid_check(section: Any, **given: Any) -> Any:
    """Of any section with walls or an outline. `Tolerance` is in percent. A large one needs `run`."""
    require_kind(section, SectionFeature)
    return create(SolidCheck, section.Document, Section=section, **given)
