"""Strips: the stretches of an outline's material that lie between two faces, and so are plainly walls."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, norm
from .chords import Boundary, Chords, find_chords, following_ends
from .joining import components
from .plane import angle_between

#: Faces are parallel within this angle. Beyond it, a short stretch is a fillet or a weld, not a wall.
_PARALLEL = math.radians(3)


class Strip(NamedTuple):
    """A run of chords, in order. The first end of each lies on the right-hand face."""

    chords: Chords
    curved: bool

    @property
    def length(self) -> float:
        """From the first chord to the last."""
        return float(norm(np.diff(self.chords.center, axis=0)).sum())


class Regions(NamedTuple):
    """What is left between strips: free ends, corners and junctions. Strip k has the ports 2k and 2k + 1.

    Attributes:
        ports: For each region, its ports counter-clockwise.
        sides: For each region, the sides of the boundary that it touches.
    """

    ports: list[list[int]]
    sides: list[Array]


def readings(boundary: Boundary) -> Iterator[list[Strip]]:
    """The strips that are walls; then, for when those do not join up, ever fewer of the short ones."""
    chords = find_chords(boundary)
    trimmed = map(_trimmed, _runs(boundary, chords) if len(chords.t) else [])
    strips = [strip for strip in trimmed if strip is not None]
    for shortest in (0.0, 0.5, 1.5, 3.0):
        if strips and (strips := _without_lumps(boundary, strips, shortest)):
            yield strips


def _runs(boundary: Boundary, chords: Chords) -> list[Strip]:
    following = following_ends(boundary, chords)
    here, face = np.arange(len(following)), chords.face.ravel()
    inward, a, b = chords.inward.reshape(-1, 2), here // 2, following // 2
    on_curve = boundary.curved[chords.side].any(axis=1)
    facet = np.where(boundary.curved, boundary.lengths, 0.0)[chords.side].max(axis=1)
    step = norm(chords.center[a] - chords.center[b])
    linked = (following[following ^ 1] == here ^ 1) & (a != b)
    linked &= (face == face[following]) & (face[here ^ 1] == face[following ^ 1])
    linked &= np.abs(angle_between(inward, inward[following])) < math.radians(20)
    linked &= ~on_curve[a] | (step < chords.t[a] + facet[a] + facet[b])
    linked &= linked[following ^ 1]
    onward = np.where(linked, following, -1).tolist()
    starts = np.flatnonzero(~linked[here ^ 1]).tolist()
    seen, strips = [False] * len(chords.t), []
    for end in starts + here.tolist():  # what the starts leave over are rings
        run = []
        while end >= 0 and not seen[end // 2]:
            seen[end // 2] = True
            run.append(end)
            end = onward[end]
        if run:
            strips.append(_strip(chords, np.array(run), bool(on_curve[run[0] // 2])))
    return strips


def _strip(chords: Chords, ends: Array, curved: bool) -> Strip:
    if curved:  # the chords from one face are evenly spaced; where both faces give some, they would zigzag
        main = ends % 2 == int(2 * (ends % 2).sum() > len(ends))
        ends = ends[main | (np.convolve(main, np.ones(3))[1:-1] == 0)]
    both = np.column_stack([ends, ends ^ 1])
    by_end = (values[both // 2, both % 2] for values in chords[2:])
    return Strip(Chords(chords.center[ends // 2], chords.t[ends // 2], *by_end), curved)


def _trimmed(strip: Strip) -> Strip | None:
    """A strip without the ends that flare into a fillet; None if nothing of a wall is left."""
    chords = strip.chords
    flared, t = chords.taper > _PARALLEL, float(chords.t.min())
    if not flared.any():
        return strip
    if not strip.curved:
        return strip if strip.length > 0.75 * t else None
    if strip.length < 3 * t:
        return None
    along = np.append(0.0, np.cumsum(norm(np.diff(chords.center, axis=0))))
    kept = np.flatnonzero(~flared | (np.minimum(along, along[-1] - along) > 1.4 * t))
    return Strip(chords.take(np.arange(kept[0], kept[-1] + 1)), True) if len(kept) else None


def _without_lumps(boundary: Boundary, strips: list[Strip], shortest: float) -> list[Strip]:
    """Leave out the short strips inside junctions.

    Those are thicker than all the walls around, or lie between the faces of two other, much longer strips.
    """
    t, length = np.array([(strip.chords.t.mean(), strip.length) for strip in strips]).T
    around, is_inner = np.zeros(len(strips)), np.ones(len(strips), dtype=bool)
    for ports in find_regions(boundary, strips).ports:
        members = np.array(ports) // 2
        for k in members:
            around[k] = max(around[k], t[members[members != k]].max(initial=0.0))
            is_inner[k] &= len(ports) > 1
    face = np.unique([strip.chords.face[0] for strip in strips], return_inverse=True)[1].reshape(-1, 2)
    longest = np.zeros(face.max() + 1)
    np.maximum.at(longest, face, length[:, None])
    borrowed = (length < 3 * t) & (longest[face].min(axis=1) > 3 * np.maximum(length, t))
    thick = (length < t / 2) & (t > 1.2 * around)
    lump = is_inner & (around > 0) & (borrowed | thick | (length < shortest * t))
    return [strip for strip, is_lump in zip(strips, lump, strict=True) if not is_lump]


def find_regions(boundary: Boundary, strips: list[Strip]) -> Regions:
    """Walk round the material that the strips leave over."""
    firsts = [strip.chords.take(np.array([0])) for strip in strips]
    cuts = Chords(*(np.concatenate(values) for values in zip(*firsts, strict=True)))
    # The boundary leaves a strip's last port on its right-hand face, and its first on the left-hand one.
    arrival = following_ends(boundary, cuts)
    next_port = arrival[np.arange(len(arrival)) ^ 1].tolist()
    regions = Regions([], [])
    label = components(len(next_port), np.column_stack([np.arange(len(next_port)), next_port]))
    for first in np.unique(label, return_index=True)[1].tolist():
        ports = [first]
        while next_port[ports[-1]] != first:
            ports.append(next_port[ports[-1]])
        regions.ports.append(ports)
        regions.sides.append(np.concatenate([_sides(boundary, strips, p, next_port[p]) for p in ports]))
    return regions


def _sides(boundary: Boundary, strips: list[Strip], port: int, next_port: int) -> Array:
    """The sides from one port of a region to the next."""
    first = strips[port // 2].chords.side[-(port % 2), 1 - port % 2]
    last = strips[next_port // 2].chords.side[-(next_port % 2), next_port % 2]
    if first <= last:
        return np.arange(first, last + 1)
    low, high = np.searchsorted(boundary.loop, boundary.loop[first] + np.array([0, 1]))
    return np.append(np.arange(first, high), np.arange(low, last + 1))
