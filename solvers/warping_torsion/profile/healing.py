"""Healing: from center lines as people draw them to the graph that they meant."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..base.arrays import Array, as_point, cross, norm, show_point
from ..base.errors import InputError
from .contacts import PARALLEL, Contacts, Stars, contact_warnings, find_contacts
from .graph import Profile, Repair
from .joining import Segments, cut, join_pieces, segments
from .plane import dot, line_hits, meeting_point, near_segments
from .pruning import overshoots, slivers
from .snapping import gap_repair, snap_corners, with_points
from .walls import Rib, Wall

#: The largest thickness, in sizes of the section.
_THICKEST = 2.0
_ROUNDS = 30


def heal(walls: Sequence[Wall], ribs: Sequence[Rib] = ()) -> Profile:
    """The graph of walls, with every repair listed. It may still be in several parts."""
    pieces = segments(walls)
    t = np.array([wall.t for wall in walls], dtype=float)
    size, thickest = float(norm(np.ptp(pieces.points, axis=0))), walls[int(t.argmax())]
    if thickest.t > _THICKEST * size > 0:
        raise InputError(
            f"The whole section is only {size:.4g} across, but {thickest.label} is {thickest.t:g} thick. "
            "Check the units of the thickness and of the drawing.",
            thickest.points[0],
        )
    t[t > size / 2] = 0.0  # such a wall would swallow all the others
    pieces, repairs = snap_corners(pieces, t)
    for _ in range(_ROUNDS):
        stars = Stars(join_pieces(pieces, walls), t)
        contacts = find_contacts(stars)
        mended, more = _mend(stars, contacts)
        repairs += [*stars.profile.repairs, *more]
        if mended is None:
            profile = join_pieces(pieces, walls, ribs) if ribs else stars.profile
            warnings = tuple(contact_warnings(stars, contacts))
            return replace(profile, repairs=tuple(dict.fromkeys(repairs)), warnings=warnings)
        pieces = mended
    at = repairs[-1].at
    raise InputError(
        f"The walls near {show_point(at)} are too tangled to tell what is meant. Redraw them.", at
    )


def _mend(stars: Stars, contacts: Contacts) -> tuple[Segments | None, list[Repair]]:
    """One kind of repair, the surest first; None if there is nothing left to mend."""
    dropped, repairs = overshoots(stars)
    if repairs:
        return _pieces(stars, ~dropped), repairs
    if (free := contacts.joins & stars.is_tip[contacts.node]).any():
        return _join(stars, contacts.take(free))
    dropped, repairs = slivers(stars) if stars.t.any() else (dropped, [])
    if repairs:
        return _pieces(stars, ~dropped), repairs
    return _join(stars, contacts.take(contacts.joins)) if contacts.joins.any() else (None, [])


def _pieces(stars: Stars, kept: Array) -> Segments:
    """Some edges as pieces to join anew. Where two curves crossed, the one that stays is smooth again."""
    profile = stars.profile
    curved = np.array([wall.smooth for wall in profile.walls])[profile.wall]
    sampled = profile.smooth | (
        (profile.degree > 2) & np.logical_and.reduceat(curved[stars.edge], stars.first)
    )
    sampled[cKDTree(profile.nodes).query([wall.points[0] for wall in profile.walls])[1]] = False
    return Segments(profile.nodes, profile.edges[kept], profile.wall[kept], np.zeros(kept.sum()), sampled)


def _join(stars: Stars, contacts: Contacts) -> tuple[Segments, list[Repair]]:
    """Join each node to the wall that it touches: by moving it there, or by a short wall across."""
    profile = stars.profile
    points, goes_to = list(profile.nodes), np.arange(len(profile.nodes))
    cuts, links, repairs, held = [], [], [], set()
    which, near = near_segments(profile.nodes[contacts.node], profile.starts, profile.ends, 1.5 * stars.t)
    around = np.split(near[np.argsort(which, kind="stable")], np.cumsum(np.bincount(which))[:-1])
    for k, node in enumerate(contacts.node.tolist()):
        edge, s, at = _landing(stars, contacts, k, around[k])
        target = int(profile.edges[edge, int(s > 0.5)]) if s in (0.0, 1.0) else len(points)
        if node in held or (target < len(goes_to) and goes_to[target] != target):
            continue  # one of the two is spoken for; the next round sees what is left
        if target == len(points):
            points.append(at)
            cuts.append((edge, s, target))
        points[target] = points[target] if target in held else at
        held.add(target)
        if _keeps_its_place(stars, contacts, k):
            links.append((node, target, profile.wall[stars.edge[stars.first[node]]]))
        else:
            goes_to[node] = target
        repairs.append(_repair(stars, contacts, k, at))
    old, added = (
        _pieces(stars, np.ones(len(profile.edges), dtype=bool)),
        np.reshape(links, (-1, 3)).astype(int),
    )
    new = np.arange(len(goes_to), len(points))
    edges, wall = cut(old, np.reshape(cuts, (-1, 3)), np.append(goes_to, new))
    edges, wall = np.vstack([edges, added[:, :2]]), np.append(wall, added[:, 2])
    xy = np.array(points)[np.append(goes_to, new)]
    sampled = np.append(old.sampled, np.zeros(len(new), dtype=bool))
    return with_points(Segments(xy, edges, wall, np.zeros(len(wall)), sampled), xy), repairs


def _landing(stars: Stars, contacts: Contacts, k: int, near: Array) -> tuple[int, float, Array]:
    """The edge, the place along it and the point at which a node joins. A free end keeps its direction."""
    profile, node = stars.profile, contacts.node[k]
    edge, s, at = int(contacts.edge[k]), float(contacts.s[k]), contacts.foot[k]
    point, heading, end = profile.nodes[node], stars.heading[node], profile.edges[edge, int(s > 0.5)]
    if stars.is_tip[node] and abs(cross(heading, profile.tangents[edge])) >= PARALLEL:
        way, along = line_hits(point, heading, profile.starts[near], profile.ends[near])
        way[(profile.edges[near] == node).any(axis=1) | ~(way > 0)] = np.inf
        reach = norm(at - point) / PARALLEL
        if way.min() <= min(reach, 2 * norm(at - point) / abs(cross(heading, profile.tangents[edge]))):
            edge, s, at = int(near[way.argmin()]), float(along[way.argmin()]), point + way.min() * heading
        elif stars.is_tip[end] and norm(profile.nodes[end] - at) <= stars.t[edge]:
            corner = meeting_point(profile.nodes[[node, end]], stars.heading[[node, end]], PARALLEL)
            if dot(corner - profile.nodes[[node, end]], stars.heading[[node, end]]).min() >= 0:
                return edge, float(s > 0.5), corner
    end = profile.edges[edge, int(s > 0.5)]
    if norm(profile.nodes[end] - at) <= contacts.hairline[k] and not profile.smooth[end]:
        crosswise = abs(cross(heading, profile.tangents[edge])) >= PARALLEL
        return edge, float(s > 0.5), at if stars.is_tip[end] and crosswise else profile.nodes[end]
    return edge, s, at


def _keeps_its_place(stars: Stars, contacts: Contacts, k: int) -> bool:
    """True for a butt joint with an offset, and for a corner that is deep inside a much thicker wall."""
    node = contacts.node[k]
    offset = contacts.foot[k] - stars.profile.nodes[node]
    if not stars.is_tip[node]:
        return bool(norm(offset) > stars.node_t[node] / 2 + contacts.hairline[k])
    in_line = abs(cross(stars.heading[node], stars.profile.tangents[contacts.edge[k]])) < PARALLEL
    return bool(contacts.ahead[k] and in_line and norm(offset) > 2 * contacts.hairline[k])


def _repair(stars: Stars, contacts: Contacts, k: int, at: Array) -> Repair:
    point = stars.profile.nodes[contacts.node[k]]
    if (width := float(norm(contacts.foot[k] - point))) <= contacts.hairline[k]:
        return gap_repair(width, at)
    what = "end" if stars.is_tip[contacts.node[k]] else "corner"
    text = (
        f"The wall's {what} at {show_point(point)} touches another wall; it was joined at {show_point(at)}."
    )
    return Repair(text, as_point(point))
