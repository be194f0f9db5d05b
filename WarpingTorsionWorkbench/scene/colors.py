"""Colors that color-blind users can tell apart: Okabe and Ito's set, viridis, and blue to orange."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from warping_torsion.base.arrays import Array

Color = tuple[float, float, float]

INK: Color = (0.1, 0.1, 0.12)
GRAY: Color = (0.45, 0.47, 0.5)
STEEL: Color = (0.72, 0.76, 0.8)
BLUE: Color = (0.0, 0.45, 0.7)
SKY: Color = (0.34, 0.71, 0.91)
GREEN: Color = (0.0, 0.62, 0.45)
YELLOW: Color = (0.94, 0.89, 0.26)
ORANGE: Color = (0.9, 0.62, 0.0)
RED: Color = (0.84, 0.37, 0.0)
PURPLE: Color = (0.8, 0.47, 0.65)


def _colors(text: str) -> Array:
    return np.array([list(bytes.fromhex(each)) for each in text.split()]) / 255


_RISING = _colors("440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725")
_SIGNED = _colors("08306b 2171b5 6baed6 c6dbef f5f5f5 fee0b6 fdb863 e08214 8c4a06")


class ColorScale(NamedTuple):
    """From `low` to `high`. A scale with both signs is symmetric, and white at zero."""

    low: float
    high: float

    @classmethod
    def covering(cls, *values: Array) -> ColorScale:
        """One scale for all the values."""
        low, high = min(float(each.min()) for each in values), max(float(each.max()) for each in values)
        peak = max(-low, high)
        return cls(0.0, high) if low >= -1e-9 * peak and peak else cls(-peak, peak)

    def colors(self, values: Array) -> Array:
        """(n, 3) red, green and blue."""
        way = (values - self.low) / (self.high - self.low) if self.high > self.low else values * 0 + 0.5
        table = _RISING if self.low == 0 < self.high else _SIGNED
        return np.column_stack([np.interp(way, np.linspace(0, 1, len(table)), each) for each in table.T])
