"""The deformed, colored member, for any `Result`."""

from __future__ import annotations

from typing import Any

import numpy as np

from warping_torsion.base.arrays import Array

from ..framework.surface import FIELDS, UNDER_FORCE, Surface
from ..framework.units import LENGTH, Dimension
from ..framework.words import tr
from .colors import GRAY, INK, STEEL, ColorScale
from .scene import Scene


def draw_deformed(
    scene: Scene,
    surface: Surface,
    scale: float,
    values: Array | None = None,
    dimension: Dimension = LENGTH,
    colors: ColorScale | None = None,
    offset: Any = (0.0, 0.0, 0.0),
    extremes: bool = False,
    animated: bool = False,
    counted: Any = slice(None),
) -> None:
    """Draw a surface with its displacements times `scale`, colored by a value at each point.

    Only the points `counted` can be marked as extremes.
    """
    rest = surface.points + offset
    points = rest + scale * surface.moved
    paint = STEEL if values is None else (colors or ColorScale.covering(values)).colors(values)
    used, pairs = np.unique(surface.edges.ravel(), return_inverse=True)
    faces, lines = (
        scene.faces(points, surface.quads, paint),
        scene.lines(points[used], pairs.reshape(-1, 2), INK),
    )

    def swing(phase: float) -> None:
        now = rest + phase * scale * surface.moved
        scene.move(faces, now)
        scene.move(lines, now[used])

    if animated:
        scene.motions.append(swing)
    if values is None or animated:
        return
    scene.probes.append(lambda at: _probe(surface, points, values, dimension, at))
    if extremes:
        _mark_extremes(scene, points[counted], values[counted], dimension)


def _mark_extremes(scene: Scene, points: Array, values: Array, dimension: Dimension) -> None:
    low, high = int(values.argmin()), int(values.argmax())
    for index, sign, word in ((high, 1, tr("max")), (low, -1, tr("min"))):
        if sign * values[index] > 1e-9 * np.abs(values).max():
            scene.markers(points[index], INK, "diamond")
            scene.label(points[index], f"{word} {dimension.show(values[index], 4)}")


def draw_outline(scene: Scene, surface: Surface, offset: Any = (0.0, 0.0, 0.0)) -> None:
    """The undeformed member's edges, faintly."""
    scene.lines((surface.points + offset)[surface.edges], color=GRAY, dashed=True)


def draw_field(
    scene: Scene,
    surface: Surface,
    name: str,
    scale: float,
    notes: list[str],
    level: int = UNDER_FORCE,
    **options: Any,
) -> None:
    """`draw_deformed` colored by one of `FIELDS`, with its legend. `level` is that of `Surface.regular`."""
    title, dimension, values = tr(FIELDS[name].title), Dimension.of(FIELDS[name]), surface.fields.get(name)
    if values is None:
        draw_deformed(scene, surface, scale)
        scene.caption(tr("{field}: this result does not have it.").format(field=title))
        return
    counted = surface.regular(name, level)
    colors = ColorScale.covering(values[counted])
    draw_deformed(scene, surface, scale, values, dimension, colors, counted=counted, **options)
    scene.legend(title, colors, dimension, [*notes, *singular_notes(surface, counted)])


def singular_notes(surface: Surface, counted: Array) -> list[str]:
    """The legend's line if some points do not count for its range and for the extremes."""
    return [tr("Singular peaks left out")] if len(counted) < len(surface.points) else []


def scale_note(scale: float) -> str:
    """The legend's line about the deformation."""
    return (
        tr("Deformation × {scale:.3g}").format(scale=scale)
        if scale < 1000
        else tr("Deformation × {scale:.0f}").format(scale=scale)
    )


def _probe(
    surface: Surface, points: Array, values: Array, dimension: Dimension, at: Array
) -> tuple[float, str]:
    distances = np.linalg.norm(points - at, axis=1)
    nearest = int(distances.argmin())
    x, y, z = (LENGTH.number(round(each, 6), 4) for each in surface.local[nearest].tolist())
    return float(
        distances[nearest]
    ), f"{dimension.show(values[nearest], 4)}\nx = {x}, y = {y}, z = {z} {LENGTH.shown()[1]}"
