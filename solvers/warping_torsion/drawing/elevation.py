"""The member from the side, with its supports, loads and diaphragms. A curved member is developed."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..base.arrays import Array
from ..model.loads import Load, Pressure, SelfWeight, Settlement
from ..model.model import Model
from ..model.supports import CLAMPED, FORK, Support
from ..section.constants import Section
from ..structures.suspension.bridge import Bridge
from .columns import HEADING_HEIGHT, heading
from .dimensioning import TIER, add_chain, thinned
from .load_symbols import describe_load, draw_action, main_action
from .numbers import exact
from .placing import Placer
from .plots import AXIS_ROOM, END_ROOM
from .scales import ratio_of, scale_name, scaled_view
from .sheet import SMALL, Box, Sheet, View, arc
from .wall_faces import material_extent

_BAND, _BAND_PITCH, _MOST_BANDS = 4.5, 9.5, 3
_ARROW_LENGTH = 9.0
_BELOW = 34.0  # supports, their names and two tiers of dimensions
_MOST_LABELS, _MOST_VALUES = 40, 8
_NARROWEST = 125.0
_TOWER = 1.08  # of the largest sag
Drawn = Load | SelfWeight | Pressure


def draw_elevation(
    sheet: Sheet,
    model: Model,
    box: Box,
    depth: float,
    ratio: float | None = None,
    bridge: Bridge | None = None,
) -> Box:
    """Draw the elevation at the top left of a box, at most `depth` deep, as the sheet's main view.

    Returns the part of the box that it takes. The member's ends lie where a plot of that width has its own.
    """
    heights = np.array([_heights(section) for section in model.sections])
    extent = Box(0.0, heights.min(), model.length, heights.max())
    tower = _TOWER * max(bridge.sags) if bridge else 0.0
    loads = [(number, each) for number, each in enumerate(model.loads, 1) if not isinstance(each, Settlement)]
    bands = _bands(model, [each for _, each in loads])
    stack = _BAND_PITCH * (max(bands, default=-1) + 1)
    above = HEADING_HEIGHT + 5 + stack + (_ARROW_LENGTH + 5) * (-1 in bands)
    room = Box(box.left + AXIS_ROOM, box.top - above - depth, box.right - END_ROOM, box.top - above)
    scale = scaled_view(extent.inset(0, 0, 0, -tower), room, model.units, ratio).scale
    rise = max(tower * scale - (above - HEADING_HEIGHT - 5), 0.0)
    view = sheet.view = View(scale, (room.left, room.top - rise - scale * extent.top))
    body = Box.around(view(extent.corners))
    used = Box(box.left, body.bottom - _BELOW, max(body.right + END_ROOM, box.left + _NARROWEST), box.top)

    curved = f", developed along x = 0; radius {exact(model.radius)}" if model.radius else ""
    title = f"Elevation   {scale_name(ratio_of(scale, model.units))}{curved}"
    placer = Placer(
        sheet,
        heading(sheet, used.inset(AXIS_ROOM, 0, 0, 0), title)._replace(left=box.left),
    )
    _draw_body(sheet, model, view)
    if bridge:
        _draw_cables(sheet, bridge, view, extent.top, tower)
    for support in model.supports:
        _draw_support(sheet, model, support, view)
    spots = [
        _draw_load(sheet, model, each, band, body, stack)
        for (_, each), band in zip(loads, bands, strict=True)
    ]
    _dimension(placer, model, view, body)
    few = len(model.supports) <= _MOST_VALUES + 4
    for number, support in enumerate(model.supports * (len(model.supports) <= _MOST_LABELS), 1):
        foot = np.array([view((support.z, 0))[0], body.bottom - 6.5])
        texts = [f"{number}: {support_name(support, brief=True)}"] * few + [str(number)]
        _label(placer, foot, texts, (0, -1), "SUPPORTS")
    _label_loads(placer, model, [number for number, _ in loads], spots)
    return used


def support_name(support: Support, brief: bool = False) -> str:
    """ "fork", "clamped", or the motions that are held."""
    names = {FORK: "fork", CLAMPED: "clamped"}
    held = names.get(support.fix) or ", ".join(support.fix)
    return ", ".join(filter(None, [held, "spring" * (brief and bool(support.springs))]))


def _heights(section: Section) -> tuple[float, float]:
    extent = material_extent(section)
    return extent.bottom, extent.top


def _label(placer: Placer, point: Array, texts: list[str], toward: tuple[int, int], layer: str) -> None:
    """The longest text that has room. A label that strayed further would point at a neighbor."""
    for text in texts:
        if placer.beside(point, text, SMALL, layer, toward):
            return


def _label_loads(placer: Placer, model: Model, numbers: list[int], spots: list[Array]) -> None:
    """Loads that share a spot share a label. Only a few loads get their values; the table has them all."""
    groups = defaultdict(list)
    for number, spot in zip(numbers, spots, strict=True):
        groups[tuple(spot.round(1))].append(number)
    for place, found in groups.items() if len(groups) <= _MOST_LABELS else ():
        names = ", ".join(f"L{number}" for number in found[:3]) + " …" * (len(found) > 3)
        texts = [names, f"L{found[0]} …"][: len(found)]
        if len(numbers) <= _MOST_VALUES:
            texts.insert(
                0, "; ".join(f"L{k}: {describe_load(model.loads[k - 1], model.units, True)}" for k in found)
            )
        _label(placer, np.array(place), texts, (0, 1), "LOADS")


def _draw_body(sheet: Sheet, model: Model, view: View) -> None:
    for piece in model.pieces:
        (start, end), first, last = piece.z, piece.section, piece.end_section or piece.section
        (a, b), (c, d) = _heights(first), _heights(last)
        corners = view([(start, a), (end, c), (end, d), (start, b)])
        sheet.fill("SHADING", corners)
        sheet.line("OUTLINE", corners, closed=True)
        sheet.line("CENTER-LINES", view([(start, first.centroid[1]), (end, last.centroid[1])]))
    for diaphragm in model.diaphragms:
        low, high = _heights(model.section_at(diaphragm.z))
        sheet.line("DIAPHRAGMS", view([(diaphragm.z, low), (diaphragm.z, high)]))
    for restraint in model.restraints:
        y = (restraint.at or model.section_at(restraint.z[0]).shear_center)[1]
        start, end = view([(z, y) for z in restraint.z])
        sheet.line("SUPPORTS", [start, end])
        for point in np.linspace(start, end, int((end[0] - start[0]) / 3) + 2):
            sheet.line("SUPPORTS", [point - 0.7, point + 0.7])


def _draw_cables(sheet: Sheet, bridge: Bridge, view: View, deck: float, tower: float) -> None:
    """Spans and sags are true. The towers' height is not given, so it is drawn as just enough."""
    sags, (span, z) = np.array(bridge.sags), bridge.panel_points
    tops = np.full(len(bridge.piers), tower)
    tops[[0, -1]] = np.where(4 * sags[[0, -1]] < tower, 0.0, tower)
    way = (z - bridge.piers[span]) / np.array(bridge.spans)[span]
    y = deck + np.interp(z, bridge.piers, tops) - 4 * sags[span] * way * (1 - way)
    sheet.line("OUTLINE", view(np.column_stack([z, y])))
    step = len(z) // 150 + 1
    for layer, feet, heads in (("GRID", z[::step], y[::step]), ("OUTLINE", bridge.piers, deck + tops)):
        for foot, head in zip(feet, heads, strict=True):
            sheet.line(layer, view([(foot, deck), (foot, head)]))


def _draw_support(sheet: Sheet, model: Model, support: Support, view: View) -> None:
    """A wall, a spring, a pin or a roller for what is held in the elevation's plane; otherwise a link."""
    foot, top = view([(support.z, y) for y in _heights(model.section_at(support.z))])
    held_along = any("uz" in each.held and each.z == support.z for each in model.active_supports)
    if "rx" in support.fix:
        start, end, out = foot - (0, 4), top - (0, -4), -1 if support.z < model.length / 2 else 1
        _ground(sheet, start, end, np.array([1.5 * out, -1.5]))
        return
    if "uy" in support.fix:
        sheet.line("SUPPORTS", foot + np.array([(0, 0), (-2.2, -3.8), (2.2, -3.8)]), closed=True)
        drop = 3.8 if held_along else 4.8
    elif "uy" in support.springs:
        zigzag = [(0, 0), (0, -0.8), (1.3, -1.2), (-1.3, -2), (1.3, -2.8), (-1.3, -3.6), (0, -4), (0, -4.8)]
        sheet.line("SUPPORTS", foot + zigzag)
        drop = 4.8
    else:
        sheet.line("SUPPORTS", [top, foot - (0, 2)])
        sheet.line("SUPPORTS", arc(foot - (0, 3.4), 1.4))
        return
    _ground(sheet, foot - (3.2, drop), foot - (-3.2, drop), np.array([-1.1, -1.1]))


def _ground(sheet: Sheet, start: Array, end: Array, hatch: Array) -> None:
    sheet.line("SUPPORTS", [start, end])
    for point in np.linspace(start, end, int(np.abs(end - start).max() / 1.5) + 1):
        sheet.line("SUPPORTS", [point, point + hatch])


def _span(model: Model, load: Drawn) -> tuple[float, float]:
    return (
        (0.0, model.length)
        if isinstance(load, SelfWeight)
        else load.span
        if isinstance(load, Load)
        else load.z
    )


def _bands(model: Model, loads: list[Drawn]) -> list[int]:
    """The row above the member for each distributed load, and −1 for each concentrated one."""
    rows: list[list[tuple[float, float]]] = [[] for _ in range(_MOST_BANDS)]
    bands = []
    for start, end in (_span(model, load) for load in loads):
        free = (k for k, row in enumerate(rows[:-1]) if all(end <= a or b <= start for a, b in row))
        bands.append(next(free, _MOST_BANDS - 1) if start < end else -1)
        if start < end:
            rows[bands[-1]].append((start, end))
    return bands


def _draw_load(sheet: Sheet, model: Model, load: Drawn, band: int, body: Box, stack: float) -> Array:
    """Draw a load, and return the point that its label belongs above."""
    left, right = (body.left + z * sheet.view.scale for z in _span(model, load))
    action, sign = main_action(load)
    if band >= 0:
        box = Box(
            left, body.top + 0.6 + band * _BAND_PITCH, right, body.top + 0.6 + band * _BAND_PITCH + _BAND
        )
        sheet.line("LOADS", box.corners, closed=True)
        count = max(int(box.width / 7), 1)
        for x in left + (np.arange(count) + 0.5) * box.width / count:
            draw_action(sheet, action, sign, (x, box.center[1]), _BAND)
        return np.array([box.center[0], box.top])
    top = body.top + stack + _ARROW_LENGTH
    if action == "fy":
        draw_action(sheet, action, sign, (left, (top + body.top) / 2), top - body.top)
    else:
        sheet.line("CENTER-LINES", [(left, body.top), (left, top - 3)])
        draw_action(sheet, action, sign, (left, top - 3), 8 if action in ("torque", "fz") else 6)
    return np.array([left, top])


def _dimension(placer: Placer, model: Model, view: View, body: Box) -> None:
    """A chain through as many kinds of station as find room, and below it the spans."""

    def points(stations: list[float] | Array, drop: float = 0.0) -> list[Array]:
        return [np.array([body.left + z * view.scale, body.bottom - drop]) for z in stations]

    supports = [each.z for each in model.supports]
    loads = [z for each in model.loads if isinstance(each, Load | Pressure) for z in _span(model, each)]
    kinds = [supports, [piece.z[0] for piece in model.pieces], [each.z for each in model.diaphragms], loads]
    groups = [points(supports, 10), *map(points, kinds[1:])]
    ends = [points([z], 10 * (z in supports))[0] for z in (0.0, model.length)]
    chain, spans = thinned(ends, groups, 0, view.scale), thinned(ends, groups[:1], 0, view.scale)
    tiers = [chain, spans if len(spans) < len(chain) else ends][: 1 + (len(chain) > 2)]
    for tier, each in enumerate(tiers):
        add_chain(placer, each, 0, body.bottom - 20 - tier * TIER, view.scale)
