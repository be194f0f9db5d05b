"""The section to scale: its material, centers, principal axes, dimensions and thicknesses."""

from __future__ import annotations

from collections import defaultdict
from itertools import groupby, zip_longest

import numpy as np

from ..base.arrays import Array, norm
from ..profile.graph import Profile
from ..section.constants import Section
from .dimensioning import FIRST_TIER, TIER, add_chain, thinned
from .numbers import figure
from .placing import Placer
from .plates import Plate, arc_radius, places_along, plates
from .sheet import LARGE, SMALL, Box, Sheet, View, arc
from .wall_faces import material_extent, outline_loops, section_extent

#: The room that dimensions take to the left of, below, to the right of and above the section.
MARGINS = (27.0, 25.0, 31.0, 25.0)
_LABELS_OF_A_KIND = 6
_MOST_LABELS = 60
_MOST_PLATES = 400
_SPOTS = np.array([0.3, 0.7, 0.5, 0.2, 0.8, 0.4, 0.6, 0.1, 0.9])


def draw_section(sheet: Sheet, section: Section, view: View, room: Box) -> list[str]:
    """Draw the dimensioned section, and return the notes that go with it."""
    placer, extent = Placer(sheet, room), Box.around(view(section_extent(section).corners))
    draw_material(sheet, section, view)
    draw_centers(sheet, section, view)
    tips = _draw_axes(sheet, section, view, extent)
    profile, notes = section.profile, []
    if profile is not None:
        found = plates(profile)
        _dimension(placer, section, found, view, extent)
    elif outline_loops(section):
        corners = view(material_extent(section).corners)
        add_chain(placer, [corners[3], corners[2]], 0, extent.top + FIRST_TIER, view.scale)
        add_chain(placer, [corners[0], corners[3]], 1, extent.left - FIRST_TIER, view.scale)
    else:
        notes.append("The section is given by its constants. The dashed line is its ellipse of inertia.")
    label_centers(placer, section, view, LARGE)
    for name, tip in tips.items():
        placer.beside(tip, name, toward=tip - view(section.centroid), insist=True)
    if profile is not None and not _label_walls(placer, profile, found, view):
        notes.append("Some thicknesses found no room here. The report lists every wall.")
    _mark_directions(placer)
    return notes


def draw_material(sheet: Sheet, section: Section, view: View) -> None:
    """Draw the walls at their true thickness, with center lines where those can be seen, and the ribs."""
    profile, loops = section.profile, [view(loop) for loop in outline_loops(section)]
    if profile is None and not loops:
        squares, axes = np.linalg.eigh(section.inertia / section.area)
        angles = np.linspace(0, 2 * np.pi, 120, endpoint=False)
        ellipse = np.column_stack([np.cos(angles), np.sin(angles)]) * np.sqrt(squares) @ axes.T
        sheet.line("HIDDEN", view(ellipse + section.centroid), closed=True)
    if loops:
        sheet.fill("MATERIAL", *loops)
    for loop in loops:
        sheet.line("OUTLINE", loop, closed=True)
    if profile is None:
        return
    for nodes, edges in profile.branches():
        if profile.shear_only[edges[0]]:
            sheet.line("HIDDEN", view(profile.nodes[nodes]))
        elif profile.t[edges[0]] * view.scale > 1.4:
            sheet.line("CENTER-LINES", view(profile.nodes[nodes]))
    for point in view(profile.nodes[profile.rib_area > 0]):
        sheet.fill("OUTLINE", arc(point, 1.1))


def draw_centers(sheet: Sheet, section: Section, view: View, radius: float = 1.7) -> None:
    """Mark the centroid with a quartered circle, and the shear center with a crossed ring."""
    centroid, shear_center = view([section.centroid, section.shear_center])
    sheet.line("CENTERS", arc(centroid, radius))
    for start in (0, 180):
        sheet.fill("CENTERS", [centroid, *arc(centroid, radius, start, start + 90)])
    sheet.line("CENTERS", arc(shear_center, radius * (1.5 if norm(centroid - shear_center) < 0.3 else 1)))
    for arm in 1.45 * radius * np.array([[1, 1], [1, -1]]):
        sheet.line("CENTERS", [shear_center - arm, shear_center + arm])


def label_centers(placer: Placer, section: Section, view: View, size: float) -> None:
    """Letter the centroid C and the shear center S."""
    centroid, shear_center = view([section.centroid, section.shear_center])
    apart = centroid - shear_center
    labels = (
        [(centroid, "C, S", (1, 1))]
        if norm(apart) < 0.3
        else [(centroid, "C", apart), (shear_center, "S", -apart)]
    )
    for point, text, toward in labels:
        placer.beside(point, text, size, toward=toward, insist=True)


def _draw_axes(sheet: Sheet, section: Section, view: View, extent: Box) -> dict[str, Array]:
    """Draw the principal axes a little past the section, and return where each one's number goes."""
    center, tips = view(section.centroid), {}
    reach = np.array(extent.inset(-5, -5, -5, -5)).reshape(2, 2) - center
    first, second = section.principal_moments
    for name, axis in zip("12" if first >= second else "21", section.principal_axes, strict=True):
        slanted = np.abs(axis) > 1e-9
        back, ahead = np.sort(reach[:, slanted] / axis[slanted], axis=0)
        tips[name] = center + ahead.min() * axis
        sheet.line("AXES", [center + back.max() * axis, tips[name]])
    return tips


def _dimension(placer: Placer, section: Section, found: list[Plate], view: View, extent: Box) -> None:
    """Chains through the plates' ends on three sides, overall sizes, and where the centers lie."""
    profile, _ = section.walls("A dimension")
    nodes = view(profile.nodes)
    open_ended = [each for each in found[:_MOST_PLATES] if not _is_ring(profile, each)]
    groups = [
        view([end for each in alike for end in (profile.starts[each.edges[0]], profile.ends[each.edges[-1]])])
        for _, alike in groupby(open_ended, key=lambda each: round(each.length / profile.size, 4))
    ]
    middle = Box.around(nodes).center[1] - 1e-6
    upper, lower = (
        [each[each[:, 1] >= middle] for each in groups],
        [each[each[:, 1] < middle] for each in groups],
    )
    top, left = _chain(nodes, upper, 0, 1, view), _chain(nodes, groups, 1, -1, view)
    for axis, chain, edge, out in ((0, top, extent.top, 1), (1, left, extent.left, -1)):
        tiers = [chain, [chain[0], chain[-1]]][: 1 + (len(chain) > 2)]
        for tier, points in enumerate(tiers):
            add_chain(placer, points, axis, edge + out * (FIRST_TIER + tier * TIER), view.scale)

    centers = view([section.centroid, section.shear_center])
    level = extent.bottom - FIRST_TIER - 1
    feet = np.vstack([np.empty((0, 2)), *lower])
    bottom = _chain(feet, lower, 0, -1, view) if len(feet) else []
    repeats = len(bottom) == len(top) and np.allclose(np.array(bottom)[:, 0], np.array(top)[:, 0], atol=0.05)
    if not repeats and add_chain(placer, bottom, 0, level, view.scale):
        level -= TIER
    for axis, at, out in ((0, level, -1), (1, extent.right + FIRST_TIER + 2, 1)):
        low, high = _extremes(nodes, axis, out)
        if np.abs(centers[:, axis] - (low[axis] + high[axis]) / 2).max() > 0.05:
            add_chain(placer, sorted([low, *centers], key=lambda each: each[axis]), axis, at, view.scale)


def _is_ring(profile: Profile, plate: Plate) -> bool:
    return bool(profile.edges[plate.edges[0], 0] == profile.edges[plate.edges[-1], 1])


def _extremes(points: Array, axis: int, out: int) -> list[Array]:
    """The first and the last point along an axis; of several, the one nearest the side `out`."""
    return [_outermost(points, at, axis, out) for at in (points[:, axis].min(), points[:, axis].max())]


def _outermost(points: Array, at: float, axis: int, out: int) -> Array:
    level = points[np.abs(points[:, axis] - at) < 1e-6]
    return level[(out * level[:, 1 - axis]).argmax()]


def _chain(reach: Array, groups: list[Array], axis: int, out: int, view: View) -> list[Array]:
    """From end to end of the points `reach`. Each extension line starts at the point nearest the chain."""
    every = np.vstack([reach, *groups])
    nearest = ([_outermost(every, at, axis, out) for at in group[:, axis]] for group in groups)
    return thinned(_extremes(reach, axis, out), nearest, axis, view.scale)


def _label_walls(placer: Placer, profile: Profile, found: list[Plate], view: View) -> bool:
    """Label the longest plates of each kind, and the ribs. Say whether every kind has a label."""
    kinds = defaultdict(list)
    for plate in found:
        kinds[_describe(profile, plate)].append(plate)
    done = set()
    rounds = zip_longest(
        *([(text, each) for each in kind[:_LABELS_OF_A_KIND]] for text, kind in kinds.items())
    )
    for text, plate in [each for turn in rounds for each in turn if each][:_MOST_LABELS]:
        wanted = text not in done or (len(kinds) > 1 and plate.length * view.scale > 12)
        if wanted and placer.leader(_targets(profile, plate, view), text, insist=text not in done):
            done.add(text)
    areas, first = np.unique(profile.rib_area, return_index=True)
    for area, point in list(zip(areas, view(profile.nodes[first]), strict=True))[-_LABELS_OF_A_KIND:]:
        if area:
            ways = np.array([[1, 1], [-1, 1], [1, -1], [-1, -1]]) / np.sqrt(2)
            placer.leader([(point + 1.1 * way, way) for way in ways], f"rib, A = {figure(area)}", insist=True)
    return len(done) == len(kinds)


def _describe(profile: Profile, plate: Plate) -> str:
    wall, radius = profile.walls[profile.wall[plate.edges[0]]], arc_radius(profile, plate)
    parts = [
        f"t = {figure(wall.t)}",
        radius and f"R {figure(radius)}",
        wall.modular_ratio != 1 and f"E × {figure(wall.modular_ratio)}",
        wall.rib_area and f"ribs {figure(wall.rib_area)}",
        wall.shear_only and "shear only",
    ]
    return ", ".join(str(part) for part in parts if part)


def _targets(profile: Profile, plate: Plate, view: View) -> list[tuple[Array, Array]]:
    """Points on a plate's faces with their normals, the outer face first."""
    places = places_along(profile, plate.edges, _SPOTS)
    joints = profile.starts[plate.edges][~profile.smooth[profile.edges[plate.edges, 0]]]
    clear = norm(profile.points(places)[:, None] - joints).min(axis=1, initial=np.inf) * view.scale > 1.2
    places = places_along(profile, plate.edges, _SPOTS[clear] if clear.any() else _SPOTS)
    points, normals = profile.points(places), profile.normals[places.edge]
    outward = ((points - Box.around(profile.nodes).center) * normals).sum(1) >= 0
    normals = np.where(outward[:, None], normals, -normals)
    half = np.where(profile.shear_only, 0.0, profile.t)[places.edge, None] / 2
    return [
        each for side in (normals, -normals) for each in zip(view(points + half * side), side, strict=True)
    ]


def _mark_directions(placer: Placer) -> None:
    """Show the directions of x and y, in the room's lower left corner."""
    corner = np.array(placer.room[:2]) + 3
    for name, way in zip("xy", np.eye(2), strict=True):
        placer.sheet.arrow("LABELS", corner, corner + 8 * way, 1.8)
        placer.beside(corner + 8 * way, name, SMALL, toward=way)
