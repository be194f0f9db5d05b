"""From an outline to walls with thicknesses."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace

import numpy as np

from ..base.arrays import Array, Point, as_point, cross, norm, show_point
from ..base.errors import InputError
from .chords import Boundary
from .graph import Profile
from .joining import components, join_walls
from .junctions import MISS, Ports, resolve
from .outline import Outline
from .plane import dot
from .strips import Strip, find_regions, find_strips
from .walls import Wall

#: A tapered wall is cut into steps, each thicker than the last by about this factor.
_STEP = 1.15
_MOST_STEPS = 6
#: Differences in area: worth a mention, worth a caution, and too much to call the result center lines.
_MENTION, _CAUTION, _REFUSAL = 0.001, 0.05, 0.25


class NoCenterLines(InputError):
    """The outline is sound, but it is not made of walls. The solid check still applies to it."""


def center_lines(outline: Outline) -> Profile:
    """The walls of an outline, with its repairs and warnings.

    Walls meet where their center lines cross, and free ends reach the end of the material. Fillets and
    welds are left out, so the area differs a little; a warning tells by how much.
    """
    boundary = Boundary(outline)
    strips = find_strips(boundary)
    walls = _walls(boundary, strips) if strips else []
    if not walls:
        raise _stocky("no part of it lies between two nearly parallel faces")
    profile = join_walls(walls)
    touched = np.unique(boundary.loop[np.concatenate([strip.chords.side[0] for strip in strips])])
    if len(lost := np.setdiff1d(np.arange(len(outline.loops)), touched)):
        at = as_point(outline.loops[lost[0]].points[0])
        raise _stocky(f"the loop through {show_point(at)} has no wall along it", at)
    if profile.cells != len(outline.holes) or components(len(profile.nodes), profile.edges).max():
        raise _stocky("its walls are too short and thick to tell how they join")
    difference = area_difference(outline, profile)
    if abs(difference) > _REFUSAL:
        raise _stocky(f"walls would miss its area by {abs(difference):.0%}")
    warnings = (*outline.warnings, *_area_warning(outline, difference))
    return replace(profile, repairs=(*outline.repairs, *profile.repairs), warnings=warnings)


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


def _line(strip: Strip, ports: Ports, ends: Array) -> list[tuple[Array, float]]:
    slope = (ports.t[1] - ports.t[0]) / strip.length if strip.length > 1e-3 * ports.t[0] else 0.0
    first, last = (ports.t[0] + slope * dot(ends - ports.points[0], ports.headings[1])).clip(
        ports.t.min() / 2
    )
    count = int(np.clip(math.ceil(abs(math.log(last / first)) / math.log(_STEP) - 0.2), 1, _MOST_STEPS))
    points, t = np.linspace(ends[0], ends[1], count + 1), np.linspace(first, last, count + 1)
    return [(points[k : k + 2], float(t[k : k + 2].mean())) for k in range(count)]


def _curve(strip: Strip, ports: Ports, ends: Array) -> list[tuple[Array, float]]:
    center, t = strip.chords.center, strip.chords.t
    along = np.append(0.0, np.cumsum(norm(np.diff(center, axis=0))))
    beyond = dot(ends - ports.points, ports.headings) - along[-1] / len(along) / 4
    inner = (along > -beyond[0]) & (along < along[-1] + beyond[1])
    points, t = np.vstack([ends[0], center[inner], ends[1]]), np.concatenate([t[:1], t[inner], t[-1:]])
    lengths, t = norm(np.diff(points, axis=0)), (t[:-1] + t[1:]) / 2
    factor = max(_STEP, (t.max() / t.min()) ** (1 / _MOST_STEPS))
    stops, least, most = [0], t[0], t[0]
    for k, thickness in enumerate(t.tolist()):
        least, most = min(least, thickness), max(most, thickness)
        if most > factor * least:
            stops.append(k)
            least = most = thickness
    return [
        (points[a : b + 1], float(t[a:b] @ lengths[a:b] / lengths[a:b].sum()))
        for a, b in itertools.pairwise([*stops, len(t)])
        if lengths[a:b].any()
    ]
