"""Units. The solvers work in any consistent set; these only name it and convert to it."""

from __future__ import annotations

from dataclasses import dataclass

from .errors import unknown

STANDARD_GRAVITY = 9.80665  # m/s²
METERS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048}
NEWTONS = {
    "N": 1.0,
    "kN": 1e3,
    "kgf": STANDARD_GRAVITY,
    "tf": 1e3 * STANDARD_GRAVITY,
    "lbf": 0.45359237 * STANDARD_GRAVITY,
    "kip": 453.59237 * STANDARD_GRAVITY,
}
_POWERS = str.maketrans("23456", "²³⁴⁵⁶")


@dataclass(frozen=True)
class Units:
    """A length and a force unit. Time is in seconds, so mass is in force·s²/length."""

    length: str = "mm"
    force: str = "N"

    def __post_init__(self) -> None:
        if self.length not in METERS:
            raise unknown("length unit", self.length, METERS)
        if self.force not in NEWTONS:
            raise unknown("force unit", self.force, NEWTONS)

    @property
    def gravity(self) -> float:
        """Standard gravity, in length/s²."""
        return STANDARD_GRAVITY / METERS[self.length]

    def factor(self, to: Units, length: int = 0, force: int = 0) -> float:
        """What to multiply a value of dimension lengthˡ·forceᶠ by, to have it in the units `to`."""
        lengths, forces = METERS[self.length] / METERS[to.length], NEWTONS[self.force] / NEWTONS[to.force]
        return float(lengths**length * forces**force)

    def label(self, length: int = 0, force: int = 0) -> str:
        """The unit of a dimension, such as `N/mm²` for length −2 and force 1."""
        above: list[str] = []
        below: list[str] = []
        for name, power in ((self.force, force), (self.length, length)):
            if power:
                exponent = str(abs(power)).translate(_POWERS) if abs(power) > 1 else ""
                (above if power > 0 else below).append(name + exponent)
        return "·".join(above) if not below else f"{'·'.join(above) or 1}/{'·'.join(below)}"


SI = Units("m", "N")
