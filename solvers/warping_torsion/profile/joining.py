"""Joining walls into a graph wherever they touch or cross."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..base import limits
from ..base.arrays import Array, as_point, cross, norm, project, ranges, show_point
from ..base.errors import InputError
from .graph import Profile, Repair
from .walls import Rib, Wall

#: Points nearer than this part of the section's size are one point.
TOLERANCE = 1e-6


class Segments(NamedTuple):
    """The straight pieces of walls. `slack` is how far the true curve may lie from a piece."""

    points: Array
    ends: Array  # (m, 2) into points
    wall: Array
    slack: Array
    sampled: Array  # per point: it lies inside a smooth wall


def join_walls(walls: Sequence[Wall], ribs: Sequence[Rib] = ()) -> Profile:
    """The graph of walls that are already drawn exactly. It may still be in several parts."""
    return join_pieces(segments(walls), walls, ribs)


def join_pieces(pieces: Segments, walls: Sequence[Wall], ribs: Sequence[Rib] = ()) -> Profile:
    """The graph of the pieces of walls, cut wherever they touch or cross."""
    tolerance = rounding(pieces.points)
    points, cuts = _find_cuts(pieces, tolerance)
    thickness = np.array([wall.t for wall in walls])[pieces.wall]
    rib_points, rib_cuts = _place_ribs(pieces, ribs, thickness, len(points), tolerance)
    points = np.vstack([points, rib_points])
    node_of, first = merge_points(points, tolerance)
    edges, wall = cut(pieces, np.vstack([cuts, rib_cuts]), node_of)
    if not len(edges):
        raise InputError("The section is too small for the size of its coordinates.")
    nodes = points[first]
    edges, wall, repairs = _drop_doubles(nodes, edges, wall, walls)

    rib_area = np.bincount(node_of[len(points) - len(ribs) :], [rib.area for rib in ribs], len(nodes))
    smooth = np.ones(len(nodes), dtype=bool)
    smooth[node_of[: len(pieces.points)][~pieces.sampled]] = False
    arriving, leaving = (np.bincount(edges[:, k], minlength=len(nodes)) for k in (1, 0))
    one_wall = np.bincount(edges[:, 0], wall, len(nodes)) == np.bincount(edges[:, 1], wall, len(nodes))
    smooth &= (arriving == 1) & (leaving == 1) & one_wall & (rib_area == 0)
    used, edges = np.unique(edges.ravel(), return_inverse=True)
    return Profile(
        nodes[used],
        edges.reshape(-1, 2),
        wall,
        smooth[used],
        rib_area[used].astype(float),
        tuple(walls),
        tuple(ribs),
        repairs,
    )


def rounding(points: Array) -> float:
    """The distance within which points of a drawing count as one."""
    size = float(norm(np.ptp(points, axis=0)))
    if size < limits.SMALLEST_LENGTH:
        raise InputError(f"The section is too small to compute: it is {size:g} across.")
    return max(TOLERANCE * size, 8 * float(np.spacing(np.abs(points).max())))


def arrange(pieces: Segments, tolerance: float) -> tuple[Array, Array, Array, Array]:
    """Cut segments where they meet: the nodes, the edges, each edge's path and each point's node."""
    points, cuts = _find_cuts(pieces, tolerance)
    node_of, first = merge_points(points, tolerance)
    return points[first], *cut(pieces, cuts, node_of), node_of[: len(pieces.points)]


def segments(walls: Sequence[Wall]) -> Segments:
    """Cut walls into their straight pieces, leaving out those of no length."""
    if not walls:
        raise InputError("The section is empty: it has no walls.")
    paths = [wall.path for wall in walls]
    counts = np.array([len(path) for path in paths])
    points = np.array([point for path in paths for point in path])
    return path_segments(points, counts, np.repeat([wall.smooth for wall in walls], counts))


def path_segments(points: Array, counts: Array, smooth: Array) -> Segments:
    """The pieces of paths whose points are laid end to end, `counts` to each."""
    limits.require_within("wall segments", len(points) - len(counts), limits.WALL_SEGMENTS)
    owner, step = ranges(counts)
    is_last = step == counts[owner] - 1
    sampled = smooth.astype(bool) & (step > 0) & ~is_last
    first = np.flatnonzero(~is_last)
    along = points[first + 1] - points[first]
    lengths = norm(along)
    turn = np.zeros(len(points))
    turn[first[1:]] = np.abs(np.arctan2(cross(along[:-1], along[1:]), (along[:-1] * along[1:]).sum(1)))
    turn[~sampled] = 0.0
    slack = lengths * np.maximum(turn[first], turn[first + 1]).clip(max=0.2) / 5  # the sagitta is l·φ/8
    keep = lengths > 1e-3 * limits.SMALLEST_LENGTH
    return Segments(
        points, np.column_stack([first, first + 1])[keep], owner[first][keep], slack[keep], sampled
    )


def near_pairs(starts: Array, ends: Array, margin: Array | float) -> tuple[Array, Array]:
    """The pairs of segments whose boxes overlap when each grows by its margin, each pair once."""
    grow = np.reshape(margin, (-1, 1))
    low, high = np.minimum(starts, ends) - grow, np.maximum(starts, ends) + grow
    sweeps = []
    for axis in (0, 1):
        order = np.argsort(low[:, axis], kind="stable")
        reached = np.searchsorted(low[order, axis], high[order, axis], "right")
        sweeps.append((order, reached - np.arange(len(order)) - 1, 1 - axis))
    order, counts, other = min(sweeps, key=lambda sweep: int(sweep[1].sum()))
    limits.require_within("pairs of walls that lie close together", int(counts.sum()), limits.SEGMENT_PAIRS)
    run, step = ranges(counts)
    a, b = order[run], order[run + step + 1]
    overlap = (low[a, other] <= high[b, other]) & (low[b, other] <= high[a, other])
    return a[overlap], b[overlap]


def components(count: int, pairs: Array) -> Array:
    """A label for each of `count` items, the same for items that `pairs` connect."""
    links = coo_matrix((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    return connected_components(links, directed=False)[1]


def _find_cuts(pieces: Segments, tolerance: float) -> tuple[Array, Array]:
    """The points with the crossings added, and a row (segment, s, point) for each cut."""
    starts, ends = pieces.points[pieces.ends[:, 0]], pieces.points[pieces.ends[:, 1]]
    a, b = near_pairs(starts, ends, pieces.slack + tolerance)
    cuts = []
    touching = np.zeros(len(a), dtype=bool)
    for host, guest in ((a, b), (b, a)):
        for point in pieces.ends[guest].T:
            s, distance = project(pieces.points[point], starts[host], ends[host])
            # Only a wall's own corner or end may lie off a facet: two tangent curves must not fuse.
            slack = np.where(pieces.sampled[point], 0.0, pieces.slack[host])
            touch = distance <= tolerance + np.where((s > 0) & (s < 1), slack, 0.0)
            touching |= touch
            own = (pieces.ends[host] == point[:, None]).any(axis=1)
            cuts.append(np.column_stack([host, s, point])[touch & ~own])
    a, b = a[~touching], b[~touching]
    u, v, gap = ends[a] - starts[a], ends[b] - starts[b], starts[b] - starts[a]
    turn = cross(u, v)
    turn[np.abs(turn) <= 1e-12 * norm(u) * norm(v)] = np.inf
    sa, sb = cross(gap, v) / turn, cross(gap, u) / turn
    hit = (sa > 0) & (sa < 1) & (sb > 0) & (sb < 1)
    limits.require_within("crossings of walls", int(hit.sum()), limits.WALL_SEGMENTS)
    new = len(pieces.points) + np.arange(hit.sum())
    cuts += [np.column_stack([a[hit], sa[hit], new]), np.column_stack([b[hit], sb[hit], new])]
    return np.vstack([pieces.points, (starts[a] + sa[:, None] * u)[hit]]), np.vstack(cuts)


def _place_ribs(
    pieces: Segments, ribs: Sequence[Rib], thickness: Array, first_point: int, tolerance: float
) -> tuple[Array, Array]:
    """Each rib's point on the nearest wall, and the cuts that make a node there."""
    starts, ends = pieces.points[pieces.ends[:, 0]], pieces.points[pieces.ends[:, 1]]
    points, cuts = np.zeros((len(ribs), 2)), np.zeros((len(ribs), 3))
    for k, rib in enumerate(ribs):
        s, distance = project(np.array(rib.at), starts, ends)
        host = int(distance.argmin())
        if distance[host] > thickness[host] / 2 + pieces.slack[host] + tolerance:
            raise InputError(
                f"The rib at {show_point(rib.at)} is not on a wall: the nearest is {distance[host]:g} away.",
                rib.at,
            )
        points[k] = starts[host] + s[host] * (ends[host] - starts[host])
        cuts[k] = host, s[host], first_point + k
    return points, cuts


def merge_points(points: Array, tolerance: float) -> tuple[Array, Array]:
    """Each point's node, and each node's first point."""
    distinct, inverse = np.unique(points[:, 0] + 1j * points[:, 1], return_inverse=True)
    tree = cKDTree(np.column_stack([distinct.real, distinct.imag]))
    limits.require_within("points at one place", tree.count_neighbors(tree, tolerance), limits.SEGMENT_PAIRS)
    labels = components(len(distinct), tree.query_pairs(tolerance, output_type="ndarray"))[inverse]
    _, first, labels = np.unique(labels, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[labels], np.sort(first)


def cut(pieces: Segments, cuts: Array, node_of: Array) -> tuple[Array, Array]:
    """The edges between consecutive cuts (segment, s, point) of each segment, and their walls."""
    every = np.arange(len(pieces.ends))
    segment = np.concatenate([every, cuts[:, 0].astype(int), every])
    s = np.concatenate([np.full(len(every), -1.0), cuts[:, 1], np.full(len(every), 2.0)])
    node = node_of[np.concatenate([pieces.ends[:, 0], cuts[:, 2].astype(int), pieces.ends[:, 1]])]
    order = np.lexsort((s, segment))
    segment, node = segment[order], node[order]
    real = (segment[:-1] == segment[1:]) & (node[:-1] != node[1:])
    return np.column_stack([node[:-1], node[1:]])[real], pieces.wall[segment[:-1][real]]


def _drop_doubles(
    nodes: Array, edges: Array, wall: Array, walls: Sequence[Wall]
) -> tuple[Array, Array, tuple[Repair, ...]]:
    """Keep the thickest of the edges that join the same two nodes."""
    key = edges.min(axis=1) * len(nodes) + edges.max(axis=1)
    order = np.lexsort((-np.array([each.t for each in walls])[wall], key))
    doubled = np.zeros(len(edges), dtype=bool)
    doubled[order[1:]] = key[order[1:]] == key[order[:-1]]
    repairs = []
    for edge in np.flatnonzero(doubled)[np.unique(wall[doubled], return_index=True)[1]]:
        at = as_point(nodes[edges[edge]].mean(axis=0))
        text = f"Two walls lie on one another at {show_point(at)}; only the thicker one counts there."
        repairs.append(Repair(text, at))
    return edges[~doubled], wall[~doubled], tuple(repairs)
