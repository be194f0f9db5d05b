"""From an outline to walls with thicknesses."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace

import numpy as np

from ..base.arrays import Array, Point, as_point, cross, norm, show_point
from ..base.errors import InputError
from .chords import Boundary
from .contacts import Stars, contact_warnings, find_contacts
from .graph import Profile
from .joining import components, join_walls
from .junctions import MISS, Ports, resolve
from .loops import Loop
from .outline import Outline
from .plane import dot
from .stockiness import stockiness_warnings
from .strips import Strip, find_regions, readings
from .walls import Wall

#: A tapered wall is cut into steps, each thicker than the last by about this factor.
_STEP = 1.15
_MOST_STEPS = 6
#: A hole with no wall along it is passed over if it is at most this many thicknesses all round.
_SMALL_HOLE = 6.0
#: Differences in area: worth a mention, worth a caution, and too much to call the result center lines.
_MENTION, _CAUTION, _REFUSAL = 0.001, 0.05, 0.25


class NoCenterLines(InputError):
    """The outline is sound, but it is not made of walls. The solid check still applies to it."""


def center_lines(outline: Outline) -> Profile:
    """The walls of an outline, with its repairs and warnings.

    Walls meet where their center lines cross, and free ends reach the end of the material. Fillets and
    welds are left out, so the area differs a little; a warning tells by how much.
    """
    profile, lost = _joined(Boundary(outline))
    difference = area_difference(outline, profile)
    if abs(difference) > _REFUSAL:
        raise _stocky(f"walls would miss its area by {abs(difference):.0%}")
    stars = Stars(profile, np.array([wall.t for wall in profile.walls]))
    contacts = find_contacts(stars)
    warnings = (
        *outline.warnings,
        *_area_warning(outline, difference),
        *_spread_warning(outline, profile),
        *(_hole_warning(outline.loops[k], profile) for k in lost),
        *contact_warnings(stars, contacts.take(contacts.gap > contacts.hairline)),
        *stockiness_warnings(profile),
    )
    return replace(profile, repairs=outline.repairs, warnings=warnings)


def _joined(boundary: Boundary) -> tuple[Profile, Array]:
    """Walls in one piece with a cell round each loop that they run along, and the loops that none does."""
    cause = "no part of it lies between two nearly parallel faces"
    for strips in readings(boundary):
        cause = "its walls are too short and thick to tell how they join"
        touched = np.unique(boundary.loop[np.concatenate([strip.chords.side[0] for strip in strips])])
        if touched[0] == 0 and (walls := _walls(boundary, strips)):
            profile = join_walls(walls)
            is_whole = not components(len(profile.nodes), profile.edges).max()
            if is_whole and profile.cells == len(touched) - 1 and not profile.repairs:
                return profile, np.setdiff1d(boundary.loop, touched)
    raise _stocky(cause)


def _hole_warning(hole: Loop, profile: Profile) -> str:
    at = as_point(hole.points.mean(axis=0))
    if hole.perimeter > _SMALL_HOLE * profile.t[profile.locate(at)[0].edge[0]]:
        raise _stocky(f"the hole at {show_point(at)} has no wall along it", at)
    return f"The hole at {show_point(at)} is too small to be a cell, so the center lines leave it out."


def area_difference(outline: Outline, profile: Profile) -> float:
    """The walls' area less the outline's, as a part of the outline's."""
    return float(profile.t @ profile.lengths) / outline.area - 1


def _stocky(cause: str, at: Point | None = None) -> NoCenterLines:
    return NoCenterLines(f"The section is too stocky to have center lines: {cause}.", at)


def _area_warning(outline: Outline, difference: float) -> list[str]:
    if abs(difference) < _MENTION:
        return []
    text = (
        f"The center lines have {abs(difference):.1%} {'more' if difference > 0 else 'less'} area than the "
        f"outline's {outline.area:.6g}."
    )
    return [text + " Results that rest on the walls are only rough." * (abs(difference) > _CAUTION)]


def _spread_warning(outline: Outline, profile: Profile) -> list[str]:
    """The area may be right and yet lie in the wrong place; the polar second moment shows that."""
    areas = profile.t * profile.lengths
    center = (
        profile.nodes[0] + areas @ (profile.nodes - profile.nodes[0])[profile.edges].mean(1) / areas.sum()
    )
    a, b = profile.starts - center, profile.ends - center
    walls, material = areas @ (dot(a, a + b) + dot(b, b)) / 3, 0.0
    for loop in outline.loops:
        a, b = loop.points - center, np.roll(loop.points, -1, axis=0) - center
        material += float(cross(a, b) @ (dot(a, a + b) + dot(b, b))) / 12
    if abs(walls / material - 1) <= 2 * _CAUTION:
        return []
    return [f"The center lines miss the outline's polar second moment by {walls / material - 1:+.0%}."]


def _walls(boundary: Boundary, strips: list[Strip]) -> list[Wall]:
    ends = [strip.chords.take(np.array([0, -1])) for strip in strips]
    points = np.vstack([chords.center for chords in ends])
    headings = np.vstack([chords.direction * [[-1.0], [1.0]] for chords in ends])
    t = np.concatenate([chords.t for chords in ends])
    nodes, paths = np.zeros_like(points), []
    for ports, sides in zip(*find_regions(boundary, strips), strict=True):
        nodes[ports], links = resolve(boundary, sides, Ports(points[ports], headings[ports], t[ports]))
        paths += links
    for k, strip in enumerate(strips):
        pair = slice(2 * k, 2 * k + 2)
        paths += _paths(strip, Ports(points[pair], headings[pair], t[pair]), nodes[pair])
    return [
        Wall((path + boundary.origin).tolist(), float(f"{thickness:.10g}"), smooth=len(path) > 2)
        for path, thickness in paths
        if np.ptp(path + boundary.origin, axis=0).max() > 1e-6 * thickness
    ]


def _paths(strip: Strip, ports: Ports, nodes: Array) -> list[tuple[Array, float]]:
    """A strip led on to its two nodes. Where a node lies off its line, a short wall bridges the way."""
    ahead = nodes - ports.points
    reached = np.abs(cross(ports.headings, ahead)) <= MISS * ports.t
    ends = np.where(reached[:, None], nodes, ports.points)
    bridges = [(np.array([ends[k], nodes[k]]), float(ports.t[k])) for k in np.flatnonzero(~reached)]
    return [*(_curve(strip, ports, ends) if strip.curved else _line(strip, ports, ends)), *bridges]


def _step_count(first: float, last: float) -> int:
    return int(np.clip(round(abs(math.log(last / first)) / math.log(_STEP)), 1, _MOST_STEPS))


def _line(strip: Strip, ports: Ports, ends: Array) -> list[tuple[Array, float]]:
    slope = (ports.t[1] - ports.t[0]) / strip.length if strip.length > 1e-3 * ports.t[0] else 0.0
    first, last = (ports.t[0] + slope * dot(ends - ports.points[0], ports.headings[1])).clip(
        ports.t.min() / 2
    )
    count = _step_count(first, last)
    points, t = np.linspace(ends[0], ends[1], count + 1), np.linspace(first, last, count + 1)
    return [(points[k : k + 2], float(t[k : k + 2].mean())) for k in range(count)]


def _curve(strip: Strip, ports: Ports, ends: Array) -> list[tuple[Array, float]]:
    center, t = strip.chords.center, strip.chords.t
    along = np.append(0.0, np.cumsum(norm(np.diff(center, axis=0))))
    beyond = dot(ends - ports.points, ports.headings) - along[-1] / len(along) / 4
    inner = (along > -beyond[0]) & (along < along[-1] + beyond[1])
    points, t = np.vstack([ends[0], center[inner], ends[1]]), np.concatenate([t[:1], t[inner], t[-1:]])
    lengths, t = norm(np.diff(points, axis=0)), (t[:-1] + t[1:]) / 2
    count = _step_count(t.min(), t.max())
    step = np.digitize(t, np.linspace(t.min(), t.max(), count + 1)[1:-1])
    stops = [0, *(np.flatnonzero(np.diff(step)) + 1).tolist()]
    return [
        (points[a : b + 1], float(t[a:b] @ lengths[a:b] / lengths[a:b].sum()))
        for a, b in itertools.pairwise([*stops, len(t)])
        if lengths[a:b].any()
    ]
