"""The shell mesh of a member: rings of nodes along z, joined by strips of nine-node quadrilaterals.

Nothing here depends on a solver. Nodes are numbered ring by ring, and the inner nodes of plates come last.
A strip has three rings and shares the outer two with its neighbours.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix

from ..base.arrays import Array, Point, norm
from ..model.diaphragms import Diaphragm, braces
from ..model.model import Model
from ..model.options import Options
from ..model.segments import Segment
from ..profile.graph import Profile
from ..section.constants import Section
from .blocks import Blocks, Sizing
from .gmsh import run_gmsh
from .patterns import Patterns
from .plan import SpanPlan, default_size, plan_mesh
from .plates import plate_elements, plate_panels
from .ring import Ring


@dataclass(frozen=True, eq=False)
class Span:
    """A stretch of the mesh with one layout of nodes. Most members have one; another center line starts one.

    Attributes:
        z: (2·strips + 1,) the station of each ring.
        bay: (strips,) the same number between one key station and the next.
        first_node, first_ring: The number in the whole mesh of this span's first.
    """

    ring: Ring
    pieces: tuple[Segment, ...]
    z: Array
    bay: Array
    first_node: int
    first_ring: int
    _patterns: dict[Section, Patterns] = field(default_factory=dict, init=False, repr=False)

    @property
    def strips(self) -> int:
        """The number of elements along it."""
        return len(self.bay)

    @cached_property
    def lengths(self) -> Array:
        """(strips,) each strip's length along z."""
        return np.diff(self.z[::2])

    @cached_property
    def piece(self) -> Array:
        """(strips,) each strip's index into `pieces`."""
        return np.searchsorted([each.z[0] for each in self.pieces], self.z[1::2]) - 1

    @cached_property
    def nodes(self) -> Array:
        """(rings, ring nodes): the numbers of its nodes."""
        return self.first_node + np.arange(len(self.z) * self.ring.size).reshape(len(self.z), -1)

    @cached_property
    def quads(self) -> Array:
        """(strips, ring elements, 9): the nodes of each element, in the order of `shapes`."""
        rings = 2 * np.arange(self.strips)[:, None, None, None] + np.arange(3)[:, None]
        return self.nodes[rings, self.ring.elements[:, None]].reshape(self.strips, -1, 9)

    @cached_property
    def xy(self) -> Array:
        """(rings, ring nodes, 2): where the nodes lie in their cross-sections."""
        ends = self.at_strip_ends(lambda profile: profile.points(self.ring.places))
        return np.concatenate(
            [np.stack([ends[:, 0], ends.mean(axis=1)], 1).reshape(-1, *ends.shape[2:]), ends[-1:, 1]]
        )

    @cached_property
    def rib_area(self) -> Array:
        """(strips, 2, ring nodes): the lumped rib along each node, at each strip's start and end."""
        return self.at_strip_ends(lambda profile: self.ring.at_nodes(profile.rib_area))

    def wall(self, name: str) -> Array:
        """(strips, 2, ring elements): "t", "modular_ratio", "t_ribs" or another of `Profile`'s properties."""
        return self.at_strip_ends(lambda profile: getattr(profile, name)[self.ring.edge])

    def at_strip_ends(self, value: Any) -> Array:
        """(strips, 2, ...): a function of the profile, at each strip's start and end."""
        parts = []
        for index, piece in enumerate(self.pieces):
            strips = np.flatnonzero(self.piece == index)
            if piece.tapered:
                parts.append(
                    np.array([[value(_profile(self.section(k, end))) for end in (0, 2)] for k in strips])
                )
            else:
                constant = value(_profile(piece.section))
                parts.append(np.broadcast_to(constant, (len(strips), 2, *constant.shape)))
        return np.concatenate(parts)

    def section(self, strip: int, ring: int) -> Section:
        """The section at the first, middle or last ring (0, 1 or 2) of a strip."""
        return self.pieces[self.piece[strip]].section_at(float(self.z[2 * strip + ring]))

    def patterns(self, section: Section) -> Patterns:
        """One of its sections as a rigid section on its ring."""
        if section not in self._patterns:
            self._patterns[section] = Patterns(self.ring, section)
        return self._patterns[section]


class Station(NamedTuple):
    """One ring of a mesh: the `position`-th of its span. Where the section changes, the one after counts."""

    span: Span
    position: int

    @property
    def nodes(self) -> Array:
        """The numbers of its nodes."""
        return self.span.nodes[self.position]

    @property
    def number(self) -> int:
        """Its number among all rings of the mesh."""
        return self.span.first_ring + self.position

    @property
    def section(self) -> Section:
        """The member's section there."""
        strip = min(self.position // 2, self.span.strips - 1)
        return self.span.section(strip, self.position - 2 * strip)

    @property
    def patterns(self) -> Patterns:
        """The rigid section there."""
        return self.span.patterns(self.section)


class Plate(NamedTuple):
    """A plate diaphragm of the member's material: (k, 9) elements. In a triangle, three nodes are one."""

    station: Station
    t: float
    quads: Array


class Frame(NamedTuple):
    """A cross-frame of the member's material: (k, 2) pin-jointed bars."""

    station: Station
    area: float
    bars: Array


@dataclass(frozen=True, eq=False)
class Mesh:
    """A member's mid-surfaces.

    Attributes:
        size: The mesh size that was chosen, or the default one.
        local: (nodes, 3) x and y in the cross-section, and the station z.
    """

    model: Model
    size: float
    spans: tuple[Span, ...]
    local: Array
    plates: tuple[Plate, ...] = ()
    frames: tuple[Frame, ...] = ()

    @cached_property
    def points(self) -> Array:
        """(nodes, 3): where the nodes lie in space, in the axes of z = 0."""
        return self.model.position(*self.local.T)

    @cached_property
    def ring_z(self) -> Array:
        """The station of every ring."""
        return np.concatenate([span.z for span in self.spans])

    @property
    def dofs(self) -> int:
        """Six for each node."""
        return 6 * len(self.local)

    def station(self, z: float, side: int = 1) -> Station:
        """The ring nearest to a station. Where two spans meet, `side` picks the one after or before."""
        return _station(self.spans, z + side * self.model.tolerance)

    def station_for(self, z: float, at: Point | None) -> Station:
        """The ring on which something acts: of two at a joint the later, unless only the other has `at`."""
        after, before = self.station(z), self.station(z, -1)
        if at is None or after == before or _profile(after.section).locate(at)[1][0]:
            return after
        return before if _profile(before.section).locate(at)[1][0] else after

    def strips_between(self, start: float, end: float) -> Iterator[tuple[Span, Array]]:
        """The strips from one key station to another, span by span."""
        for span in self.spans:
            yield span, np.flatnonzero((span.z[1::2] > start) & (span.z[1::2] < end))

    def without_centers(self) -> csr_matrix:
        """(nodes, nodes): S, for a solver with eight-node elements, which leaves out each center node.

        Its nodal forces are Sᵀ·forces, and S·displacements fills in the centers.
        """
        quads = np.vstack(
            [*(span.quads.reshape(-1, 9) for span in self.spans), *(each.quads for each in self.plates)]
        )
        weights = np.tile([-0.25, 0.5, -0.25, 0.5, -1.0, 0.5, -0.25, 0.5, -0.25], len(quads))
        every = np.arange(len(self.local))
        entries = np.append(np.repeat(quads[:, 4], 9), every), np.append(quads, every)
        matrix = coo_matrix((np.append(weights, np.ones(len(every))), entries)).tocsr()
        matrix.eliminate_zeros()
        return matrix


def build_mesh(
    model: Model, options: Options, split: int = 1, for_modes: bool = False, stiff_folds: bool = False
) -> Mesh:
    """Mesh a member with gmsh. See `Sizing` for the last three arguments."""
    size = options.mesh_size or default_size(model)
    plans = plan_mesh(model, Sizing(size, options.mesh_size is None, split, for_modes, stiff_folds))
    plated = [each for each in model.diaphragms if each.t is not None]
    grids, _ = run_gmsh(plans, [], options.progress)
    spans: list[Span] = []
    for plan, grid in zip(plans, grids, strict=True):
        spans.append(_span(plan, *grid, spans[-1] if spans else None))
    local = [np.column_stack([span.xy.reshape(-1, 2), np.repeat(span.z, span.ring.size)]) for span in spans]
    plates = _plates(plated, spans, local, options, model.tolerance) if plated else []
    frames = [
        _frame(each, _station(spans, each.z + model.tolerance)) for each in model.diaphragms if each.frame
    ]
    return Mesh(model, size, tuple(spans), np.vstack(local), tuple(plates), tuple(frames))


def _span(plan: SpanPlan, cuts: Array, ends: Array, before: Span | None) -> Span:
    def patches(blocks: Blocks) -> Array:
        return np.repeat(blocks.patch, blocks.counts.astype(int))

    z = np.interp(np.arange(2 * len(ends) - 1) / 2, np.arange(len(ends)), ends)
    firsts = (before.first_node + before.nodes.size, before.first_ring + len(before.z)) if before else (0, 0)
    return Span(Ring(plan.line, cuts, patches(plan.across)), plan.pieces, z, patches(plan.along), *firsts)


def _station(spans: Any, z: float) -> Station:
    span = next((each for each in spans if z < each.z[-1]), spans[-1])
    return Station(span, 2 * int(np.abs(span.z[::2] - z).argmin()))


def _plates(
    diaphragms: list[Diaphragm], spans: list[Span], local: list[Array], options: Options, tolerance: float
) -> list[Plate]:
    """Mesh each kind of plate once, and add the plates' inner nodes to `local`."""
    stations = [_station(spans, each.z + tolerance) for each in diaphragms]
    kinds = {}
    for station in stations:
        if (key := (station.span, station.section)) not in kinds:
            ends = station.span.ring.elements[:, ::2]
            xy = station.span.xy[station.position]
            corners, pairs = np.unique(ends.ravel(), return_inverse=True)
            found = plate_panels(_profile(station.section), xy[corners], pairs.reshape(-1, 2))
            kinds[key] = [
                each._replace(nodes=np.where(each.nodes < 0, -1, corners[each.nodes])) for each in found
            ]
    flats = iter(
        run_gmsh([], [each.outline for found in kinds.values() for each in found], options.progress)[1]
    )
    meshes = {key: [(panel, next(flats)) for panel in found] for key, found in kinds.items()}
    plates, count = [], sum(map(len, local))
    for diaphragm, station in zip(diaphragms, stations, strict=True):
        span, parts, start = station.span, [], int(station.nodes[0])
        for panel, flat in meshes[span, station.section]:
            quads, points = plate_elements(panel, flat, span.ring, span.xy[station.position], count - start)
            parts.append(start + quads)
            local.append(np.column_stack([points, np.full(len(points), span.z[station.position])]))
            count += len(points)
        plates.append(Plate(station, diaphragm.t or 0.0, np.vstack(parts)))
    return plates


def _frame(diaphragm: Diaphragm, station: Station) -> Frame:
    ends = braces(_profile(station.section), diaphragm.frame or "")
    nearest = norm(ends[:, :, None] - station.span.xy[station.position]).argmin(axis=2)
    return Frame(station, diaphragm.brace_area or 0.0, station.nodes[nearest])


def _profile(section: Section) -> Profile:
    return section.walls("A shell model")[0]
