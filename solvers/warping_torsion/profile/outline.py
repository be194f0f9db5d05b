"""The outline: a section's material, as the closed loops around it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..base import limits
from ..base.arrays import as_point, norm, show_point
from ..base.errors import InputError
from .chaining import chain, open_outline
from .graph import Repair
from .joining import rounding
from .loops import Loop, Stroke
from .seams import close_seams
from .uniting import Overlay

#: A gap between two lines of an outline is bridged up to this part of the mean thickness.
LINE_GAP = 0.25


@dataclass(frozen=True, eq=False)
class Outline:
    """One piece of material. Make one with `make_outline`.

    The material lies to the left of every loop: `outer` runs counter-clockwise and the `holes` clockwise.
    No loop touches itself or another.
    """

    outer: Loop
    holes: tuple[Loop, ...] = ()
    repairs: tuple[Repair, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def loops(self) -> tuple[Loop, ...]:
        """The outer loop, then the holes."""
        return (self.outer, *self.holes)

    @property
    def area(self) -> float:
        """The area of the material."""
        return sum(loop.area for loop in self.loops)

    @property
    def mean_thickness(self) -> float:
        """Twice the area over the length of all loops: a little under t for thin walls."""
        return 2 * self.area / sum(loop.perimeter for loop in self.loops)

    @property
    def size(self) -> float:
        """The diagonal of the box around the material."""
        return float(norm(np.ptp(self.outer.points, axis=0)))


def make_outline(paths: Iterable[Any]) -> Outline:
    """The material inside drawn lines. Each path is a `Stroke`, or the corners of a closed polygon.

    Loose strokes may come in any order and direction. A loop inside another is a hole, and loops that
    touch or overlap are plates of one built-up section.

    >>> make_outline([[(0, 0), (9, 0), (9, 1), (0, 1)], [(4, 0), (5, 0), (5, 9), (4, 9)]]).area
    17.0
    """
    strokes = [path if isinstance(path, Stroke) else Stroke(path, closed=True) for path in paths]
    count = sum(len(stroke.points) for stroke in strokes)
    if not count:
        raise InputError("The outline is empty: it has no lines.")
    limits.require_within("points of the outline", count, limits.WALL_SEGMENTS)
    tolerance = rounding(np.vstack([stroke.points for stroke in strokes]))
    loops, gaps, repairs = chain(strokes, tolerance)
    if not loops:
        raise _no_area(strokes)
    overlay = Overlay([loop if loop.area >= 0 else loop.reversed() for loop in loops], tolerance)
    overlay.require_simple()
    signs, doubles = overlay.signs()
    loops, seams = close_seams(overlay.loops, signs, tolerance)
    loops = (Overlay(loops, tolerance) if seams else overlay).boundary(signs)
    if sum(loop.area for loop in loops) <= 0:
        raise _no_area(strokes)
    thickness = 2 * sum(loop.area for loop in loops) / sum(loop.perimeter for loop in loops)
    for at, width in gaps:
        if width > LINE_GAP * thickness:
            raise open_outline(at, f"there is a gap of {width:.3g}")
        repairs.append(Repair(f"A gap of {width:.3g} in the outline at {show_point(at)} was closed.", at))
    holes = tuple(loop for loop in loops if loop.area < 0)
    return Outline(_one_piece(loops), holes, (*repairs, *doubles, *seams))


def _no_area(strokes: list[Stroke]) -> InputError:
    at = as_point(next(stroke.points[0] for stroke in strokes if len(stroke.points)))
    return InputError(f"The outline at {show_point(at)} encloses no area.", at)


def _one_piece(loops: list[Loop]) -> Loop:
    """The only outer loop. A loose part is named by its point nearest to the rest."""
    main, *loose = sorted((loop for loop in loops if loop.area > 0), key=lambda loop: -loop.area)
    if not loose:
        return main
    rest = np.vstack([loop.points for loop in loops if loop is not loose[-1]])
    at = as_point(loose[-1].points[cKDTree(rest).query(loose[-1].points)[0].argmin()])
    raise InputError(
        f"The outline is in {len(loose) + 1} parts that are not connected: the part at {show_point(at)} "
        "is loose. Join it to the rest, or remove it.",
        at,
    )
