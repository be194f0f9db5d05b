"""Walls, centers and diagrams in the section's plane."""

from __future__ import annotations

import numpy as np

from warping_torsion.base.arrays import Array
from warping_torsion.profile.graph import Places, Profile
from warping_torsion.section.constants import Section

from ..framework.surface import Ring, ring
from ..framework.units import LENGTH, Dimension
from ..framework.words import tr
from .colors import BLUE, GRAY, GREEN, INK, RED, SKY, ColorScale
from .scene import Scene, in_space

_MOST_LABELS = 24


def section_size(section: Section) -> float:
    """The section's diagonal, or what stands for it where it has only constants."""
    return (
        section.profile.size
        if section.profile
        else float(np.sqrt(12 * np.trace(section.inertia) / section.area))
    )


def draw_walls(scene: Scene, profile: Profile) -> None:
    """Each wall at its true thickness, over its center line. Bracing is a dashed line."""
    half = profile.normals * profile.t[:, None] / 2
    corners = np.stack(
        [profile.starts - half, profile.ends - half, profile.ends + half, profile.starts + half], 1
    )
    lines = np.stack([profile.starts, profile.ends], axis=1)
    for chosen, color in ((profile.modular_ratio == 1, GRAY), (profile.modular_ratio != 1, SKY)):
        solid = corners[chosen & ~profile.shear_only]
        scene.faces(solid, np.arange(4 * len(solid)).reshape(-1, 4), color)
    scene.lines(lines[~profile.shear_only], color=INK, width=1.5)
    scene.lines(lines[profile.shear_only], color=INK, width=1.5, dashed=True)


def draw_thicknesses(scene: Scene, profile: Profile) -> None:
    """The thickness of each wall; of many or equal ones, that of the longest wall of each thickness."""
    lengths = np.bincount(profile.wall, profile.lengths, len(profile.walls))
    walls = [k for k in np.argsort(lengths).tolist() if lengths[k]]
    if len(walls) > _MOST_LABELS // 2 or not np.ptp(profile.t):
        walls = list({profile.walls[k].t: k for k in walls}.values())[-_MOST_LABELS:]
    for wall in walls:
        edges = np.flatnonzero(profile.wall == wall)
        edge = edges[len(edges) // 2 if profile.walls[wall].smooth else profile.lengths[edges].argmax()]
        at = 0.6 * profile.starts[edge] + 0.4 * profile.ends[edge]
        scene.label(at, f"t = {LENGTH.number(profile.walls[wall].t, 4)}", centered=True)


def draw_centers(scene: Scene, section: Section, axes: bool = True) -> None:
    """The centroid with the principal axes, and the shear center."""
    size, centroid = section_size(section), np.array(section.centroid)
    if axes:
        reach = 0.3 * size * section.principal_axes
        scene.lines(np.stack([centroid - reach, centroid + reach], axis=1), color=SKY, width=1.5, dashed=True)
    scene.markers(centroid, BLUE)
    scene.markers(section.shear_center, RED, "diamond")
    if np.hypot(*(centroid - section.shear_center)) < 1e-3 * size:
        scene.label(centroid, tr("C, S"), BLUE)
    else:
        scene.label(centroid, tr("C"), BLUE)
        scene.label(section.shear_center, tr("S"), RED)


def diagram_ring(profile: Profile) -> Ring:
    """The places at which `draw_diagram` wants its values."""
    return ring(profile, profile.size / 60)


def draw_diagram(
    scene: Scene,
    profile: Profile,
    around: Ring,
    values: Array,
    title: str,
    dimension: Dimension,
    flow: bool = False,
    notes: tuple[str, ...] = (),
) -> None:
    """Values as colored bands beside the walls. A flow's size is drawn, with arrows for its direction."""
    points = profile.points(around.places)
    shown = np.abs(values) if flow else values
    scale, peak = ColorScale.covering(shown), float(np.abs(values).max())
    scene.legend(title, scale, dimension, notes)
    if not peak:
        return
    rim = points + _outward(profile, around) * (0.14 * profile.size * shown / peak)[:, None]
    count, colors = len(points), scale.colors(shown)
    bands = np.hstack([around.pairs, around.pairs[:, ::-1] + count])
    behind = in_space(np.vstack([points, rim])) - [0, 0, 1e-3 * profile.size]
    scene.faces(behind, bands, np.vstack([colors, colors]))
    scene.lines(
        behind, np.vstack([around.pairs + count, np.column_stack([around.corners, around.corners + count])])
    )
    for index in {int(shown.argmax()), int(shown.argmin())}:
        if abs(shown[index]) > 0.05 * peak and not scene.member_shown:
            scene.label(rim[index], dimension.show(shown[index], 4))
    if flow:
        _draw_directions(scene, profile, around, values / peak)
    scene.probes.append(lambda at: _probe(points, rim, shown, dimension, at))


def _outward(profile: Profile, around: Ring) -> Array:
    """Normals that point away from the section's middle, on one side all along each wall."""
    normals, points = profile.normals[around.places.edge], profile.points(around.places)
    run = np.cumsum(~np.isin(np.arange(len(points)), around.pairs[:, 1])) - 1
    away = np.bincount(run, (normals * (points - points.mean(axis=0))).sum(axis=1))
    return normals * np.where(away < -1e-6 * profile.size, -1.0, 1.0)[run, None]


def _draw_directions(scene: Scene, profile: Profile, around: Ring, flow: Array) -> None:
    picks = np.setdiff1d(np.flatnonzero(np.abs(flow) > 0.03), around.corners)[3::8]
    if len(picks):
        places = Places(around.places.edge[picks], around.places.s[picks])
        along = profile.tangents[places.edge] * np.sign(flow[picks])[:, None] * 0.035 * profile.size
        scene.cones(profile.points(places) + along / 2, along, GREEN)


def _probe(points: Array, rim: Array, values: Array, dimension: Dimension, at: Array) -> tuple[float, str]:
    distances = np.linalg.norm((points + rim) / 2 - at[:2], axis=1)
    return float(distances.min()), dimension.show(values[distances.argmin()], 4)
