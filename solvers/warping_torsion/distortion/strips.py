"""A profile cut into strips, on which the shapes of a deforming section are polynomials.

A strip is a run of pieces, and a piece is an edge of the profile or a part of one. So the geometry is the
profile's own: a curve keeps all its facets, and a node in the middle of a flat wall changes nothing.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from ..base.arrays import Array, Point, cross, norm, ranges
from ..profile.graph import Places, Profile

#: Walls that meet at a smaller angle continue each other.
FLAT_ANGLE = math.radians(10)
#: Fields are kept as their values at these places of each piece, from −1 to 1.
GAUSS, _WEIGHTS = legendre.leggauss(6)
_TO_LEGENDRE = np.linalg.inv(legendre.legvander(GAUSS, len(GAUSS) - 1))
_STRIP_TURN = math.radians(30)
_GRADING, _MOST_GRADED = (0.05, 0.25), 16  # the widths beside a concentrated force, as parts of the widest
_NARROWEST = 0.01  # of the section's size: no load cuts off a narrower strip


class Runs(NamedTuple):
    """Chains of pieces.

    Attributes:
        run: (pieces,) the run of each piece.
        place: (pieces, 2) where each piece starts and ends in its run, from −1 to 1.
        ends: (runs, 2) the first and the last node.
        widths: (runs,) the length around the section.
    """

    run: Array
    place: Array
    ends: Array
    widths: Array

    def at_gauss(self) -> Array:
        """(pieces, Gauss points): their places in the runs."""
        return self.place.mean(axis=1)[:, None] + np.diff(self.place) / 2 * GAUSS


@dataclass(frozen=True, eq=False)
class Strips:
    """The pieces of a profile, in the order and direction of its edges.

    Attributes:
        size: Twice the distance from the walls' center to their farthest point.
        nodes: The profile's nodes, then those added.
        pieces: (pieces, 2) start and end nodes.
        edge, span: Each piece's edge, and where on it the piece starts and ends.
        through: For each node, whether a strip runs on through it.
    """

    profile: Profile
    size: float
    nodes: Array
    pieces: Array
    edge: Array
    span: Array
    through: Array

    @cached_property
    def lengths(self) -> Array:
        """Each piece's length."""
        return self.profile.lengths[self.edge] * np.diff(self.span)[:, 0]

    @cached_property
    def tangents(self) -> Array:
        """Unit vectors along the pieces."""
        return self.profile.tangents[self.edge]

    @cached_property
    def normals(self) -> Array:
        """Unit vectors to the left of the pieces."""
        return self.profile.normals[self.edge]

    @cached_property
    def runs(self) -> Runs:
        """The strips."""
        return find_runs(self.pieces, self.lengths, self.through)

    @cached_property
    def typical_width(self) -> float:
        """Half of the walls lie in strips that are narrower."""
        widths = np.sort(self.runs.widths)
        return float(widths[np.searchsorted(np.cumsum(widths), 0.4999 * widths.sum())])

    @cached_property
    def plates(self) -> Runs:
        """The runs between corners, junctions and free ends, whatever their thickness."""
        return find_runs(self.pieces, self.lengths, self.turns < FLAT_ANGLE)

    @cached_property
    def turns(self) -> Array:
        """The angle by which the wall turns at each node; infinite at junctions and free ends."""
        return np.append(_turns(self.profile), np.zeros(len(self.nodes) - len(self.profile.nodes)))

    @cached_property
    def points(self) -> Array:
        """(pieces, Gauss points, 2): their coordinates."""
        along = self.lengths[:, None] * (GAUSS + 1) / 2
        return self.nodes[self.pieces[:, 0], None] + along[..., None] * self.tangents[:, None]

    def weights(self, per_edge: Array) -> Array:
        """(pieces, Gauss points): the weights that integrate a field times a value given for each edge."""
        return (per_edge[self.edge] * self.lengths)[:, None] * _WEIGHTS / 2

    def integral(self, per_edge: Array, first: Array, second: Array) -> Array:
        """∫ firstᵀ·second·per_edge ds, for fields of the shape (pieces, Gauss points, shapes)."""
        weighted = first * self.weights(per_edge)[..., None]
        count = len(self.edge) * len(GAUSS)
        return weighted.reshape(count, -1).T @ second.reshape(count, -1)

    def piece_of(self, places: Places) -> Array:
        """The piece that each place of the profile lies on."""
        return np.searchsorted(2 * self.edge + self.span[:, 0], 2 * places.edge + places.s, "right") - 1

    def at(self, field: Array, places: Places) -> Array:
        """(places, shapes): a field of the shape (pieces, Gauss points, shapes) at places of the profile."""
        piece = self.piece_of(places)
        start, end = self.span[piece].T
        blend = legendre.legvander(2 * (places.s - start) / (end - start) - 1, len(GAUSS) - 1) @ _TO_LEGENDRE
        values = np.zeros((len(piece), field.shape[2]))
        for point in range(len(GAUSS)):
            values += blend[:, point, None] * field[piece, point]
        return values

    def node_places(self, nodes: Array) -> Places:
        """A place of the profile for each of these nodes."""
        slot = np.zeros(len(self.nodes), dtype=int)
        slot[self.pieces.ravel()] = np.arange(self.pieces.size)
        return Places(self.edge[slot[nodes] // 2], self.span.ravel()[slot[nodes]])


def cut_strips(profile: Profile, marks: Array, across: float, pressed: Sequence[Point] = ()) -> Strips:
    """Strips no wider than the section's size over `across`, which also end at the points `marks`.

    They narrow towards the points `pressed`, which keeps the stress peak of a concentrated force local.
    """
    center = profile.lengths @ (profile.starts + profile.ends) / (2 * profile.lengths.sum())
    size = 2 * float(norm(profile.nodes - center).max())
    through = _continues(profile)
    walls = find_runs(profile.edges, profile.lengths, through)
    turns = np.bincount(walls.run, np.where(through, _turns(profile), 0.0)[profile.edges].mean(axis=1))
    bracing = np.bincount(walls.run, profile.shear_only) > 0
    counts = np.maximum(
        walls.widths * across / size, np.where(walls.widths > size / 10, turns / _STRIP_TURN, 0)
    )
    rings = [_ring(profile, at, way * size / across) for at in pressed[:_MOST_GRADED] for way in _GRADING]
    marked, _ = profile.locate(np.vstack([marks, *rings]))
    mark_places = walls.place[marked.edge, 0] + marked.s * np.diff(walls.place)[marked.edge, 0]
    cut_edges, cut_places = [np.zeros(0, dtype=int)], [np.zeros(0)]
    for wall in np.flatnonzero(~bracing):
        gap = 2 * _NARROWEST * size / walls.widths[wall]
        cuts = _cuts(mark_places[walls.run[marked.edge] == wall], gap, counts[wall])
        if len(cuts):
            edges = np.flatnonzero(walls.run == wall)
            edges = edges[np.argsort(walls.place[edges].min(axis=1))]
            edges = edges[np.searchsorted(walls.place[edges].min(axis=1), cuts, "right") - 1]
            cut_edges.append(edges)
            cut_places.append((cuts - walls.place[edges, 0]) / np.diff(walls.place[edges])[:, 0])
    return _split(profile, size, through, Places(np.concatenate(cut_edges), np.concatenate(cut_places)))


def find_runs(pieces: Array, lengths: Array, through: Array) -> Runs:
    """Chain pieces across the nodes marked `through`, where exactly two must meet."""
    node_of, passes = pieces.ravel().tolist(), through.tolist()
    first, second = _slots(pieces, len(through))
    other = (first + second)[pieces.ravel()] - np.arange(pieces.size)
    run, place = np.full(len(pieces), -1), np.zeros(pieces.size)
    ends: list[tuple[int, int]] = []
    widths = []
    for start in np.argsort(through[pieces.ravel()], kind="stable").tolist():
        if run[start // 2] >= 0:
            continue
        slots = [start]
        while passes[node_of[slots[-1] ^ 1]] and other[slots[-1] ^ 1] != start:
            slots.append(int(other[slots[-1] ^ 1]))
        entered = np.array(slots)
        reached = np.append(0.0, np.cumsum(lengths[entered // 2]))
        run[entered // 2] = len(ends)
        place[entered], place[entered ^ 1] = reached[:-1] / reached[-1], reached[1:] / reached[-1]
        ends.append((node_of[start], node_of[slots[-1] ^ 1]))
        widths.append(reached[-1])
    return Runs(run, 2 * place.reshape(-1, 2) - 1, np.array(ends), np.array(widths))


def _slots(pieces: Array, count: int) -> tuple[Array, Array]:
    """For each node, the first and the last of the ends of pieces there, as indices into all ends."""
    order = np.argsort(pieces.ravel(), kind="stable")
    degree = np.bincount(pieces.ravel(), minlength=count)
    return order[np.cumsum(degree) - degree], order[np.cumsum(degree) - 1]


def _turns(profile: Profile) -> Array:
    first, second = (
        profile.tangents[slot // 2] * (1 - 2 * (slot % 2))[:, None]
        for slot in _slots(profile.edges, len(profile.nodes))
    )
    angles = np.arctan2(np.abs(cross(first, second)), -(first * second).sum(axis=1))
    return np.where(profile.degree == 2, angles, np.inf)


def _continues(profile: Profile) -> Array:
    """Whether the same wall goes on through each node, with no corner and no rib."""
    curved = np.array([wall.smooth for wall in profile.walls])[profile.wall]
    kinds = np.column_stack([profile.t_shear, profile.t_normal, profile.t_cubed, curved])
    first, second = (kinds[slot // 2] for slot in _slots(profile.edges, len(profile.nodes)))
    same = np.isclose(first, second, rtol=1e-6, atol=0).all(axis=1)
    return same & (_turns(profile) < FLAT_ANGLE) & (profile.rib_area == 0)


def _ring(profile: Profile, center: Point, radius: float) -> Array:
    """Where a circle crosses the walls."""
    arm = center - profile.starts
    foot, squared = (arm * profile.tangents).sum(axis=1), radius**2 - cross(arm, profile.tangents) ** 2
    along = foot + np.outer([-1, 1], np.sqrt(squared.clip(0)))
    crosses = (squared > 0) & (along >= 0) & (along <= profile.lengths)
    return (profile.starts + along[..., None] * profile.tangents)[crosses]


def _cuts(marks: Array, gap: float, count: float) -> Array:
    """Places from −1 to 1: at marks that are `gap` apart, and evenly between, for `count` strips or more."""
    if count <= 1 and not len(marks):
        return marks
    stops = [-1.0]
    for mark in np.sort(marks).tolist():
        if stops[-1] + gap <= mark <= 1 - gap:
            stops.append(mark)
    widths = np.diff([*stops, 1.0])
    parts = np.ceil(widths / 2 * count - 1e-6).clip(1).astype(int)
    stop, step = ranges(parts)
    return (np.array(stops)[stop] + widths[stop] * step / parts[stop])[1:]


def _split(profile: Profile, size: float, through: Array, cuts: Places) -> Strips:
    """Put a node at each cut, or take the one that is there."""
    at_node = np.minimum(cuts.s, 1 - cuts.s) * profile.lengths[cuts.edge] < 1e-4 * size
    through = through.copy()
    through[profile.edges[cuts.edge[at_node], np.round(cuts.s[at_node]).astype(int)]] = False
    added = Places(cuts.edge[~at_node], cuts.s[~at_node])
    edge = np.append(np.arange(len(profile.edges)), added.edge)
    start = np.append(np.zeros(len(profile.edges)), added.s)
    node = np.append(profile.edges[:, 0], len(profile.nodes) + np.arange(len(added.s)))
    order = np.lexsort((start, edge))
    edge, start, node = edge[order], start[order], node[order]
    last = np.append(edge[1:] != edge[:-1], True)
    return Strips(
        profile=profile,
        size=size,
        nodes=np.vstack([profile.nodes, profile.points(added)]),
        pieces=np.column_stack([node, np.where(last, profile.edges[edge, 1], np.roll(node, -1))]),
        edge=edge,
        span=np.column_stack([start, np.where(last, 1.0, np.roll(start, -1))]),
        through=np.append(through, np.zeros(len(added.s), dtype=bool)),
    )
