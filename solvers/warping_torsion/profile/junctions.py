"""Carrying center lines on from their strips: to the end of the material, round corners, into junctions."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..base import limits
from ..base.arrays import Array, as_point, cross, norm
from .chords import Boundary
from .plane import angle_between, dot, left_of, line_hits, meeting_point, unit
from .walls import arc_points

#: A center line that misses a node by less than this part of its thickness is led straight to it.
MISS = 0.05
_MOST_PORTS = 1_000


class Ports(NamedTuple):
    """Where strips enter one region, counter-clockwise: their points, headings and thicknesses."""

    points: Array
    headings: Array
    t: Array


class Joint(NamedTuple):
    """The node that each port is led to, and further walls between the nodes, each with its thickness."""

    nodes: Array
    links: list[tuple[Array, float]]


def resolve(boundary: Boundary, sides: Array, ports: Ports) -> Joint:
    """The center lines inside a region, which touches the given sides of the boundary."""
    if len(ports.t) == 1:
        return Joint(_free_end(boundary, sides, ports)[None], [])
    if len(ports.t) == 2:
        return _corner(boundary, sides, ports)
    if len(through := _in_line(ports)) == 1:
        return _along(ports, *through[0])
    node = meeting_point(ports.points, ports.headings)
    if not _is_ahead(boundary, sides, ports, node):
        node = ports.points.mean(axis=0)
    return Joint(np.tile(node, (len(ports.t), 1)), [])


def _crossings(boundary: Boundary, sides: Array, origin: Array, direction: Array) -> tuple[Array, Array]:
    """How far along a line it leaves the material, and how far along it enters."""
    way = line_hits(origin, direction, boundary.starts[sides], boundary.ends[sides])[0]
    leaves = dot(boundary.normals[sides], direction) < 0
    return way[np.isfinite(way) & leaves], way[np.isfinite(way) & ~leaves]


def _free_end(boundary: Boundary, sides: Array, ports: Ports) -> Array:
    exits = _crossings(boundary, sides, ports.points[0], ports.headings[0])[0]
    exits = exits[exits > 0]
    return ports.points[0] + (exits.min() if len(exits) else 0.0) * ports.headings[0]


def _is_ahead(boundary: Boundary, sides: Array, ports: Ports, node: Array) -> bool:
    """Whether each port can go on to the node without turning back or leaving the material."""
    for point, heading, t in zip(*ports, strict=True):
        way = float(norm(node - point))
        exits = _crossings(boundary, sides, point, unit(node - point))[0]
        if dot(node - point, heading) < -t / 2 or ((exits > 0) & (exits < way - ports.t.max() / 2)).any():
            return False
    return True


def _in_line(ports: Ports) -> list[list[int]]:
    """The pairs of ports that face one another along one line."""
    limits.require_within("walls at one junction", len(ports.t), _MOST_PORTS)
    span, headings = ports.points - ports.points[:, None], ports.headings[:, None]
    aims = (dot(headings, span) > 0) & (np.abs(cross(headings, span)) < MISS * ports.t[:, None])
    return np.argwhere(np.triu(aims & aims.T & (dot(headings, ports.headings) < -math.cos(0.02)))).tolist()


def _along(ports: Ports, a: int, b: int) -> Joint:
    """One wall runs through from port a to port b. The others meet it, together if they are close."""
    start, span = ports.points[a], ports.points[b] - ports.points[a]
    length, along = float(norm(span)), unit(span)
    sine = cross(along, ports.headings)
    steep = np.abs(sine) > 0.05
    place = np.where(
        steep, cross(ports.points - start, ports.headings) / np.where(steep, sine, 1.0), length / 2
    )
    place = place.clip(-ports.t[a] / 2, length + ports.t[b] / 2)
    right, left = list(range(a + 1, b)), [*range(a - 1, -1, -1), *range(len(place) - 1, b, -1)]
    for group in (right, left):
        place[group] = _in_order(place[group])
    others = np.array(right + left)
    others = others[np.argsort(place[others])]
    apart = np.diff(place[others], prepend=-np.inf) > ports.t.min() / 4
    cluster = np.cumsum(apart) - 1
    stops = np.bincount(cluster, place[others]) / np.bincount(cluster)
    place[others], place[a], place[b] = stops[cluster], stops[0], stops[-1]
    ends = start + stops[:, None] * along
    links = [(ends[k : k + 2], float(ports.t[[a, b]].mean())) for k in range(len(stops) - 1)]
    return Joint(start + place[:, None] * along, links)


def _in_order(places: Array) -> Array:
    """The nearest rising series: walls that would cross before they arrive share a node."""
    pools: list[list[float]] = []
    for place in places.tolist():
        pools.append([place])
        while len(pools) > 1 and np.mean(pools[-2]) > np.mean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    return np.array([np.mean(pool) for pool in pools for _ in pool])


def _corner(boundary: Boundary, sides: Array, ports: Ports) -> Joint:
    """Two walls meet where their lines cross, or else across the step between them."""
    node = meeting_point(ports.points, ports.headings, 1e-4)
    way = dot(node - ports.points, ports.headings)
    turn = float(angle_between(ports.headings[0], -ports.headings[1]))
    if abs(turn) > 0.3 and _is_ahead(boundary, sides, ports, node):
        return _rounded(boundary, sides, ports, node, turn) or Joint(np.array([node, node]), [])
    if not (1e-4 < abs(turn) <= 0.3 and way.min() >= 0):
        # A step in thickness lies at the thinner wall's port: the thicker one's circles stop short of it.
        is_step = np.ptp(ports.t) > MISS * ports.t.min()
        node = ports.points[ports.t.argmin()] if is_step else ports.points.mean(axis=0)
    return Joint(np.array([node, node]), [])


def _rounded(boundary: Boundary, sides: Array, ports: Ports, corner: Array, turn: float) -> Joint | None:
    """An arc midway between the faces, for a corner that is round outside but not of even thickness."""
    if boundary.turn[sides][boundary.soft[sides]].clip(0).sum() < abs(turn) / 2:
        return None
    inward = -unit(ports.headings.sum(axis=0))
    inner, outer = _crossings(boundary, sides, corner, inward)
    if not (len(inner) and len(outer)):
        return None
    radius = (inner.min() + outer.max()) / 2 / (1 / math.cos(turn / 2) - 1)
    radius = min(radius, dot(corner - ports.points, ports.headings).min() / math.tan(abs(turn) / 2))
    if radius < ports.t.max() / 4:
        return None
    nodes = corner - radius * math.tan(abs(turn) / 2) * ports.headings
    outward = -math.copysign(1.0, turn) * left_of(ports.headings[0])
    arc = arc_points(as_point(nodes[0] - radius * outward), radius, math.atan2(outward[1], outward[0]), turn)
    arc[[0, -1]] = nodes
    return Joint(nodes, [(arc, float(ports.t.mean()))])
