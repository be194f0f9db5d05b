"""Nested dissection of a mesh into fronts, in which equal blocks of elements are one front.

A prismatic bay of n strips halves into about 2·log₂(n) different blocks, so the work of factoring hardly
grows with its length. A ring that is held is eliminated whole, with its equations.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ..base.arrays import Array
from .holds import Hold, Rules
from .mesh import Span
from .stiffness import Stiffness

_LEAF_ELEMENTS = 8
_LONG_RUN = 6
_CHAIN = 8


@dataclass(eq=False)
class Front:
    """A block of the mesh, whose `inner` nodes are eliminated. Nodes are counted from the block's first ring.

    Attributes:
        children: Smaller blocks, each with the offset of its nodes.
        elements: The nodes and the stiffness matrix of each element that no child has.
        rules, inserts: If the inner nodes are a held ring: its rules, and matrices with their first node.
        offsets: Every place in the mesh where this block stands.
    """

    inner: Array
    outer: Array
    children: Sequence[tuple[Front, int]] = ()
    elements: Sequence[tuple[Array, Array]] = ()
    rules: Rules | None = None
    inserts: Sequence[tuple[int, Array]] = ()
    offsets: Array = field(default_factory=lambda: np.zeros(0, dtype=int))


class _Group:
    """Some elements of a ring, and the halves that they split into."""

    def __init__(self, span: Span, members: Array) -> None:
        ring = span.ring
        self.members, self.whole = members, len(members) == len(ring.elements)
        self.nodes = np.unique(ring.elements[members])
        self.shared = np.isin(self.nodes, np.delete(ring.elements, members, axis=0))
        self.halves: tuple[_Group, ...] = ()
        if len(members) > 1:
            centers = span.xy[0, ring.elements[members, 1]]
            orders = [members, *(members[np.argsort(each, kind="stable")] for each in centers.T)]
            splits = [np.array_split(order, 2) for order in orders]
            cuts = [len(np.intersect1d(*(ring.elements[half] for half in split))) for split in splits]
            self.cut = min(cuts)
            self.halves = tuple(_Group(span, np.sort(half)) for half in splits[cuts.index(self.cut)])


def dissect(stiffness: Stiffness, holds: Sequence[Hold]) -> list[Front]:
    """The fronts of a mesh, each after its children."""
    fronts: list[Front] = []
    by_ring = {station.number: hold for hold in holds for station in hold.stations}
    spans = stiffness.mesh.spans
    reached: list[tuple[Front, int]] = []
    for span in spans:
        for first, last, block in _Dissector(stiffness, span, by_ring, fronts).chain():
            hold = by_ring.get(span.first_ring + first)
            inner = hold.nodes if hold else span.nodes[first]
            fronts.append(Front(inner, span.nodes[last], [*reached, (block, int(span.nodes[first, 0]))]))
            _attach(fronts[-1], hold, stiffness)
            reached = [(fronts[-1], 0)]
    fronts.append(Front(spans[-1].nodes[-1], np.zeros(0, dtype=int), reached, offsets=np.zeros(1, dtype=int)))
    _attach(fronts[-1], by_ring.get(len(stiffness.mesh.ring_z) - 1), stiffness)
    for front in reversed(fronts):
        front.offsets = np.sort(front.offsets)
        for child, offset in front.children:
            child.offsets = np.append(child.offsets, front.offsets + offset)
    return fronts


def _attach(front: Front, hold: Hold | None, stiffness: Stiffness) -> None:
    if hold:
        front.rules = hold.rules
        front.inserts = [
            (int(station.nodes[0] - hold.nodes[0]), stiffness.inserts[station])
            for station in hold.stations
            if station in stiffness.inserts
        ]


class _Dissector:
    def __init__(self, stiffness: Stiffness, span: Span, holds: dict[int, Hold], fronts: list[Front]) -> None:
        self.stiffness, self.span, self.fronts = stiffness, span, fronts
        self.kinds = stiffness.kinds[span]
        self.holds = [holds.get(span.first_ring + ring) for ring in range(len(span.z))]
        numbers: dict[Hashable, int] = {}
        keys = [hold and (hold.rules, id(stiffness.inserts.get(hold.stations[-1]))) for hold in self.holds]
        self.held = np.array([numbers.setdefault(key, len(numbers) + 1) if key else 0 for key in keys])
        self.known: dict[Hashable, Front] = {}

    def chain(self) -> Iterator[tuple[int, int, Front]]:
        """A few blocks with their first and last rings. Passing along one costs far less than joining two."""
        group, cuts = _Group(self.span, np.arange(len(self.span.ring.elements))), [0, self.span.strips]
        while len(cuts) <= _CHAIN:
            longest = int(np.diff(cuts).argmax())
            if not self._cuts_across(cuts[longest], cuts[longest + 1], group):
                break
            cuts.insert(longest + 1, self._middle(cuts[longest], cuts[longest + 1]))
        yield from ((2 * start, 2 * end, self._block(start, end, group)) for start, end in pairwise(cuts))

    def _cuts_across(self, start: int, end: int, group: _Group) -> bool:
        """Whether to cut a block at a ring, rather than along the member."""
        shorter = not group.halves or len(group.nodes) <= group.cut * (2 * (end - start) + 1)
        return end - start > 1 and (shorter or bool(self.held[2 * start + 1 : 2 * end].any()))

    def _block(self, start: int, end: int, group: _Group) -> Front:
        key = group, self.kinds[start:end].tobytes(), self.held[2 * start + 1 : 2 * end].tobytes()
        if key not in self.known:
            self.known[key] = self._front(start, end, group)
            self.fronts.append(self.known[key])
        return self.known[key]

    def _front(self, start: int, end: int, group: _Group) -> Front:
        size, count = self.span.ring.size, end - start
        held = self.held[2 * start : 2 * end + 1] > 0
        nodes = size * np.arange(2 * count + 1)[:, None] + group.nodes
        stays = np.tile(group.shared, (len(nodes), 1))
        stays[[0, -1]] = True
        stays[held & (not group.whole)] = True
        # Ring by ring and then line by line, so that a parent finds these nodes in a few runs.
        across = stays.all(axis=1)
        outer = np.append(nodes[across], nodes[~across].T[stays[~across].T])
        front, ring = Front(nodes[~stays], outer), 2 * start + 1
        is_held = held[1:-1].any()
        if count * len(group.members) <= _LEAF_ELEMENTS and not (is_held and count > 1):
            front.elements = self._elements(start, end, group)
        elif self._cuts_across(start, end, group):
            middle = self._middle(start, end)
            ring, offset = 2 * middle, 2 * (middle - start) * size
            front.children = [
                (self._block(start, middle, group), 0),
                (self._block(middle, end, group), offset),
            ]
        else:
            front.children = [(self._block(start, end, half), 0) for half in group.halves]
        if front.children:
            inner = np.setdiff1d(np.concatenate([child.outer + at for child, at in front.children]), outer)
            front.inner = inner[np.argsort(inner % size, kind="stable")]
        if group.whole and is_held:
            _attach(front, self.holds[ring], self.stiffness)
        return front

    def _middle(self, start: int, end: int) -> int:
        """Cut at a held ring, between bays, or around a long run of equal strips: then most blocks recur."""
        borders, bay = np.arange(start + 1, end), self.span.bay
        changes = self.kinds[borders] != self.kinds[borders - 1]
        runs = np.concatenate([[start], borders[changes], [end]])
        longest = runs[np.diff(runs).argmax() :][:2]
        around_run = np.isin(borders, longest) & (np.ptp(longest) >= _LONG_RUN)
        for wanted in (self.held[2 * borders] > 0, bay[borders] != bay[borders - 1], around_run):
            if wanted.any():
                borders = borders[wanted]
                break
        return int(borders[np.abs(2 * borders - start - end).argmin()])

    def _elements(self, start: int, end: int, group: _Group) -> list[tuple[Array, Array]]:
        span = self.span
        return [
            (
                span.quads[strip, k] - span.nodes[2 * start, 0],
                self.stiffness.strips[self.kinds[strip]].matrices[k],
            )
            for strip in range(start, end)
            for k in group.members
        ]
