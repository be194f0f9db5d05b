"""The plan of a mesh: the blocks that gmsh is to divide, and whether the result will be within the limits."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, Point, cross, norm
from ..base.errors import InputError
from ..model.diaphragms import braces
from ..model.loads import Load, Pressure
from ..model.model import Model
from ..model.segments import Segment
from ..profile.graph import Profile
from .ring import Unrolled

MOST_UNKNOWNS = 1_500_000
#: The limit where no strip of elements repeats: along tapers, and for buckling and vibration.
MOST_UNEQUAL_UNKNOWNS = 400_000
MOST_RING_NODES = 800

_ACROSS_SECTION = 8  # elements along the section's diagonal, by default
_ALONG_BAY = 12  # elements in a bay, at least, where they stretch
_PER_HALF_WAVE = 3  # elements along the widest wall's width, which is about a local buckle's length
_GRADING = (0.25, 0.5, 1.0)
_GROWTH = 1.4
_WALL_TURN, _MEMBER_TURN = math.radians(30.01), math.radians(5)
#: A free edge takes 0.105·t⁴ from J. Where that is this part of J, a narrow element resolves it.
_EDGE_LOSS, _EDGE_WIDTH = 2e-4, 0.8


class Blocks(NamedTuple):
    """Stretches of a line, each to be cut into equal elements. Stresses are smooth within a `patch`."""

    bounds: Array
    counts: Array
    patch: Array


@dataclass(frozen=True, eq=False)
class SpanPlan:
    """Consecutive pieces of a member that share their walls' layout, and so one ring of nodes."""

    pieces: tuple[Segment, ...]
    line: Unrolled
    across: Blocks
    along: Blocks

    @property
    def ring_nodes(self) -> float:
        """The number of nodes in a cross-section."""
        return float(2 * self.across.counts.sum() + 1 - self.line.profile.cells)

    def unknowns(self, tapered_only: bool = False) -> float:
        """Six for each node."""
        middles = (self.along.bounds[:-1] + self.along.bounds[1:]) / 2
        piece = np.searchsorted([each.z[0] for each in self.pieces], middles) - 1
        counted = np.array([each.tapered or not tapered_only for each in self.pieces])[piece]
        return float(6 * self.ring_nodes * (2 * self.along.counts[counted].sum() + 1))


@dataclass(frozen=True)
class Sizing:
    """How fine a mesh is.

    Attributes:
        size: The length of elements; None for the default, whose elements stretch along long bays.
        split: Cuts each element into so many, both ways.
        for_modes: Keeps elements short enough for local buckles all along the member.
    """

    size: float | None = None
    split: int = 1
    for_modes: bool = False


def default_size(model: Model) -> float:
    """The width of elements if none is chosen."""
    size = min(section.walls("A shell model")[0].size for section in model.sections)
    return max(min(size, model.length), size / 4) / _ACROSS_SECTION


def plan_mesh(model: Model, sizing: Sizing) -> list[SpanPlan]:
    """The blocks of each span. A mesh past the limits is refused, with a size that would fit."""
    size = sizing.size or default_size(model)
    smallest = 1e-4 * default_size(model)  # far past the limits, and keeps the counts finite
    plans = _plans(model, max(size, smallest), sizing)
    if excess := _excess(plans, sizing):
        raise InputError(f"The shell mesh would have {excess}. {_advice(model, max(size, smallest), sizing)}")
    return plans


def _excess(plans: list[SpanPlan], sizing: Sizing) -> str:
    unknowns = sum(plan.unknowns() for plan in plans)
    unequal = sum(plan.unknowns(tapered_only=not sizing.for_modes) for plan in plans)
    for count, limit, what in (
        (unknowns, MOST_UNKNOWNS, "unknowns"),
        (unequal, MOST_UNEQUAL_UNKNOWNS, "unknowns for modes" if sizing.for_modes else "unknowns in tapers"),
        (max(plan.ring_nodes for plan in plans), MOST_RING_NODES, "nodes in one cross-section"),
    ):
        if count > limit:
            return f"{count:,.0f} {what}, and the limit is {limit:,}"
    return ""


def _advice(model: Model, size: float, sizing: Sizing) -> str:
    def fits(trial: float) -> bool:
        return not _excess(_plans(model, trial, stated), stated)

    stated = Sizing(size, sizing.split, sizing.for_modes)
    low, high = size, 4 * max(model.length, _ACROSS_SECTION * default_size(model))
    if not fits(high):
        return (
            "No mesh size would fit: use fewer walls, or fewer stations with supports, loads or diaphragms."
        )
    while high > 1.03 * low:
        middle = math.sqrt(low * high)
        low, high = (low, middle) if fits(middle) else (middle, high)
    step = 10.0 ** (math.floor(math.log10(high)) - 1)
    rounded = math.ceil(high / step) * step
    while not fits(rounded):
        rounded += step
    return f"A mesh size of {rounded:.3g} would fit."


def _plans(model: Model, size: float, sizing: Sizing) -> list[SpanPlan]:
    runs = [[model.pieces[0]]]
    for before, piece in pairwise(model.pieces):
        if _same_layout(_profiles(before)[-1], _profiles(piece)[0]):
            runs[-1].append(piece)
        else:
            runs.append([piece])
    plans = []
    for run in runs:
        line = Unrolled(_profiles(run[0])[0])
        across, along = _across(model, run, line, size), _along(model, run, line, size, sizing)
        single = line.profile.shear_only[line.edges[line.first[_branch(line, across.bounds)]]]
        across = across._replace(counts=np.where(single, 1, across.counts * sizing.split))
        plans.append(SpanPlan(tuple(run), line, across, along._replace(counts=along.counts * sizing.split)))
    return plans


def _profiles(piece: Segment) -> list[Profile]:
    return [each.walls("A shell model")[0] for each in (piece.section, piece.end_section) if each]


def _same_layout(a: Profile, b: Profile) -> bool:
    same = all(
        np.array_equal(getattr(a, name), getattr(b, name)) for name in ("edges", "smooth", "shear_only")
    )
    return same and bool(np.abs(a.nodes - b.nodes).max() <= 1e-9 * a.size)


def _branch(line: Unrolled, bounds: Array) -> Array:
    return np.searchsorted(line.bounds, (bounds[:-1] + bounds[1:]) / 2) - 1


def _across(model: Model, run: list[Segment], line: Unrolled, size: float) -> Blocks:
    """Blocks end at corners, at braces, where another section joins, and where something acts."""
    breaks = line.bounds
    for z, point, gap in _marks(model, run, size):
        profile = next(each for each in run if z <= each.z[1] + model.tolerance).section_at(z).walls("")[0]
        places, on_wall = profile.locate(point)
        coordinate = line.coordinate(places)
        if on_wall[0] and np.abs(breaks - coordinate).min() > max(gap, profile.t[places.edge[0]] / 2):
            breaks = np.append(breaks, coordinate)
    layers = [at for at, width in _edge_layers(run, line, size) if np.abs(breaks - at).min() > 0.99 * width]
    breaks = np.sort(np.append(breaks, layers))
    bounds = np.sort(np.concatenate([breaks, *(_turns(line, *pair) for pair in pairwise(breaks))]))
    stretch = np.max(
        [np.bincount(line.branch, each.lengths) for piece in run for each in _profiles(piece)], axis=0
    ) / np.diff(line.bounds)
    widths = np.diff(bounds) * stretch[_branch(line, bounds)]
    patch = np.searchsorted(breaks, (bounds[:-1] + bounds[1:]) / 2)
    is_layer = np.isin(bounds[:-1], layers) | np.isin(bounds[1:], layers)
    narrow = (widths < size / 4) | (is_layer & (widths < size / 2)) | (np.bincount(patch)[patch] > 1)
    return Blocks(bounds, np.maximum(np.ceil(widths / size - 1e-6), np.where(narrow, 1, 2)), patch)


def _marks(model: Model, run: list[Segment], size: float) -> Iterator[tuple[float, Point, float]]:
    """Points that want a node, each with a station and the distance at which another node will do."""
    start, end = run[0].z[0], run[-1].z[1]
    for z, side in ((start, -1), (end, 1)):
        if model.tolerance < z < model.length - model.tolerance:
            other = model.section_at(z, side).walls("A shell model")[0]
            yield from ((z, point, 0.0) for point in other.nodes[~other.smooth])
    frames = {
        (model.section_at(each.z), each.frame): each.z
        for each in model.diaphragms
        if each.frame and start <= each.z <= end
    }
    for (section, frame), z in frames.items():
        yield from ((z, point, 0.0) for point in braces(section.walls("")[0], frame).reshape(-1, 2))
    acting: dict[Point, float] = {}
    for item in (*model.supports, *model.restraints, *model.loads):
        if isinstance(item, Pressure):
            points = [item.points[0], item.points[-1]]
        else:
            points = [item.at] if isinstance(item, Load) or hasattr(item, "fix") else []  # type: ignore[union-attr,list-item]
        for point in filter(None, points):
            low, high = np.broadcast_to(item.z, 2)  # type: ignore[union-attr]
            if low <= end and high >= start:
                acting.setdefault(point, max(low, start))
    yield from ((z, point, size / 4) for point, z in acting.items())


def _edge_layers(run: list[Segment], line: Unrolled, size: float) -> Iterator[tuple[float, float]]:
    """The inner border and the width of a narrow element along each free edge that needs one."""
    profile = line.profile
    for branch, side in np.argwhere(profile.degree[line.end_nodes] == 1):
        edge = line.edges[line.first[branch]]
        loss = max(
            0.105 * each.t[edge] * each.t_cubed[edge] / piece.section.J
            for piece in run
            for each in _profiles(piece)
        )
        width = _EDGE_WIDTH * float(profile.t[edge])
        if loss > _EDGE_LOSS and width < min(size, line.bounds[branch + 1] - line.bounds[branch]) / 2:
            yield line.bounds[branch + side] + (1 - 2 * side) * width, width


def _turns(line: Unrolled, start: float, end: float) -> Array:
    """Coordinates that cut a curved stretch into parts of equal turn."""
    starts = line.start[line.edges]
    inner = np.flatnonzero((starts > start) & (starts < end))
    before, after = (line.profile.tangents[line.edges[inner - k]] for k in (1, 0))
    turned = np.cumsum(np.abs(np.arctan2(cross(before, after), (before * after).sum(1))))
    if not len(inner) or turned[-1] <= _WALL_TURN:
        return np.zeros(0)
    count = math.ceil(turned[-1] / _WALL_TURN)
    return starts[
        inner[np.unique(np.searchsorted(turned, turned[-1] * (np.arange(1, count) / count - 1e-9)))]
    ]


def _along(model: Model, run: list[Segment], line: Unrolled, size: float, sizing: Sizing) -> Blocks:
    """Each bay between key stations is a patch, whose elements grow from both ends."""
    keys = model.key_stations
    keys = keys[(keys >= run[0].z[0] - model.tolerance) & (keys <= run[-1].z[1] + model.tolerance)]
    longest = _MEMBER_TURN * abs(model.radius or math.inf)
    if sizing.size:
        longest = min(longest, size)
    elif sizing.for_modes:
        chords = norm(np.diff(line.profile.nodes[line.end_nodes], axis=1)[:, 0])
        straight = np.diff(line.bounds) < 1.01 * chords
        longest = min(longest, max(size / 2, chords[straight].max(initial=0.0) / _PER_HALF_WAVE))
    bounds, counts, patch = [keys[0]], [], []
    for bay, (start, end) in enumerate(pairwise(keys)):
        ends, count = _graded(end - start, size, min(longest, max(size, (end - start) / _ALONG_BAY)))
        reached = np.cumsum(ends)
        bounds += [*(start + reached), *(end - reached[::-1]), end]
        counts += [*[1] * len(ends), count, *[1] * len(ends)]
        patch += [bay] * (2 * len(ends) + 1)
    return Blocks(np.array(bounds), np.array(counts, dtype=float), np.array(patch))


def _graded(length: float, size: float, longest: float) -> tuple[list[float], int]:
    """The lengths of the elements at each end of a bay, and the number of equal ones between."""
    ends: list[float] = []
    while True:
        step = size * (_GRADING[len(ends)] if len(ends) < len(_GRADING) else _GROWTH ** (len(ends) - 2))
        rest = length - 2 * sum(ends)
        if step >= longest or rest < 3 * step:
            return ends, max(1, math.ceil(rest / min(step, longest) - 1e-6))
        ends.append(step)
