"""Where an end or a corner of one wall comes near another wall without being joined to it.

Nearness alone means nothing: a short lip is near its flange, and two walls are near one another all the way
into a sharp wedge. A contact is a place from which no step along either wall brings the two closer.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, cross, norm, project, ranges, show_point
from .graph import Profile
from .joining import rounding
from .plane import dot, least_of_each, left_of, near_segments, unit
from .snapping import HAIRLINE

#: Walls run side by side if the sine of the angle between them is less.
PARALLEL = 0.1


class Contacts(NamedTuple):
    """Nodes, each with the nearest place on an edge that it faces.

    Attributes:
        gap: The clear distance that the material leaves; zero or less where it touches.
        hairline, thinner: The hairline and the thickness of the thinner of the two walls.
        joins: The node lies in the other wall's material or on its face.
        ahead: The node is a free end that points at the other wall.
    """

    node: Array
    edge: Array
    s: Array
    foot: Array
    gap: Array
    hairline: Array
    thinner: Array
    joins: Array
    ahead: Array

    def take(self, which: Array) -> Contacts:
        """Some of the contacts."""
        return Contacts(*(values[which] for values in self))


class Stars:
    """The edges at each node of a profile. `t` is the thickness that healing goes by, per wall."""

    def __init__(self, profile: Profile, t: Array) -> None:
        self.profile, self.t = profile, t[profile.wall]
        self.tolerance = rounding(profile.nodes)
        order = np.argsort(profile.edges.T.ravel(), kind="stable")
        self.edge = order % len(profile.edges)
        self.outward = np.vstack([profile.tangents, -profile.tangents])[order]
        self.first = np.cumsum(profile.degree) - profile.degree
        self.is_tip = profile.degree == 1
        self.heading = -self.outward[self.first]  # of a free end
        self.node_t = np.maximum.reduceat(self.t[self.edge], self.first)

    def at(self, node: int) -> slice:
        """A node's rows of `edge` and `outward`."""
        return slice(self.first[node], self.first[node] + self.profile.degree[node])

    def slope(self, nodes: Array, directions: Array) -> Array:
        """For each node, the most that one of its edges heads in the direction: a cosine."""
        counts = self.profile.degree[nodes]
        row, step = ranges(counts)
        cosines = dot(self.outward[self.first[nodes][row] + step], directions[row])
        return np.maximum.reduceat(cosines, np.cumsum(counts) - counts) if len(nodes) else cosines

    def end_face(self, nodes: Array) -> tuple[Array, Array]:
        """The two corners of each free end; for any other node, the node itself."""
        half = left_of(self.heading[nodes]) * (self.is_tip * self.node_t / 2)[nodes, None]
        return self.profile.nodes[nodes] - half, self.profile.nodes[nodes] + half


def find_contacts(stars: Stars) -> Contacts:
    """The closest contact of each node that has one."""
    profile = stars.profile
    node, edge = _candidates(stars)
    s, distance = project(profile.nodes[node], profile.starts[edge], profile.ends[edge])
    foot = profile.starts[edge] + s[:, None] * (profile.ends - profile.starts)[edge]
    toward, end = unit(foot - profile.nodes[node]), profile.edges[edge, (s > 0.5).astype(int)]
    at_end = (s == 0) | (s == 1)
    facing = stars.slope(node, toward) <= np.where(stars.is_tip[node], PARALLEL / 2, 1e-3)
    facing &= ~at_end | (stars.slope(end, -toward) <= 1e-3)
    # The end of a long edge that is only a hairline from another one was meant to be on it.
    hairline = HAIRLINE * np.minimum(stars.node_t[node], stars.t[edge])
    is_long = profile.lengths[stars.edge[stars.first[node]]] > 5 * hairline
    facing = (facing | (stars.is_tip[node] & is_long & (distance <= hairline))) & (distance > 0)
    node, edge, s, distance, foot, toward, end, at_end = (
        values[facing] for values in (node, edge, s, distance, foot, toward, end, at_end)
    )

    thinner = np.minimum(stars.node_t[node], stars.t[edge])
    hairline = HAIRLINE * thinner + stars.tolerance
    is_tip, heading = stars.is_tip[node], stars.heading[node]
    on_tip = stars.is_tip[end] & (norm(foot - profile.nodes[end]) <= hairline)
    end_on = on_tip & ~(is_tip & (dot(heading, stars.heading[end]) > 0.85))
    beside = is_tip & ~end_on & (np.abs(cross(heading, profile.tangents[edge])) < PARALLEL)
    ahead = is_tip & (end_on | (~beside & (dot(heading, toward) > 0.5)))
    to_face = distance - stars.t[edge] / 2
    gap = np.where(ahead, to_face, to_face - stars.node_t[node] / 2)
    gap[end_on] = _distance(*stars.end_face(node[end_on]), *stars.end_face(end[end_on]))
    joins = np.where(end_on, gap, np.where(beside, distance - thinner / 2, to_face)) <= hairline
    joins |= on_tip & ~at_end & ~beside & (to_face <= hairline)
    contacts = Contacts(node, edge, s, foot, gap, hairline, thinner, joins, ahead)
    return contacts.take(least_of_each(node, np.where(joins, -1 / distance, distance)))


def _candidates(stars: Stars) -> tuple[Array, Array]:
    """Nodes with the edges near them. A point along a curve looks no further than a hairline."""
    profile = stars.profile
    second = np.minimum(stars.first + 1, len(stars.edge) - 1)
    gentle = (profile.degree == 2) & (dot(stars.heading, stars.outward[second]) > 0.98)
    found = []
    for chosen, margin in ((~gentle, 1.5), (gentle, HAIRLINE)):
        nodes = np.flatnonzero(chosen)
        which, edge = near_segments(profile.nodes[nodes], profile.starts, profile.ends, margin * stars.t)
        found.append(np.stack([nodes[which], edge]))
    node, edge = np.hstack(found)
    apart = (profile.edges[edge] != node[:, None]).all(axis=1)
    return node[apart], edge[apart]


def _distance(a: Array, b: Array, c: Array, d: Array) -> Array:
    """Between the segments ab and cd, which may have no length."""
    with np.errstate(invalid="ignore"):
        sides = [project(*each)[1] for each in ((a, c, d), (b, c, d), (c, a, b), (d, a, b))]
    crossing = (cross(b - a, c - a) * cross(b - a, d - a) < 0) & (
        cross(d - c, a - c) * cross(d - c, b - c) < 0
    )
    return np.where(crossing, 0.0, np.fmin.reduce([*sides, norm(a - c)]))


def contact_warnings(stars: Stars, contacts: Contacts) -> list[str]:
    """Warnings of narrow slits, and of walls that touch but are not joined."""
    touching = contacts.gap <= contacts.hairline
    narrow = contacts.ahead & (contacts.gap < contacts.thinner - stars.tolerance)
    nodes, warnings, told = stars.profile.nodes, [], set()
    for k in np.flatnonzero(touching | narrow).tolist():
        if contacts.node[k] in told:
            continue
        ends = stars.profile.edges[contacts.edge[k]]
        told.update(ends[norm(nodes[ends] - contacts.foot[k]) <= contacts.hairline[k]].tolist())
        at = show_point((nodes[contacts.node[k]] + contacts.foot[k]) / 2)
        warnings.append(
            f"Two walls touch at {at}, but their center lines do not meet, so they count as not joined there."
            if touching[k]
            else f"The slit at {at} is {contacts.gap[k]:.3g} wide, narrower than the wall is thick "
            f"({contacts.thinner[k]:.3g}). It stays open; if the walls are meant to be joined, close it."
        )
    return warnings
