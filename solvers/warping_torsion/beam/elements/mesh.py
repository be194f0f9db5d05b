"""Elements along the member."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ...base import limits
from ...base.arrays import Array, ranges
from .basis import Points, gauss, lobatto

MOST_ELEMENTS = 5_000


@dataclass(frozen=True, eq=False)
class Mesh:
    """Elements between the stations `ends`. Each has `degree` + 1 nodes and `degree` Gauss points."""

    ends: Array
    degree: int

    def __post_init__(self) -> None:
        limits.require_within("beam elements (bays between loads and supports)", self.count, MOST_ELEMENTS)

    @property
    def count(self) -> int:
        """The number of elements."""
        return len(self.ends) - 1

    @property
    def node_count(self) -> int:
        """The number of nodes."""
        return self.count * self.degree + 1

    @cached_property
    def lengths(self) -> Array:
        """Each element's length."""
        return np.diff(self.ends)

    @cached_property
    def middles(self) -> Array:
        """Each element's middle."""
        return self.ends[:-1] + self.lengths / 2

    @cached_property
    def nodes(self) -> Array:
        """(elements, degree + 1) node numbers."""
        return self.degree * np.arange(self.count)[:, None] + np.arange(self.degree + 1)

    @cached_property
    def at_nodes(self) -> tuple[Array, Array]:
        """(elements, degree + 1) each: the nodes' stations, and the lengths that they stand for."""
        return self._spread(lobatto(self.degree + 1))

    @cached_property
    def stations(self) -> Array:
        """Each node's station."""
        return np.append(self.at_nodes[0][:, :-1], self.ends[-1])

    @cached_property
    def at_points(self) -> tuple[Array, Array]:
        """(elements, degree) each: the Gauss points' stations, and the lengths that they stand for."""
        return self._spread(gauss(self.degree))

    def to_points(self) -> tuple[sparse.csr_matrix, sparse.csr_matrix]:
        """From values at the nodes to values, and to derivatives by z, at the Gauss points."""
        shape, points = lobatto(self.degree + 1), gauss(self.degree).points
        columns = np.repeat(self.nodes, self.degree, axis=0).ravel()
        starts = np.arange(0, len(columns) + 1, self.degree + 1)
        values = np.tile(shape.values(points).ravel(), self.count)
        slopes = np.outer(2 / self.lengths, shape.slopes(points)).ravel()
        return sparse.csr_matrix((values, columns, starts)), sparse.csr_matrix((slopes, columns, starts))

    def node_at(self, z: Array | float) -> Array:
        """The node at the element end nearest to each station."""
        return self.degree * np.searchsorted(self.middles, z)

    def within(self, stretch: tuple[float, float]) -> Array:
        """The elements of a stretch."""
        return np.arange(*np.searchsorted(self.middles, stretch))

    def locate(self, z: Array, side: Array, tolerance: float) -> tuple[Array, Array]:
        """Each station's element, and its place there from −1 to 1."""
        element = (np.searchsorted(self.ends, z + side * tolerance) - 1).clip(0, self.count - 1)
        return element, (2 * (z - self.middles[element]) / self.lengths[element]).clip(-1, 1)

    def interpolate(self, at_nodes: Array, element: Array, place: Array) -> Array:
        """Rows of values at the nodes, taken to places in elements."""
        return np.einsum("sn,snk->sk", lobatto(self.degree + 1).values(place), at_nodes[self.nodes[element]])

    def split(self, parts: Array) -> Mesh:
        """The mesh with each element cut into a number of equal parts."""
        element, step = ranges(parts)
        starts = self.ends[element] + self.lengths[element] * step / parts[element]
        return Mesh(np.append(starts, self.ends[-1]), self.degree)

    def _spread(self, rule: Points) -> tuple[Array, Array]:
        return self.middles[:, None] + np.outer(self.lengths / 2, rule.points), np.outer(
            self.lengths, rule.weights
        )


def block_diagonal(blocks: Array) -> sparse.csr_matrix:
    """The sparse matrix with (n, rows, columns) blocks on its diagonal."""
    count, rows, columns = blocks.shape
    block, row, column = np.nonzero(blocks)
    starts = np.append(0, np.cumsum(np.bincount(block * rows + row, minlength=count * rows)))
    return sparse.csr_matrix(
        (blocks[block, row, column], block * columns + column, starts), shape=(count * rows, count * columns)
    )
