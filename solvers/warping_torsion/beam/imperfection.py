"""Initial crookedness and twist, free of stress."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError, require_finite
from ..model.modes import MOST_MODES
from ..section.constants import Section
from .elements.eigen import Eigenpairs
from .elements.member import Member
from .elements.shapes import main_movement
from .elements.states import State
from .elements.system import System

#: A mode's amplitude over its half wave, unless one is given.
USUAL_CROOKEDNESS = 1e-3
_NO_PUSH = 1e-6


@dataclass(frozen=True)
class Imperfection:
    """The shape of a buckling mode or, if `ux`, `uy` or `twist` is given, a sine bow.

    Attributes:
        amplitude: How far the mode's farthest point lies off its place: by default 1/1000 of the half wave
            around it. A positive one points the way the loads push, and zero makes the member perfect.
        mode: The number of the buckling mode, from 1.
        ux, uy, twist: The bow's amplitudes at the shear center, the twist in radians.
        half_waves: The bow's half waves along the whole member.
    """

    amplitude: float | None = None
    mode: int = 1
    ux: float = 0.0
    uy: float = 0.0
    twist: float = 0.0
    half_waves: int = 1

    def __post_init__(self) -> None:
        require_finite("Each value of an imperfection", self.amplitude or 0.0, self.ux, self.uy, self.twist)
        for name in ("mode", "half_waves"):
            if not 1 <= getattr(self, name) <= MOST_MODES:
                raise InputError(f"The imperfection's {name} must be from 1 to {MOST_MODES}.")
        if self.is_bow and (self.amplitude is not None or self.mode != 1):
            raise InputError("Give an imperfection either a mode and an amplitude, or ux, uy and twist.")
        if not self.is_bow and self.half_waves != 1:
            raise InputError("An imperfection with half_waves needs ux, uy or twist.")

    @property
    def is_bow(self) -> bool:
        """Whether it is a sine bow."""
        return bool(self.ux or self.uy or self.twist)


PERFECT = Imperfection(amplitude=0.0)


@dataclass(frozen=True)
class Crookedness:
    """An imperfection of one member: `motions` gives (stations, 7) unknowns, and `text` says what it is.

    `either_way` is true if neither the loads nor the member's symmetry settle which side is the worse one.
    """

    motions: Callable[[Array], Array]
    text: str
    either_way: bool = False


def crookedness(imperfection: Imperfection, states: Sequence[State], modes: Eigenpairs) -> Crookedness:
    """Its shape, given the first-order states of the growing and constant loads, and their modes."""
    member = states[0].system.member
    if imperfection.is_bow:
        return _bow(member, imperfection)
    if imperfection.amplitude == 0:
        return Crookedness(_straight, "none")
    if len(modes.values) >= imperfection.mode:
        work = modes.values[0] * states[0].work + sum(each.work for each in states[1:])
        return _mode(imperfection, states[0].system, work[:, :7], modes.vectors[:, imperfection.mode - 1])
    if imperfection == Imperfection():
        return Crookedness(_straight, "none, as the loads cannot cause buckling")
    raise InputError(
        f"These loads have no buckling mode {imperfection.mode} to shape the imperfection. Give it as a bow, "
        "with ux, uy or twist."
    )


def _straight(z: Array) -> Array:
    return np.zeros((len(z), 7))


def _require_small(member: Member, distance: float, twist: float = 0.0) -> None:
    if abs(distance) > member.model.length / 20 or abs(twist) > 0.3:
        raise InputError("An imperfection must stay within 1/20 of the length and a twist of 0.3 rad.")


def _bow(member: Member, bow: Imperfection) -> Crookedness:
    _require_small(member, math.hypot(bow.ux, bow.uy) * bow.half_waves, bow.twist)
    rate, line = bow.half_waves * math.pi / member.model.length, member.line

    def motions(z: Array) -> Array:
        wave, slope = np.sin(rate * z), rate * np.cos(rate * z) / line.stretch
        values = np.outer(wave, [bow.ux, bow.uy, 0, 0, 0, bow.twist, 0])
        return values + np.outer(slope, [0, 0, 0, -bow.uy, bow.ux, 0, bow.twist + line.curvature * bow.uy])

    parts = [f"{name} {getattr(bow, name):.4g}" for name in ("ux", "uy", "twist") if getattr(bow, name)]
    waves = "one half wave" if bow.half_waves == 1 else f"{bow.half_waves} half waves"
    return Crookedness(motions, f"a sine bow of {waves} with {', '.join(parts)}")


def _mode(imperfection: Imperfection, system: System, forces: Array, vector: Array) -> Crookedness:
    model = system.member.model
    shape = system.split(vector)[0]
    size, z, along = main_movement(system, shape)
    amplitude = imperfection.amplitude or USUAL_CROOKEDNESS * _half_wave(z, along)
    _require_small(system.member, amplitude)
    push = (
        (shape / size * forces).sum()
        * model.length
        / np.abs(forces * system.member.motion_scale).sum().clip(1e-300)
    )
    mirrors = all(map(_symmetric, model.sections)) and np.abs(shape[:, 1] / size).max() < 1e-3
    shape = shape / size * amplitude * (-1 if push < -_NO_PUSH else 1)

    def motions(stations: Array) -> Array:
        return system.mesh.interpolate(shape, *system.mesh.locate(stations, np.ones(1), 0.0))

    text = f"buckling mode {imperfection.mode} with an amplitude of {amplitude:.4g}"
    return Crookedness(motions, text, abs(push) <= _NO_PUSH and not mirrors)


def _symmetric(section: Section) -> bool:
    """Whether its constants are those of a section that is symmetric about a vertical line."""
    size = math.sqrt(section.polar_radius_squared)
    skew = section.shear_center[0] - section.centroid[0], section.beta_y, section.principal_angle * size
    return max(map(abs, skew)) < 1e-6 * size


def half_wave_scale(system: System, shape: Array) -> float:
    """The factor that makes a shape's largest movement as long as its half wave."""
    size, z, along = main_movement(system, shape)
    return _half_wave(z, along) / size


def _half_wave(z: Array, values: Array) -> float:
    """The length of the stretch around the peak along which the values keep their sign."""
    peak = int(np.abs(values).argmax())
    relative, ends = values / values[peak], []
    for step in (-1, 1):
        stations, run = z[peak::step], relative[peak::step]
        crossings = np.flatnonzero(run <= 1e-9)
        pair = [crossings[0], crossings[0] - 1] if len(crossings) else [-1]
        ends.append(np.interp(0.0, run[pair], stations[pair]))
    return float(ends[1] - ends[0])
