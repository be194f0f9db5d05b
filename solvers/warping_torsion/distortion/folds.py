"""Folds: the lines where plates meet at an angle, and so hold each other without bending."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array, cross
from ..profile.joining import components
from .strips import FLAT_ANGLE, Strips

#: A plate narrower than this part of the section, or than twice its thickness, is a detail of a fold.
_DETAIL = 0.01


def find_folds(strips: Strips) -> list[Array]:
    """The nodes of each fold. A chamfer's two corners are one fold, and a small step is none."""
    plates = strips.plates
    widths = plates.widths[plates.run]
    detail = (widths < np.maximum(_DETAIL * strips.size, 2 * strips.profile.t[strips.edge])) & (
        widths < 0.1 * plates.widths.max()
    )
    cluster = components(len(strips.nodes), strips.pieces[detail])
    piece, end = np.nonzero((np.abs(plates.place) == 1) & ~detail[:, None])
    nodes, directions = strips.pieces[piece, end], strips.tangents[piece]
    folds = []
    for label in np.unique(cluster[nodes]):
        meeting = cluster[nodes] == label
        if np.abs(cross(directions[meeting, None], directions[meeting])).max() >= np.sin(FLAT_ANGLE):
            folds.append(np.unique(nodes[meeting]))
    return folds


def curved_pieces(strips: Strips) -> Array:
    """Whether each piece belongs to a plate that turns too far between its ends to count as flat."""
    turns = np.where(strips.turns < FLAT_ANGLE, strips.turns, 0.0)[strips.pieces].mean(axis=1)
    return (np.bincount(strips.plates.run, turns) > 2 * FLAT_ANGLE)[strips.plates.run]
