"""A standard shape's two forms: its center lines, and the outline of its material."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..base.arrays import Array, cross, norm
from .fillets import filleted
from .joining import join_walls
from .loops import Loop
from .outline import Outline
from .thicken import thicken
from .walls import Wall


@dataclass(frozen=True, eq=False)
class Shape:
    """A standard shape. Make one with `make_shape`.

    Attributes:
        plates: Its walls, with sharp corners.
        fillet: The radius of the material that rolling adds in each inner corner.
        radius: The inner radius of each bend of a cold-formed shape.
    """

    plates: Sequence[Wall]
    fillet: float = 0.0
    radius: float = 0.0

    @cached_property
    def walls(self) -> tuple[Wall, ...]:
        """The center lines, which follow bends and leave fillets out. Each smooth wall is a circular arc."""
        if not self.radius:
            return tuple(self.plates)
        (sheet,) = self.plates
        radii = np.full(len(sheet.points), self.radius + sheet.t / 2)
        if not sheet.closed:
            radii[[0, -1]] = 0.0
        bent = filleted(np.array(sheet.points), radii, "radius")
        return tuple(Wall(run.tolist(), sheet.t, smooth=len(run) > 2) for run in runs(bent, sheet.closed))

    @cached_property
    def outline(self) -> Outline:
        """The material. Each of its curves is a circular arc."""
        profile = join_walls(self.plates)
        sharp = thicken(profile)
        if not (self.fillet or self.radius):
            return sharp
        t, tips = self.plates[0].t, profile.nodes[profile.degree == 1]
        loops = []
        for loop in sharp.loops:
            steps = np.roll(loop.points, -1, axis=0) - loop.points
            inner = cross(np.roll(steps, 1, axis=0), steps) < 0
            at_a_tip = (norm(loop.points[:, None] - tips) < 0.501 * t).any(axis=1)
            outer_radii = np.where(at_a_tip, 0.0, self.radius + t) if self.radius else 0.0
            radii = np.where(inner, self.fillet or self.radius, outer_radii)
            loops.append(filleted(loop.points, radii, "radius" if self.radius else "fillet"))
        return replace(sharp, outer=loops[0], holes=tuple(loops[1:]))


def runs(path: Loop, closed: bool = True) -> list[Array]:
    """The points of each line and curve of a path, both ends included."""
    corners = np.flatnonzero(~path.smooth).tolist() or [0]
    stops = [*corners, corners[0] + len(path.points)] if closed else corners
    return [path.points.take(range(a, b + 1), axis=0, mode="wrap") for a, b in pairwise(stops)]
