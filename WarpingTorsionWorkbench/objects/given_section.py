"""A section given by its constants, as from a catalogue."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.quantities import CONSTANTS

from ..framework.feature import create, get, set_values
from ..framework.properties import Number, Point
from ..framework.sections import SectionFeature
from ..framework.tables import Table, lookup
from ..framework.units import Dimension

_BENSCOTER = "For the theory benscoter"


def _given(name: str, constant: str, default: float = 0.0, key: str = "", group: str = "") -> Number:
    quantity = CONSTANTS[constant]
    return Number(
        name,
        quantity.title,
        Dimension.of(quantity),
        title=quantity.title,
        key=f"constants.{key or constant}",
        default=default,
        optional=constant not in ("area", "Ixx", "Iyy", "J"),
        blank="not given" if group else "",
        group=group,
    )


class GivenSection(SectionFeature):
    """Its input takes the names that are results in other sections."""

    properties = (
        _given("Area", "area", 1000.0),
        _given("Ixx", "Ixx", 1e7),
        _given("Iyy", "Iyy", 1e6),
        _given("Ixy", "Ixy"),
        _given("TorsionConstant", "J", 1e4),
        _given("WarpingConstant", "Cw"),
        Point("Centroid", "In the coordinates that loads and supports use", key="constants.centroid"),
        Point("ShearCenter", "In the same coordinates", key="constants.shear_center"),
        _given("WagnerX", "beta_x"),
        _given("WagnerY", "beta_y"),
        _given("WagnerBimoment", "beta_w"),
        _given("ShearAreaX", "shear_area_x", key="shear_areas.0", group=_BENSCOTER),
        _given("ShearAreaY", "shear_area_y", key="shear_areas.1", group=_BENSCOTER),
        _given("WarpingShearConstant", "J_shear", group=_BENSCOTER),
    )

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return isinstance(lookup(table, "constants"), Mapping)

    def table(self, obj: Any) -> Table:
        table = super().table(obj)
        if "shear_areas" in table["constants"]:  # both, so that a missing one is refused as such
            table["constants"]["shear_areas"] = [get(obj, "ShearAreaX"), get(obj, "ShearAreaY")]
        return table

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        if lookup(table, "constants.shear_center") is None:
            set_values(obj, ShearCenter=get(obj, "Centroid"))


def make_given_section(document: Any, **given: Any) -> Any:
    """From `Area`, `Ixx`, `Iyy`, `TorsionConstant` and others. The shear center defaults to the centroid."""
    return create(GivenSection, document, **{"ShearCenter": given.get("Centroid"), **given})
