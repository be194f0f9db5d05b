"""Standard shapes by their dimensions.

Rolled shapes, cold-formed shapes and tubes are measured over their outer faces, as in a catalogue. The box
girder and the fish belly are measured on their center lines, as in a design calculation.
"""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable

from ..base import limits
from ..base.errors import InputError, require_positive, unknown
from .shape import Shape
from .walls import Wall, arc_wall, circle_wall


def make_shape(name: str, **dimensions: float) -> Shape:
    """One of the `SHAPES`, by the dimensions that `shape_dimensions` lists.

    >>> make_shape("angle", depth=100, width=50, t=8).outline.area
    1136.0
    """
    name = shape_name(name)
    known = shape_dimensions(name)
    for key, value in dimensions.items():
        if key not in known:
            raise unknown(f"dimension of the shape {name!r}:", key, known)
        if value != 0 or known[key]:
            require_positive(f"The {key} of the shape", value)
            _require(
                1e3 * limits.SMALLEST_LENGTH < value < limits.LARGEST_COORDINATE,
                f"its {key}, {value:g}, is out of all proportion",
            )
    if missing := [key for key, required in known.items() if required and key not in dimensions]:
        raise InputError(f"The shape {name!r} needs these dimensions too: {', '.join(missing)}.")
    shape = SHAPES[name](**dimensions)
    _require(not (shape.fillet and shape.radius), "it can have a fillet or a bend radius, but not both")
    _require(shape.outline.area > 0, "it has no area")
    return shape


def shape_name(name: str) -> str:
    """The name as `SHAPES` spells it, whatever its case and whether its words have spaces or hyphens."""
    for known in SHAPES:
        if known.lower() == "-".join(name.lower().replace("_", " ").split()):
            return known
    raise unknown("shape", name, SHAPES)


def shape_dimensions(name: str) -> dict[str, bool]:
    """A shape's dimensions, and whether each must be given. One that need not may be zero."""
    parameters = inspect.signature(SHAPES[shape_name(name)]).parameters
    return {key: each.default is each.empty for key, each in parameters.items()}


def _require(fits: bool, problem: str) -> None:
    if not fits:
        raise InputError(f"The shape cannot be made: {problem}.")


def _i(
    depth: float,
    width: float,
    tw: float,
    tf: float,
    fillet: float = 0,
    bottom_width: float = 0,
    bottom_tf: float = 0,
) -> Shape:
    bottom_width, bottom_tf = bottom_width or width, bottom_tf or tf
    _require(depth > tf + bottom_tf, "the depth must exceed the thickness of both flanges")
    _require(min(width, bottom_width) > tw, "the flanges must be wider than tw")
    top, bottom = (depth - tf) / 2, (bottom_tf - depth) / 2
    plates = [
        Wall(((-width / 2, top), (width / 2, top)), tf),
        Wall(((0, bottom), (0, top)), tw),
        Wall(((-bottom_width / 2, bottom), (bottom_width / 2, bottom)), bottom_tf),
    ]
    return Shape(plates, fillet)


def _tee(depth: float, width: float, tw: float, tf: float, fillet: float = 0) -> Shape:
    _require(depth > tf and width > tw, "the depth must exceed tf, and the width tw")
    top = (depth - tf) / 2
    return Shape(
        [Wall(((-width / 2, top), (width / 2, top)), tf), Wall(((0, -depth / 2), (0, top)), tw)], fillet
    )


def _flanged(side: int) -> Callable[..., Shape]:
    """The channel (1) or the Z (−1), by the side to which its bottom flange points."""

    def shape(
        depth: float,
        width: float,
        t: float = 0,
        tw: float = 0,
        tf: float = 0,
        fillet: float = 0,
        radius: float = 0,
    ) -> Shape:
        _require(not (tw or tf) if t else bool(tw and tf), "give either t, or both tw and tf")
        tw, tf = tw or t, tf or t
        _require(depth > 2 * tf and width > tw, "the depth and the width must exceed the walls' thickness")
        _require(tw == tf or not radius, "a bend radius needs one thickness throughout")
        x, y = width - tw / 2, (depth - tf) / 2
        points = (x, y), (0, y), (0, -y), (side * x, -y)
        if tw == tf:
            return Shape([Wall(points, tw)], fillet, radius)
        return Shape([Wall(points[:2], tf), Wall(points[1:3], tw), Wall(points[2:], tf)], fillet)

    return shape


def _lipped(side: int) -> Callable[..., Shape]:
    """The lipped C (1) or Z (−1), by the side to which its bottom flange points."""

    def shape(depth: float, width: float, lip: float, t: float, radius: float = 0) -> Shape:
        _require(
            min(depth, width) > 2 * t and lip > t, "the depth and the width must exceed 2·t, and the lip t"
        )
        _require(2 * lip < depth or side < 0, "the lips must be shorter than half the depth")
        x, y, tip = width - t, (depth - t) / 2, depth / 2 - lip
        points = (x, tip), (x, y), (0, y), (0, -y), (side * x, -y), (side * x, -tip)
        return Shape([Wall(points, t)], radius=radius)

    return shape


def _angle(depth: float, width: float, t: float, fillet: float = 0, radius: float = 0) -> Shape:
    _require(min(depth, width) > t, "the depth and the width must exceed t")
    return Shape([Wall(((0, depth - t / 2), (0, 0), (width - t / 2, 0)), t)], fillet, radius)


def _hat(depth: float, width: float, brim: float, t: float, radius: float = 0) -> Shape:
    _require(
        min(depth, brim) > t and width > 2 * t, "the depth and the brim must exceed t, and the width 2·t"
    )
    x, y, tip = (width - t) / 2, (depth - t) / 2, width / 2 - t + brim
    return Shape([Wall(((-tip, -y), (-x, -y), (-x, y), (x, y), (x, -y), (tip, -y)), t)], radius=radius)


def _rectangular_tube(depth: float, width: float, t: float, radius: float = 0) -> Shape:
    _require(min(depth, width) > 2 * t, "the depth and the width must exceed 2·t")
    x, y = (width - t) / 2, (depth - t) / 2
    return Shape([Wall(((x, -y), (x, y), (-x, y), (-x, -y)), t, closed=True)], radius=radius)


def _circular_tube(diameter: float, t: float) -> Shape:
    _require(diameter > 2 * t, "the diameter must exceed 2·t")
    return Shape([circle_wall((0, 0), (diameter - t) / 2, t)])


def _trapezoidal_box(
    depth: float,
    width: float,
    tw: float,
    tf: float,
    bottom_width: float = 0,
    bottom_tf: float = 0,
    overhang: float = 0,
) -> Shape:
    bottom_width, bottom_tf = bottom_width or width, bottom_tf or tf
    _require(2 * depth > tf + bottom_tf and min(width, bottom_width) > tw, "its walls fill the cell")
    top, bottom, y = width / 2, bottom_width / 2, depth / 2
    return Shape(
        [
            Wall(((top + overhang, y), (-top - overhang, y)), tf),
            Wall(((-top, y), (-bottom, -y)), tw),
            Wall(((-bottom, -y), (bottom, -y)), bottom_tf),
            Wall(((bottom, -y), (top, y)), tw),
        ]
    )


def _fish_belly(
    chord: float, top_radius: float, bottom_radius: float, t: float, bottom_t: float = 0
) -> Shape:
    x, bottom_t = chord / 2, bottom_t or t
    _require(min(top_radius, bottom_radius) >= x, "each radius must be at least half the chord")
    rise, drop = (x * x / (r + math.sqrt(r * r - x * x)) for r in (top_radius, bottom_radius))
    _require(2 * (rise + drop) > t + bottom_t, "its walls fill the cell")
    return Shape([arc_wall((x, 0), (0, rise), (-x, 0), t), arc_wall((-x, 0), (0, -drop), (x, 0), bottom_t)])


SHAPES: dict[str, Callable[..., Shape]] = {
    "I": _i,
    "channel": _flanged(1),
    "Z": _flanged(-1),
    "lipped-C": _lipped(1),
    "lipped-Z": _lipped(-1),
    "angle": _angle,
    "tee": _tee,
    "hat": _hat,
    "rectangular-tube": _rectangular_tube,
    "circular-tube": _circular_tube,
    "trapezoidal-box": _trapezoidal_box,
    "fish-belly": _fish_belly,
}
