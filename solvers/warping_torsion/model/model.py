"""The model: one member with all that holds and loads it. Every theory takes the same one."""

from __future__ import annotations

import bisect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ..base import limits
from ..base.arrays import Array
from ..base.errors import InputError, require_finite, require_positive, unknown
from ..base.units import SI, Units
from ..section.constants import Section
from .diaphragms import Diaphragm
from .loads import AnyLoad, Settlement
from .material import Material
from .segments import Segment
from .supports import MOTIONS, Restraint, Support

#: Stations nearer than this part of the length are one station.
SAME_STATION = 1e-9
_DENSITIES = (50.0, 30_000.0)  # kg/m³: from foam to beyond any metal


@dataclass(frozen=True, eq=False)
class Model:
    """A member along z, from 0 to `length`.

    Attributes:
        section: The section wherever no segment gives another.
        radius: Curves the member in plan about a center at x = `radius`, so on the −x side if negative.
            The length is measured at x = 0, and x, y and z turn with the member.
        combinations: For each combination's name, the factor on each load case.
    """

    section: Section
    material: Material
    length: float
    supports: tuple[Support, ...] = ()
    loads: tuple[AnyLoad, ...] = ()
    diaphragms: tuple[Diaphragm, ...] = ()
    segments: tuple[Segment, ...] = ()
    restraints: tuple[Restraint, ...] = ()
    radius: float | None = None
    combinations: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    units: Units = field(default_factory=Units)
    name: str = ""

    def __post_init__(self) -> None:
        for name in ("supports", "loads", "diaphragms", "segments", "restraints"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        require_positive("The member's length", self.length)
        limits.require_within("supports", len(self.supports), limits.SUPPORTS)
        limits.require_within("loads", len(self.loads), limits.LOADS)
        limits.require_within("diaphragms", len(self.diaphragms), limits.DIAPHRAGMS)
        for what, z in self._placed():
            self.require_on_span(what, z)
        for a, b in pairwise(sorted(each.z for each in self.diaphragms)):
            if b - a <= self.tolerance:
                raise InputError(f"Two diaphragms stand at the same place, z = {a:g}.")
        for start, end in (each.z for each in self.segments):
            if end - start <= 2 * self.tolerance:
                raise InputError(f"The segment at z = {start:g} is too short to count: {end - start:.3g}.")
        for first, second in pairwise(sorted(each.z for each in self.segments)):
            if second[0] < first[1] - self.tolerance:
                raise InputError(
                    f"Two segments overlap from z = {second[0]:g} to {min(first[1], second[1]):g}."
                )
        self._check_radius()
        self._check_cases()

    @property
    def tolerance(self) -> float:
        """Stations nearer than this are one station."""
        return SAME_STATION * self.length

    @cached_property
    def pieces(self) -> tuple[Segment, ...]:
        """Segments that cover the whole member, in order."""
        pieces, reached = [], 0.0
        for segment in sorted(self.segments, key=lambda each: each.z):
            if segment.z[0] > reached + self.tolerance:
                pieces.append(Segment((reached, segment.z[0]), self.section))
            pieces.append(segment)
            reached = segment.z[1]
        if reached < self.length - self.tolerance:
            pieces.append(Segment((reached, self.length), self.section))
        return tuple(pieces)

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        """Every section that was given and is in use, once."""
        found = [each for piece in self.pieces for each in (piece.section, piece.end_section) if each]
        return tuple(dict.fromkeys(found))

    @cached_property
    def active_supports(self) -> tuple[Support, ...]:
        """The supports that theories apply: if none holds `uz`, one more does, where the first one stands.

        Its reaction belongs to the first support.
        """
        if not self.supports or any("uz" in support.held for support in self.supports):
            return self.supports
        return (*self.supports, Support(self.supports[0].z, ("uz",)))

    @cached_property
    def key_stations(self) -> Array:
        """The ends, and every station where something acts, starts or stops, in order."""
        z = np.sort([0.0, self.length, *(z for _, z in self._placed())]).clip(0, self.length)
        z = z[np.append(True, np.diff(z) > self.tolerance)]
        z[-1] = self.length
        return z

    @property
    def cases(self) -> tuple[str, ...]:
        """The names of the load cases, in the order they first appear."""
        return tuple(dict.fromkeys(load.case for load in self.loads))

    def for_case(self, case: str | None) -> Model:
        """The model under one load case or combination. None takes all loads together, unfactored."""
        if case is None:
            return self
        if case not in self.combinations and case not in self.cases:
            raise unknown("load case or combination", case, (*self.cases, *self.combinations))
        factors = self.combinations.get(case, {case: 1.0})
        loads = tuple(load.scaled(factors[load.case]) for load in self.loads if load.case in factors)
        return replace(self, loads=loads, combinations={})

    def piece_at(self, z: float, side: int = 1) -> Segment:
        """The piece just after a station, or with `side` −1 just before it."""
        index = bisect.bisect(self.pieces, z + side * self.tolerance, key=lambda piece: piece.z[0])
        return self.pieces[max(index - 1, 0)]

    def section_at(self, z: float, side: int = 1) -> Section:
        """The section just after a station, or with `side` −1 just before it."""
        return self.piece_at(z, side).section_at(z)

    def density(self, purpose: str) -> float:
        """The material's density, or an error saying that `purpose` needs a sound one."""
        if self.material.density is None:
            raise InputError(f"{purpose} needs the material's density.")
        to_si = self.units.factor(SI, length=-4, force=1)
        if not _DENSITIES[0] <= self.material.density * to_si <= _DENSITIES[1]:
            raise InputError(
                f"The density {self.material.density:g} would be {self.material.density * to_si:.4g} kg/m³. "
                f"Give it as mass per volume in {self.units.force}·s²/{self.units.length}⁴: "
                f"steel is {7850 / to_si:.4g}."
            )
        for section in self.sections:
            if section.profile is not None and np.isnan(section.profile.t_mass).any():
                raise InputError(f"{purpose} needs a density_ratio for each wall that has a modular_ratio.")
        return self.material.density

    def axes(self, z: Any) -> Array:
        """(..., 3, 3): the local x, y and z directions at stations, as rows, in the axes of z = 0."""
        angle = np.asarray(z, dtype=float) / (self.radius or np.inf)
        c, s, zero = np.cos(angle), np.sin(angle), np.zeros_like(angle)
        return np.stack([c, zero, -s, zero, zero + 1, zero, s, zero, c], axis=-1).reshape(*angle.shape, 3, 3)

    def position(self, x: Any, y: Any, z: Any) -> Array:
        """(..., 3): where points of the member lie, in the axes of z = 0. Arguments broadcast."""
        x, y, z = np.broadcast_arrays(*(np.asarray(each, dtype=float) for each in (x, y, z)))
        if self.radius is None:
            return np.stack([x, y, z], axis=-1)
        angle, arm = z / self.radius, self.radius - x
        return np.stack([x + 2 * arm * np.sin(angle / 2) ** 2, y, arm * np.sin(angle)], axis=-1)

    def require_on_span(self, what: str, z: float) -> None:
        """Refuse a station beyond the member's ends."""
        if not -self.tolerance <= z <= self.length + self.tolerance:
            raise InputError(
                f"{what} at z = {z:.10g} is off the span, which runs from 0 to {self.length:.10g}."
            )

    def _placed(self) -> Iterator[tuple[str, float]]:
        groups = {
            "Support": self.supports,
            "Load": self.loads,
            "Diaphragm": self.diaphragms,
            "Segment": self.segments,
            "Restraint": self.restraints,
        }
        for kind, items in groups.items():
            for number, item in enumerate(items, 1):
                z = getattr(item, "z", ())
                yield from (
                    (f"{kind} {number}", float(each)) for each in (z if isinstance(z, tuple) else (z,))
                )

    def _check_radius(self) -> None:
        if self.radius is None:
            return
        require_finite("The member's radius", self.radius)
        sense = np.sign(self.radius)
        for section in self.sections:
            points = [section.centroid] if section.profile is None else section.profile.nodes
            reach = max(float((sense * np.asarray(points)[:, 0]).max()), 0.0)
            if abs(self.radius) <= reach:
                raise InputError(
                    f"The radius {self.radius:g} is smaller than the section, which reaches {reach:g} "
                    "towards the center of the curve."
                )
        if self.length > 2 * np.pi * abs(self.radius):
            raise InputError(f"With the radius {self.radius:g}, the member is longer than a full circle.")

    def _check_cases(self) -> None:
        cases = self.cases
        limits.require_within(
            "load cases and combinations", len(cases) + len(self.combinations), limits.LOAD_CASES
        )
        for name, factors in self.combinations.items():
            if name in cases:
                raise InputError(f"{name!r} names both a load case and a combination.")
            require_finite(f"Each factor of the combination {name!r}", *factors.values())
            for case in factors:
                if case not in cases:
                    raise unknown(f"load case in the combination {name!r}:", case, cases)
        for load in self.loads:
            if isinstance(load, Settlement):
                self._check_settlement(load)

    def _check_settlement(self, load: Settlement) -> None:
        if not 0 <= load.support < len(self.supports):
            raise InputError(f"A settlement moves support {load.support + 1}, which does not exist.")
        support = self.supports[load.support]
        for motion, value in zip(MOTIONS, load.values, strict=True):
            if value and motion not in support.held:
                raise InputError(
                    f"A settlement moves {motion}, which the support at z = {support.z:g} leaves free."
                )
