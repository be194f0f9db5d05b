"""A member's mid-surfaces as quadrilaterals, bare or with the fields of any `Result`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from warping_torsion.base.arrays import Array, cross, ranges
from warping_torsion.comparison.sampling import singular_zones
from warping_torsion.model.loads import Load
from warping_torsion.model.model import Model
from warping_torsion.model.quantities import FIELDS as _LIBRARY_FIELDS
from warping_torsion.model.quantities import Quantity
from warping_torsion.model.result import Result
from warping_torsion.model.segments import Segment
from warping_torsion.profile.graph import Places, Profile
from warping_torsion.section.constants import Section
from warping_torsion.theories import SHELL_THEORIES

#: What a surface can be colored by.
FIELDS = {"displacement": Quantity("Displacement", 1), **_LIBRARY_FIELDS}
#: Beside a support, a diaphragm, a step or a concentrated load; and right under a force on a wall.
BESIDE_STATION, UNDER_FORCE = 1, 2
_SINGULAR_THEORIES = ("distortion", *SHELL_THEORIES)
_FACET = math.radians(5)
_MOST_POINTS = 120_000
_sampled: WeakKeyDictionary[Result, dict[int, Surface]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Surface:
    """Points in the axes of z = 0, and what joins them.

    Attributes:
        local: (n, 3) each point's x and y in the section, and its station.
        edges: (k, 2) the lines along folds, free edges and key stations.
        moved: (n, 3) the displacements.
        fields: (n,) values by the names of `FIELDS`.
        singular: (n,) `UNDER_FORCE`, `BESIDE_STATION` or 0: where the stress grows as a mesh is refined.
    """

    local: Array
    points: Array
    quads: Array
    edges: Array
    moved: Array
    singular: Array
    fields: dict[str, Array] = field(default_factory=dict)

    @property
    def section_size(self) -> float:
        """The diagonal of the box around the sections."""
        return float(np.hypot(*np.ptp(self.local[:, :2], axis=0)))

    def regular(self, name: str, level: int = UNDER_FORCE) -> Array:
        """The indices at which a field's peaks count: stresses leave out what is singular from `level` on."""
        counted = np.flatnonzero(self.singular < (level if FIELDS[name].force else np.inf))
        return counted if len(counted) else np.arange(len(self.singular))

    def natural_scale(self) -> float:
        """A round factor on the displacements that shows them well without spoiling the section's shape."""
        _, ring, counts = np.unique(self.local[:, 2], return_inverse=True, return_counts=True)
        mean = np.column_stack([np.bincount(ring, each) for each in self.moved.T]) / counts[:, None]
        whole, within = (np.linalg.norm(each, axis=1).max() for each in (self.moved, self.moved - mean[ring]))
        per_unit = max(whole / (0.06 * np.ptp(self.local[:, 2])), within / (0.16 * self.section_size))
        return round_down(1 / per_unit) if per_unit > 1e-30 else 1.0


class Ring(NamedTuple):
    """Places around a section, the pairs of them that a wall joins, and those where a wall ends."""

    places: Places
    pairs: Array
    corners: Array


def round_down(value: float) -> float:
    """The nearest 1, 2 or 5 times a power of ten that is not above a positive value."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(step for step in (1, 2, 5) if step * power <= value * (1 + 1e-9))


def ring(profile: Profile, spacing: float = math.inf) -> Ring:
    """Places at most `spacing` apart and at every 5° of a curve, each wall by itself."""
    runs = [edges for _, edges in profile.branches()]
    order, counts = np.concatenate(runs), np.array([len(each) for each in runs])
    last = np.cumsum(counts)
    tangents, turn = profile.tangents[order], np.zeros(len(order))
    turn[1:] = np.abs(np.arcsin(cross(tangents[:-1], tangents[1:]).clip(-1, 1)))
    turn[last - counts] = 0.0
    measure = np.append(0.0, np.cumsum(np.maximum(profile.lengths[order] / spacing, turn / _FACET) + 1e-6))
    start, span = measure[last - counts], measure[last] - measure[last - counts]
    steps = np.ceil(span).astype(int) if math.isinf(spacing) else 2 * np.ceil(span / 2).astype(int)
    run, step = ranges(steps + 1)
    way = start[run] + span[run] * step / steps[run]
    index = (np.searchsorted(measure, way) - 1).clip((last - counts)[run], last[run] - 1)
    s = ((way - measure[index]) / np.diff(measure)[index]).clip(0, 1)
    ends = step == steps[run]
    s[step == 0], s[ends] = 0.0, 1.0
    inner = np.flatnonzero(~ends)
    return Ring(
        Places(order[index], s), np.column_stack([inner, inner + 1]), np.flatnonzero(ends | (step == 0))
    )


def bare_surface(model: Model) -> Surface:
    """The undeformed member."""
    count = 2 if model.radius is None else max(2, math.ceil(model.length / abs(model.radius) / 0.03))
    grids = []
    for piece in model.pieces:
        z = np.linspace(*piece.z, count)
        grids.append(_grid(model, piece, z, _ring_of(piece.section, math.inf), (z == z[0]) | (z == z[-1])))
    return _join(grids)


def surface_of(result: Result, stations: int = 81) -> Surface:
    """A result at about so many stations. It is computed once, so a worker thread can prepare it."""
    known = _sampled.setdefault(result, {})
    if stations not in known:
        known[stations] = _join(list(_sample(result, stations)))
    return known[stations]


def difference(first: Surface, second: Surface) -> Surface:
    """The second of two results of one model, colored by what the first has more."""
    fields = {
        name: first.fields[name] - second.fields[name] for name in first.fields if name in second.fields
    }
    return replace(second, fields=fields)


def _sample(result: Result, count: int) -> Iterator[Surface]:
    model = result.model
    rings = {each.section: _ring_of(each.section, _size(each.section) / 24) for each in model.pieces}
    widest = max(len(each.places.s) for each in rings.values())
    stations, sides = result.stations(max(11, min(count, _MOST_POINTS // widest)))
    inside = stations + 2 * sides * model.tolerance
    for piece in model.pieces:
        rows = (inside > piece.z[0]) & (inside < piece.z[1])
        z, side, around = stations[rows], sides[rows], rings[piece.section]
        grid = _grid(model, piece, z, around, np.isin(z, model.key_stations))
        if piece.section.profile is None:
            moved = result.rigid_displacement(z, _cross_arms(piece.section), side)
            fields = dict(zip(("ux", "uy", "uz"), moved.transpose(2, 0, 1), strict=True))
        else:
            found = result.field_at(z, around.places, side)
            fields = {**vars(found), **found.parts, "von_mises": found.von_mises}
            moved = np.stack([found.ux, found.uy, found.uz], axis=-1)
        fields["displacement"] = np.linalg.norm(moved, axis=-1)
        flat = {name: np.ravel(fields[name]) for name in FIELDS if name in fields}
        singular = _singular(model, grid.local) if result.theory in _SINGULAR_THEORIES else grid.singular
        yield replace(grid, moved=(moved @ model.axes(z)).reshape(-1, 3), fields=flat, singular=singular)


def _singular(model: Model, local: Array) -> Array:
    zones = singular_zones(model)
    levels = np.zeros(len(local), dtype=int)
    stations, ring_of_point = np.unique(local[:, 2], return_inverse=True)
    levels[(np.abs(stations[:, None] - zones.z) < zones.reach).any(axis=1)[ring_of_point]] = BESIDE_STATION
    forces = [
        (each.at, each.span[0]) for each in model.loads if isinstance(each, Load) and not each.distributed
    ]
    for at, z in (*forces, *((each.at, each.z) for each in model.supports)):
        if at is not None and model.section_at(z).walls("A stress")[0].locate(at)[1][0]:
            levels[np.linalg.norm(local - (*at, z), axis=1) < zones.reach[0] / 2] = UNDER_FORCE
    return levels


def _size(section: Section) -> float:
    return section.profile.size if section.profile else 1.0


def _cross_arms(section: Section) -> Array:
    """What stands for a section that has only constants: a cross with its radii of gyration."""
    reach = np.sqrt(3 * np.array([section.Iyy, section.Ixx]) / section.area)
    return np.array(section.centroid) + reach * np.array([[-1, 0], [1, 0], [0, -1], [0, 1]])


def _ring_of(section: Section, spacing: float) -> Ring:
    if section.profile is None:
        return Ring(Places(np.zeros(4, int), np.zeros(4)), np.array([[0, 1], [2, 3]]), np.arange(4))
    return ring(section.profile, spacing)


def _grid(model: Model, piece: Segment, z: Array, around: Ring, outlined: Array) -> Surface:
    first, last = (
        _cross_arms(each) if each.profile is None else each.profile.points(around.places)
        for each in (piece.section, piece.end_section or piece.section)
    )
    xy = first + ((z - piece.z[0]) / (piece.z[1] - piece.z[0]))[:, None, None] * (last - first)
    local = np.dstack([xy, np.broadcast_to(z[:, None], xy.shape[:2])]).reshape(-1, 3)
    width = len(first)
    rows = width * np.flatnonzero(np.diff(z) > 0)[:, None, None]
    quads = rows + np.hstack([around.pairs, around.pairs[:, ::-1] + width])
    folds = rows + around.corners[:, None] + np.array([0, width])
    outlines = width * np.flatnonzero(outlined)[:, None, None] + around.pairs
    edges = np.vstack([folds.reshape(-1, 2), outlines.reshape(-1, 2)])
    return Surface(
        local,
        model.position(*local.T),
        quads.reshape(-1, 4),
        edges,
        np.zeros_like(local),
        np.zeros(len(local), dtype=int),
    )


def _join(grids: list[Surface]) -> Surface:
    offsets = np.cumsum([0, *(len(each.local) for each in grids)])
    local, points, moved = (
        np.vstack([getattr(each, name) for each in grids]) for name in ("local", "points", "moved")
    )
    quads, edges = (
        np.vstack([getattr(each, name) + offset for each, offset in zip(grids, offsets, strict=False)])
        for name in ("quads", "edges")
    )
    shared = [name for name in grids[0].fields if all(name in each.fields for each in grids)]
    return Surface(
        local,
        points,
        quads,
        edges,
        moved,
        np.concatenate([each.singular for each in grids]),
        {name: np.concatenate([each.fields[name] for each in grids]) for name in shared},
    )
