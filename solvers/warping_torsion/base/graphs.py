"""Graphs given as rows of node pairs."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import minimum_spanning_tree

from .arrays import Array


def spanning_tree(edges: Array, node_count: int) -> Array:
    """Which edges belong to a tree that reaches every node. Earlier edges are preferred."""
    numbers = np.arange(1, len(edges) + 1)
    tree = minimum_spanning_tree(csr_matrix((numbers, tuple(edges.T)), shape=(node_count, node_count)))
    return np.isin(numbers, tree.data)
