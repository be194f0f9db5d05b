"""What holds a member: supports at stations, and restraints along a stretch."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..base.arrays import Point, as_point
from ..base.errors import InputError, require_finite, require_positive, unknown

#: The seven motions of a section, and in the same order the actions that work on them.
MOTIONS = ("ux", "uy", "uz", "rx", "ry", "twist", "warping")
ACTIONS = ("fx", "fy", "fz", "mx", "my", "torque", "bimoment")
FORK = ("ux", "uy", "twist")
CLAMPED = MOTIONS
SUPPORT_TYPES = {"fork": FORK, "clamped": CLAMPED}


@dataclass(frozen=True)
class Support:
    """A support at the station `z`.

    Attributes:
        fix: The motions it holds rigidly, of `MOTIONS`.
        springs: A stiffness for each motion that it holds elastically.
        at: The point of the section. By default the shear center, and for `uz` the centroid.
        angle: Turns the directions of ux, uy, rx and ry counter-clockwise, in degrees.
    """

    z: float
    fix: tuple[str, ...] = ()
    at: Point | None = None
    springs: Mapping[str, float] = field(default_factory=dict)
    angle: float = 0.0

    def __post_init__(self) -> None:
        require_finite("A support's z and angle", self.z, self.angle)
        _settle(self, f"the support at z = {self.z:g}", MOTIONS)

    @property
    def held(self) -> tuple[str, ...]:
        """The motions it holds, rigidly or elastically."""
        return tuple(motion for motion in MOTIONS if motion in self.fix or motion in self.springs)


@dataclass(frozen=True)
class Restraint:
    """A continuous restraint of ux, uy or twist from `z[0]` to `z[1]`. Springs are per unit length."""

    z: tuple[float, float]
    fix: tuple[str, ...] = ()
    at: Point | None = None
    springs: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        object.__setattr__(self, "z", stretch("a restraint", self.z))
        _settle(self, f"the restraint from z = {self.z[0]:g}", FORK)


def stretch(what: str, z: Any) -> tuple[float, float]:
    """A checked pair of stations."""
    start, end = as_point(z)
    require_finite(f"The z of {what}", start, end)
    if start >= end:
        raise InputError(f"The z of {what} must run from low to high, not from {start:g} to {end:g}.")
    return start, end


def _settle(holder: Support | Restraint, place: str, known: Iterable[str]) -> None:
    """Check what supports and restraints share, and bring it to one form."""
    for motion in (*holder.fix, *holder.springs):
        if motion not in known:
            raise unknown(f"motion of {place}:", motion, known)
    if not holder.fix and not holder.springs:
        raise InputError(f"Nothing is held by {place}: give it a type, motions to fix, or springs.")
    for motion, stiffness in holder.springs.items():
        require_positive(f"The {motion} spring of {place}", stiffness)
        if motion in holder.fix:
            raise InputError(f"{motion} is both fixed and on a spring in {place}.")
    object.__setattr__(holder, "fix", tuple(motion for motion in MOTIONS if motion in holder.fix))
    object.__setattr__(holder, "springs", dict(holder.springs))
    if holder.at is not None:
        object.__setattr__(holder, "at", as_point(holder.at))
        require_finite(f"The point of {place}", *holder.at)
