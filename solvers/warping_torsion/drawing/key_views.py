"""Small views that go with an elevation: where supports and loads act on the section, and the plan."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

import numpy as np

from ..base.arrays import Array, Point
from ..model.loads import Load, Pressure
from ..model.model import Model
from .columns import heading
from .numbers import exact
from .placing import AROUND, Placer
from .scales import ratio_of, scale_name, scaled_view
from .section_view import draw_centers, draw_material, label_centers
from .sheet import NORMAL, SMALL, Box, Sheet, View, arc
from .wall_faces import material_extent, section_extent

_MOST_POINTS = 12
_FORCE = 9.0  # mm


def draw_key_section(sheet: Sheet, model: Model, box: Box) -> None:
    """The first section, with the points where supports and loads act."""
    section, names = model.sections[0], _named_points(model)
    extent = Box.around(np.vstack([section_extent(section).corners, *(at for at, _ in names)]))
    view = scaled_view(extent, box.inset(11, 4, 11, 15), model.units)
    title = f"Section{' 1' * (len(model.sections) > 1)}   {scale_name(ratio_of(view.scale, model.units))}"
    placer = Placer(sheet, heading(sheet, box, title))
    draw_material(sheet, section, view)
    draw_centers(sheet, section, view, 1.2)
    for load in model.loads[:200]:
        if isinstance(load, Pressure):
            _draw_pressure(sheet, load, view)
        elif isinstance(load, Load) and (size := np.hypot(load.fx, load.fy)):
            tip = view(load.at or section.shear_center)
            sheet.arrow("LOADS", tip - _FORCE * np.array([load.fx, load.fy]) / size, tip)
    for support in model.supports:
        if support.at:
            sheet.line("SUPPORTS", arc(view(support.at), 1.1))
    label_centers(placer, section, view, NORMAL)
    for point, text in names[:_MOST_POINTS]:
        placer.leader([(view(point) + way, way) for way in AROUND[:4]], text, insist=True)


def draw_plan(sheet: Sheet, model: Model, box: Box) -> None:
    """A curved member from above, with its chord along the paper and its supports numbered."""
    section = material_extent(model.sections[0])
    middle = model.axes(model.length / 2)[[2, 0]]

    def plan(x: Any, z: Any) -> Array:
        return model.position(x, 0.0, z) @ middle.T

    z = np.linspace(0, model.length, 73)
    outline = np.vstack([plan(section.left, z), plan(section.right, z[::-1])])
    view = scaled_view(Box.around(outline), box.inset(2, 6, 2, 13), model.units)
    title = f"Plan   {scale_name(ratio_of(view.scale, model.units))}"
    placer = Placer(
        sheet, heading(sheet, box, title, f"Radius {exact(model.radius or 0)} {model.units.length}")
    )
    sheet.fill("SHADING", view(outline))
    sheet.line("OUTLINE", view(outline), closed=True)
    for layer, found in (("DIAPHRAGMS", model.diaphragms), ("SUPPORTS", model.supports)):
        for each in found:
            sheet.line(layer, view(plan([section.left, section.right], each.z)))
    for number, support in enumerate(model.supports[:40], 1):
        placer.beside(view(plan(section.left, support.z)), str(number), SMALL, toward=(0, -1))


def _named_points(model: Model) -> list[tuple[Point, str]]:
    """Each point where supports or loads are said to act, with their numbers."""
    named = []
    for form, items in (("support {}", model.supports), ("L{}", model.loads)):
        numbers = defaultdict(list)
        for number, item in enumerate(items, 1):
            if at := getattr(item, "at", None):
                numbers[at].append(str(number))
        for at, found in numbers.items():
            named.append(
                (at, form.format(", ".join(found) if len(found) < 4 else f"{found[0]} … {found[-1]}"))
            )
    return named


def _draw_pressure(sheet: Sheet, pressure: Pressure, view: View) -> None:
    """Its size as a line off the wetted face, with arrows back to the wall."""
    points, values = view(pressure.points), np.array(pressure.values)
    along = np.diff(points, axis=0)
    lengths = np.hypot(*along.T)
    if not values.any() or not lengths.all():
        return
    reached = np.append(0, np.cumsum(lengths))
    spots = np.linspace(0, reached[-1], int(reached[-1] / 4) + 2)
    piece = np.searchsorted(reached[1:-1], spots)
    feet = points[piece] + ((spots - reached[piece]) / lengths[piece])[:, None] * along[piece]
    sizes = 0.8 * _FORCE * np.interp(spots, reached, values) / np.abs(values).max()
    tails = feet + (sizes / lengths[piece])[:, None] * along[piece, ::-1] * [1, -1]
    for tail, foot in zip(tails[np.abs(sizes) > 1.8], feet[np.abs(sizes) > 1.8], strict=True):
        sheet.arrow("LOADS", tail, foot, 1.5)
