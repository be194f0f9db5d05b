"""The result that every theory returns, so that views, drawings and comparisons are written once."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from ..base.arrays import Array, Point, as_point, norm, ranges, show_point
from ..base.errors import InputError
from ..profile.graph import Places, Profile
from ..section.constants import Section
from ..section.stress import Forces, Stresses
from .model import Model


@dataclass(frozen=True)
class Reaction:
    """What one support does to the member: forces along x, y and z at its point, and the couples beside."""

    z: float
    fx: float = 0.0
    fy: float = 0.0
    fz: float = 0.0
    mx: float = 0.0
    my: float = 0.0
    torque: float = 0.0
    bimoment: float = 0.0


@dataclass(frozen=True, eq=False)
class Diagrams:
    """The seven motions (see `kinematics`) and the resultants (see `Forces`), each along the stations `z`.

    Where the section deforms, the motions are its best rigid fit. `extra` holds what only some theories
    have, such as "distortion_angle".
    """

    z: Array
    ux: Array
    uy: Array
    uz: Array
    rx: Array
    ry: Array
    twist: Array
    warping: Array
    N: Array
    Vx: Array
    Vy: Array
    Mx: Array
    My: Array
    torque_sv: Array
    torque_w: Array
    bimoment: Array
    extra: dict[str, Array] = field(default_factory=dict)

    @property
    def torque(self) -> Array:
        """The whole torque about the shear center."""
        return self.torque_sv + self.torque_w

    @property
    def forces(self) -> Forces:
        """The resultants alone."""
        return Forces(**{each.name: getattr(self, each.name) for each in fields(Forces)})


@dataclass(frozen=True, eq=False)
class Field(Stresses):
    """Stresses, and displacements along the local x, y and z. Each array is (stations, points)."""

    ux: Array
    uy: Array
    uz: Array

    def map(self, function: Callable[[Array], Array]) -> Field:
        """The field with a function applied to each of its arrays."""
        arrays = {name: function(value) for name, value in vars(self).items() if name != "parts"}
        return Field(parts={name: function(value) for name, value in self.parts.items()}, **arrays)


@dataclass(frozen=True, eq=False, kw_only=True)
class Result(ABC):
    """A solved model. A theory implements `_along` and `_field`.

    Where a value jumps, `side` picks the one just after the station (1) or just before it (−1). It is one
    number, or one per station.

    Attributes:
        model: The model under the loads that were solved.
        case: Their load case or combination; None for all loads together.
        reactions: One for each of the model's supports, in its order.
        dofs: The number of unknowns.
        residual: How far loads and reactions are from balancing, as a part of their size.
    """

    theory: str
    model: Model
    reactions: tuple[Reaction, ...]
    case: str | None = None
    warnings: tuple[str, ...] = ()
    dofs: int = 0
    residual: float = 0.0

    @abstractmethod
    def _along(self, z: Array, side: Array) -> Diagrams:
        """`along`, for stations on the span and sides that point into it."""

    @abstractmethod
    def _field(self, z: Array, side: Array, section: Section, places: Places) -> Field:
        """The field at places on the profile of `section`, which is the model's at all these stations."""

    def details(self) -> dict[str, Any]:
        """What only this theory reports, as plain data for JSON, such as the forces in diaphragms."""
        return {}

    def stations(self, count: int = 81) -> tuple[Array, Array]:
        """About `count` stations and their sides, for diagrams: inner key stations come twice."""
        keys = self.model.key_stations
        lengths = np.diff(keys)
        steps = 2 * np.ceil(lengths / self.model.length * (count - 1) / 2 - 1e-9).clip(1).astype(int)
        bay, step = ranges(steps + 1)
        last = step == steps[bay]
        return np.where(last, keys[bay + 1], keys[bay] + lengths[bay] * step / steps[bay]), np.where(
            last, -1, 1
        )

    def along(self, z: Any, side: Any = 1) -> Diagrams:
        """Motions and resultants at stations."""
        return self._along(*self._checked(z, side))

    def field_at(self, z: Any, places: Places, side: Any = 1) -> Field:
        """The field at places of the profile. The stations must lie in one of the model's pieces."""
        stations, sides = self._checked(z, side)
        if len({self.model.piece_at(*each) for each in zip(stations, sides, strict=True)}) > 1:
            raise InputError("Places belong to one profile: ask for each segment's stations apart.")
        return self._gather(stations, sides, lambda z, side, section: self._field(z, side, section, places))

    def field(self, z: Any, points: Any, side: Any = 1) -> Field:
        """The field at points on the walls. Where walls meet, it is that of the one with the most shear."""
        xy = np.asarray(points, dtype=float).reshape(-1, 2)

        def at_points(z: Array, side: Array, section: Section) -> Field:
            places = _walls_at(section.walls("A stress")[0], xy)
            every = self._field(z, side, section, Places(places.edge.ravel(), places.s.ravel()))
            shape = (len(z), *places.edge.shape)
            shear = np.abs(every.tau).reshape(shape)
            pick = (shear >= (1 - 1e-9) * shear.max(axis=2, keepdims=True)).argmax(axis=2)[..., None]
            return every.map(lambda values: np.take_along_axis(values.reshape(shape), pick, axis=2)[..., 0])

        return self._gather(*self._checked(z, side), at_points)

    def rigid_displacement(self, z: Any, points: Any, side: Any = 1) -> Array:
        """(stations, points, 3): how points anywhere in the section's plane follow its rigid motion."""
        stations, sides = self._checked(z, side)
        xy = np.asarray(points, dtype=float).reshape(-1, 2)
        moved = np.empty((len(stations), len(xy), 3))
        for section, rows in self._by_section(stations, sides):
            motions = self._along(stations[rows], sides[rows])
            moved[rows] = np.stack(follow(section, motions, xy, section.omega(xy)), axis=-1)
        return moved

    def _checked(self, z: Any, side: Any) -> tuple[Array, Array]:
        stations, model = np.atleast_1d(np.asarray(z, dtype=float)), self.model
        if not len(stations):
            raise InputError("Ask for at least one station.")
        for extreme in (stations.min(), stations.max()):
            model.require_on_span("The station", extreme)
        sides = np.where(
            stations >= model.length - model.tolerance, -1, np.where(np.asarray(side) < 0, -1, 1)
        )
        return stations.clip(0, model.length), np.where(stations <= model.tolerance, 1, sides)

    def _by_section(self, z: Array, side: Array) -> Iterator[tuple[Section, Array]]:
        rows: dict[Section, list[int]] = {}
        for row, each in enumerate(zip(z.tolist(), side.tolist(), strict=True)):
            rows.setdefault(self.model.section_at(*each), []).append(row)
        return ((section, np.array(indices)) for section, indices in rows.items())

    def _gather(self, z: Array, side: Array, evaluate: Callable[[Array, Array, Section], Field]) -> Field:
        groups = list(self._by_section(z, side))
        found = [evaluate(z[rows], side[rows], section) for section, rows in groups]
        if len(found) == 1:
            return found[0]
        order = np.argsort(np.concatenate([rows for _, rows in groups]))
        return _stack(found).map(lambda values: values[order])


def follow(section: Section, motions: Diagrams, xy: Array, omega: Array) -> tuple[Array, Array, Array]:
    """ux, uy and uz, each (stations, points), of points of a rigid section with the warping ordinates ω."""
    (dx, dy), (x, y) = (xy - section.shear_center).T, (xy - section.centroid).T
    return (
        motions.ux[:, None] - np.outer(motions.twist, dy),
        motions.uy[:, None] + np.outer(motions.twist, dx),
        motions.uz[:, None]
        + np.outer(motions.rx, y)
        - np.outer(motions.ry, x)
        - np.outer(motions.warping, omega),
    )


def collect_reactions(model: Model, actions: Array) -> tuple[Reaction, ...]:
    """Reactions from a row of seven actions for each of `model.active_supports`."""
    rows = np.array(actions[: len(model.supports)], dtype=float)
    if len(actions) > len(rows):
        rows[0] += actions[-1]
    return tuple(
        Reaction(float(each.z), *(row + 0.0).tolist()) for each, row in zip(model.supports, rows, strict=True)
    )


def _stack(found: Sequence[Field]) -> Field:
    arrays = {
        name: np.vstack([getattr(each, name) for each in found]) for name in vars(found[0]) if name != "parts"
    }
    return Field(
        parts={name: np.vstack([each.parts[name] for each in found]) for name in found[0].parts}, **arrays
    )


def _walls_at(profile: Profile, xy: Array) -> Places:
    """(points, k) places: every wall that meets at each point, the first repeated to fill the row."""
    nearest, on_wall = profile.locate(xy)
    if not on_wall.all():
        at: Point = as_point(xy[~on_wall][0])
        raise InputError(f"The point {show_point(at)} is not on a wall, so it has no stress.", at)
    width = int(profile.degree.max())
    edge, s = np.repeat(nearest.edge[:, None], width, 1), np.repeat(nearest.s[:, None], width, 1)
    node = profile.edges[nearest.edge, np.round(nearest.s).astype(int)]
    for row in np.flatnonzero(norm(profile.points(nearest) - profile.nodes[node]) <= 1e-9 * profile.size):
        meeting, end = np.nonzero(profile.edges == node[row])
        edge[row, : len(meeting)], s[row, : len(meeting)] = meeting, end
    return Places(edge, s)
