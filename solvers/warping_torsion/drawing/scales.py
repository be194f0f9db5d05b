"""Standard scales."""

from __future__ import annotations

import math

from ..base.errors import InputError
from ..base.units import METERS, Units
from .numbers import exact
from .sheet import Box, View, largest_scale

#: Each n of 1:n. ISO 5455's 1, 2 and 5 times a power of ten, with the 25 and 250 of structural drawings.
METRIC = sorted([25.0, 250.0, *(step * 10.0**power for power in range(-12, 18) for step in (1, 2, 5))])
#: Architects' scales from 6″ = 1′ to 1/16″ = 1′, then engineers' from 1″ = 20′ on.
IMPERIAL = [
    *(each for each in METRIC if each <= 2),
    *(4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 240, 360, 480, 600, 720),
    *(12 * each for each in METRIC if each >= 100),
]


def scaled_view(extent: Box, room: Box, units: Units, ratio: float | None = None) -> View:
    """The view at 1:`ratio`, or by default at the largest standard scale that fits the room."""
    least = ratio_of(largest_scale(extent, room), units) * (1 - 1e-9)
    scales = IMPERIAL if units.length in ("in", "ft") else METRIC
    if least > scales[-1]:
        raise InputError("The view is too large for any scale: a load or a support lies far off the section.")
    standard = next(each for each in scales if each >= least)
    if ratio is not None and ratio < least:
        raise InputError(
            f"At {scale_name(ratio)} the view does not fit the paper. "
            f"Use {scale_name(standard)}, or larger paper."
        )
    if ratio is not None and ratio > 20 * standard:
        raise InputError(f"At {scale_name(ratio)} the view is too small to read. Use {scale_name(standard)}.")
    return View.centered(extent, room, 1000 * METERS[units.length] / (ratio or standard))


def ratio_of(scale: float, units: Units) -> float:
    """The n of 1:n, for a scale in paper millimeters per unit."""
    return 1000 * METERS[units.length] / scale


def scale_name(ratio: float) -> str:
    """Such as "1:20" or "2:1"."""
    return f"1:{exact(ratio)}" if ratio >= 1 else f"{exact(1 / ratio)}:1"


def parse_scale(text: str) -> float:
    """The n of 1:n, from "1:20" or "2:1"."""
    try:
        paper, model = map(float, text.split(":"))
        if paper > 0 and 0 < model / paper < math.inf:
            return model / paper
    except ValueError:
        pass
    raise InputError(f"The scale {text!r} must be two numbers above zero, such as 1:20 or 2:1.")


def decimals_at(scale: float) -> int:
    """The decimals that a dimension needs to resolve a twentieth of a millimeter on the paper."""
    return min(max(math.ceil(math.log10(20 * scale) - 0.31), 0), 8)
