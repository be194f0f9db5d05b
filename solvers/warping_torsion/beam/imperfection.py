"""Initial crookedness and twist, free of stress."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError, require_finite
from ..model.modes import MOST_MODES
from .elements.eigen import Eigenpairs
from .elements.member import Member
from .elements.shapes import main_movement
from .elements.states import State

#: A mode's amplitude over its half wave, unless one is given.
USUAL_CROOKEDNESS = 1e-3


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
    """An imperfection of one member: `motions` gives (stations, 7) unknowns, and `text` says what it is."""

    motions: Callable[[Array], Array]
    text: str


def crookedness(imperfection: Imperfection, state: State, modes: Eigenpairs) -> Crookedness:
    """An imperfection's shape, given the first-order state of the growing loads and their modes."""
    member = state.system.member
    if imperfection.is_bow:
        return _bow(member, imperfection)
    if imperfection.amplitude == 0:
        return Crookedness(_straight, "none")
    if len(modes.values) >= imperfection.mode:
        return _mode(imperfection, state, modes.vectors[:, imperfection.mode - 1])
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


def _mode(imperfection: Imperfection, state: State, vector: Array) -> Crookedness:
    system, model = state.system, state.model
    shape = system.split(vector)[0]
    size, z, along = main_movement(system, shape)
    amplitude = imperfection.amplitude or USUAL_CROOKEDNESS * _half_wave(z, along)
    _require_small(system.member, amplitude)
    pushes = shape / size * state.work[:, :7]
    scale = np.abs(state.work[:, :7] * system.member.motion_scale).sum() / model.length
    shape = shape / size * amplitude * (-1 if pushes.sum() < -1e-6 * scale else 1)

    def motions(stations: Array) -> Array:
        return system.mesh.interpolate(shape, *system.mesh.locate(stations, np.ones(1), 0.0))

    return Crookedness(motions, f"buckling mode {imperfection.mode} with an amplitude of {amplitude:.4g}")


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
