"""Which motions may have a kink along the member.

A concentrated force makes the walls' shear strain jump, and so kinks the motions that shear them. The plates'
own bending would round such a kink over less than their thickness, so it is left out for those motions.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg import eigh, null_space

from ..base.arrays import Array

#: A rigid motion that is less than this part smooth counts as one that kinks.
_TRACE = 1e-3


def sort_motions(
    bending: Array, thick: Array, shearing: Array, mass: Array, size: float
) -> tuple[Array, Array]:
    """New motions, as columns, with the smooth ones last; and the part of each smooth one that bends.

    The first three of the given motions are the rigid ones. They stay motions of their own, or else rounding
    in the stiffness of the others would hold a slender member to the ground.

    Args:
        bending, shearing: The stiffness against V″ and V′.
        thick: `bending`, with each wall weighed by the square of its thickness.
        mass: The mean product of displacements.
    """
    both = shearing + bending / size**2
    reach, shapes = eigh(bending, both + 1e-14 * np.diag(np.diag(both)))  # squared lengths of rounding
    smooth = (reach**2 > _quadratic(thick, shapes)) & (reach > 1e-12 * size**2)
    shapes /= np.sqrt(_quadratic(mass, shapes))
    rigid = np.pad(np.linalg.inv(np.linalg.cholesky(mass[:3, :3])).T, ((0, len(mass) - 3), (0, 0)))
    made_of = np.linalg.solve(shapes, rigid)
    strength, turned = np.linalg.eigh(made_of[smooth].T @ made_of[smooth])
    rigid, made_of, is_smooth = rigid @ turned, made_of @ turned, strength > _TRACE**2
    kinking, others = (
        shapes[:, group] @ _rest(made_of[group][:, own])
        for group, own in ((~smooth, ~is_smooth), (smooth, is_smooth))
    )
    bent = np.hstack([shapes[:, smooth] @ made_of[smooth][:, is_smooth], others])
    return np.hstack([rigid[:, ~is_smooth], kinking, rigid[:, is_smooth], others]), bent


def _quadratic(matrix: Array, columns: Array) -> Array:
    return np.einsum("ik,ik->k", columns, matrix @ columns)


def _rest(columns: Array) -> Array:
    return null_space(columns.T) if columns.size else np.eye(len(columns))
