"""DXF entities as paths of points."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...base import limits
from ...base.arrays import Array
from ...profile.walls import arc_points
from .document import damaged, layer_name
from .splines import spline_points

_TAPER_STEPS = 16
_SPLINE_FRAME = 16  # a flag of a polyline's vertex: it only shapes the curve


@dataclass(frozen=True, eq=False)
class Curve:
    """One entity. A closed one ends with its first point again.

    Attributes:
        points: (n, 3) coordinates.
        smooth: (n,) True where a point only samples a curve.
        widths: (n − 1,) each piece's polyline width, or zero.
    """

    points: Array
    smooth: Array
    widths: Array
    closed: bool = False
    kind: str = ""
    layer: str = ""


def entity_kind(entity: Any) -> str:
    """The DXF type, with the meshes that are stored as POLYLINE told apart."""
    kind = entity.dxftype()
    return "MESH" if kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline) else kind


def read_curve(entity: Any) -> Curve:
    """An entity of one of the `KINDS`, in the coordinates of its block."""
    kind = entity.dxftype()
    required, reader = KINDS[kind]
    for name in required:
        if not entity.dxf.hasattr(name):
            raise damaged(f"{describe(entity)} has no {name.replace('_', ' ')}")
    with np.errstate(all="ignore"):
        curve = reader(entity)
    _require_finite(entity, curve.points, curve.widths)
    return replace(curve, kind=kind)


def describe(entity: Any) -> str:
    """How messages name an entity that has no trustworthy coordinates."""
    layer = layer_name(entity.dxf.layer)[:80]
    return f"the {entity.dxftype()} with the handle {entity.dxf.handle} on layer {layer!r}"


def _require_finite(entity: Any, *values: Any) -> None:
    if not all((np.abs(each) < limits.LARGEST_COORDINATE).all() for each in values):
        raise damaged(
            f"{describe(entity)} has a number that is not finite, or above {limits.LARGEST_COORDINATE:g}"
        )


def _plain(points: Array, smooth: Any, closed: bool = False) -> Curve:
    flags = np.broadcast_to(smooth, len(points)).copy()
    flags[[0, -1]] &= closed
    return Curve(points, flags, np.zeros(len(points) - 1), closed)


def _to_world(entity: Any, xy: Array, z: float) -> Array:
    """Out of the entity's own plane. A mirrored entity has its normal along −z."""
    if not np.any(entity.dxf.extrusion.xyz):
        return np.column_stack([xy, np.full(len(xy), z)])
    plane = entity.ocs()
    return xy @ np.array([plane.ux.xyz, plane.uy.xyz]) + z * np.array(plane.uz.xyz)


def _sweep(start: float, end: float, full: float) -> float:
    """From one angle counter-clockwise to another, in radians. Angles a whole turn apart make a full turn."""
    turns = (end - start) / full
    if abs(turns - round(turns)) < 1e-7:
        return math.tau if round(turns) else 0.0
    return math.tau * (turns % 1.0)


def _line(entity: Any) -> Curve:
    return _plain(np.array([entity.dxf.start.xyz, entity.dxf.end.xyz]), False)


def _arc(entity: Any) -> Curve:
    dxf = entity.dxf
    start, end = (dxf.start_angle, dxf.end_angle) if entity.dxftype() == "ARC" else (0.0, 360.0)
    _require_finite(entity, start, end)
    sweep = _sweep(start, end, 360.0)
    xy = arc_points(dxf.center.xyz[:2], abs(dxf.radius), math.radians(start), sweep)
    return _plain(_to_world(entity, xy, dxf.center.z), True, sweep == math.tau)


def _ellipse(entity: Any) -> Curve:
    dxf = entity.dxf
    _require_finite(entity, dxf.start_param, dxf.end_param)
    sweep = _sweep(dxf.start_param, dxf.end_param, math.tau) or math.tau
    major, normal = np.array(dxf.major_axis.xyz), np.array(dxf.extrusion.xyz)
    minor = np.cross(normal / np.linalg.norm(normal), major) * dxf.ratio
    circle = arc_points((0.0, 0.0), 1.0, dxf.start_param, sweep)
    return _plain(dxf.center.xyz + circle @ np.array([major, minor]), True, sweep == math.tau)


def _spline(entity: Any) -> Curve:
    points, smooth = spline_points(entity, describe(entity))
    return _plain(points, smooth)


def _light_polyline(entity: Any) -> Curve:
    rows = np.array(entity.get_points("xyseb"), dtype=float).reshape(-1, 5)
    if not rows[:, 2:4].any():
        rows[:, 2:4] = entity.dxf.const_width
    return _polyline(entity, rows, entity.closed, entity.dxf.elevation)


def _heavy_polyline(entity: Any) -> Curve:
    vertices = [each.dxf for each in entity.vertices if not each.dxf.flags & _SPLINE_FRAME]
    if not all(each.hasattr("location") for each in vertices):
        raise damaged(f"a vertex of {describe(entity)} has no location")
    if entity.is_3d_polyline and vertices:
        points = np.array([each.location.xyz for each in vertices + vertices[: entity.is_closed]])
        return replace(_plain(points, False), closed=entity.is_closed)
    first, last = entity.dxf.default_start_width, entity.dxf.default_end_width
    rows = [
        (*each.location.xyz[:2], each.get("start_width", first), each.get("end_width", last), each.bulge)
        for each in vertices
    ]
    return _polyline(
        entity, np.array(rows, dtype=float).reshape(-1, 5), entity.is_closed, entity.dxf.elevation.z
    )


def _polyline(entity: Any, rows: Array, closed: bool, z: float) -> Curve:
    """Rows of x, y, start width, end width and bulge. A tapered piece becomes steps of even width."""
    _require_finite(entity, rows)
    if not len(rows):
        raise damaged(f"{describe(entity)} has no vertices")
    rows = np.vstack([rows, rows[:1]]) if closed else rows
    points, smooth, widths = [rows[0, :2].tolist()], [False], []
    for (x, y, first, last, bulge), end in zip(rows.tolist(), rows[1:, :2].tolist(), strict=False):
        if [x, y] == end:
            continue
        is_arc, inner = abs(bulge) > 1e-6, []
        if is_arc:
            inner = _bulge(complex(x, y), complex(*end), bulge)[1:-1].tolist()
        elif first != last:
            inner = np.linspace((x, y), end, _TAPER_STEPS + 1)[1:-1].tolist()
        count = len(inner) + 1
        steps = min(count, _TAPER_STEPS)
        points += [*inner, end]
        smooth += [is_arc] * len(inner) + [False]
        widths += [first + (last - first) * (k * steps // count + 0.5) / steps for k in range(count)]
        limits.require_within("points on one polyline", len(points), limits.WALL_SEGMENTS)
    return Curve(_to_world(entity, np.array(points), z), np.array(smooth), np.abs(widths), bool(closed))


def _bulge(start: complex, end: complex, bulge: float) -> Array:
    """The bulge is the tangent of a quarter of the sweep."""
    spoke = (start - end) * (1 + 1j * (1 / bulge - bulge) / 2) / 2
    turned = arc_points((-1.0, 0.0), 1.0, 0.0, 4 * math.atan(bulge)) @ [1, 1j]
    points = start + spoke * turned
    return np.column_stack([points.real, points.imag])


#: The entities that are read: what each must state, and its reader.
KINDS: dict[str, tuple[tuple[str, ...], Callable[[Any], Curve]]] = {
    "LINE": (("start", "end"), _line),
    "ARC": (("center", "radius", "start_angle", "end_angle"), _arc),
    "CIRCLE": (("center", "radius"), _arc),
    "ELLIPSE": (("center", "major_axis", "ratio"), _ellipse),
    "SPLINE": ((), _spline),
    "LWPOLYLINE": ((), _light_polyline),
    "POLYLINE": ((), _heavy_polyline),
}
