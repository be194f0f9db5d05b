"""Curves over an axis: diagrams along the member, and any other plot of the report."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from .columns import heading
from .lettering import fit, text_width
from .numbers import exact, figure, scaled_unit, thousands, ticks
from .placing import Placer
from .sheet import NORMAL, SMALL, Box, Sheet, Text, arc

#: The room for figures to the left and to the right of a plot's frame.
AXIS_ROOM, END_ROOM = 13.0, 7.0
#: The layers of a plot's curves, in turn.
PENS = ("DIAGRAMS", "DIAGRAMS-2", "DIAGRAMS-3", "HIDDEN")
_SAMPLE = 7.0  # mm of line in a legend


class Curve(NamedTuple):
    """One line of a plot. With `dots`, its points are marked."""

    label: str
    x: Array
    y: Array
    layer: str = "DIAGRAMS"
    dots: bool = False


class Plot(NamedTuple):
    """The first curve is the main one: its extremes are labeled, and if `shaded` its area is filled.

    `marks` are abscissas that get a line, such as those of the supports.
    """

    title: str
    unit: str
    curves: Sequence[Curve]
    x_title: str
    marks: Sequence[float] = ()
    shaded: bool = True


def draw_plot(sheet: Sheet, plot: Plot, box: Box, x_axis: bool = True) -> None:
    """Draw a plot in a box. Its frame leaves `AXIS_ROOM` on the left and `END_ROOM` on the right."""
    x, y = (np.concatenate([curve[k] for curve in plot.curves]) for k in (1, 2))
    power = thousands(float(np.abs(y).max()))
    title = f"{plot.title}  [{scaled_unit(plot.unit, power)}]" if plot.unit or power else plot.title
    room = _head(sheet, box.inset(AXIS_ROOM, 0, END_ROOM, 0), title, plot.curves)
    frame = room.inset(0, 9 if x_axis else 1.5, 0, 0)
    low, high = min(y.min(), 0.0) / 10.0**power, max(y.max(), 0.0) / 10.0**power
    high += low == high
    levels = ticks(low, high, max(int(frame.height / 6), 3))
    pad = (high - low) * 5 / max(frame.height - 10, 5)
    y_range = low - pad * (low < -0.02 * high), high + pad * (high > -0.02 * low)
    x_range = x.min(), x.max() + (x.min() == x.max())

    def paper(x: Array | float, y: Array | float) -> Array:
        across = np.interp(x, x_range, (frame.left, frame.right))
        return np.stack(
            np.broadcast_arrays(across, np.interp(y, y_range, (frame.bottom, frame.top))), axis=-1
        )

    placer, inside = Placer(sheet, box._replace(top=frame.top + 1.4)), Placer(sheet, frame)
    sheet.line("TABLES", frame.corners, closed=True)
    for level in levels[(levels >= y_range[0]) & (levels <= y_range[1])]:
        ends = paper(np.array(x_range), level)
        sheet.line("GRID" if level else "TABLES", ends)
        placer.first_free([Text("LABELS", (frame.left - 1.4, ends[0, 1]), exact(level), SMALL, 1.0)], True)
    for at in paper(np.array(plot.marks[:60], dtype=float), 0.0)[:, 0]:
        sheet.line("GRID", [(at, frame.bottom), (at, frame.top)])
    if x_axis:
        _x_axis(placer, frame, plot.x_title, x_range, lambda x: float(paper(x, 0.0)[0]))
    lines = [paper(curve.x, curve.y / 10.0**power) for curve in plot.curves]
    for curve, points in zip(plot.curves, lines, strict=True):
        _draw_curve(sheet, curve, points)
    if plot.shaded:
        _shade(sheet, lines[0], float(paper(0.0, 0.0)[1]))
    _label_extremes(inside, lines[0], plot.curves[0].y / 10.0**power)


def _head(sheet: Sheet, box: Box, title: str, curves: Sequence[Curve]) -> Box:
    """The heading, with the legend to its right or on a line of its own. Returns the room below."""
    named = [curve for curve in curves if curve.label]
    each = box.width / max(len(named), 1) - _SAMPLE - 4
    labels = [fit(curve.label, each, 0, SMALL) for curve in named]
    widths = [text_width(lines[0], size) + _SAMPLE + 4 for lines, size in labels]
    below = text_width(title, NORMAL + 0.2, True) + sum(widths) + 4 > box.width and bool(named)
    room = heading(sheet, box, title).inset(0, 0, 0, 4 * below - 1)
    left, y = box.right - sum(widths) + 3, room.top + 2.8
    for curve, (lines, size), width in zip(named, labels, widths, strict=True):
        sheet.line(curve.layer, [(left, y), (left + _SAMPLE, y)])
        sheet.text("LABELS", (left + _SAMPLE + 1, y), lines[0], size)
        left += width
    return room


def _x_axis(
    placer: Placer, frame: Box, title: str, reach: tuple[float, float], paper: Callable[[float], float]
) -> None:
    sheet, slack = placer.sheet, 1e-9 * (reach[1] - reach[0])
    sheet.text("LABELS", (frame.center[0], frame.bottom - 7.2), title, SMALL, 0.5)
    for value in ticks(*reach, max(int(frame.width / 18), 2)):
        if reach[0] - slack <= value <= reach[1] + slack:
            sheet.line("TABLES", [(paper(value), frame.bottom), (paper(value), frame.bottom - 1)])
            placer.first_free(
                [Text("LABELS", (paper(value), frame.bottom - 3.2), exact(value), SMALL, 0.5)], True
            )


def _draw_curve(sheet: Sheet, curve: Curve, points: Array) -> None:
    if len(points) > 1:
        sheet.line(curve.layer, points)
    for point in points if curve.dots else ():
        sheet.fill(curve.layer, arc(point, 0.6))


def _shade(sheet: Sheet, points: Array, zero: float) -> None:
    x, y = points[:, 0], points[:, 1] - zero
    before = np.flatnonzero(y[:-1] * y[1:] < 0)
    crossings = x[before] + y[before] / (y[before] - y[before + 1]) * (x[before + 1] - x[before])
    x, y = np.insert(x, before + 1, crossings), np.insert(y, before + 1, 0.0)
    for layer, part in (("POSITIVE", y.clip(min=0)), ("NEGATIVE", y.clip(max=0))):
        if np.abs(part).max() > 0.05:
            sheet.fill(layer, [(x[0], zero), *np.column_stack([x, zero + part]), (x[-1], zero)])


def _label_extremes(placer: Placer, points: Array, values: Array) -> None:
    for sign in (1, -1):
        index = int((sign * values).argmax())
        if sign * values[index] > 0.02 * np.abs(values).max():
            inward = 0.3 * np.sign(placer.room.center[0] - points[index, 0])
            placer.beside(points[index], figure(values[index]), SMALL, toward=(inward, sign), insist=True)
