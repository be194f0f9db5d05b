"""Residual stresses along the walls."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array
from ...base.errors import InputError, unknown

PATTERNS = ("welded", "rolled", "none")


@dataclass(frozen=True)
class ResidualStress:
    """A pattern that balances within each wall, from junction to junction or to a free edge.

    "welded" has a block of `tension` at each junction and corner, and `compression` elsewhere. "rolled" runs
    linearly from a tension of `compression` there to the same compression at a free edge or a wall's middle.
    Both values are parts of the yield stress.
    """

    pattern: str = "welded"
    tension: float = 1.0
    compression: float = 0.25

    def __post_init__(self) -> None:
        if self.pattern not in PATTERNS:
            raise unknown("residual stress pattern", self.pattern, PATTERNS)
        if not (0 < self.tension <= 1 and 0 < self.compression < 1):
            raise InputError(
                "Residual tension and compression are parts of the yield stress, between 0 and 1. For no "
                'residual stress, choose the pattern "none".'
            )

    @property
    def text(self) -> str:
        """The pattern in words."""
        if self.pattern == "welded":
            return f"welded, {self.tension:g}·fy in tension and {self.compression:g}·fy in compression"
        return f"rolled, ±{self.compression:g}·fy" if self.pattern == "rolled" else "none"

    def breaks(self, joined: Array) -> Array:
        """Where the pattern jumps or kinks along a wall from 0 to 1, whose two ends may be `joined`."""
        if self.pattern == "welded":
            return np.array([self._block(joined), 1 - self._block(joined)])[joined]
        return np.array([0.5] if joined.all() else [])

    def at(self, places: Array, joined: Array) -> Array:
        """The stress over the yield stress at places along such a wall."""
        if self.pattern == "none" or not joined.any():
            return np.zeros_like(places)
        distance = np.array([places, 1 - places])[joined].min(axis=0)
        if self.pattern == "welded":
            return np.where(distance < self._block(joined), self.tension, -self.compression)
        return self.compression * (1 - 2 * joined.sum() * distance)

    def _block(self, joined: Array) -> float:
        return self.compression / (self.tension + self.compression) / max(int(joined.sum()), 1)
