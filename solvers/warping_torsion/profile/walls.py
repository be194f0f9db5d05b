"""Walls and ribs as they are drawn, before they are joined into a profile."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base import limits
from ..base.arrays import Array, Point, as_point, cross, show_point
from ..base.errors import InputError, require_finite, require_positive

#: The turn of one facet of a curve. It keeps a tube's J within 0.002 % of the circle's.
FACET_ANGLE = math.radians(0.5)


@dataclass(frozen=True)
class Wall:
    """A center line through `points`, with thickness `t`.

    Attributes:
        closed: The last point joins the first.
        smooth: The points sample a curve, so meshes may choose their own points along it.
        modular_ratio: The wall's E and G over those of the member's material.
        density_ratio: The same for density. Needed for weight and mass if `modular_ratio` is not 1.
        rib_area: The area of ribs spread evenly over the wall. They carry normal stress only.
        shear_only: The wall stands for bracing: it carries shear flow, and has no area or weight.
        name: How messages refer to it, such as "Edge3".
    """

    points: tuple[Point, ...]
    t: float
    closed: bool = False
    smooth: bool = False
    modular_ratio: float = 1.0
    density_ratio: float | None = None
    rib_area: float = 0.0
    shear_only: bool = False
    name: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "points", tuple(map(as_point, self.points)))
        if len(set(self.points)) < 2:
            raise InputError(f"{self.name or 'A wall'} has no length: it needs two different points.")
        if not all(abs(value) < limits.LARGEST_COORDINATE for point in self.points for value in point):
            raise InputError(
                f"The coordinates of {self.name or 'a wall'} must be finite and below "
                f"{limits.LARGEST_COORDINATE:g}."
            )
        if not limits.SMALLEST_LENGTH <= self.t < limits.LARGEST_COORDINATE:
            require_positive(f"The thickness of {self.label}", self.t)
            raise InputError(f"The thickness of {self.label}, {self.t:g}, is out of all proportion.")
        if not 1e-9 < self.modular_ratio < 1e9:
            raise InputError(f"The modular ratio of {self.label} must lie between 1e-9 and 1e9.")
        if not (0 <= self.rib_area < math.inf and 0 <= (self.density_ratio or 0) < math.inf):
            raise InputError(f"The rib area and the density ratio of {self.label} must be zero or more.")

    @property
    def label(self) -> str:
        """The wall's name and where it starts, for messages."""
        return f"{self.name or 'the wall'} that starts at {show_point(self.points[0])}"

    @property
    def path(self) -> tuple[Point, ...]:
        """The points in order, with the first repeated at the end if the wall is closed."""
        return (*self.points, self.points[0]) if self.closed else self.points


@dataclass(frozen=True)
class Rib:
    """A lumped area on a wall. It carries normal stress only."""

    at: Point
    area: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "at", as_point(self.at))
        require_finite("A rib's position", *self.at)
        require_positive(f"The area of the rib at {show_point(self.at)}", self.area)


def arc_points(center: Point, radius: float, start: float, sweep: float) -> Array:
    """Points on a circle from the angle `start` through `sweep`, in radians, both ends included."""
    count = 2 * max(2, math.ceil(abs(sweep) / FACET_ANGLE / 2 - 1e-6))
    angles = start + np.linspace(0.0, sweep, count + 1)
    return np.asarray(center) + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def arc_wall(start: Point, through: Point, end: Point, t: float, **options: Any) -> Wall:
    """A circular arc from `start` through a point on it to `end`. The options are those of `Wall`."""
    origin = np.array(start, dtype=float)
    a, b = np.subtract(through, origin), np.subtract(end, origin)
    require_finite("Each coordinate of an arc", *origin, *a, *b)
    if max(*np.abs(a), *np.abs(b)) > limits.LARGEST_COORDINATE:
        raise InputError(f"The coordinates of an arc must be below {limits.LARGEST_COORDINATE:g}.")
    turn = float(cross(a, b))
    if abs(turn) <= 1e-9 * max(a @ a, b @ b):
        raise InputError(
            f"The arc from {show_point(start)} to {show_point(end)} has its three points on one line.",
            as_point(start),
        )
    center = np.array([b[1] * (a @ a) - a[1] * (b @ b), a[0] * (b @ b) - b[0] * (a @ a)]) / (2 * turn)
    first, last = math.atan2(-center[1], -center[0]), math.atan2(b[1] - center[1], b[0] - center[0])
    sense = math.copysign(1.0, turn)
    sweep = sense * ((sense * (last - first)) % math.tau)
    inner = origin + arc_points(as_point(center), math.hypot(*center), first, sweep)[1:-1]
    return Wall((start, *inner.tolist(), end), t, smooth=True, **options)


def circle_wall(center: Point, radius: float, t: float, **options: Any) -> Wall:
    """A full circle, counter-clockwise. The options are those of `Wall`."""
    require_positive("A circle's radius", radius)
    return Wall(arc_points(center, radius, 0.0, math.tau)[:-1].tolist(), t, True, True, **options)
