"""What acts on a member."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..base.arrays import Point, as_point
from ..base.errors import InputError, require_finite
from .supports import ACTIONS, MOTIONS, stretch

DEFAULT_CASE = "default"


@dataclass(frozen=True, kw_only=True)
class _InCase:
    """`case` names the load case. A `constant` load stays put while buckling or collapse grows the rest."""

    case: str = DEFAULT_CASE
    constant: bool = False


@dataclass(frozen=True)
class Load(_InCase):
    """Concentrated if `z` is a number, and per unit length if it is a pair of stations.

    `at` is the point of the section: by default the shear center, and for `fz` the centroid. An `fz`
    at a stated point on a wall also gives the bimoment fz·ω.
    """

    z: float | tuple[float, float]
    fx: float = 0.0
    fy: float = 0.0
    fz: float = 0.0
    mx: float = 0.0
    my: float = 0.0
    torque: float = 0.0
    bimoment: float = 0.0
    at: Point | None = None

    def __post_init__(self) -> None:
        z = stretch("a load", self.z) if hasattr(self.z, "__len__") else float(self.z)  # type: ignore[arg-type]
        object.__setattr__(self, "z", z)
        if self.at is not None:
            object.__setattr__(self, "at", as_point(self.at))
        require_finite("Each value of a load", *self.span, *self.values, *(self.at or ()))

    @property
    def distributed(self) -> bool:
        """Whether it is per unit length."""
        return isinstance(self.z, tuple)

    @property
    def span(self) -> tuple[float, float]:
        """Where it starts and ends."""
        return self.z if isinstance(self.z, tuple) else (self.z, self.z)

    @property
    def values(self) -> tuple[float, ...]:
        """Its seven components, in the order of `ACTIONS`."""
        return tuple(getattr(self, action) for action in ACTIONS)

    def scaled(self, factor: float) -> Load:
        """The same load times a factor."""
        return replace(self, **{action: factor * getattr(self, action) for action in ACTIONS})


@dataclass(frozen=True)
class SelfWeight(_InCase):
    """The member's own weight times `factor`, along `direction` in the section's plane."""

    factor: float = 1.0
    direction: Point = (0.0, -1.0)

    def __post_init__(self) -> None:
        object.__setattr__(self, "direction", as_point(self.direction))
        require_finite("The factor and direction of self-weight", self.factor, *self.direction)
        if self.direction == (0.0, 0.0):
            raise InputError("The direction of self-weight cannot be (0, 0).")

    def scaled(self, factor: float) -> SelfWeight:
        """The same load times a factor."""
        return replace(self, factor=factor * self.factor)


@dataclass(frozen=True)
class Pressure(_InCase):
    """Pressure on the walls along the line through `points`, from `z[0]` to `z[1]`.

    It has one of `values` at each point, is linear between, and pushes towards the line's left.
    """

    z: tuple[float, float]
    points: tuple[Point, ...]
    values: tuple[float, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "z", stretch("a pressure", self.z))
        object.__setattr__(self, "points", tuple(map(as_point, self.points)))
        object.__setattr__(self, "values", tuple(map(float, self.values)))
        if len(self.points) < 2 or len(self.points) != len(self.values):
            raise InputError("A pressure needs two or more points, and one value for each.")
        require_finite("Each value of a pressure", *self.values, *(v for point in self.points for v in point))

    def scaled(self, factor: float) -> Pressure:
        """The same load times a factor."""
        return replace(self, values=tuple(factor * value for value in self.values))


@dataclass(frozen=True)
class Settlement(_InCase):
    """Moves the support with the index `support`, in the support's own directions."""

    support: int
    ux: float = 0.0
    uy: float = 0.0
    uz: float = 0.0
    rx: float = 0.0
    ry: float = 0.0
    twist: float = 0.0
    warping: float = 0.0

    def __post_init__(self) -> None:
        require_finite("Each value of a settlement", *self.values)

    @property
    def values(self) -> tuple[float, ...]:
        """Its seven components, in the order of `MOTIONS`."""
        return tuple(getattr(self, motion) for motion in MOTIONS)

    def scaled(self, factor: float) -> Settlement:
        """The same movement times a factor."""
        return replace(self, **{motion: factor * getattr(self, motion) for motion in MOTIONS})


AnyLoad = Load | SelfWeight | Pressure | Settlement
