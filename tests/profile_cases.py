"""Seeded wall graphs, ways to spoil a drawing, and outlines of common shapes."""

import itertools
import math

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

from warping_torsion.base.arrays import norm
from warping_torsion.profile.fillets import filleted
from warping_torsion.profile.loops import Stroke
from warping_torsion.profile.plane import left_of, unit
from warping_torsion.profile.walls import Wall, arc_points


def turned(points, angle, shift=(0, 0), mirror=1):
    c, s = math.cos(angle), math.sin(angle)
    return np.multiply(points, [mirror, 1]) @ np.array([[c, s], [-s, c]]) + shift


def random_graph(seed):
    """Straight walls with b/t from 15 to 60 that meet at 25° or more: a tree with up to five cells."""
    random = np.random.default_rng(seed)
    rows, columns = random.integers(2, 4), random.integers(2, 5)
    grid = np.array([(x + y % 2 / 2, 0.87 * y) for y in range(rows) for x in range(columns)])
    jitter = random.uniform(-0.15, 0.15, grid.shape) * (seed % 4 > 0)  # every fourth has walls in line
    nodes = turned(100 * (grid + jitter), random.uniform(0, math.tau))
    sides = Delaunay(grid).simplices[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2)
    sides = np.unique(np.sort(sides), axis=0)
    sides = sides[norm(grid[sides[:, 0]] - grid[sides[:, 1]]) < 1.1]
    weights = coo_matrix((random.uniform(1, 2, len(sides)), tuple(sides.T)), shape=(len(nodes),) * 2)
    chosen = {*zip(*minimum_spanning_tree(weights).nonzero(), strict=True)}
    chosen |= {tuple(side) for side in random.permutation(sides)[: random.integers(0, 6)]}
    lines = [nodes[list(side)] for side in sorted(chosen)]
    return [Wall(line, float(norm(line[1] - line[0]) / random.uniform(15, 60))) for line in lines]


def spoiled(walls, seed):
    """Straight walls split, doubled, with hairline gaps and overshoots, in any order and direction."""
    random = np.random.default_rng(seed)
    slip, lines = 0.015 * min(wall.t for wall in walls), []
    for wall in walls:
        a, b = np.array(wall.points)
        stops = [0, *np.sort(random.choice(np.arange(1, 10) / 10, random.integers(0, 3), replace=False)), 1]
        spans = list(itertools.pairwise(stops))
        spans += [(0, 1)] * (random.random() < 0.2) + [random.uniform([0, 0.6], [0.4, 1])] * (
            random.random() < 0.2
        )
        for span in spans:
            line = a + np.outer(span, b - a) + random.uniform(-slip, slip, (2, 2)) * (random.random() < 0.7)
            lines.append(Wall(line[:: random.choice([1, -1])], wall.t))
    return [lines[k] for k in random.permutation(len(lines))]


def constants_differ(section, expected):
    """The largest relative difference between two sections' constants."""
    size = math.sqrt((expected.Ixx + expected.Iyy) / expected.area)
    names = ("area", "Ixx", "Iyy", "J", "Cw_total")
    return max(
        *(abs(getattr(section, name) / getattr(expected, name) - 1) for name in names),
        abs(section.Ixy - expected.Ixy) / math.sqrt(expected.Ixx * expected.Iyy),
        math.dist(section.shear_center, expected.shear_center) / size,
    )


def rectangle(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def plate(start, end, t):
    start, end = np.array(start, dtype=float), np.array(end, dtype=float)
    half = left_of(unit(end - start)) * t / 2
    return [start - half, end - half, end + half, start + half]


def loose_lines(*polygons):
    return [Stroke([corners[k - 1], corners[k]]) for corners in polygons for k in range(len(corners))]


def circle(radius, center=(0, 0)):
    return Stroke(arc_points(center, radius, 0, math.tau)[:-1], closed=True, smooth=True)


def rounded(corners):
    """A polygon whose corners are (x, y) or (x, y, radius)."""
    rows = np.array([(*corner, 0)[:3] for corner in corners], dtype=float)
    loop = filleted(rows[:, :2], rows[:, 2], "radius")
    return Stroke(loop.points, closed=True, smooth=loop.smooth)


def doubly_symmetric(quarter):
    """The rounded polygon from its corners in the first quadrant, clockwise."""
    half = [*quarter, *((x, -y, *rest) for x, y, *rest in quarter[::-1])]
    return rounded([*half, *((-x, y, *rest) for x, y, *rest in half[::-1])])


def rolled_i(depth, width, tw, tf, fillet):
    return doubly_symmetric(
        [(width / 2, depth / 2), (width / 2, depth / 2 - tf), (tw / 2, depth / 2 - tf, fillet)]
    )


def lipped_channel(t, inner, lip):
    """100 deep and 60 wide over the outside."""
    top = [(t, 50 - t, inner), (60 - t, 50 - t, inner), (60 - t, 50 - lip), (60, 50 - lip)]
    top += [(60, 50, inner + t), (0, 50, inner + t)]
    return rounded([*top, *((x, -y, *rest) for x, y, *rest in top[::-1])])
