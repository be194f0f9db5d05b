"""A suspension bridge: a girder hung from two parabolic cables that carry all of its dead load."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...base import limits
from ...base.arrays import Array, ranges
from ...base.errors import InputError, require_finite, require_positive
from ...base.units import Units
from ...model.loads import AnyLoad, Load
from ...model.material import Material
from ...model.model import Model
from ...model.supports import FORK, Support
from ...section.constants import Section
from .towers import Portal, Tower

MOST_SPANS = 30
MOST_LOADS = 2_000
MOST_HANGERS = 2_000
MOST_ITERATIONS = 1_000
_PANELS = 40  # in the longest span, unless a hanger spacing is given
_STEEP = 1 / 5  # sag over span


@dataclass(frozen=True)
class Cable:
    """Each of the two cables.

    Attributes:
        spacing: The distance between them.
        dead_tension: The horizontal tension under dead load.
        lengths: For each span ∫(ds/dz)³ dz, with the backstays counted into the end spans.
        center: The x midway between them; by default the shear center's.
    """

    spacing: float
    EA: float
    dead_tension: float
    lengths: tuple[float, ...]
    center: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "lengths", tuple(map(float, self.lengths)))
        for name in ("spacing", "EA", "dead_tension"):
            require_positive(f"The cable's {name}", getattr(self, name))
        require_finite("The cables' center", self.center or 0.0)


@dataclass(frozen=True)
class Lane:
    """A moving load along the line `x`, by default the shear center's.

    `fy`, per unit length, covers any stretches, and the one force `point_fy` stands anywhere.
    Downward is negative.
    """

    fy: float = 0.0
    x: float | None = None
    point_fy: float = 0.0

    def __post_init__(self) -> None:
        require_finite("Each value of the lane", self.fy, self.x or 0.0, self.point_fy)
        if not (self.fy or self.point_fy):
            raise InputError("The lane has no load: give it fy or point_fy, negative for downward.")


@dataclass(frozen=True, eq=False)
class Bridge:
    """A bridge along z. The girder rests on forks at its ends and at the towers.

    Attributes:
        sags: Each span's cable sag at midspan, below the chord.
        loads: Live loads, of fy, torque, mx and bimoment.
        continuous: The girder runs through the towers; otherwise each span is simply supported.
        towers: One for all, or one for each. Without any, the cables run over roller saddles.
        hanger_spacing: Where hangers are checked and drawn; by default 1/40 of the longest span.
        iterations: The most that the cable tensions may take to converge.
    """

    section: Section
    material: Material
    spans: tuple[float, ...]
    sags: tuple[float, ...]
    cable: Cable
    loads: tuple[AnyLoad, ...] = ()
    continuous: bool = False
    towers: tuple[Tower | Portal, ...] = ()
    lane: Lane | None = None
    hanger_spacing: float | None = None
    iterations: int = 100
    combinations: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    units: Units = field(default_factory=Units)
    name: str = ""

    def __post_init__(self) -> None:
        for name in ("spans", "sags", "loads", "towers"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        self._check_spans()
        if len(self.towers) not in (0, 1, len(self.spans) - 1):
            raise InputError(
                f"{len(self.spans)} spans have {len(self.spans) - 1} towers between them, not "
                f"{len(self.towers)}. Give one tower for all, or one for each."
            )
        if self.towers and len(self.spans) == 1:
            raise InputError(
                "A tower stands between two spans, and this bridge has one: leave the tower out."
            )
        if self.hanger_spacing is not None:
            require_positive("The hanger spacing", self.hanger_spacing)
            limits.require_within("hangers", self.length / self.hanger_spacing, MOST_HANGERS)
        require_positive("The number of iterations", self.iterations)
        limits.require_within("iterations", self.iterations, MOST_ITERATIONS)
        limits.require_within("loads on a suspension bridge", len(self.loads), MOST_LOADS)
        for number, load in enumerate(self.girder.loads, 1):
            if not isinstance(load, Load) or load.fx or load.fz or load.my:
                raise InputError(
                    f"Load {number} cannot act on a suspension bridge, which takes fy, torque, mx and "
                    "bimoment only. Its dead load is in the cable's dead_tension."
                )

    @property
    def length(self) -> float:
        """The length of all spans."""
        return float(self.piers[-1])

    @cached_property
    def piers(self) -> Array:
        """The z of the girder's ends and of the towers."""
        return np.cumsum([0.0, *self.spans])

    @cached_property
    def girder(self) -> Model:
        """The girder with its supports and loads, and without the cables."""
        supports = tuple(Support(z, FORK) for z in self.piers.tolist())
        return Model(
            self.section,
            self.material,
            self.length,
            supports,
            self.loads,
            combinations=self.combinations,
            units=self.units,
            name=self.name,
        )

    @cached_property
    def cable_x(self) -> Array:
        """The x of the two cables."""
        center = self.section.shear_center[0] if self.cable.center is None else self.cable.center
        return center + self.cable.spacing * np.array([-0.5, 0.5])

    @cached_property
    def cable_arms(self) -> Array:
        """(2, 2): for each cable, how far it rises under a unit uy and a unit twist."""
        return np.array([self.arm(x) for x in self.cable_x])

    @cached_property
    def curvatures(self) -> Array:
        """The cables' curvature under dead load in each span, 8·sag/span²."""
        return 8 * np.array(self.sags) / np.array(self.spans) ** 2

    @cached_property
    def panel_points(self) -> tuple[Array, Array]:
        """The span and the z of each span's ends and of the hangers between them."""
        spans = np.array(self.spans)
        panels = np.round(spans / (self.hanger_spacing or spans.max() / _PANELS)).clip(2).astype(int)
        span, step = ranges(panels + 1)
        return span, self.piers[span] + spans[span] * step / panels[span]

    @property
    def warnings(self) -> list[str]:
        """Where the bridge strains the assumptions of deflection theory."""
        found = list(self.section.warnings)
        if max(sag / span for sag, span in zip(self.sags, self.spans, strict=True)) > _STEEP:
            found.append("A sag is more than a fifth of its span; deflection theory assumes shallow cables.")
        if abs(self.cable_x.mean() - self.section.centroid[0]) > 0.01 * self.cable.spacing:
            found.append(
                f"The cables, at x = {self.cable_x[0]:g} and {self.cable_x[1]:g}, are not centered on the "
                "centroid, yet are taken to share the dead load equally. Check the cable's center."
            )
        if self.section.cells:
            found.append(
                "Deflection theory leaves out the walls' shear deformation, so it overstates the peaks of "
                "the bimoment in a closed girder."
            )
        return found

    def arm(self, x: float | None) -> Array:
        """How far the line at `x` rises under a unit uy and a unit twist. None is the shear center."""
        return np.array([1.0, 0.0 if x is None else x - self.section.shear_center[0]])

    def span_at(self, z: Any, side: Any = 1) -> Array:
        """The index of the span just after stations, or with `side` −1 just before them."""
        return np.searchsorted(self.piers[1:-1], z + np.asarray(side) * self.girder.tolerance)

    def for_case(self, case: str | None) -> Bridge:
        """The bridge under one load case or combination. None takes all loads together."""
        return (
            self if case is None else replace(self, loads=self.girder.for_case(case).loads, combinations={})
        )

    def _check_spans(self) -> None:
        if not self.spans:
            raise InputError("A suspension bridge needs at least one span.")
        limits.require_within("spans", len(self.spans), MOST_SPANS)
        for what, values in (("sags", self.sags), ("cable lengths", self.cable.lengths)):
            if len(values) != len(self.spans):
                raise InputError(
                    f"The lists differ in length: {len(self.spans)} spans, but {len(values)} {what}. "
                    "Give one for each span."
                )
        for number, (span, sag, length) in enumerate(
            zip(self.spans, self.sags, self.cable.lengths, strict=True), 1
        ):
            require_positive(f"The length of span {number}", span)
            require_positive(f"The sag of span {number}", sag)
            require_positive(f"The cable length of span {number}", length)
            if length < span:
                raise InputError(
                    f"The cable of span {number}, {length:g} long, is shorter than the span, {span:g}."
                )
            if not (
                limits.SMALLEST_LENGTH <= span < limits.LARGEST_COORDINATE and span > 1e-4 * max(self.spans)
            ):
                raise InputError(f"The length of span {number}, {span:g}, is out of all proportion.")
            if sag > span:
                raise InputError(f"The sag of span {number}, {sag:g}, is more than the span, {span:g}.")
