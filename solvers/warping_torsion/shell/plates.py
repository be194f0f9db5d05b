"""The meshes of diaphragm plates, which share their nodes with the walls that they touch."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, cross, norm, project
from ..model.diaphragms import panels
from ..profile.graph import Profile
from .gmsh import Flat, Outline
from .ring import Ring


class Panel(NamedTuple):
    """An area that a plate fills, and the ring's node at each point of its outline, or −1."""

    outline: Outline
    nodes: Array


def plate_panels(profile: Profile, xy: Array, elements: Array) -> list[Panel]:
    """The panels of a plate, for a ring whose elements' ends lie at `xy`."""
    found = []
    for loop in panels(profile):
        starts = profile.nodes[loop]
        way, distance = project(xy[:, None], starts, np.roll(starts, -1, axis=0))
        around = np.flatnonzero(distance.min(axis=1) <= 1e-6 * profile.size)
        side = distance[around].argmin(axis=1)
        around = around[np.argsort(side + way[around, side])]
        found.append(_panel(around, xy, elements))
    return found


def plate_elements(panel: Panel, flat: Flat, ring: Ring, xy: Array, first: int) -> tuple[Array, Array]:
    """Nine-node elements, and the points of their new nodes, which are numbered from `first`."""
    points = list(xy)

    def new(point: Array) -> int:
        points.append(point)
        return len(points) - 1

    given = np.append(panel.nodes, np.full(len(flat.points) - len(panel.nodes), -1)).tolist()
    corner = [node if node >= 0 else new(point) for node, point in zip(given, flat.points, strict=True)]
    middles = {frozenset((a, b)): middle for a, middle, b in ring.elements.tolist()}

    def between(a: int, b: int) -> int:
        if a != b and frozenset((a, b)) not in middles:
            middles[frozenset((a, b))] = new((points[a] + points[b]) / 2)
        return a if a == b else middles[frozenset((a, b))]

    quads = []
    for a, b, c, d in np.array(corner)[flat.quads].tolist():
        sides = [between(*pair) for pair in ((a, b), (b, c), (c, d), (d, a))]
        center = new(np.repeat([0.5, -0.25], 4) @ [points[k] for k in (*sides, a, b, c, d)])
        quads.append([a, sides[3], d, sides[0], center, sides[2], b, sides[1], c])
    numbers = np.array(quads)
    return np.where(numbers < len(xy), numbers, numbers - len(xy) + first), np.array(points[len(xy) :])


def _panel(around: Array, xy: Array, elements: Array) -> Panel:
    walls = {frozenset(pair) for pair in elements.tolist()}
    size = norm(xy[elements[:, 0]] - xy[elements[:, 1]]).max()
    points, nodes = [], []
    for a, b in zip(around.tolist(), np.roll(around, -1).tolist(), strict=True):
        count = 1 if frozenset((a, b)) in walls else math.ceil(norm(xy[b] - xy[a]) / size - 1e-6)
        walls.discard(frozenset((a, b)))
        points += [xy[a] + (xy[b] - xy[a]) * k / count for k in range(count)]
        nodes += [a, *[-1] * (count - 1)]
    border = len(nodes)
    inside = _inside(xy, xy[around]) | np.isin(np.arange(len(xy)), around)
    others = np.array([pair for pair in elements.tolist() if frozenset(pair) in walls], dtype=int).reshape(
        -1, 2
    )
    others = others[inside[others].all(axis=1) & _inside(xy[others].mean(axis=1), xy[around])]
    nodes += np.setdiff1d(others, around).tolist()
    inner = np.array([nodes.index(node) for node in others.ravel()], dtype=int).reshape(-1, 2)
    return Panel(Outline(np.vstack([points, xy[nodes[border:]]]), border, inner), np.array(nodes))


def _inside(points: Array, polygon: Array) -> Array:
    """By the angle that the polygon sweeps around each point."""
    a = polygon - points[:, None]
    b = np.roll(a, -1, axis=1)
    return np.abs(np.arctan2(cross(a, b), (a * b).sum(-1)).sum(axis=1)) > math.pi
