"""Closing hairline gaps between the ends and corners of walls, before the walls are joined."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from scipy.spatial import cKDTree

from ..base import limits
from ..base.arrays import Array, as_point, norm, show_point
from .graph import Repair
from .joining import Segments, merge_points, rounding
from .plane import meeting_point, unit

#: A gap up to this part of the thinner wall's thickness is a slip of the pen. A wider one is a slit.
HAIRLINE = 0.05


def gap_repair(width: float, at: Array) -> Repair:
    """The note on a gap that was closed."""
    return Repair(f"A gap of {width:.3g} at {show_point(at)} was closed.", as_point(at))


def snap_corners(pieces: Segments, t: Array) -> tuple[Segments, list[Repair]]:
    """Bring together the ends and corners that miss one another by a hairline. `t` is given per wall."""
    tolerance = rounding(pieces.points)
    node_of, first = merge_points(pieces.points, tolerance)
    nodes, edges = pieces.points[first], node_of[pieces.ends]
    distinct = np.unique(edges.min(axis=1) * len(nodes) + edges.max(axis=1), return_index=True)[1]
    distinct = distinct[edges[distinct, 0] != edges[distinct, 1]]
    edges, hairline = edges[distinct], HAIRLINE * t[pieces.wall[distinct]] + tolerance
    reach, degree = np.zeros(len(nodes)), np.bincount(edges.ravel(), minlength=len(nodes))
    np.maximum.at(reach, edges, hairline[:, None])
    # The points of a finely faceted curve lie within a hairline of one another, and must stay apart.
    fine = np.zeros(len(nodes), dtype=bool)
    fine[edges[norm(nodes[edges[:, 1]] - nodes[edges[:, 0]]) <= hairline]] = True
    corners = np.unique(node_of[~pieces.sampled])
    corners = corners[(degree[corners] == 1) | ((degree[corners] > 1) & ~fine[corners])]
    pairs = corners[_close_pairs(nodes[corners], reach[corners])]
    if not len(pairs):
        return pieces, []

    heading = np.zeros_like(nodes)
    heading[edges] = unit(nodes[edges[:, 1]] - nodes[edges[:, 0]])[:, None]
    moved, repairs = nodes.copy(), []
    for group in _groups(pairs, edges, degree, fine):
        firmness = degree[group] + fine[group]  # a joint stays, and so does a curve, which would kink
        at = nodes[group[firmness.argmax()]]
        if firmness.max() == 1:  # where their lines cross, no wall tilts
            at = meeting_point(nodes[group], heading[group])
            if norm(nodes[group] - at).max() > 3 * reach[group].max():
                at = nodes[group].mean(axis=0)
        moved[group] = at
        repairs.append(gap_repair(float(norm(np.ptp(nodes[group], axis=0))), at))
    return with_points(pieces, moved[node_of]), repairs


def with_points(pieces: Segments, points: Array) -> Segments:
    """The pieces between points that have moved, without those that have no length left."""
    keep = norm(points[pieces.ends[:, 1]] - points[pieces.ends[:, 0]]) > 1e-3 * limits.SMALLEST_LENGTH
    return Segments(points, pieces.ends[keep], pieces.wall[keep], pieces.slack[keep], pieces.sampled)


def _close_pairs(points: Array, reach: Array) -> Array:
    """The pairs of points within the reach of both, nearest first."""
    if len(points) < 2:
        return np.zeros((0, 2), dtype=int)
    tree = cKDTree(points)
    limits.require_within(
        "points at one place", tree.count_neighbors(tree, reach.max()), limits.SEGMENT_PAIRS // 10
    )
    pairs = tree.query_pairs(reach.max(), output_type="ndarray")
    width = norm(points[pairs[:, 0]] - points[pairs[:, 1]])
    order = np.argsort(width, kind="stable")
    return pairs[order[(width <= reach[pairs].min(axis=1))[order]]]


def _groups(pairs: Array, edges: Array, degree: Array, fine: Array) -> list[Array]:
    """The nodes to merge. No edge shrinks to nothing, and a facet's end takes one partner only."""
    neighbors = defaultdict(set)
    for a, b in edges.tolist():
        neighbors[a].add(b)
        neighbors[b].add(a)
    group = {node: [node] for node in np.unique(pairs).tolist()}
    for a, b in pairs.tolist():
        one, other = group[a], group[b]
        if one is other or any(neighbors[node].intersection(other) for node in one):
            continue
        if any(degree[nodes].sum() > 1 and fine[nodes].any() for nodes in (one, other)):
            continue
        one += other
        group.update(dict.fromkeys(other, one))
    return [np.array(nodes) for node, nodes in group.items() if len(nodes) > 1 and nodes[0] == node]
