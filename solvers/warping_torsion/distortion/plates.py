"""A plate diaphragm in plane stress, on a mesh of triangles that follows the walls it is welded to."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay, cKDTree

from ..base.arrays import Array, cross, norm, ranges
from ..model.material import Material
from ..profile.cells import signed_area
from .motions import Motions
from .strips import FLAT_ANGLE, Strips

#: Elements across the root of a panel's area, in a panel as large as the section, and in a small one.
_MOST_DIVISIONS, _FEWEST_DIVISIONS = 24, 6


def plate_stiffness(strips: Strips, motions: Motions, material: Material, polygon: Array) -> Array:
    """That of a plate of unit thickness in a counter-clockwise polygon. An edge on no wall is free."""
    width = np.sqrt(signed_area(polygon))
    spacing = width / np.clip(4 * _MOST_DIVISIONS * width / strips.size, _FEWEST_DIVISIONS, _MOST_DIVISIONS)
    rim = _rim(polygon, spacing)
    points = np.vstack([rim, _inside(strips, rim, spacing)])
    places, _ = strips.profile.locate(points)
    welded = np.repeat(norm(strips.profile.points(places) - points) < 1e-5 * strips.size, 2)
    matrix = _assemble(points - polygon[0], _triangles(points, rim), material)
    moved = motions.at(strips, places).reshape(2 * len(points), -1)
    free = ~welded & (matrix.diagonal() > 0)
    if free.any():
        moved[free] = -splu(matrix[free][:, free].tocsc()).solve(matrix[free][:, welded] @ moved[welded])
    stiffness = moved[welded].T @ (matrix @ moved)[welded]
    return (stiffness + stiffness.T) / 2


def fill(polygon: Array) -> tuple[Array, Array]:
    """Points on a counter-clockwise polygon, and triangles between them that cover it, for drawing."""
    rim = _rim(polygon, np.sqrt(signed_area(polygon)) / _MOST_DIVISIONS)
    return rim, _triangles(rim, rim)


def _rim(polygon: Array, spacing: float) -> Array:
    """Points evenly along each side of the polygon, with its corners."""
    along = np.roll(polygon, -1, axis=0) - polygon
    before = np.roll(along, 1, axis=0)
    corner = np.arctan2(np.abs(cross(before, along)), (before * along).sum(axis=1)) >= FLAT_ANGLE
    reached = np.append(0.0, np.cumsum(norm(along)))
    starts = reached[:-1][corner] if corner.any() else reached[:1]
    starts = starts[np.diff(starts, append=starts[0] + reached[-1]) > 1e-3 * spacing]
    widths = np.diff(starts, append=starts[0] + reached[-1])
    counts = 2 * np.ceil(widths / (2 * spacing) - 1e-6).clip(1).astype(int)
    side, step = ranges(counts)
    s = (starts[side] + widths[side] * step / counts[side]) % reached[-1]
    closed = np.vstack([polygon, polygon[:1]])
    return np.column_stack([np.interp(s, reached, closed[:, axis]) for axis in (0, 1)])


def _inside(strips: Strips, rim: Array, spacing: float) -> Array:
    """Points on the walls that stand inside the rim, and a grid that keeps clear of both."""
    on_walls = strips.profile.points(strips.profile.sample(spacing))
    _, first = np.unique(np.round((on_walls - rim[0]) / (spacing / 2)), axis=0, return_index=True)
    on_walls = _clear(on_walls[first], rim, rim, spacing)
    center = rim.mean(axis=0)
    axes = np.linalg.eigh((rim - center).T @ (rim - center))[1].T
    counts = np.ceil(np.abs((rim - center) @ axes.T).max(axis=0) / spacing).astype(int)
    i, j = np.meshgrid(*(np.arange(-count, count + 1) for count in counts))
    grid = center + spacing * np.column_stack([(i + j % 2 / 2).ravel(), j.ravel()]) @ axes
    return np.vstack([on_walls, _clear(grid, rim, np.vstack([rim, on_walls]), spacing)])


def _clear(points: Array, rim: Array, others: Array, spacing: float) -> Array:
    points = points[cKDTree(others).query(points)[0] > 0.7 * spacing]
    return points[_contains(rim, points)]


def _contains(polygon: Array, points: Array) -> Array:
    a, b = polygon - points[:, None], np.roll(polygon, -1, axis=0) - points[:, None]
    straddles = (a[..., 1] > 0) != (b[..., 1] > 0)
    return (straddles & ((cross(a, b) > 0) == (b[..., 1] > 0))).sum(axis=1) % 2 == 1


def _triangles(points: Array, rim: Array) -> Array:
    triangles = Delaunay(points - rim[0]).simplices
    a, b, c = points[triangles].transpose(1, 0, 2)
    solid = np.abs(cross(b - a, c - a)) > 1e-6 * (norm(b - a) + norm(c - a)) ** 2
    return triangles[solid & _contains(rim, (a + b + c) / 3)]


def _assemble(points: Array, triangles: Array, material: Material) -> csr_matrix:
    corners = points[triangles]
    opposite = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)
    twice_area = cross(opposite[:, 0], opposite[:, 1])
    dx, dy = -opposite[..., 1] / twice_area[:, None], opposite[..., 0] / twice_area[:, None]
    strains = np.zeros((len(triangles), 3, 6))
    strains[:, 0, 0::2] = strains[:, 2, 1::2] = dx
    strains[:, 1, 1::2] = strains[:, 2, 0::2] = dy
    nu = material.nu
    elasticity = material.E / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    blocks = strains.transpose(0, 2, 1) @ elasticity @ strains * np.abs(twice_area[:, None, None]) / 2
    index = (2 * triangles[..., None] + np.arange(2)).reshape(-1, 6)
    entries = blocks.ravel(), (index.repeat(6, axis=1).ravel(), np.tile(index, 6).ravel())
    return coo_matrix(entries, (points.size, points.size)).tocsr()
