"""A result as tables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ..base.arrays import Array, Point
from ..distortion.result import DistortionResult
from ..model.quantities import DIAGRAMS, FIELDS, REACTIONS
from ..structures.suspension.statics import BridgeResult
from ..structures.suspension.tensions import SIDES
from ..theories import SHELL_THEORIES
from .numbers import without_noise
from .survey import Survey
from .tables import Cell, DataTable, Given, from_columns, point_text

MOTION_KEYS = ("ux", "uy", "uz", "twist", "warping", "distortion_angle")
FORCE_KEYS = ("N", "Vx", "Vy", "Mx", "My", "torque_sv", "torque_w", "torque", "bimoment")
_SHORT = {
    "torque_sv": "T St Venant",
    "torque_w": "T warping",
    "torque": "T",
    "bimoment": "B",
    "distortion_angle": "distortion",
}
_LIKE = {
    "fx": "Vx",
    "fy": "Vy",
    "fz": "N",
    "mx": "Mx",
    "my": "My",
    "torque": "torque",
    "bimoment": "bimoment",
}
_AT_POINTS = ("ux", "uy", "sigma", "tau", "sigma_s_face", "von_mises")
_TABLE_STATIONS = 11


def reactions_table(survey: Survey) -> DataTable:
    """What each support does to the member. Actions that are zero at all of them are left out."""
    reactions = survey.result.reactions
    values = {
        name: survey.cleaned(like, np.array([getattr(each, name) for each in reactions]))
        for name, like in _LIKE.items()
    }
    return from_columns(
        "Reactions",
        [
            ("No.", "", map(str, range(1, len(reactions) + 1))),
            ("z", survey.units.length, [Given(each.z) for each in reactions]),
            *(
                (name, REACTIONS[name].unit(survey.units), each.tolist())
                for name, each in values.items()
                if each.any()
            ),
        ],
        note="They act on the member. Those not listed are zero.",
    )


def extremes_table(survey: Survey) -> DataTable:
    """The least and the greatest of each diagram that is not zero, and where they are."""
    rows: list[list[Cell]] = []
    for name in (*MOTION_KEYS, *FORCE_KEYS):
        if name in survey.diagrams and (values := survey.diagrams[name]).any():
            level = (values / np.abs(values).max()).round(9)
            ends = [
                each
                for k in (level.argmin(), level.argmax())
                for each in (float(values[k]), _station(survey.z[k]))
            ]
            rows.append([DIAGRAMS[name].title, DIAGRAMS[name].unit(survey.units), *ends])
    return DataTable("Extremes", ["Quantity", "Unit", "Least", "at z", "Greatest", "at z"], rows)


def stresses_table(survey: Survey) -> DataTable:
    """The peak of each stress, with the normal stress's causes and the share of the yield stress."""
    rows: list[list[Cell]] = []
    for name, peak in survey.peaks.items():
        rows.append([FIELDS[name].title, peak.value, _station(peak.z), point_text(peak.at)])
        causes = {cause: value for cause, value in peak.parts.items() if abs(value) > 1e-4 * abs(peak.value)}
        if name == "sigma":
            rows += [
                [f"– of which {cause.replace('_', ' ')}", value, None, ""] for cause, value in causes.items()
            ]
    if survey.utilization is not None:
        rows.append(["Von Mises over yield [–]", survey.utilization, None, ""])
    singular = " Peaks beside supports and concentrated loads depend on the mesh."
    length = survey.units.length
    return DataTable(
        "Largest stresses",
        ["Stress", "Value", "z", "At"],
        rows,
        ["", survey.units.label(-2, 1), length, length],
        "σ and τ are on the mid-surface. Von Mises is on the worse face, so it includes the walls' own "
        "twisting and bending. No partial factor is applied."
        + singular
        * (survey.result.theory in SHELL_THEORIES),
    )


def stations_table(survey: Survey, title: str, keys: Sequence[str], z: Sequence[float] = ()) -> DataTable:
    """Diagrams at stations; by default even and key ones. Where a value jumps, its station has two rows."""
    stations, sides = _both_sides(survey, z)
    found = {
        name: values
        for name, values in survey.at(stations, sides).items()
        if name in keys and survey.diagrams[name].any()
    }
    if not found:
        return DataTable(title, [], [])
    keep = _differing(stations, list(found.values()))
    columns = [
        (_SHORT.get(name, name), DIAGRAMS[name].unit(survey.units), found[name][keep].tolist())
        for name in keys
        if name in found
    ]
    return from_columns(title, [("z", survey.units.length, map(_station, stations[keep])), *columns])


def diagrams_table(survey: Survey) -> DataTable:
    """Every diagram at every station of the plots."""
    columns = [
        (name, DIAGRAMS[name].unit(survey.units), each.tolist()) for name, each in survey.diagrams.items()
    ]
    return from_columns("Diagrams", [("z", survey.units.length, survey.z.tolist()), *columns], long=True)


def point_table(survey: Survey, point: Point, z: Sequence[float] = ()) -> DataTable:
    """Displacements and stresses at a point of the section, at the stations where it lies on a wall."""
    stations, sides = _both_sides(survey, z)
    profiles = [
        survey.model.section_at(*each).profile for each in zip(stations.tolist(), sides.tolist(), strict=True)
    ]
    on_wall = np.array([each is not None and each.locate(point)[1][0] for each in profiles])
    if on_wall.any():
        stations, sides = stations[on_wall], sides[on_wall]
        field = survey.result.field(stations, [point], sides)
        stress = survey.peaks["von_mises"].value if survey.peaks else 0.0
        found = {name: without_noise(getattr(field, name)[:, 0], stress, 1e-8) for name in _AT_POINTS[2:]}
        moved = [field.ux[:, 0], field.uy[:, 0]]
    else:
        found, moved = {}, list(survey.result.rigid_displacement(stations, [point], sides)[:, 0, :2].T)
    found = {name: survey.cleaned(name, each) for name, each in zip(_AT_POINTS, moved, strict=False)} | found
    keep = _differing(stations, list(found.values()))
    columns = [
        (FIELDS[name].title, FIELDS[name].unit(survey.units), each[keep].tolist())
        for name, each in found.items()
        if each.any()
    ]
    return from_columns(
        f"Point {point_text(point)}",
        [("z", survey.units.length, map(_station, stations[keep])), *columns],
        note=""
        if on_wall.any()
        else "The point is not on a wall: it follows the section, and has no stress.",
    )


def cases_table(surveys: Mapping[str, Survey]) -> DataTable:
    """The largest values of each load case and combination, side by side."""
    units, every = next(iter(surveys.values())).units, surveys.values()
    columns: list[tuple[str, str, list[Cell]]] = []
    for name in ("ux", "uy", "twist", "Mx", "bimoment"):
        values = [float(max(each.diagrams[name], key=abs)) for each in every]
        columns += [(_SHORT.get(name, name), DIAGRAMS[name].unit(units), list(values))] * any(values)
    for name, heading in (("sigma", "σ"), ("tau", "τ"), ("von_mises", "Von Mises")):
        peaks = [each.peaks[name].value if name in each.peaks else None for each in every]
        columns.append((heading, FIELDS[name].unit(units), list(peaks)))
    return from_columns(
        "Load cases and combinations",
        [("Name", "", surveys), *columns],
        note="Each value is the largest in size along the member.",
    )


def cable_tables(result: BridgeResult) -> list[DataTable]:
    """A suspension bridge's cable tensions, and the movement of its saddles."""
    units = result.bridge.units
    return [
        from_columns(
            title,
            [
                (place, "", map(str, range(1, values.shape[1] + 1))),
                *((f"Cable at {side}", unit, row) for side, row in zip(SIDES, values.tolist(), strict=True)),
            ],
        )
        for title, place, unit, values in (
            ("Horizontal cable tension from live load", "Span", units.force, result.cable_tension),
            ("Movement of the saddles along z", "Tower", units.length, result.saddle_movement),
        )
    ]


def diaphragm_forces_table(result: DistortionResult) -> DataTable:
    """The most that each diaphragm carries."""
    found, units = result.diaphragm_forces, result.model.units
    return from_columns(
        "Forces in the diaphragms",
        [
            ("z", units.length, [Given(each.diaphragm.z) for each in found]),
            ("Shear flow", units.label(-1, 1), [each.shear_flow for each in found]),
            ("Shear stress", units.label(-2, 1), [each.shear_stress for each in found]),
            ("Brace force", units.force, [each.brace_force for each in found]),
        ],
        note=f"By {result.theory}. Each is the largest in size.",
    )


def _station(z: float) -> Given:
    return Given(f"{z:.7g}")


def _both_sides(survey: Survey, z: Sequence[float]) -> tuple[Array, Array]:
    if not len(z):
        return survey.result.stations(_TABLE_STATIONS)
    return np.repeat(np.array(z, dtype=float), 2), np.tile([-1, 1], len(z))


def _differing(stations: Array, columns: list[Array]) -> Array:
    """True for each row but one that repeats the row before it."""
    table = np.array(columns)
    jumps = (np.abs(np.diff(table)) > 1e-7 * np.abs(table).max(axis=1, keepdims=True)).any(axis=0)
    return np.append(True, (np.diff(stations) != 0) | jumps)
