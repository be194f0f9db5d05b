"""Numbers as a drawing office writes them."""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import Array

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def figure(value: float, digits: int = 4) -> str:
    """A result, to significant digits, with a power of a thousand if it is large or small.

    >>> figure(12345678), figure(-0.5), figure(0.000025)
    ('12.35×10⁶', '−0.5', '25×10⁻⁶')
    """
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
    steady = float(f"{value:.11g}") * (1 + 1e-13)  # mirror images of a tie must round the same way
    rounded = float(f"{steady:.{digits}g}")
    power = thousands(rounded)
    return exact(float(f"{rounded / 10.0**power:.{digits}g}")) + times(power)


def exact(value: float) -> str:
    """An input or a station, with all the digits it was given in."""
    if value and not 1e-4 <= abs(value) < 1e8:
        return figure(value, 9)
    return f"{value + 0.0:.9g}".replace("-", "−")


def thousands(value: float) -> int:
    """The power of ten, a multiple of three, to write a value with; 0 if it reads well without."""
    return 0 if value == 0 or 0.01 <= abs(value) < 1e4 else 3 * math.floor(math.log10(abs(value)) / 3 + 1e-12)


def times(power: int) -> str:
    """ "×10ⁿ", or nothing for the power 0."""
    return f"×10{str(power).translate(_RAISED)}" if power else ""


def scaled_unit(unit: str, power: int) -> str:
    """A unit times a power of ten, such as "10⁶ N·mm" or "10⁻³/mm"."""
    if not power:
        return unit
    return times(power)[1:] + (unit[1:] if unit.startswith("1/") else f" {unit}".rstrip())


def fixed(value: float, decimals: int) -> str:
    """A length rounded to decimals, without trailing zeros."""
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def ticks(low: float, high: float, count: int) -> Array:
    """Round values, about `count` steps apart, that enclose a range."""
    rough = (high - low) / count
    decade = 10.0 ** math.floor(math.log10(rough))
    step = decade * next(each for each in (1, 2, 5, 10) if each * decade >= rough * (1 - 1e-9))
    return step * np.arange(math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6) + 1)


def without_noise(values: Array, size: float, part: float = 1e-9) -> Array:
    """Values with zero in place of each that is only rounding error beside `size`."""
    return np.where(np.abs(values) <= part * size, 0.0, values)
