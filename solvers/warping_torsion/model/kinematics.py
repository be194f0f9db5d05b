"""How points of a rigid section follow its seven motions.

The motions are ux and uy of the shear center, uz of the centroid, the rotations rx and ry, the twist θ
and the warping ψ, which is θ′ unless the walls deform in shear:

    ux(x, y) = ux − (y − ys)·θ        uy(x, y) = uy + (x − xs)·θ
    uz(x, y) = uz + (y − yc)·rx − (x − xc)·ry − ω(x, y)·ψ

Without shear deformation rx = −uy′ and ry = ux′. A bimoment B does the work −B·ψ.
"""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import Array, Point
from ..section.constants import Section, rotation
from .loads import Load

#: Turns the seven actions into the forces that work on the seven motions, and back.
WORK_SIGNS = np.array([1.0, 1.0, 1.0, 1.0, 1.0, 1.0, -1.0])


def point_motions(section: Section, at: Point | None, angle: float = 0.0, warping: bool = True) -> Array:
    """(7, 7): the motions at a support's or a load's point, in its own directions, from the section's.

    With `warping` off, uz leaves out the warping term, which spares looking the point up on the walls.
    """
    matrix = np.eye(7)
    if at is not None:
        (x, y), (xs, ys), (xc, yc) = at, section.shear_center, section.centroid
        matrix[0, 5], matrix[1, 5] = ys - y, x - xs
        matrix[2, [3, 4, 6]] = y - yc, xc - x, -section.omega(at)[0] if warping else 0.0
    if angle:
        turn = rotation(math.radians(angle))
        matrix[0:2], matrix[3:5] = turn @ matrix[0:2], turn @ matrix[3:5]
    return matrix


def load_vector(section: Section, load: Load) -> Array:
    """(7,): the forces of a load that work on the section's seven motions."""
    values = WORK_SIGNS * load.values
    return values if load.at is None else values @ point_motions(section, load.at, warping=bool(load.fz))
