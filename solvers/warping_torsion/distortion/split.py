"""The normal stress by cause, and the distortion angle."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array, cross
from ..base.errors import InputError
from ..model.diaphragms import corners, panels
from .shapes import DeformingSection

#: A warping whose mean square is below this part of the section's size squared counts as none.
_NO_WARPING = 1e-10


@dataclass(frozen=True, eq=False)
class Split:
    """Matrices from a stress's work on the warpings, over E, to the U′ of its part of one pattern.

    Where the walls keep their width, that work is `shapes.area` times U′. They do in `shapes`.
    """

    shapes: DeformingSection

    @cached_property
    def axial(self) -> Array:
        """The mean."""
        return self._onto(self.shapes.beam_motions[self.shapes.U, 2:3])

    @cached_property
    def bending(self) -> Array:
        """The rest of the best plane."""
        return self._onto(self.shapes.beam_motions[self.shapes.U, 3:5] / self.shapes.strips.size)

    @cached_property
    def warping(self) -> Array:
        """What follows the warping function of torsion."""
        return self._onto(self.shapes.beam_motions[self.shapes.U, 6:] / self.shapes.strips.size**2)

    @cached_property
    def distortion(self) -> Array:
        """What follows the free warping of the distorting motions, less its best plane."""
        shapes = self.shapes
        free = shapes.free_warping @ shapes.unstretched @ shapes.distorting / shapes.strips.size
        return self._onto(free - (self.axial + self.bending) @ shapes.area @ free)

    def parts(self, work: Array, strain: Array, held: Array) -> dict[str, Array]:
        """The U′ of four parts of the stress, with a row for each station.

        `strain` is U′ if the walls kept their width, and `held` if the section also kept its shape.
        """
        return {
            "axial": work @ self.axial,
            "bending": work @ self.bending,
            "warping": held @ self.shapes.area @ self.warping,
            "distortion": (strain - held) @ self.shapes.area @ self.distortion,
        }

    def _onto(self, patterns: Array) -> Array:
        area = self.shapes.area / self.shapes.section.area
        sizes, directions = np.linalg.eigh(patterns.T @ area @ patterns)
        basis = patterns @ directions[:, sizes > _NO_WARPING] / np.sqrt(sizes[sizes > _NO_WARPING])
        return basis @ basis.T / self.shapes.section.area


def angle_row(shapes: DeformingSection) -> Array:
    """The row that gives the distortion angle from V.

    It is the mean turn of the top and bottom chords between the four outer corners, less that of the two
    sides: the shear strain γxy of a rectangle. A section with fewer corners has none.
    """
    strips, profile = shapes.strips, shapes.strips.profile
    with contextlib.suppress(InputError):
        points = corners(profile.nodes[np.concatenate(panels(profile))])
        moved = shapes.motions.at(strips, profile.locate(points)[0]).transpose(0, 2, 1)
        chords = (np.roll(points, -1, axis=0) - points)[:, None]
        turns = cross(chords, np.roll(moved, -1, axis=0) - moved) / (chords**2).sum(axis=2)
        return np.array([0.5, -0.5, 0.5, -0.5]) @ turns
    return np.zeros(shapes.motions.number)
