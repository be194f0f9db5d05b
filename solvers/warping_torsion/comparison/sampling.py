"""Where theories are compared: a grid over the walls, with the places that beam theory does not claim."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, Point, as_point, norm
from ..model.loads import Load
from ..model.model import Model
from ..model.result import Field, Result
from ..profile.graph import Places, Profile
from ..section.constants import rotation

_STATIONS = 121
#: How far a singular peak reaches, as a part of the section's size.
_REACH = 0.2


@dataclass(frozen=True, eq=False)
class Patch:
    """The grid on one piece of the member. Masks are (stations, places).

    Attributes:
        area: (places,) the area that each place stands for.
        under_force: Under a force at a point, where even the displacement depends on the mesh.
        singular: There, and beside a station where a support, a diaphragm, a step or a concentrated load
            acts. A shell's stress has no limit there as its mesh is refined.
        local: For each stress, where a concentrated load is still spreading. For "sigma" that is within one
            depth of the section from a force at a point, and for "tau" the whole section there. For
            "sigma_s_face" it is also within two section sizes of any load that no rigid section takes.
    """

    z: Array
    side: Array
    profile: Profile
    places: Places
    area: Array
    under_force: Array
    singular: Array
    local: dict[str, Array]

    def field(self, result: Result) -> Field:
        """A result on this grid."""
        return result.field_at(self.z, self.places, self.side)


class Zones(NamedTuple):
    """Stations with singular peaks, and how far each reaches. Diaphragms come last, and reach less far."""

    z: Array
    reach: Array


class _Force(NamedTuple):
    z: float
    at: Point
    direction: tuple[float, float]


def patches(shell: Result) -> list[Patch]:
    """The grid for comparing with a result."""
    model = shell.model
    z, side = shell.stations(_STATIONS)
    zones = singular_zones(model)
    beside = np.concatenate([zones.z - 1.001 * zones.reach, zones.z + 1.001 * zones.reach])
    beside = beside[(beside > 0) & (beside < model.length)]
    z, side = np.append(z, beside), np.append(side, np.ones(len(beside), dtype=int))
    order = np.lexsort((side, z))
    z, side = z[order], side[order]
    owners = [model.piece_at(*each) for each in zip(z.tolist(), side.tolist(), strict=True)]
    found = []
    for piece in model.pieces:
        rows = np.array([owner is piece for owner in owners])
        profile, _ = piece.section_at(sum(piece.z) / 2).walls("A comparison")
        found.append(_patch(model, z[rows], side[rows], profile, zones))
    return found


def singular_zones(model: Model) -> Zones:
    """Where something acts on the section at once. A zone never reaches over a quarter of the longest bay."""
    size = max(section.walls("A comparison")[0].size for section in model.sections)
    loads = [load.span[0] for load in _concentrated(model)]
    z = np.unique([*(each.z for each in model.supports), *loads, *(each.z[0] for each in model.pieces[1:])])
    diaphragms = np.setdiff1d([each.z for each in model.diaphragms], z)

    def reach(part: float, stations: Array) -> float:
        return float(min(part * size, np.diff([0.0, *np.sort(stations), model.length]).max() / 4))

    wide, narrow = reach(_REACH, z), reach(_REACH / 4, np.append(z, diaphragms))
    return Zones(np.append(z, diaphragms), np.repeat([wide, narrow], [len(z), len(diaphragms)]))


def _patch(model: Model, z: Array, side: Array, profile: Profile, zones: Zones) -> Patch:
    places = profile.sample()
    per_edge = np.bincount(places.edge)[places.edge]
    ends = (places.s == 0) | (places.s == 1)
    area = (profile.t_shear * profile.lengths)[places.edge] / (per_edge - 1) / np.where(ends, 2, 1)
    under_force, local = (np.zeros((len(z), len(area)), dtype=bool) for _ in range(2))
    for force in _point_forces(model):
        section, _ = model.section_at(force.z).walls("A comparison")
        if section.locate(force.at)[1][0]:
            distance = np.hypot(z[:, None] - force.z, norm(profile.points(places) - force.at))
            in_plane = np.hypot(*force.direction)
            depth = np.ptp(section.nodes @ force.direction) / in_plane if in_plane else section.size
            under_force |= distance < zones.reach[0] / 2
            local |= distance < depth
    singular = under_force | (np.abs(z[:, None] - zones.z) < zones.reach).any(axis=1)[:, None]
    loaded = np.setdiff1d([load.span[0] for load in _concentrated(model)], list(_rigid_stations(model)))
    near_load = (np.abs(z[:, None] - loaded) < 2 * profile.size).any(axis=1)[:, None]
    masks = {"sigma": local, "tau": local.any(axis=1)[:, None], "sigma_s_face": local | near_load}
    spreading = {name: mask & ~singular for name, mask in masks.items()}
    return Patch(z, side, profile, places, area, under_force, singular, spreading)


def _concentrated(model: Model) -> list[Load]:
    return [load for load in model.loads if isinstance(load, Load) and not load.distributed]


def _rigid_stations(model: Model) -> set[float]:
    held = {each.z for each in model.supports if "twist" in each.held}
    return held | {each.z for each in model.diaphragms if each.rigid}


def _point_forces(model: Model) -> Iterator[_Force]:
    """The forces at stated points that no rigid section spreads."""
    rigid = _rigid_stations(model)
    for load in _concentrated(model):
        if load.at is not None:
            if load.fz:
                yield _Force(load.span[0], load.at, (0.0, 0.0))
            if (load.fx or load.fy) and load.z not in rigid:
                yield _Force(load.span[0], load.at, (load.fx, load.fy))
    for support in model.supports:
        if support.at is not None:
            if "uz" in support.held and "warping" not in support.held:
                yield _Force(support.z, support.at, (0.0, 0.0))
            for motion, direction in zip(("ux", "uy"), rotation(np.radians(support.angle)), strict=True):
                if motion in support.held and support.z not in rigid:
                    yield _Force(support.z, support.at, as_point(direction))
