"""Stresses around a section from given resultants, with the governing point."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.quantities import DIAGRAMS
from warping_torsion.section import stress

from ..framework.feature import create, get, linked, set_values, value
from ..framework.properties import Link, Number, Point
from ..framework.sections import SectionFeature
from ..framework.structure import Tabled, require_kind, section_of
from ..framework.tables import Table, naming
from ..framework.units import STRESS, Dimension

_RESULTANTS = {
    "N": "AxialForce",
    "Vx": "Vx",
    "Vy": "Vy",
    "Mx": "Mx",
    "My": "My",
    "torque_sv": "StVenantTorque",
    "torque_w": "WarpingTorque",
    "bimoment": "Bimoment",
}


class StressCheck(Tabled):
    table_name, many = "stress", False
    properties = (
        Link("Section", "The section that is checked", SectionFeature),
        *(
            Number(
                name,
                "On the face whose normal is +z",
                Dimension.of(DIAGRAMS[key]),
                title=DIAGRAMS[key].title,
                key=key,
                optional=True,
            )
            for key, name in _RESULTANTS.items()
        ),
        Number(
            "Allowable",
            "What the utilization refers to",
            STRESS,
            title="Allowable stress",
            key="allowable",
            optional=True,
            blank="not given",
        ),
        Number(
            "VonMises",
            "The largest, on the walls' faces",
            STRESS,
            title="Largest von Mises stress",
            output=True,
        ),
        Point("GoverningPoint", "Where the von Mises stress is largest", output=True),
        Number(
            "Utilization", "The largest von Mises stress over the allowable one", output=True, optional=True
        ),
    )

    @classmethod
    def create_for(cls, owner: Any) -> Any:
        return make_stress_check(section_of(owner))

    def build(self, obj: Any) -> stress.StressCheck:
        with naming({}):
            given = ModelFile({self.table_name: self.table(obj)}).get(self.table_name)
        return stress.check_stress(value(linked(obj, "Section")), *given)

    def outputs(self, obj: Any, value: stress.StressCheck) -> Mapping[str, Any]:
        return {
            "VonMises": value.von_mises,
            "GoverningPoint": value.governing_point,
            "Utilization": value.utilization,
        }

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        if not get(obj, "Allowable") and "material" in file and (strength := file.material().yield_stress):
            set_values(obj, Allowable=self.declared()["Allowable"].from_file(strength, file.units))

    def placement(self, obj: Any) -> Any:
        section = linked(obj, "Section")
        return section.Proxy.placement(section)


def make_stress_check(section: Any, **given: Any) -> Any:
    """From any of `AxialForce`, `Vx`, `Vy`, `Mx`, `My`, `StVenantTorque`, `WarpingTorque` and `Bimoment`."""
    require_kind(section, SectionFeature)
    return create(StressCheck, section.Document, Section=section, **given)
