"""The lines of an outline as they are drawn, and the closed loops made of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..base import limits
from ..base.arrays import Array, norm
from ..base.errors import InputError
from .cells import signed_area
from .joining import Segments, path_segments


@dataclass(frozen=True, eq=False)
class Stroke:
    """One drawn line, polyline or sampled curve of an outline, in any direction.

    Attributes:
        points: (n, 2) coordinates. Sample curves as `arc_points` does, every `FACET_ANGLE`.
        closed: The last point joins the first.
        smooth: True for the points that only sample a curve: one flag for all, or one for each.
    """

    points: Any
    closed: bool = False
    smooth: Any = False

    def __post_init__(self) -> None:
        points = np.array(self.points, dtype=float).reshape(-1, 2)
        if not (np.abs(points) < limits.LARGEST_COORDINATE).all():
            raise InputError(
                f"The coordinates of an outline must be finite and below {limits.LARGEST_COORDINATE:g}."
            )
        object.__setattr__(self, "points", points)
        object.__setattr__(self, "smooth", np.broadcast_to(self.smooth, len(points)).astype(bool))


@dataclass(frozen=True, eq=False)
class Loop:
    """A closed polygon.

    Attributes:
        points: (n, 2) coordinates; the first is not repeated at the end.
        smooth: (n,) True where a point only samples a curve. The ends of a curve are not smooth.
    """

    points: Array
    smooth: Array

    @cached_property
    def area(self) -> float:
        """The area inside, positive if the loop runs counter-clockwise."""
        return signed_area(self.points)

    @cached_property
    def perimeter(self) -> float:
        """The length all round."""
        return float(norm(np.roll(self.points, -1, axis=0) - self.points).sum())

    def reversed(self) -> Loop:
        """The same loop, run the other way."""
        return Loop(self.points[::-1], self.smooth[::-1])


def loop_segments(loops: Sequence[Loop]) -> Segments:
    """The sides of loops. Each loop's first point stands again at its end."""
    points = np.vstack([part for loop in loops for part in (loop.points, loop.points[:1])])
    smooth = np.concatenate([part for loop in loops for part in (loop.smooth, loop.smooth[:1])])
    return path_segments(points, np.array([len(loop.points) + 1 for loop in loops]), smooth)
