"""Where the lines of a mesh go: across the walls, and along the member."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, Point, cross
from ..model.diaphragms import braces
from ..model.loads import Load, Pressure
from ..model.model import Model
from ..model.segments import Segment
from ..profile.graph import Profile
from .ring import Unrolled

_ALONG_BAY = 12  # elements in a bay, at least, where they stretch
_FIRST_ALONG, _FIRST_ACROSS = 1 / 8, 1 / 6  # the elements at key stations and at folds, over the size
_GROWTH = 1.4
_WALL_TURN, _MEMBER_TURN = math.radians(30.01), math.radians(5)
#: A free edge takes 0.105·t⁴ from J. Where that is this part of J, a narrow element resolves it.
_EDGE_LOSS, _EDGE_WIDTH = 2e-4, 0.8
#: A wall narrower than this many thicknesses hardly bends across, and one element may span it.
_STOCKY = 10
_PER_BUCKLE = 3  # elements across a slender wall, and along as much of its length


@dataclass(frozen=True)
class Sizing:
    """How fine a mesh is.

    Attributes:
        size: The length of elements, away from folds and key stations.
        default: No size was chosen: elements stretch along long bays, and slender walls get narrower ones.
        split: Cuts each element into so many, both ways.
        for_modes: Keeps default elements short enough for local buckles all along the member.
        stiff_folds: For a solver that makes each fold a rigid joint, as CalculiX does. Its error falls only
            linearly with the width of the elements there, so the default ones are a quarter as wide.
    """

    size: float
    default: bool = False
    split: int = 1
    for_modes: bool = False
    stiff_folds: bool = False


class Blocks(NamedTuple):
    """Stretches of a line, each to be cut into equal elements. Stresses are smooth within a `patch`."""

    bounds: Array
    counts: Array
    patch: Array


def profiles(piece: Segment) -> list[Profile]:
    """The profile of a piece, and that of its far end if it tapers."""
    return [each.walls("A shell model")[0] for each in (piece.section, piece.end_section) if each]


class Layout:
    """Lays out consecutive pieces of a member whose walls are the same."""

    def __init__(self, model: Model, pieces: Sequence[Segment]) -> None:
        self.model, self.pieces = model, pieces
        self.line = line = Unrolled(profiles(pieces[0])[0])
        every = [each for piece in pieces for each in profiles(piece)]
        edge = line.edges[line.first[:-1]]
        self._widths = np.max([np.bincount(line.branch, each.lengths) for each in every], axis=0)
        self._t = np.min([each.t[edge] for each in every], axis=0)
        self._bracing = line.profile.shear_only[edge]
        self._free = line.profile.degree[line.end_nodes] == 1
        turns = np.array([self._turned(*pair)[1][-1] for pair in pairwise(line.bounds)])
        # √(r·t): how far bending reaches into a curved wall, and the size of its buckles.
        reach = np.sqrt(self._widths / turns.clip(1e-12) * self._t)
        self._reach = np.where(self._widths > 4 * reach, reach, np.inf)

    def across(self, sizing: Sizing) -> Blocks:
        """Patches end at corners, at braces, where another section joins, and where something acts."""
        breaks = self._breaks(sizing.size)
        layers = [
            at for at, width in self._edge_layers(sizing.size) if np.abs(breaks - at).min() > 0.99 * width
        ]
        plain = {*layers, *(self.line.bounds[branch + side] for branch, side in np.argwhere(self._free))}
        bounds, counts, patches = [0.0], [], []
        for patch, (start, end) in enumerate(pairwise(np.sort(np.append(breaks, layers)))):
            branch = int(np.searchsorted(self.line.bounds, (start + end) / 2)) - 1
            for reached, count in self._across_wall(
                branch, start, end, (start not in plain, end not in plain), sizing
            ):
                bounds.append(reached)
                counts.append(1 if self._bracing[branch] else count * sizing.split)
                patches.append(patch)
        return Blocks(np.array(bounds), np.array(counts, dtype=float), np.array(patches))

    def along(self, sizing: Sizing) -> Blocks:
        """Each bay between key stations is a patch, whose elements grow from both ends."""
        model, size, keys = self.model, sizing.size, self.model.key_stations
        keys = keys[
            (keys >= self.pieces[0].z[0] - model.tolerance) & (keys <= self.pieces[-1].z[1] + model.tolerance)
        ]
        longest, first = (
            _MEMBER_TURN * abs(model.radius or math.inf),
            _first(_FIRST_ALONG, self._t.min(), sizing),
        )
        if sizing.default:
            first = min(first, self._reach.min() / 2)
            longest = min(longest, self._buckle_length(size) if sizing.for_modes else math.inf)
        bounds, counts, patches = [keys[0]], [], []
        for bay, (start, end) in enumerate(pairwise(keys)):
            stretched = max(size, (end - start) / _ALONG_BAY) if sizing.default else size
            for reached, count in _graded(start, end, (True, True), first, size, min(longest, stretched)):
                bounds.append(reached)
                counts.append(count * sizing.split)
                patches.append(bay)
        return Blocks(np.array(bounds), np.array(counts, dtype=float), np.array(patches))

    def _across_wall(
        self, branch: int, start: float, end: float, graded: tuple[bool, bool], sizing: Sizing
    ) -> Iterator[tuple[float, int]]:
        if self._bracing[branch]:
            yield end, 1
            return
        size, t = sizing.size, self._t[branch]
        first = _first(_FIRST_ACROSS, t, sizing)
        if sizing.default:
            size = min(size, self._reach[branch])
            if self._widths[branch] > _STOCKY * t:
                size = min(size, self._widths[branch] / (_PER_BUCKLE if sizing.for_modes else 2))
            first = min(first, size, self._reach[branch] / 3)
            if sizing.stiff_folds:
                first = min(first, max(first / 4, 2 * t))
        shrink = np.diff(self.line.bounds)[branch] / self._widths[branch]  # a taper is laid out on its start
        for reached, count in _graded(start, end, graded, first * shrink, size * shrink, size * shrink):
            parts = [start, *self._equal_turns(start, reached), reached]
            yield from (
                (b, math.ceil(count * (b - a) / (reached - start) - 0.01) or 1) for a, b in pairwise(parts)
            )
            start = reached

    def _buckle_length(self, size: float) -> float:
        """A length of elements that suits the local buckles of the most slender walls."""
        outstand = self._free.any(axis=1)
        widths = self._widths * np.where(outstand, 3.0, 1.0)  # an outstand buckles as a plate this wide
        slenderness = np.where(self._bracing | np.isfinite(self._reach), 0.0, widths / self._t)
        flat = widths[(slenderness > 0) & (slenderness >= slenderness.max() / 2)] / _PER_BUCKLE
        return float(min(max(flat.min(initial=math.inf), size / 4), self._reach.min(), self.model.length))

    def _breaks(self, size: float) -> Array:
        breaks = self.line.bounds
        for z, point, needed in self._marks():
            piece = next(each for each in self.pieces if z <= each.z[1] + self.model.tolerance)
            profile = piece.section_at(z).walls("A shell model")[0]
            places, on_wall = profile.locate(point)
            at, edge = self.line.coordinate(places), places.edge[0]
            gap = max(profile.t[edge] / 2, 0.0 if needed else size / 4)
            if on_wall[0] and (needed or not profile.shear_only[edge]) and np.abs(breaks - at).min() > gap:
                breaks = np.append(breaks, at)
        return breaks

    def _marks(self) -> Iterator[tuple[float, Point, bool]]:
        """Points that want a node, each with its station and whether a node nearby would not do."""
        model, start, end = self.model, self.pieces[0].z[0], self.pieces[-1].z[1]
        for z, side in ((start, -1), (end, 1)):
            if model.tolerance < z < model.length - model.tolerance:
                other = model.section_at(z, side).walls("A shell model")[0]
                yield from ((z, point, True) for point in other.nodes[~other.smooth])
        own = (each for each in model.diaphragms if start <= each.z <= end)
        for (section, frame), z in {(model.section_at(d.z), d.frame): d.z for d in own if d.frame}.items():
            yield from ((z, point, True) for point in braces(section.walls("")[0], frame).reshape(-1, 2))
        acting = [(each.z, each.at) for each in (*model.supports, *model.restraints)]  # type: ignore[attr-defined]
        acting += [(each.z, each.at) for each in model.loads if isinstance(each, Load)]
        acting += [
            (each.z, each.points[k]) for each in model.loads if isinstance(each, Pressure) for k in (0, -1)
        ]
        near = {
            at: max(np.min(z), start) for z, at in acting if at and np.min(z) <= end and np.max(z) >= start
        }
        yield from ((z, at, False) for at, z in near.items())

    def _edge_layers(self, size: float) -> Iterator[tuple[float, float]]:
        """The inner border and the width of a narrow element along each free edge that needs one."""
        line = self.line
        for branch, side in np.argwhere(self._free):
            edge = line.edges[line.first[branch]]
            loss = max(
                0.105 * each.t[edge] * each.t_cubed[edge] / piece.section.J
                for piece in self.pieces
                for each in profiles(piece)
            )
            width = _EDGE_WIDTH * float(line.profile.t[edge])
            if loss > _EDGE_LOSS and width < min(size, 0.4 * np.diff(line.bounds)[branch]):
                yield line.bounds[branch + side] + (1 - 2 * side) * width, width

    def _turned(self, start: float, end: float) -> tuple[Array, Array]:
        """The coordinates of a stretch's start and inner nodes, and how far the wall has turned by each."""
        starts, tangents = self.line.reached, self.line.profile.tangents
        inner = np.arange(np.searchsorted(starts, start, "right"), np.searchsorted(starts, end))
        before, after = tangents[self.line.edges[inner - 1]], tangents[self.line.edges[inner]]
        turns = np.abs(np.arctan2(cross(before, after), (before * after).sum(axis=1)))
        return np.append(start, starts[inner]), np.append(0.0, np.cumsum(turns))

    def _equal_turns(self, start: float, end: float) -> Array:
        """Coordinates that cut a curved stretch into parts of equal turn."""
        coordinates, turned = self._turned(start, end)
        count = max(1, math.ceil(turned[-1] / _WALL_TURN))
        return coordinates[
            np.unique(np.searchsorted(turned, turned[-1] * (np.arange(1, count) / count - 1e-9)))
        ]


def _first(share: float, t: float, sizing: Sizing) -> float:
    """The smallest element of a grading. Modes, and walls over half as thick as that, do with twice that."""
    smallest = share * sizing.size
    return 2 * smallest if sizing.for_modes or smallest < 2 * t else smallest


def _graded(
    start: float, end: float, sides: tuple[bool, bool], first: float, size: float, longest: float
) -> list[tuple[float, int]]:
    """The end and the count of each block. Elements double from `first` up to `size`, then grow slowly."""
    steps: list[float] = []
    step, graded = first, sum(sides)
    while graded and step < 0.99 * longest and end - start - graded * sum(steps) >= (graded + 1) * step:
        steps.append(step)
        step = min(2 * step, size) if step < 0.99 * size else _GROWTH * step
    reached, rest = np.cumsum(steps), end - start - graded * sum(steps)
    count = max(1, math.ceil(rest / min(step if graded else size, longest) - 1e-6))
    rising, falling = (start + reached) if sides[0] else [], (end - reached[::-1]) if sides[1] else []
    counts = [1] * len(rising) + [count] + [1] * len(falling)
    return list(zip([*rising, *falling, end], counts, strict=True))
