"""A torsion gate, and the model that it makes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from ...base import limits
from ...base.arrays import Array, Point, as_point, norm
from ...base.errors import InputError, require_finite, require_positive, unknown
from ...base.units import SI, STANDARD_GRAVITY
from ...model.diaphragms import Diaphragm
from ...model.loads import DEFAULT_CASE, AnyLoad, Load, SelfWeight, Settlement
from ...model.model import Model
from ...model.segments import Segment
from ...model.supports import Support
from ...profile.cells import cell_loops
from ...section.constants import rotation
from .faces import Outside, outside
from .loads import Wetting, at_ribs
from .parts import EndWall, Friction, Parent, Silt, Sliding, Water

DRIVES = ("start", "end", "both")
UPSTREAM_SIDES = ("-x", "+x")
MOST_RIBS = 500
STILL_WATER = "It is taken as still, without the drawdown of overflow or suction under the nappe."
_FRESH_WATER = 1000 * STANDARD_GRAVITY  # N/m³
_outside = lru_cache(maxsize=16)(outside)  # it serves every gate angle


@dataclass(frozen=True, eq=False)
class Gate:
    """A member on a row of hinges, kept from turning by its drive.

    Attributes:
        member: Its section or segments, material and length, with any further loads, which turn with it.
        hinge: Where the hinge line passes through the drawn section.
        ribs: The z of the transverse ribs. One also stands at each hinge and each driven end.
        hinges: Their z; by default at the ribs.
        drive: The end that is held from turning: "start", "end" or "both".
        angle: How far the gate is turned about the hinge line from as drawn: degrees, counter-clockwise.
        angles: Its travel, from one angle to another.
        upstream: The side of the standing gate that is upstream: "-x" or "+x".
        seal, lip: Where the two faces meet, at the bottom and under overflow. By default the points of
            the section nearest to the hinge and farthest from it.
        self_weight: The factor on its weight; by default 1 if the material has a density.
        rib_torque: A torque at each rib, and half of it at the two ends.
        rib_t: The ribs' thickness; by default they are rigid in their plane.
        stiffener_spacing: The distance between stiffeners along the gate, which shorten the skin panels.
        restrain_warping: The driven ends cannot warp.
        loads_at_ribs: Water, silt and weight reach the ribs as through stiff stringers, not the skin.
        combinations: For each combination's name, the factor on each load case.
        separate_cases: They are the load cases "water", "silt", "weight" and "parent", not the default one.
    """

    member: Model
    hinge: Point
    ribs: tuple[float, ...] = ()
    hinges: tuple[float, ...] = ()
    drive: str = "start"
    angle: float = 0.0
    angles: tuple[float, float] | None = None
    upstream: str = "-x"
    water: Water = field(default_factory=Water)
    silt: Silt | None = None
    seal: Point | None = None
    lip: Point | None = None
    self_weight: float | None = None
    rib_torque: float = 0.0
    sliding: Sliding | None = None
    parent: Parent | None = None
    friction: Friction = field(default_factory=Friction)
    end_wall: EndWall | None = None
    rib_t: float | None = None
    stiffener_spacing: float | None = None
    restrain_warping: bool = False
    loads_at_ribs: bool = False
    separate_cases: bool = False
    combinations: dict[str, dict[str, float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in ("hinge", "seal", "lip", "angles"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, as_point(getattr(self, name)))
                require_finite(f"The gate's {name}", *getattr(self, name))
        require_finite(
            "The gate's angle, self-weight and rib torque",
            self.angle,
            self.self_weight or 0.0,
            self.rib_torque,
        )
        if self.stiffener_spacing is not None:
            require_positive("The stiffener spacing", self.stiffener_spacing)
        if self.upstream not in UPSTREAM_SIDES:
            raise unknown("upstream side", self.upstream, UPSTREAM_SIDES)
        if self.drive not in DRIVES:
            raise InputError(
                f"The gate is free to turn about its hinges: its drive is {self.drive!r}, and must be one "
                f"of {', '.join(DRIVES)}."
            )
        member = self.member
        if member.radius is not None or member.supports or member.restraints or member.diaphragms:
            raise InputError(
                "A gate is straight, and its hinges, ribs and drive stand for supports and diaphragms: "
                "leave out the radius, supports, restraints and diaphragms."
            )
        self._check_stations()

    @cached_property
    def hinge_z(self) -> Array:
        """The hinges' z."""
        return np.array(self.hinges or self.ribs, dtype=float)

    @property
    def drive_z(self) -> list[float]:
        """The driven ends' z."""
        return [
            z for z, name in ((0.0, "start"), (self.member.length, "end")) if self.drive in (name, "both")
        ]

    @cached_property
    def rib_z(self) -> Array:
        """The z of every rib."""
        z = np.sort([*self.ribs, *self.hinge_z, *self.drive_z])
        return z[np.append(True, np.diff(z) > self.member.tolerance)]

    @cached_property
    def slides(self) -> Array:
        """For each hinge, whether it is free in one direction."""
        if self.sliding is None or self.sliding.z is None:
            return np.pad(np.full(len(self.hinge_z) - 2, self.sliding is not None), 1)
        near = np.abs(np.subtract.outer(self.sliding.z, self.hinge_z)) <= 1e-4 * self.member.length
        for z, found in zip(self.sliding.z, near.any(axis=1), strict=True):
            if not found:
                raise InputError(f"No hinge stands at z = {z:g} to slide.")
        return near.any(axis=0)

    @property
    def ground(self) -> Array:
        """Rows: the horizontal and the vertical in the drawn axes. It takes drawn vectors to the ground's."""
        return rotation(-math.radians(self.angle))

    @property
    def movements(self) -> Array:
        """(hinges, 2): how the parent gate moves the hinges, in the drawn axes."""
        return (self.parent or Parent()).movements(self.hinge_z / self.member.length) @ self.ground

    @property
    def warnings(self) -> Iterator[str]:
        """Where the loads may not be what was meant."""
        if not self.actions["water"]:
            if self.water.upstream is not None or self.water.downstream is not None:
                yield "The water does not reach the gate. Its levels are heights above the hinge line."
            return
        if self.self_weight is None and not self.actions["weight"]:
            yield "The gate's weight is left out, as the material has no density."
        if self.overflow:
            yield f"The water stands {self.overflow:.4g} above the crest. {STILL_WATER}"

    @property
    def overflow(self) -> float:
        """How far the higher water stands above the crest; zero if it does not."""
        levels = [each for each in (self.water.upstream, self.water.downstream) if each is not None]
        if not levels:
            return 0.0
        heights = ((self.outside(piece).points - self.hinge) @ self.ground[1] for piece in self.member.pieces)
        crest = float(min(each.max() for each in heights))
        return max(levels) - crest if max(levels) - crest > 1e-6 * abs(crest) else 0.0

    def outside(self, piece: Segment) -> Outside:
        """The outside of one of the member's pieces."""
        profile, _ = piece.section.walls("Water or silt on a gate")
        if piece.end_section and not np.allclose(piece.end_section.walls("A taper")[0].nodes, profile.nodes):
            raise InputError(f"Water or silt needs steps in place of the taper from z = {piece.z[0]:g}.")
        return _outside(profile, self.hinge, self.seal, self.lip, self.upstream == "-x")

    def model(self) -> Model:
        """The member with its ribs and loads. Its supports are the hinges, then any drive beside them."""
        return self._model

    @cached_property
    def actions(self) -> dict[str, tuple[AnyLoad, ...]]:
        """The loads of "water", "silt" and "weight", as they act on the skin."""
        found: dict[str, list[AnyLoad]] = {"water": [], "silt": [], "weight": []}
        if self.silt or self.water.upstream is not None or self.water.downstream is not None:
            for piece in self.member.pieces:
                for name, loads in self._wet(piece):
                    found[name] += loads
        if (
            factor := float(self.member.material.density is not None)
            if self.self_weight is None
            else self.self_weight
        ):
            found["weight"].append(SelfWeight(factor, as_point(-self.ground[1])))
        return {name: tuple(loads) for name, loads in found.items()}

    @cached_property
    def settlements(self) -> tuple[Settlement, ...]:
        """The parent gate's movement of the hinges, in the directions that each one holds."""
        if self.parent is None:
            return ()
        moved = []
        for index, (support, movement) in enumerate(zip(self._supports, self.movements, strict=False)):
            ux, uy = rotation(math.radians(support.angle)) @ movement
            moved.append(Settlement(index, ux if "ux" in support.fix else 0.0, uy))
        return tuple(moved)

    @cached_property
    def _model(self) -> Model:
        loads = list(self.member.loads)
        if self.rib_torque:
            ends = np.minimum(self.rib_z, self.member.length - self.rib_z) <= self.member.tolerance
            loads += [
                Load(z, torque=self.rib_torque / (1 + end))
                for z, end in zip(self.rib_z, ends.tolist(), strict=True)
            ]
        groups = {
            name: at_ribs(self.member, self.hinge, self.rib_z, each) if self.loads_at_ribs else each
            for name, each in self.actions.items()
        }
        for name, group in (*groups.items(), ("parent", self.settlements)):
            loads += [replace(load, case=name if self.separate_cases else DEFAULT_CASE) for load in group]
        wall_t = dict.fromkeys(self.drive_z, self.end_wall.t) if self.end_wall and self.rib_t else {}
        ribs = tuple(Diaphragm(z, wall_t.get(z, self.rib_t)) for z in self.rib_z.tolist())
        return replace(
            self.member,
            supports=self._supports,
            loads=tuple(loads),
            diaphragms=ribs,
            combinations=self.combinations,
        )

    @cached_property
    def _supports(self) -> tuple[Support, ...]:
        held = ("twist", "warping") if self.restrain_warping else ("twist",)
        free = self.sliding.angle - self.angle * self.sliding.on_ground if self.sliding else 0.0
        supports, drives = [], self.drive_z
        for z, slides in zip(self.hinge_z.tolist(), self.slides.tolist(), strict=True):
            others = [end for end in drives if abs(end - z) > self.member.tolerance]
            fix = ("ux", "uy")[slides:] + held * (others != drives)
            supports.append(Support(z, fix, self.hinge, angle=free * slides))
            drives = others
        return (*supports, *(Support(z, held) for z in drives))

    def _wet(self, piece: Segment) -> Iterator[tuple[str, list]]:
        around, wetting, water = self.outside(piece), Wetting(piece.z, self.hinge, self.ground[1]), self.water
        weight = water.unit_weight or _FRESH_WATER * SI.factor(self.member.units, length=-3, force=1)
        levels = [-math.inf if level is None else level for level in (water.upstream, water.downstream)]
        heights = wetting.heights(around.beside)
        for face, level in zip(around.faces(heights, *levels), levels, strict=True):
            if level > -math.inf and len(face) > 1:
                yield "water", wetting.pressures(around.points[face], level, weight)
        if water.flooded and (level := getattr(water, water.flooded)) is not None:
            profile, _ = piece.section.walls("Flooding")
            for loop in cell_loops(profile):
                yield "water", wetting.pressures(profile.nodes[np.append(loop, loop[0])[::-1]], level, weight)
        if self.silt and len(face := around.faces(heights, self.silt.level, -math.inf)[0]) > 1:
            yield "silt", wetting.silt(around.points[face], self.silt)

    def _check_stations(self) -> None:
        member = self.member
        for what, stations in (("Hinge", self.hinges), ("Rib", self.ribs)):
            limits.require_within(f"{what.lower()}s", len(stations), MOST_RIBS)
            for number, z in enumerate(stations, 1):
                member.require_on_span(f"{what} {number}", z)
            for first, second in pairwise(stations):
                if second - first <= member.tolerance:
                    raise InputError(
                        f"The {what.lower()}s must rise along z, and {second:g} follows {first:g}."
                    )
        if len(self.hinge_z) < 2:
            raise InputError("A gate with fewer than two hinges is free to swing: give bays, ribs or hinges.")
        if np.count_nonzero(~self.slides) < 2:
            raise InputError("The gate is free to slide: at least two hinges must hold in both directions.")
        if self.parent:
            self.parent.movements(self.hinge_z)
        size = max(math.sqrt(section.polar_radius_squared) for section in member.sections)
        if norm(np.subtract(self.hinge, member.sections[0].centroid)) > 1e4 * size:
            raise InputError("The hinge is out of all proportion far from the section.")


def even_ribs(length: float, bays: int) -> tuple[float, ...]:
    """The z of ribs that divide a gate into equal bays."""
    require_positive("The number of bays", bays)
    limits.require_within("bays", bays, MOST_RIBS - 1)
    return tuple(np.linspace(0.0, length, bays + 1).tolist())
