"""Whether a mode is global, distortional or local, from how its cross-sections move."""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import Array, cross, norm
from .mesh import Mesh, Span, Station
from .patterns import Patterns

LABELS = ("global", "distortional", "local")
#: A curved wall counts as folded once in this much turn.
_CURVE = math.radians(40)


def shares(mesh: Mesh, displacements: Array) -> Array:
    """The parts, adding up to one, of ∫|u|² dA that belong to each of `LABELS`.

    Global is the best rigid fit of each section. Distortional is what the folds move beyond that in the
    section's plane, taken straight from fold to fold. Local is the rest: walls bulging between folds.
    """
    total = sum(_in_span(span, displacements[span.nodes]) for span in mesh.spans)
    return total / np.sum(total)


def _in_span(span: Span, displacements: Array) -> Array:
    patterns = [Station(span, ring).patterns for ring in range(len(span.z))]
    rigid = np.array(
        [
            np.tensordot(own.fit(moved), own.motions, 1)
            for own, moved in zip(patterns, displacements, strict=True)
        ]
    )
    middle = patterns[len(patterns) // 2]
    rest = (displacements - rigid)[..., :2]
    distortional = _between_folds(middle) @ rest
    weights = np.outer(np.gradient(span.z), middle.shares(np.ones(len(middle.profile.edges))))
    return np.array(
        [(weights * (part**2).sum(-1)).sum() for part in (rigid[..., :3], distortional, rest - distortional)]
    )


def _between_folds(patterns: Patterns) -> Array:
    """(nodes, nodes): keeps the values at folds, joins them linearly, and carries them along outstands."""
    ring, tangents = patterns.ring, patterns.node_tangents
    turns = np.abs(np.arcsin(cross(tangents[:, 0], tangents[:, 2]).clip(-1, 1)))
    passed = np.diff(np.floor(np.append(0.0, np.cumsum(turns)) / _CURVE)) > 0
    folds = np.union1d(patterns.folds, ring.elements[passed, 2])
    if not len(folds):
        return np.zeros((ring.size, ring.size))
    links = np.vstack([ring.elements[:, :2], ring.elements[:, 1:]])
    rise = np.eye(ring.size)[links[:, 1]] - np.eye(ring.size)[links[:, 0]]
    laplacian = rise.T / norm(rise @ patterns.xy) @ rise
    kept = np.diag(np.isin(np.arange(ring.size), folds).astype(float))
    laplacian[folds] = kept[folds]
    return np.linalg.solve(laplacian, kept)
