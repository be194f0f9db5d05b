"""Edges that a careless drawing leaves over: ends that overshoot, and lines drawn twice but not alike."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array, as_point, cross, show_point
from .contacts import Stars
from .faces import face_walks
from .graph import Repair
from .joining import components
from .plane import dot
from .snapping import HAIRLINE


def _runs(stars: Stars) -> Array:
    """A label for each edge, shared along a chain that neither branches nor doubles back."""
    first = stars.first[stars.profile.degree == 2]
    first = first[dot(stars.outward[first], stars.outward[first + 1]) < 0.85]
    return components(len(stars.t), np.column_stack([stars.edge[first], stars.edge[first + 1]]))


def overshoots(stars: Stars) -> tuple[Array, list[Repair]]:
    """The edges of ends that run a hairline past a junction, or cross a wall and stop inside it."""
    profile, run = stars.profile, _runs(stars)
    length = np.bincount(run, profile.lengths)
    tips = np.flatnonzero(stars.is_tip)
    tips = tips[length[run[stars.edge[stars.first[tips]]]] <= 1.5 * stars.t.max()]
    root = np.full(len(length), -1)  # the row of `stars` by which a run leaves its junction
    rows = np.flatnonzero(np.repeat(profile.degree > 2, profile.degree))
    root[run[stars.edge[rows]]] = rows
    node_of_row = np.repeat(np.arange(len(profile.nodes)), profile.degree)
    trimmed, repairs = [], []
    for tip in tips.tolist():
        stub = run[stars.edge[stars.first[tip]]]
        if root[stub] >= 0 and _overshoots(stars, node_of_row[root[stub]], root[stub], length[stub]):
            at = as_point(profile.nodes[tip])
            trimmed.append(stub)
            text = f"A wall ran {length[stub]:.3g} past another, to {show_point(at)}; it was cut back."
            repairs.append(Repair(text, at))
    return np.isin(run, trimmed), repairs


def _overshoots(stars: Stars, junction: int, row: int, length: float) -> bool:
    edges, outward = stars.edge[stars.at(junction)], stars.outward[stars.at(junction)]
    own, t = stars.edge[row], stars.t[edges]
    if length <= HAIRLINE * t.min() + stars.tolerance:
        return True
    sine = cross(stars.outward[row], outward)
    same = stars.profile.wall[edges] == stars.profile.wall[own]
    around = ~same & (length * np.abs(sine) <= (0.5 + HAIRLINE) * t) & (length <= 1.5 * t)
    return bool(same.sum() > 1 and (sine[around] > 0).any() and (sine[around] < 0).any())


def slivers(stars: Stars) -> tuple[Array, list[Repair]]:
    """One side of each cell that is less than half as wide as its walls are thick."""
    profile, count = stars.profile, len(stars.t)
    dropped, repairs = np.zeros(count, dtype=bool), {}
    walks = face_walks(profile)
    sizes = [len(walk) for walk in walks]
    half, face = np.concatenate(walks), np.repeat(np.arange(len(walks)), sizes)
    edge, first = half % count, np.cumsum(sizes) - sizes
    tail, head = (profile.nodes[profile.edges[edge, end]] for end in (half // count, 1 - half // count))
    face_of = face[np.argsort(half)]
    between = face_of[half - count] != face  # not a stiffener inside the cell
    area = np.bincount(face, cross(tail - tail[first][face], head - tail[first][face])) / 2
    perimeter = np.bincount(face, profile.lengths[edge] * between)
    thinnest = np.minimum.reduceat(np.where(between, stars.t[edge], stars.t.max()), first)
    narrow = np.flatnonzero((area > 0) & (2 * area < (0.5 + HAIRLINE) * thinnest * perimeter))
    run = _runs(stars) if len(narrow) else edge
    for k in narrow[np.argsort(area[narrow])].tolist():
        edges = edge[first[k] : first[k] + sizes[k]][between[first[k] : first[k] + sizes[k]]]
        side = _weakest_side(stars, edges, run[edges])
        if len(side) < len(edges) and not dropped[edges].any():
            dropped[side] = True
            at = as_point(profile.nodes[profile.edges[side[len(side) // 2]]].mean(axis=0))
            text = f"Two walls nearly lie on one another at {show_point(at)}; only one counts there."
            repairs[profile.wall[side[0]]] = Repair(text, at)
    return dropped, list(repairs.values())


def _weakest_side(stars: Stars, edges: Array, run: Array) -> Array:
    """The run of a cell that is the thinnest, then the one with no junction along it, then the last drawn."""
    labels, side = np.unique(run, return_inverse=True)
    lengths = stars.profile.lengths[edges]
    length = np.bincount(side, lengths)
    t = np.round(np.bincount(side, lengths * stars.t[edges]) / length / stars.t.max(), 6)
    drawn = np.zeros(len(labels))
    np.maximum.at(drawn, side, stars.profile.wall[edges])
    return edges[side == np.lexsort((-drawn, length < 0.9 * length.max(), t))[0]]
