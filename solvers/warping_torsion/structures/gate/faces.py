"""The outside of a gate's section, divided into the faces that the two waters wet."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array, Point, cross, norm, project, show_point
from ...base.errors import InputError
from ...profile.graph import Profile

_BESIDE = 1e-7  # of the section's size: tells the two sides of a wall apart


@dataclass(frozen=True, eq=False)
class Outside:
    """The way around a section, from the seal up its upstream side and back.

    Attributes:
        points: (k, 2), with the seal first and last.
        beside: The same points, moved a hair into the water.
        lip: The index of the point where overflowing water leaves the gate.
        clockwise: The way it runs.
    """

    points: Array
    beside: Array
    lip: int
    clockwise: bool

    def faces(self, heights: Array, upstream: float, downstream: float) -> tuple[Array, Array]:
        """The indices along each face, with the gate on their left, given the heights of `beside`.

        The faces meet at the crest, or at the lip if the higher water flows over the crest towards it.
        """
        top = np.flatnonzero(heights >= heights.max() - 1e-12 * np.ptp(heights))
        forward = upstream >= downstream
        meet = int(top[-1] if forward else top[0])
        if max(upstream, downstream) > heights.max():
            meet = max(meet, self.lip) if forward else min(meet, self.lip)
        step = -1 if self.clockwise else 1
        return np.arange(meet + 1)[::step], np.arange(meet, len(heights))[::step]


def outside(
    profile: Profile, hinge: Point, seal: Point | None, lip: Point | None, clockwise: bool
) -> Outside:
    """The outside of a profile. The seal defaults to its point nearest the hinge, the lip to the farthest."""
    nodes = _walk(profile)
    points = profile.nodes[nodes[::-1] if clockwise else nodes]
    hair = _BESIDE * profile.size * (-1 if clockwise else 1)
    points = _start_at(points, hinge if seal is None else seal, np.array(hinge), hair)
    beside = _beside(points[:-1], hair)
    beside = np.vstack([beside, beside[:1]])
    for name, point in (("seal", seal), ("lip", lip)):
        if point is not None and not profile.locate(point)[1][0]:
            raise InputError(f"The gate's {name} at {show_point(point)} is not on a wall.", point)
    reach = norm(beside - hinge) if lip is None else -norm(beside - lip)
    return Outside(
        points, beside, int(np.flatnonzero(reach >= reach.max() - 1e-12 * profile.size)[-1]), clockwise
    )


def _walk(profile: Profile) -> Array:
    """The nodes around the profile, counter-clockwise. Open walls are passed on both sides."""
    tails, heads = np.vstack([profile.edges, profile.edges[:, ::-1]]).T
    direction = np.vstack([profile.tangents, -profile.tangents])
    order = np.lexsort((np.arctan2(direction[:, 1], direction[:, 0]), tails))
    first = np.cumsum(profile.degree) - profile.degree
    rank = np.argsort(order) - first[tails]
    turn_right = order[
        first[heads] + (np.roll(rank, len(profile.edges)) + 1) % profile.degree[heads]
    ].tolist()
    walk = [int(order[first[profile.nodes[:, 0].argmin()]])]
    while (half := turn_right[walk[-1]]) != walk[0]:
        walk.append(half)
    if profile.shear_only[np.array(walk) % len(profile.edges)].any():
        raise InputError("A shear_only wall on the outside of a gate cannot hold water or silt.")
    return tails[walk]


def _beside(ring: Array, hair: float) -> Array:
    """A closed ring's corners, each moved to its right along the bisector; at a free end, straight on."""
    ahead = np.roll(ring, -1, axis=0) - ring
    ahead /= norm(ahead)[:, None]
    behind = np.roll(ahead, 1, axis=0)
    right = (ahead + behind)[:, ::-1] * [1.0, -1.0]
    size = norm(right)[:, None]
    return ring + hair * np.where(size > 1e-9, right / size.clip(1e-9), np.sign(hair) * behind)


def _start_at(ring: Array, seal: Point, hinge: Array, hair: float) -> Array:
    """The ring from its place nearest the seal, on the wall's side that faces the hinge, and back."""
    ends = np.roll(ring, -1, axis=0)
    way, distance = project(np.array(seal), ring, ends)
    facing = np.sign(hair) * cross(hinge - ring, ends - ring) / norm(ends - ring)
    edge = int(np.where(distance <= distance.min() + abs(hair), facing, -np.inf).argmax())
    start = ring[edge] + way[edge] * (ends[edge] - ring[edge])
    points = np.vstack([start, np.roll(ring, -edge - 1, axis=0), start])
    return points[np.append(True, norm(np.diff(points, axis=0)) > 0.1 * abs(hair))]
