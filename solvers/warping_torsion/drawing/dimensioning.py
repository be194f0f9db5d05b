"""Chains of dimensions, thinned until every figure has room."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from ..base.arrays import Array, as_point
from .lettering import text_width
from .numbers import fixed
from .placing import Placer
from .scales import decimals_at
from .sheet import NORMAL, Dimension

#: From the object to the first dimension line, and from each line to the next.
FIRST_TIER, TIER = 11.0, 8.0


def thinned(ends: list[Array], groups: Iterable[Iterable[Array]], axis: int, scale: float) -> list[Array]:
    """Points on the paper in order along an axis: the two ends, and each group that finds room as a whole.

    Whole groups keep a chain regular: it shows all of a row of stiffeners, or none.
    """
    decimals, kept = decimals_at(scale), ends
    for group in groups:
        places = {round(float(point[axis]), 2): point for point in (*group, *kept)}
        gaps = np.diff(sorted(places)).tolist()
        if all(gap > text_width(fixed(gap / scale, decimals), NORMAL) + 1.4 for gap in gaps):
            kept = [places[at] for at in sorted(places)]
    return kept


def add_chain(placer: Placer, points: list[Array], axis: int, level: float, scale: float) -> bool:
    """Dimension from each point to the next, and say whether anything was drawn."""
    dimensions = [
        Dimension(as_point(start), as_point(end), axis, level, scale, decimals_at(scale))
        for start, end in pairwise(points)
    ]
    return sum(placer.dimension(each) for each in dimensions if each.length > 0.3) > 0
