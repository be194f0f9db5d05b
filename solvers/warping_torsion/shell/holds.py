"""Supports, restraints, rigid diaphragms and joints as linear equations and springs on rings of nodes.

Nothing here depends on a solver. Rings that are held alike share one `Rules`.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..model.kinematics import point_motions
from ..model.loads import Settlement
from ..model.model import Model
from ..model.supports import MOTIONS, Restraint, Support
from .equations import Elimination, eliminate, plane_rows, shape_rows
from .joints import joint_rows, walls_meet
from .mesh import Mesh, Station
from .shapes import SIMPSON


@dataclass(frozen=True, eq=False)
class Rules:
    """Measures `rows`·u of the unknowns of a ring, or of the two rings at a joint, and how each is held.

    Attributes:
        stiffness: A spring for each row; infinite where the measure is prescribed.
        holder: Which of the hold's `holders` a row belongs to; −1 for a diaphragm or a joint.
        work: (rows, 7) each measure under unit motions of its holder, in the holder's own directions.
        height: Force·position of a unit force in each row: see `Loading`.
        size: The size of the section.
    """

    rows: Array
    stiffness: Array
    holder: Array
    work: Array
    height: Array
    size: float

    @cached_property
    def rigid(self) -> Array:
        """Which rows are equations rather than springs."""
        return np.isinf(self.stiffness)

    @cached_property
    def equations(self) -> Elimination:
        """The rigid rows, solved for some of the unknowns."""
        return eliminate(self.rows[self.rigid], self.size)

    @cached_property
    def springs(self) -> tuple[Array, Array]:
        """The other rows, and their stiffnesses."""
        return self.rows[~self.rigid], self.stiffness[~self.rigid]


@dataclass(frozen=True, eq=False)
class Hold:
    """Rules at one station. Their unknowns are those of `nodes`, six each, along the local axes.

    `holders` are indices into the model's active supports followed by its restraints.
    """

    stations: tuple[Station, ...]
    rules: Rules
    holders: tuple[int, ...]

    @cached_property
    def nodes(self) -> Array:
        """The nodes of its one or two rings, which are consecutive."""
        return np.concatenate([station.nodes for station in self.stations])

    def values(self, model: Model) -> Array:
        """What settlements prescribe for each row, or for the foot of its spring."""
        moved = np.zeros((len(self.holders) + 1, 7))
        for load in model.loads:
            if isinstance(load, Settlement) and load.support in self.holders:
                moved[self.holders.index(load.support)] += load.values
        return (self.rules.work * moved[self.rules.holder]).sum(axis=1)

    def prescribed(self, model: Model) -> Array:
        """(nodes, 6): displacements that meet its equations, and are zero but for the slaves."""
        equations, values = self.rules.equations, self.values(model)[self.rules.rigid]
        moved = np.zeros(6 * len(self.nodes))
        if values.any():
            moved[equations.slaves] = equations.offsets(values)
            error = np.abs(equations.rows @ moved - values)
            if (error > 1e-7 * (abs(equations.rows) @ np.abs(moved) + np.abs(values)).max()).any():
                z = self.stations[0].span.z[self.stations[0].position]
                raise InputError(f"A settlement at z = {z:g} moves what something else holds in place there.")
        return moved.reshape(-1, 6)

    def row_forces(self, model: Model, displacements: Array, forces: Array) -> Array:
        """The force in each row, from the (nodes, 6) forces that all holds exert on the mesh."""
        rules, found = self.rules, np.zeros(len(self.rules.rows))
        rows, stiffness = rules.springs
        stretch = self.values(model)[~rules.rigid] - rows @ displacements[self.nodes].ravel()
        found[~rules.rigid] = stiffness * stretch
        found[rules.rigid] = rules.equations.multipliers(
            forces[self.nodes].ravel() - found[~rules.rigid] @ rows
        )
        return found


@dataclass(eq=False)
class _Wanted:
    """What acts at one station: (holder's index, holder, ring, length of a restraint that it stands for)."""

    stations: tuple[Station, ...]
    holders: list[tuple[int, Support | Restraint, int, float]] = field(default_factory=list)
    rigid: bool = False

    @property
    def key(self) -> Hashable:
        described = tuple(
            (
                each.fix,
                each.at,
                tuple(each.springs.items()),
                getattr(each, "angle", None),
                ring,
                f"{length:.9e}",
            )
            for _, each, ring, length in self.holders
        )
        return tuple(station.patterns for station in self.stations), self.rigid, described


def build_holds(mesh: Mesh) -> list[Hold]:
    """All that ties the unknowns of a mesh, in order. A ring with a plate or a frame has a hold too."""
    model = mesh.model
    joints = [(Station(a, len(a.z) - 1), Station(b, 0)) for a, b in pairwise(mesh.spans)]
    wanted = {station: each for each in map(_Wanted, joints) for station in each.stations}

    def at(station: Station) -> _Wanted:
        return wanted.setdefault(station, _Wanted((station,)))

    for diaphragm in model.diaphragms:
        at(mesh.station(diaphragm.z)).rigid = diaphragm.rigid
    for index, support in enumerate(model.active_supports):
        station = mesh.station_for(support.z, support.at)
        at(station).holders.append((index, support, at(station).stations.index(station), 1.0))
    for index, restraint in enumerate(model.restraints, len(model.active_supports)):
        for station, length in restrained_rings(mesh, restraint).items():
            at(station).holders.append((index, restraint, at(station).stations.index(station), length))
    known: dict[Hashable, Rules] = {}
    holds = []
    for each in sorted(set(wanted.values()), key=lambda each: each.stations[0].number):
        if (key := each.key) not in known:
            known[key] = _rules(each)
        holds.append(Hold(each.stations, known[key], tuple(holder[0] for holder in each.holders)))
    return holds


def restrained_rings(mesh: Mesh, restraint: Restraint) -> dict[Station, float]:
    """The length of a continuous restraint that each ring stands for."""
    lengths: dict[Station, float] = defaultdict(float)
    for span, strips in mesh.strips_between(*restraint.z):
        for strip in strips.tolist():
            for ring, share in enumerate(SIMPSON):
                lengths[Station(span, 2 * strip + ring)] += share * span.lengths[strip]
    return lengths


def joint_warnings(mesh: Mesh) -> list[str]:
    """A warning for each change of section that the mesh cannot weld."""
    return [
        f"The walls do not meet at z = {b.z[0]:g}. The shell model assumes a stiff transition there, as beam "
        "theory does, so it says nothing about the stresses in that detail."
        for a, b in pairwise(mesh.spans)
        if not walls_meet(Station(a, len(a.z) - 1).patterns, Station(b, 0).patterns)
    ]


def _rules(wanted: _Wanted) -> Rules:
    patterns = [station.patterns for station in wanted.stations]
    starts = np.cumsum([0, *(6 * each.ring.size for each in patterns)])
    parts = []

    def add(
        rows: Array,
        ring: int,
        stiffness: float = np.inf,
        holder: int = -1,
        work: Array | float = 0.0,
        height: float = 0.0,
    ) -> None:
        wide = np.zeros((len(rows), starts[-1]))
        wide[:, starts[ring] : starts[ring] + rows.shape[1]] = rows
        count = len(rows)
        parts.append(
            (
                wide,
                np.full(count, stiffness),
                np.full(count, holder),
                np.zeros((count, 7)) + work,
                np.full(count, height),
            )
        )

    add(joint_rows(*patterns) if len(patterns) > 1 else np.zeros((0, 0)), 0)
    if wanted.rigid or any(
        isinstance(each, Support) and "twist" in each.held for _, each, _, _ in wanted.holders
    ):
        for ring, own in enumerate(patterns):
            add(shape_rows(own), ring)
    for holder, (_, each, ring, length) in enumerate(wanted.holders):
        own, angle = patterns[ring], getattr(each, "angle", 0.0)
        measures = own.at_point(each.at, angle).reshape(7, -1)
        heights = point_motions(own.section, None, angle)[:, :2] @ (each.at or own.section.shear_center)
        if "warping" in each.fix:
            rows = plane_rows(own)
            add(rows, ring, np.inf, holder, np.outer(rows @ own.motions[6].ravel(), np.eye(7)[6]))
        for k, motion in enumerate(MOTIONS):
            if motion in each.springs or (motion in each.fix and motion != "warping"):
                stiffness = each.springs.get(motion, np.inf) * length
                add(measures[k : k + 1], ring, stiffness, holder, np.eye(7)[k], heights[k])
    rows, springs, holders, works, levers = map(np.concatenate, zip(*parts, strict=True))
    return Rules(rows, springs, holders, works, levers, patterns[0].profile.size)
