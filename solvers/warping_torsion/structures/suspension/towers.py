"""Towers to which the cables are pinned. They give way along the bridge, by bending and by twisting."""

from __future__ import annotations

from dataclasses import dataclass

from ...base.errors import InputError, require_finite, require_positive
from ...model.material import Material


@dataclass(frozen=True)
class Tower:
    """How far a leg's top moves along the bridge under a unit force on its `own` top, and on the `other`."""

    own: float
    other: float

    def __post_init__(self) -> None:
        require_finite("A tower's flexibility", self.own, self.other)
        if abs(self.other) > self.own:
            raise InputError(
                f"The tower flexibility [{self.own:g}, {self.other:g}] is impossible: the loaded leg, which "
                "comes first, must move with the force and at least as far as the other."
            )

    def flexibility(self, width: float, material: Material) -> tuple[float, float]:
        """The two flexibilities."""
        return self.own, self.other


@dataclass(frozen=True)
class Portal:
    """Two legs clamped at their feet, joined at the top by a cross beam as long as the cable spacing.

    `leg_I` and `beam_I` resist displacement along the bridge; `leg_J` and `beam_J` are torsion constants.
    `E` and `G` default to the girder's. The legs' axial load does not soften them.
    """

    height: float
    leg_I: float
    leg_J: float
    beam_I: float
    beam_J: float = 0.0
    E: float | None = None
    G: float | None = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is not None and (value or name != "beam_J"):
                require_positive(f"The tower's {name}", value)

    def flexibility(self, width: float, material: Material) -> tuple[float, float]:
        """A leg top's movement under a unit force on itself, and on the other leg.

        Equal forces bend two cantilevers. Opposite forces also bend and twist each half of the beam,
        whose middle stays put, and twist the legs.
        """
        E = self.E or material.E
        G = self.G or E * material.G / material.E
        h, half, EI = self.height, width / 2, E * self.leg_I
        leg = 12 * EI / h**3 - (6 * EI / h**2) ** 2 / (4 * EI / h + G * self.beam_J / half)
        beam = 1 / (half**3 / (3 * E * self.beam_I) + half**2 * h / (G * self.leg_J))
        sway, twist = h**3 / (3 * EI), 1 / (leg + beam)
        return (sway + twist) / 2, (sway - twist) / 2
