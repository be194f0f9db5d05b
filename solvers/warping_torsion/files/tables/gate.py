"""`[gate]`, which takes its length from `[member]` and stands for the supports and diaphragms."""

from __future__ import annotations

from dataclasses import MISSING, fields
from typing import Any

from ...model.model import Model
from ...structures.gate.gate import DRIVES, UPSTREAM_SIDES, Gate, even_ribs
from ...structures.gate.parts import SIDES, EndWall, Friction, Parent, Silt, Sliding, Water
from ..model_file import ModelFile
from ..table import Table

_NUMBERS = ("angle", "self_weight", "rib_torque", "rib_t", "stiffener_spacing")
_POINTS = ("seal", "lip", "angles")
_FLAGS = ("restrain_warping", "loads_at_ribs", "separate_cases")
_PARTS = {
    "water": Water,
    "silt": Silt,
    "sliding": Sliding,
    "parent": Parent,
    "friction": Friction,
    "end_wall": EndWall,
}


def read(table: Table, file: ModelFile) -> Gate:
    """The gate, with the file's section, segments, material and loads."""
    table.allow("hinge", "bays", "ribs", "hinges", "drive", "upstream", *_NUMBERS, *_POINTS, *_FLAGS, *_PARTS)
    for name in ("support", "diaphragm", "restraint"):
        if name in file:
            raise table.error(f"A gate's hinges, ribs and drive stand for [[{name}]]: leave that out.")
    if "bays" in table and "ribs" in table:
        raise table.error("Give the gate either bays or ribs, not both.", "ribs")
    length, radius = file.require("member")
    member = Model(
        file.section(),
        file.material(),
        length,
        loads=file.get("load"),
        segments=file.get("segment"),
        radius=radius,
        units=file.units,
        name=file.name,
    )
    given: dict[str, Any] = {
        name: _part(table.table(name), kind) for name, kind in _PARTS.items() if name in table
    }
    for names, getter in ((_NUMBERS, table.number), (_POINTS, table.point), (_FLAGS, table.flag)):
        given |= {name: getter(name) for name in names if name in table}
    return Gate(
        member,
        table.point("hinge"),
        ribs=even_ribs(length, table.integer("bays")) if "bays" in table else table.numbers("ribs", ()),
        hinges=table.numbers("hinges", ()),
        drive=table.choice("drive", (*DRIVES, "none"), "none"),
        upstream=table.choice("upstream", UPSTREAM_SIDES, "-x"),
        combinations=file.combinations(),
        **given,
    )


def _part(table: Table, kind: type) -> Any:
    """One of the gate's inner tables, whose keys are the fields of its class."""
    getters: dict[str, Any] = {
        "flooded": lambda key: table.choice(key, SIDES),
        "on_ground": table.flag,
        "bearing": table.point,
        **dict.fromkeys(("z", "ux", "uy"), table.numbers),
    }
    table.allow(*(each.name for each in fields(kind)))
    wanted = [each.name for each in fields(kind) if each.name in table or each.default is MISSING]
    with table.placing():
        return kind(**{name: getters.get(name, table.number)(name) for name in wanted})
