"""A suspension bridge. Its value is the library's `Bridge`, and its parts are its live loads."""

from __future__ import annotations

from dataclasses import astuple
from typing import Any

from warping_torsion.base.errors import InputError
from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.model import Model
from warping_torsion.structures.suspension.bridge import Bridge
from warping_torsion.structures.suspension.towers import Portal

from ..framework.feature import create, get, set_values
from ..framework.properties import Choice, Flag, Integer, Number, Numbers
from ..framework.sections import SectionFeature
from ..framework.structure import Structure, require_kind
from ..framework.tables import Table
from ..framework.units import FORCE, FORCE_PER_LENGTH, INTERNAL, LENGTH, STRESS, Dimension
from ..framework.words import tr

ROLLERS, FLEXIBLE, PORTAL = "Rollers", "Pinned, by flexibility", "Pinned, on portal frames"
_FOURTH, _FLEXIBILITY = Dimension(4), Dimension(1, -1)
_EACH = "One value for all towers, or one for each"


def _tower(name: str, title: str, tooltip: str, dimension: Dimension, kind: str, blank: str = "") -> Numbers:
    when, text = ("Saddles", kind), f"{tooltip}. {_EACH}"
    return Numbers(
        name, text, dimension, title=title, group="Towers", when=when, optional=bool(blank), blank=blank
    )


_FLEXIBILITIES = (
    _tower("OwnFlexibility", "Loaded leg", "Its top's movement under a unit force", _FLEXIBILITY, FLEXIBLE),
    _tower("OtherFlexibility", "Other leg", "Its top's movement meanwhile", _FLEXIBILITY, FLEXIBLE),
)
#: By the model file's keys, in the order of `Portal`'s fields.
_PORTAL = {
    "height": _tower("TowerHeight", "Height", "Above the clamped feet", LENGTH, PORTAL),
    "leg_I": _tower("LegI", "Leg I", "Against movement along the bridge", _FOURTH, PORTAL),
    "leg_J": _tower("LegJ", "Leg J", "The torsion constant", _FOURTH, PORTAL),
    "beam_I": _tower("BeamI", "Cross beam I", "Against movement along the bridge", _FOURTH, PORTAL),
    "beam_J": _tower("BeamJ", "Cross beam J", "The torsion constant", _FOURTH, PORTAL, "none"),
    "E": _tower("TowerE", "E", "Young's modulus", STRESS, PORTAL, "the girder's"),
    "G": _tower("TowerG", "G", "The shear modulus", STRESS, PORTAL, "the girder's"),
}


def _cable(kind: Any, name: str, key: str, tooltip: str, dimension: Dimension, **options: Any) -> Any:
    return kind(name, tooltip, dimension, key=f"suspension.cable.{key}", group="Cables", **options)


def _lane(name: str, key: str, tooltip: str, dimension: Dimension, **options: Any) -> Number:
    options = {"when": ("Lane", True), **options}
    return Number(name, tooltip, dimension, key=f"suspension.lane.{key}", group="Moving load", **options)


class SuspensionBridge(Structure):
    properties = (
        Numbers("Spans", "Each one's length", LENGTH, key="suspension.spans", group="Geometry"),
        Numbers(
            "Sags",
            "The cables' at each midspan, below the chord",
            LENGTH,
            key="suspension.sags",
            group="Geometry",
        ),
        Flag(
            "Continuous",
            "Otherwise each span is simply supported",
            title="Continuous girder",
            key="suspension.continuous",
            group="Geometry",
        ),
        _cable(Number, "CableSpacing", "spacing", "Between the two cables", LENGTH, title="Spacing"),
        _cable(Number, "CableEA", "EA", "Of one cable", FORCE, title="EA"),
        _cable(Number, "DeadTension", "dead_tension", "Horizontal, in one cable", FORCE),
        _cable(
            Numbers,
            "CableLengths",
            "lengths",
            "∫(ds/dz)³ dz of each span, with the backstays",
            LENGTH,
            title="Lengths",
        ),
        Flag(
            "OwnCenter",
            "Otherwise they lie evenly about the shear center",
            title="Off the shear center",
            group="Cables",
        ),
        _cable(
            Number,
            "CableCenter",
            "center",
            "Midway between them",
            LENGTH,
            title="Center x",
            when=("OwnCenter", True),
        ),
        Number(
            "HangerSpacing",
            "Where hangers are checked and drawn",
            LENGTH,
            key="suspension.hanger_spacing",
            optional=True,
            blank="automatic",
            group="Cables",
        ),
        Integer(
            "Iterations",
            "The most for the cable tensions",
            default=Bridge.iterations,
            key="suspension.iterations",
            group="Cables",
            panel=False,
        ),
        Choice("Saddles", "How the cables rest on the towers", (ROLLERS, FLEXIBLE, PORTAL), group="Towers"),
        *_FLEXIBILITIES,
        *_PORTAL.values(),
        Flag("Lane", "The load of the envelopes", title="Lane load", group="Moving load"),
        _lane("LaneLoad", "fy", "Per length; downward is negative", FORCE_PER_LENGTH, title="Load along y"),
        _lane("LanePointLoad", "point_fy", "One force; downward is negative", FORCE, title="Point load"),
        Flag(
            "LaneOffCenter",
            "Otherwise on the shear center",
            title="Off the shear center",
            group="Moving load",
            when=("Lane", True),
        ),
        _lane("LaneX", "x", "The line it moves along", LENGTH, title="x", when=("LaneOffCenter", True)),
    )

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return "suspension" in table

    def shows(self, obj: Any, declared: Any) -> bool:
        return super().shows(obj, declared) and (declared.name != "LaneX" or obj.Lane)

    def length(self, obj: Any) -> float:
        return float(sum(obj.Spans))

    def table(self, obj: Any) -> Table:
        table = super().table(obj)
        if not obj.Lane:
            table["suspension"].pop("lane", None)
        if obj.Saddles == FLEXIBLE:
            table["suspension"]["tower"] = [{"flexibility": list(row)} for row in _rows(obj, _FLEXIBILITIES)]
        elif obj.Saddles == PORTAL:
            table["suspension"]["tower"] = [
                {
                    key: each
                    for key, each in zip(_PORTAL, row, strict=True)
                    if each or not _PORTAL[key].optional
                }
                for row in _rows(obj, _PORTAL.values())
            ]
        return table

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        bridge = file.require("suspension")
        if all(isinstance(tower, Portal) for tower in bridge.towers):
            columns, rows = tuple(_PORTAL.values()), [astuple(tower) for tower in bridge.towers]
        else:
            columns = _FLEXIBILITIES
            rows = [tower.flexibility(bridge.cable.spacing, bridge.material) for tower in bridge.towers]
        for column, values in zip(columns, zip(*rows, strict=True), strict=False):
            factor = file.units.factor(INTERNAL, *column.dimension[:2])
            if any(values) or not column.optional:
                set_values(obj, **{column.name: [factor * (each or 0.0) for each in values]})

    def read_file(self, file: ModelFile) -> Bridge:
        return file.require("suspension")

    def model(self, obj: Any) -> Model:
        message = tr(
            "{label} is a suspension bridge: use Bridge analysis. A member's theories and a shell model "
            "are out of scope for it."
        )
        raise InputError(message.format(label=obj.Label))

    def geometry(self, obj: Any) -> Model:
        def girder() -> Model:
            tables = {name: each for name, each in self.tables(obj, ()).items() if name != "suspension"}
            return self._file({**tables, "member": {"length": self.length(obj)}}, "").model()

        return self.memo("geometry", girder)


def make_suspension_bridge(section: Any, spans: Any, sags: Any, **given: Any) -> Any:
    """A bridge on rollers. It also needs `CableSpacing`, `CableEA`, `DeadTension` and `CableLengths`."""
    require_kind(section, SectionFeature)
    return create(SuspensionBridge, section.Document, Section=section, Spans=spans, Sags=sags, **given)


def _rows(obj: Any, columns: Any) -> list[tuple[float, ...]]:
    """A row for each tower, from lists that have one value for each or one for all."""
    lists = {each: get(obj, each.name) or [0.0] for each in columns}
    count = max(map(len, lists.values()))
    for each, values in lists.items():
        if len(values) not in (1, count):
            message = tr(
                "The towers' lists differ in length: {name} has {found} values, and another {count}."
            )
            raise InputError(message.format(name=tr(each.label), found=len(values), count=count))
    return list(zip(*(values * (count // len(values)) for values in lists.values()), strict=True))
