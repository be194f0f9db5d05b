"""A torsion gate. Its value is a `Model`, so every analysis and drawing of a member takes it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import FreeCAD

from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.model import Model
from warping_torsion.structures.gate import gate as library

from ..framework.feature import create, fingerprint, get, set_values, value
from ..framework.properties import Choice, Flag, Integer, Number, Numbers, Point, Property
from ..framework.sections import SectionFeature
from ..framework.structure import Structure, require_kind
from ..framework.tables import Table, lookup
from ..framework.units import DEGREES, LENGTH, MOMENT, Dimension

_WEIGHT = Dimension(-3, 1)
_DRIVES = {"At the start": "start", "At the end": "end", "At both ends": "both"}
_FLOODED = {"Watertight": None, "Open to upstream": "upstream", "Open to downstream": "downstream"}
#: The switches that stand for a key's being there.
_SWITCHES = {"EqualBays": "bays", "SlidingHinges": "sliding"}


def _row(kind: Any, name: str, key: str, tooltip: str, *more: Any, **options: Any) -> Property:
    return kind(name, tooltip, *more, key=f"gate.{key}", **options)


def _group(heading: str, *rows: Property) -> tuple[Property, ...]:
    return tuple(replace(each, group=heading) for each in rows)


def _switched(name: str, tooltip: str, *rows: Property) -> tuple[Property, ...]:
    return Flag(name, tooltip), *(replace(each, when=each.when or (name, True)) for each in rows)


def _optional(kind: Any, name: str, key: str, tooltip: str, dimension: Dimension, blank: str) -> Property:
    return _row(kind, name, key, tooltip, dimension, optional=True, blank=blank)


class Gate(Structure):
    properties = (
        *_group(
            "Geometry",
            Number("Length", "Along the hinge line", LENGTH, key="member.length"),
            _row(Point, "Hinge", "hinge", "Where the hinge line passes through the section"),
            Flag("EqualBays", "Otherwise give each rib's z", default=True),
            _row(Integer, "Bays", "bays", "Between the ribs", default=8, when=("EqualBays", True)),
            _row(
                Numbers,
                "Ribs",
                "ribs",
                "Their z",
                LENGTH,
                optional=True,
                blank="at the hinges",
                when=("EqualBays", False),
            ),
            _optional(Numbers, "Hinges", "hinges", "Their z", LENGTH, "at the ribs"),
            _row(Choice, "Drive", "drive", "Where it is held from turning", _DRIVES),
            _row(
                Number,
                "Angle",
                "angle",
                "Counter-clockwise about the hinge, from as drawn",
                DEGREES,
                title="Gate angle",
            ),
        ),
        *_group(
            "Water and silt",
            _row(Choice, "UpstreamSide", "upstream", "Of the standing gate", library.UPSTREAM_SIDES),
            *_switched(
                "WaterUpstream",
                "Otherwise that face is dry",
                _row(Number, "UpstreamLevel", "water.upstream", "Above the hinge", LENGTH),
            ),
            *_switched(
                "WaterDownstream",
                "Otherwise that face is dry",
                _row(Number, "DownstreamLevel", "water.downstream", "Above the hinge", LENGTH),
            ),
            _optional(Number, "WaterWeight", "water.unit_weight", "Per volume", _WEIGHT, "fresh water"),
            _row(Choice, "Cells", "water.flooded", "Watertight cells are buoyant", _FLOODED),
            *_switched(
                "Silt",
                "Against the upstream face",
                _row(Number, "SiltLevel", "silt.level", "Above the hinge", LENGTH),
                _row(
                    Number, "SiltWeight", "silt.unit_weight", "Per volume, under water", _WEIGHT, default=9e-6
                ),
                _row(
                    Number,
                    "SiltCoefficient",
                    "silt.coefficient",
                    "Horizontal over vertical pressure",
                    default=0.5,
                ),
            ),
            *_switched(
                "OwnSeal",
                "Otherwise the point nearest the hinge",
                _row(Point, "Seal", "seal", "Where the two faces meet at the bottom"),
            ),
            *_switched(
                "OwnLip",
                "Otherwise the point farthest from the hinge",
                _row(Point, "Lip", "lip", "Where overflowing water leaves the gate"),
            ),
        ),
        *_group(
            "Other loads",
            _row(Number, "WeightFactor", "self_weight", "On the walls' own weight", default=1),
            _optional(Number, "RibTorque", "rib_torque", "At each rib, and half at the ends", MOMENT, "none"),
            _optional(
                Numbers,
                "ParentHorizontal",
                "parent.ux",
                "The parent gate's deflection at midspan, or at each hinge",
                LENGTH,
                "none",
            ),
            _optional(Numbers, "ParentVertical", "parent.uy", "Likewise, upward", LENGTH, "none"),
            _row(
                Flag,
                "LoadsAtRibs",
                "loads_at_ribs",
                "As if stiff stringers carried them there",
                optional=True,
            ),
            _row(
                Flag,
                "SeparateCases",
                "separate_cases",
                "Named water, silt, weight and parent",
                optional=True,
                title="A load case for each",
            ),
        ),
        *_group(
            "Hinges and operation",
            *_switched(
                "SlidingHinges",
                "Some are free in one direction",
                _row(Number, "SlidingAngle", "sliding.angle", "The free direction, from x", DEGREES),
                _optional(Numbers, "SlidingAt", "sliding.z", "Their z", LENGTH, "the inner hinges"),
                _row(
                    Flag,
                    "SlidingOnGround",
                    "sliding.on_ground",
                    "The direction does not turn with the gate",
                    optional=True,
                ),
            ),
            *_switched(
                "Travel",
                "The angles that the operating torque covers",
                _row(Number, "FirstAngle", "angles.0", "One end of the travel", DEGREES),
                _row(Number, "LastAngle", "angles.1", "The other end", DEGREES, default=75),
            ),
            _optional(Number, "PinRadius", "friction.pin_radius", "Of the hinges", LENGTH, "no friction"),
            _optional(
                Number, "PinFriction", "friction.coefficient", "The coefficient", Dimension(), "no friction"
            ),
            _optional(
                Number, "SealTorque", "friction.seal_torque", "The friction of all seals", MOMENT, "none"
            ),
        ),
        *_group(
            "Plates",
            _optional(Number, "RibThickness", "rib_t", "For theories whose section deforms", LENGTH, "rigid"),
            _optional(
                Number,
                "StiffenerSpacing",
                "stiffener_spacing",
                "For the skin panels' buckling",
                LENGTH,
                "none",
            ),
            _row(Flag, "RestrainWarping", "restrain_warping", "At the driven ends", optional=True),
            *_switched(
                "EndWall",
                "Check the wall that takes the drive torque",
                _row(Number, "EndWallThickness", "end_wall.t", "Of its plate", LENGTH, default=20),
                _optional(
                    Number,
                    "EndWallWidth",
                    "end_wall.width",
                    "Across the couple's arm",
                    LENGTH,
                    "the section's",
                ),
                *_switched(
                    "OwnBearing",
                    "Otherwise at the lip",
                    _row(
                        Point,
                        "Bearing",
                        "end_wall.bearing",
                        "Where the drive's couple bears, opposite the hinge",
                    ),
                ),
            ),
        ),
    )

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return "gate" in table

    def shows(self, obj: Any, declared: Property) -> bool:
        return super().shows(obj, declared) and (declared.name != "Bearing" or obj.EndWall)

    def length(self, obj: Any) -> float:
        return float(get(obj, "Length"))

    def table(self, obj: Any) -> Table:
        table = super().table(obj)
        if not obj.EndWall:
            table["gate"].pop("end_wall", None)
        if obj.WeightFactor == 1:  # then a gate with no density has no weight, and is not refused
            del table["gate"]["self_weight"]
        return table

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        set_values(obj, **{name: lookup(table["gate"], key) is not None for name, key in _SWITCHES.items()})

    def gate(self, obj: Any) -> library.Gate:
        """The library's gate."""
        value(obj)  # it names what is wrong by the objects' labels
        return self.cached("gate", fingerprint(obj), lambda: self.file(obj).require("gate"))

    def geometry(self, obj: Any) -> Model:
        def bare() -> Model:
            tables = self.tables(obj, [part for part in obj.Parts if part.Proxy.shapes_member])
            return self._file({name: each for name, each in tables.items() if name != "gate"}, "").model()

        return self.memo("geometry", bare)

    def outputs(self, obj: Any, value: Model) -> Mapping[str, Any]:
        of_sections = (each for section in value.sections for each in section.warnings)
        return {"Warnings": dict.fromkeys([*of_sections, *self.gate(obj).warnings])}

    def placement(self, obj: Any) -> Any:
        turn = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), get(obj, "Angle"))
        return super().placement(obj).multiply(FreeCAD.Placement(FreeCAD.Vector(), turn, obj.Hinge))


def make_gate(section: Any, length: Any, hinge: Any, **given: Any) -> Any:
    """A steel gate of eight bays, driven at its start, that turns about the point `hinge` of its section."""
    require_kind(section, SectionFeature)
    return create(Gate, section.Document, Section=section, Length=length, Hinge=hinge, **given)
