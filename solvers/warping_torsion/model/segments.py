"""Stretches of a member that have a section of their own."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ..base.errors import InputError
from ..section.center_line import make_section
from ..section.constants import Section
from .supports import stretch


@dataclass(frozen=True, eq=False)
class Segment:
    """From `z[0]` to `z[1]` the member has `section`, which tapers to `end_section` if that is given.

    All sections of a member are drawn in the same coordinates. Those of a taper need the same walls in
    the same order: points, thicknesses and rib areas change linearly.
    """

    z: tuple[float, float]
    section: Section
    end_section: Section | None = None
    _between: dict[float, Section] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "z", stretch("a segment", self.z))
        if self.end_section is None:
            return
        place = f"The taper from z = {self.z[0]:g}"
        (first, _), (last, _) = self.section.walls(place), self.end_section.walls(place)
        if not (np.array_equal(first.edges, last.edges) and np.array_equal(first.wall, last.wall)):
            raise InputError(f"{place} needs the same walls, in the same order and direction, at both ends.")

    @property
    def tapered(self) -> bool:
        """Whether the section changes along it."""
        return self.end_section is not None

    def section_at(self, z: float) -> Section:
        """The section at a station. Along a taper it has center-line constants."""
        if self.end_section is None:
            return self.section
        way = min(max((z - self.z[0]) / (self.z[1] - self.z[0]), 0.0), 1.0)
        if way not in self._between:
            (first, _), (last, _) = self.section.walls("A taper"), self.end_section.walls("A taper")
            walls = tuple(
                replace(a, t=a.t + way * (b.t - a.t), rib_area=a.rib_area + way * (b.rib_area - a.rib_area))
                for a, b in zip(first.walls, last.walls, strict=True)
            )
            nodes = first.nodes + way * (last.nodes - first.nodes)
            rib_area = first.rib_area + way * (last.rib_area - first.rib_area)
            self._between[way] = make_section(replace(first, nodes=nodes, rib_area=rib_area, walls=walls))
        return self._between[way]
