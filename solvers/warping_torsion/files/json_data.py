"""Sections and results as plain data, in the shape the command line prints with `--json`."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict, fields
from typing import Any

import numpy as np

from ..base.arrays import Array, Point, show_point
from ..base.errors import SolverError
from ..base.units import Units
from ..model.quantities import section_constants
from ..model.result import Diagrams, Result
from ..section.constants import Section

_AT_POINTS = ("ux", "uy", "uz", "sigma", "tau", "sigma_s_face", "von_mises")
_DEFAULT_STATIONS = 11
_DEFAULT_POINTS = 12


def to_json(data: Any) -> str:
    """JSON text. Arrays become lists; a NaN or an infinity is an error."""
    try:
        return json.dumps(data, allow_nan=False, default=lambda value: value.tolist())
    except ValueError as error:
        raise SolverError(
            "A result is not a finite number: the input's sizes are out of proportion."
        ) from error


def envelope(units: Units, warnings: Sequence[str], **data: Any) -> dict[str, Any]:
    """The data with the two keys that every command's JSON has."""
    return {"units": asdict(units), **data, "warnings": list(dict.fromkeys(warnings))}


def section_data(section: Section, units: Units) -> dict[str, Any]:
    """A section's constants and repairs."""
    repairs = [asdict(repair) for repair in section.profile.repairs] if section.profile else []
    return envelope(
        units, section.warnings, **section_constants(section), basis=section.basis, repairs=repairs
    )


def result_data(result: Result, z: Sequence[float] = (), points: Sequence[Point] = ()) -> dict[str, Any]:
    """A result at stations and points. By default: even and key stations, and the section's corners."""
    stations = np.array(z) if len(z) else default_stations(result)
    diagrams = result.along(stations)
    along = {each.name: getattr(diagrams, each.name) for each in fields(Diagrams) if each.name != "extra"}
    warnings = list(result.warnings)
    return envelope(
        result.model.units,
        theory=result.theory,
        case=result.case,
        **along,
        torque=diagrams.torque,
        **diagrams.extra,
        points=_points(result, stations, points or default_points(result), warnings),
        reactions=[asdict(reaction) for reaction in result.reactions],
        dofs=result.dofs,
        residual=result.residual,
        **result.details(),
        warnings=warnings,
    )


def default_stations(result: Result) -> Array:
    """The key stations, with some evenly between them."""
    return np.unique(result.stations(_DEFAULT_STATIONS)[0])


def default_points(result: Result) -> list[Point]:
    """The corners, junctions and ends that all sections of the member share; of many, the outermost."""
    profiles = [section.profile for section in result.model.sections if section.profile]
    if len(profiles) < len(result.model.sections):
        return []
    nodes = profiles[0].nodes[~profiles[0].smooth]
    for profile in profiles[1:]:
        nodes = nodes[profile.locate(nodes)[1]]
    if len(nodes) > _DEFAULT_POINTS:
        angles = np.linspace(0, 2 * np.pi, _DEFAULT_POINTS, endpoint=False) + 0.1
        nodes = nodes[np.unique((nodes @ [np.cos(angles), np.sin(angles)]).argmax(axis=0))]
    return [(x, y) for x, y in nodes.tolist()]


def _points(result: Result, z: Array, points: Sequence[Point], warnings: list[str]) -> list[dict[str, Any]]:
    """Where a point is on no wall, it follows the section's rigid motion and its stresses are null."""
    xy = np.reshape(points, (-1, 2))
    sections = [result.model.section_at(each) for each in z.tolist()]
    found = {
        each: each.profile.locate(xy)[1] if each.profile else np.zeros(len(xy), bool)
        for each in set(sections)
    }
    on_wall = np.array([found[section] for section in sections])
    values: dict[str, Array] = {name: np.full(on_wall.shape, None) for name in _AT_POINTS}
    parts: dict[str, Array] = {}
    if not on_wall.all():
        moved = result.rigid_displacement(z, xy)
        values["ux"][:], values["uy"][:], values["uz"][:] = moved.transpose(2, 0, 1)
        off = ", ".join(map(show_point, xy[~on_wall.all(axis=0)][:10]))
        warnings.append(f"Points that are not on a wall follow the section and have no stress: {off}.")
    for pattern in np.unique(on_wall[on_wall.any(axis=1)], axis=0) if on_wall.any() else ():
        rows = (on_wall == pattern).all(axis=1)
        field, cells = result.field(z[rows], xy[pattern]), np.ix_(rows, pattern)
        for name in _AT_POINTS:
            values[name][cells] = getattr(field, name) + 0.0
        for name, part in field.parts.items():
            parts.setdefault(name, np.full(on_wall.shape, None))[cells] = part + 0.0
    return [
        {
            "at": list(point),
            **{name: table[:, k].tolist() for name, table in values.items()},
            "sigma_parts": {name: table[:, k].tolist() for name, table in parts.items()},
        }
        for k, point in enumerate(points)
    ]
