"""Diaphragms, and where their plates and braces lie in a section."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from ..base.arrays import Array
from ..base.errors import InputError, require_finite, require_positive, unknown
from ..base.units import Units
from ..profile.cells import cell_loops, signed_area
from ..profile.graph import Profile

FRAMES = ("X", "K", "V")
#: A cell with less than this part of the largest one's area is a closed stiffener, and stays empty.
_STIFFENER = 0.04


@dataclass(frozen=True)
class Diaphragm:
    """Rigid in its plane and free to warp; with `t` a real plate; with `frame` a cross-frame.

    A plate or a frame is of the member's material and fills each cell. A frame is pin-jointed braces of
    `brace_area` each: "X" joins opposite corners, "V" the top corners to the middle of the bottom, and
    "K" the bottom corners to the middle of the top.
    """

    z: float
    t: float | None = None
    frame: str | None = None
    brace_area: float | None = None

    def __post_init__(self) -> None:
        require_finite("A diaphragm's z", self.z)
        place = f"the diaphragm at z = {self.z:g}"
        if self.t is not None:
            require_positive(f"The thickness of {place}", self.t)
        if self.frame is not None and self.frame not in FRAMES:
            raise unknown(f"frame of {place}:", self.frame, FRAMES)
        if self.frame is not None and self.t is not None:
            raise InputError(f"Give {place} either t or a frame, not both.")
        if (self.frame is None) != (self.brace_area is None):
            raise InputError(f"Give {place} both a frame and a brace_area, or neither.")
        if self.brace_area is not None:
            require_positive(f"The brace area of {place}", self.brace_area)

    @property
    def rigid(self) -> bool:
        """Whether it is neither a plate nor a frame."""
        return self.t is None and self.frame is None

    def describe(self, units: Units) -> str:
        """Its kind in a few words, such as "plate, t = 12 mm"."""
        if self.frame is not None:
            return f"{self.frame} frame, braces of {self.brace_area:.4g} {units.label(2)}"
        return "rigid" if self.t is None else f"plate, t = {self.t:.4g} {units.length}"


def panels(profile: Profile) -> list[Array]:
    """The nodes around each area that a diaphragm fills, counter-clockwise.

    These are the cells, without closed stiffeners. An open section has one: the convex hull of its corners
    and junctions, or of its free ends too where those enclose nothing, as in an I.
    """
    if profile.cells:
        loops = cell_loops(profile)
        areas = np.array([signed_area(profile.nodes[loop]) for loop in loops])
        return [loop for loop, area in zip(loops, areas, strict=True) if area >= _STIFFENER * areas.max()]
    for nodes in (np.flatnonzero(profile.degree > 1), np.arange(len(profile.nodes))):
        if len(nodes) > 2:
            with contextlib.suppress(QhullError):
                return [nodes[ConvexHull(profile.nodes[nodes] - profile.nodes[0]).vertices]]
    raise InputError("A flat section has no room for a plate or a cross-frame diaphragm.")


def corners(points: Array) -> Array:
    """(4, 2): the outermost of some points, counter-clockwise from the bottom left."""
    unit = (points - points.min(axis=0)) / np.ptp(points, axis=0)
    picks = (unit @ np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]])).argmax(axis=0)
    if len(set(picks.tolist())) < 4:
        raise InputError("A cross-frame needs cells with four corners; use a plate diaphragm here.")
    return points[picks]


def braces(profile: Profile, frame: str) -> Array:
    """(k, 2, 2): the two end points of each brace of a cross-frame. Each end lies on a wall.

    An open section also gets a strut across each side of its hull that has no wall.
    """
    bars = []
    for loop in panels(profile):
        a, b, c, d = corners(profile.nodes[loop])
        if frame == "X":
            bars += [(a, c), (b, d)]
        else:
            feet, (p, q) = ((d, c), (a, b)) if frame == "V" else ((a, b), (d, c))
            places, on_wall = profile.locate((p + q) / 2)
            if not (profile.cells or on_wall[0]):
                raise InputError(
                    f"A {frame} frame needs a wall where its braces meet; this section is open there."
                )
            bars += [(foot, profile.points(places)[0]) for foot in feet]
        if not profile.cells:
            sides = ((a, b), (b, c), (c, d), (d, a))
            bars += [(p, q) for p, q in sides if not profile.locate((p + q) / 2)[1][0]]
    return np.array(bars)
