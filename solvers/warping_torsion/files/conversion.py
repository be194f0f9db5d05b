"""A model file's data in other units."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ..base.errors import InputError
from ..base.units import Units
from ..model.supports import ACTIONS, MOTIONS
from .model_file import ModelFile
from .table import to_number

#: The keys that have each pair of powers of length and force. "a.b" is the key b of the table a.
_KEYS = {
    (0, 0): "format nu modular_ratio density_ratio angle angles factor direction support rx ry twist mode "
    "half_waves steps safety_factor residual_tension residual_compression bays self_weight coefficient "
    "iterations beta_w closed smooth shear_only constant continuous restrain_warping loads_at_ribs "
    "separate_cases on_ground limit most moving",
    (1, 0): "z at t points arc center radius radii length centroid shear_center beta_x beta_y ux uy uz "
    "amplitude hinge seal lip gate.ribs hinges rib_t stiffener_spacing water.upstream downstream level "
    "pin_radius bearing width spans sags spacing lengths x hanger_spacing height",
    (2, 0): "area rib_area brace_area shear_areas",
    (4, 0): "Ixx Iyy Ixy J J_shear leg_I leg_J beam_I beam_J",
    (6, 0): "Cw",
    (-1, 0): "warping",
    (0, 1): "fx fy fz N Vx Vy EA dead_tension point_fy",
    (1, 1): "mx my torque torque_sv torque_w rib_torque seal_torque",
    (2, 1): "bimoment",
    (-1, 1): "lane.fy",
    (-2, 1): "E G yield_stress allowable values study.stress",
    (-3, 1): "unit_weight",
    (-4, 1): "density",
    (1, -1): "flexibility",
}
_POWERS = {key.casefold(): powers for powers, keys in _KEYS.items() for key in keys.split()}
_TEXTS = "name case type fix frame shape constants drive gate.upstream flooded residual_stress theory"


def in_units(data: Mapping[str, Any], units: Units) -> dict[str, Any]:
    """The same model in other units. A key whose dimension is not known is refused, never passed on."""
    given = ModelFile(data).units
    if given == units:
        return dict(data)
    return {**_convert(data, "", given, units), "units": asdict(units)}


def _convert(table: Mapping[str, Any], name: str, given: Units, units: Units) -> dict[str, Any]:
    folded = {key.strip().casefold(): value for key, value in table.items()}
    found = {}
    for key, value in folded.items():
        inner = value if isinstance(value, list | tuple) else [value]
        if key in ("units", "drawing", "combination") or not inner:
            found[key] = value
        elif all(isinstance(each, Mapping) for each in inner):
            path = f"{name} springs" if key == "springs" else key
            tables = [_convert(each, path, given, units) for each in inner]
            found[key] = tables if inner is value else tables[0]
        elif {key, f"{name}.{key}"} & set(_TEXTS.split()):
            found[key] = value
        else:
            powers = _powers(name, key, folded)
            found[key] = _scaled(value, given.factor(units, *powers)) if any(powers) else value
    return found


def _powers(name: str, key: str, table: Mapping[str, Any]) -> tuple[int, int]:
    if name.endswith(" springs") and key in MOTIONS:
        (arm, _), (moves, _) = _POWERS[ACTIONS[MOTIONS.index(key)]], _POWERS[key]
        return arm - moves - name.startswith("restraint"), 1
    if "shape" in table:
        return 1, 0
    if (powers := _POWERS.get(f"{name}.{key}") or _POWERS.get(key)) is None:
        raise InputError(f"The key {key!r} of [{name}] cannot be put into other units.")
    z = table.get("z")
    distributed = name == "load" and key in ACTIONS and isinstance(z, list | tuple) and len(z) == 2
    return powers[0] - distributed, powers[1]


def _scaled(value: Any, factor: float) -> Any:
    if isinstance(value, list | tuple):
        return [_scaled(each, factor) for each in value]
    return float(f"{to_number(value) * factor:.14g}")
