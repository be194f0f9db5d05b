"""What acts on a gate and what it is fitted with, beside its section.

Levels are heights above the hinge line. "Ground" axes are the drawn ones at a gate angle of zero: y is up.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array, Point
from ...base.errors import InputError, require_finite, require_positive, unknown

SIDES = ("upstream", "downstream")


@dataclass(frozen=True)
class Silt:
    """Silt against the upstream face.

    Attributes:
        unit_weight: What it weighs per volume beyond the water in it.
        coefficient: Its horizontal pressure over its vertical.
    """

    level: float
    unit_weight: float
    coefficient: float = 0.5

    def __post_init__(self) -> None:
        require_finite("The silt's level", self.level)
        require_positive("The silt's unit weight", self.unit_weight)
        require_positive("The silt's coefficient", self.coefficient)


@dataclass(frozen=True)
class Water:
    """Still water on the two faces; a side with no level is dry.

    Attributes:
        unit_weight: By default that of fresh water.
        flooded: The side whose water also stands inside the cells; by default they are watertight.
    """

    upstream: float | None = None
    downstream: float | None = None
    unit_weight: float | None = None
    flooded: str | None = None

    def __post_init__(self) -> None:
        require_finite("Each water level", self.upstream or 0.0, self.downstream or 0.0)
        if self.unit_weight is not None:
            require_positive("The water's unit weight", self.unit_weight)
        if self.flooded not in (None, *SIDES):
            raise unknown("side that floods the gate", str(self.flooded), SIDES)


@dataclass(frozen=True)
class Sliding:
    """Hinges that are free in one direction.

    Attributes:
        angle: The free direction, in degrees counter-clockwise from x.
        z: The hinges; by default all but the first and the last.
        on_ground: The direction stays put as the gate turns; otherwise it turns with the gate.
    """

    angle: float = 0.0
    z: tuple[float, ...] | None = None
    on_ground: bool = False

    def __post_init__(self) -> None:
        require_finite("The angle and each z of the sliding hinges", self.angle, *(self.z or ()))


@dataclass(frozen=True)
class Parent:
    """How the gate that carries the hinges deflects, in ground axes.

    `ux` and `uy` each hold one value for every hinge, or one alone: that at the middle of a uniformly
    loaded, simply supported parent as long as the gate.
    """

    ux: tuple[float, ...] = (0.0,)
    uy: tuple[float, ...] = (0.0,)

    def __post_init__(self) -> None:
        require_finite("Each deflection of the parent gate", *self.ux, *self.uy)

    def movements(self, way: Array) -> Array:
        """(hinges, 2): the movement of hinges that lie `way` along the gate, from 0 to 1."""
        for name, values in vars(self).items():
            if len(values) not in (1, len(way)):
                raise InputError(
                    f"The lists differ in length: {len(way)} hinges, but {len(values)} values of the "
                    f"parent's {name}. Give one for each hinge, or one alone for midspan."
                )
        shape = 16 / 5 * way * (1 - 2 * way**2 + way**3)
        return np.column_stack([each[0] * shape if len(each) == 1 else each for each in (self.ux, self.uy)])


@dataclass(frozen=True)
class Friction:
    """What resists turning either way: the hinge pins, and the seals by one torque for the whole gate."""

    pin_radius: float = 0.0
    coefficient: float = 0.0
    seal_torque: float = 0.0

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value:
                require_positive(f"The friction's {name}", value)
        if bool(self.pin_radius) != bool(self.coefficient):
            raise InputError("Friction in the hinges needs both the pin_radius and the coefficient.")


@dataclass(frozen=True)
class EndWall:
    """The plate at a driven end. It takes the drive torque as two forces, at the hinge and at `bearing`.

    Attributes:
        bearing: By default the gate's lip.
        width: The plate's width across the line between the two; by default the section's greatest.
    """

    t: float
    bearing: Point | None = None
    width: float | None = None

    def __post_init__(self) -> None:
        require_positive("The end wall's thickness", self.t)
        require_finite("The end wall's bearing", *(self.bearing or ()))
        if self.width is not None:
            require_positive("The end wall's width", self.width)
