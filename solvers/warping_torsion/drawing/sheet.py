"""A drawing in no particular format: lines, fills, text and dimensions on layers.

Coordinates are millimeters on the paper, x right and y up from its lower left corner.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..base.arrays import Array, Point, as_point, norm
from .lettering import CAP_HEIGHT, LINE_PITCH, printable, text_width
from .numbers import fixed

#: Font sizes: small print, labels and headings.
SMALL, NORMAL, LARGE = 2.5, 2.9, 3.8
ARROW = 2.4
#: An extension line starts this far from the object, and passes the dimension line by as much.
EXTENSION_GAP = 1.2


class Layer(NamedTuple):
    """How a layer is drawn: its color, line weight, and dashes as lengths on and off."""

    color: str = "#000000"
    weight: float = 0.18
    dashes: tuple[float, ...] = ()


#: From the bottom up. The colors are Okabe and Ito's, which color-blind readers can tell apart.
LAYERS = {
    "SHADING": Layer("#eceff1"),
    "POSITIVE": Layer("#c5dff0"),
    "NEGATIVE": Layer("#f8d9c0"),
    "GRID": Layer("#b8bec4", 0.13),
    "MATERIAL": Layer("#9aa3ab"),
    "OUTLINE": Layer(weight=0.35),
    "HIDDEN": Layer(weight=0.25, dashes=(2.4, 1.2)),
    "CENTER-LINES": Layer("#444444", 0.13, (6, 1, 0.6, 1)),
    "AXES": Layer("#444444", 0.18, (9, 1.2, 0.8, 1.2)),
    "DIAGRAMS": Layer("#0072b2", 0.35),
    "DIAGRAMS-2": Layer("#009e73", 0.3, (2.4, 1.0)),
    "DIAGRAMS-3": Layer("#a8508a", 0.3, (3.2, 0.9, 0.5, 0.9)),
    "SHELL": Layer("#d55e00", 0.4, (1.4, 0.9)),
    "SUPPORTS": Layer(weight=0.3),
    "DIAPHRAGMS": Layer("#009e73", 0.7),
    "LOADS": Layer("#b3300a", 0.3),
    "CENTERS": Layer(weight=0.25),
    "DIMENSIONS": Layer(),
    "LABELS": Layer(),
    "TABLES": Layer(),
    "FRAME": Layer(weight=0.7),
    "TITLE-BLOCK": Layer(weight=0.25),
}


class Box(NamedTuple):
    """A rectangle on the paper."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        """From left to right."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """From bottom to top."""
        return self.top - self.bottom

    @property
    def center(self) -> Point:
        """The middle."""
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> Array:
        """(4, 2), counter-clockwise from the lower left."""
        left, bottom, right, top = self
        return np.array([[left, bottom], [right, bottom], [right, top], [left, top]])

    def inset(self, left: float, bottom: float, right: float, top: float) -> Box:
        """The box less a margin on each side."""
        return Box(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def grid(self, columns: int, rows: int) -> list[Box]:
        """Equal parts, in reading order."""
        x, y = np.linspace(self.left, self.right, columns + 1), np.linspace(self.top, self.bottom, rows + 1)
        return [Box(x[i], y[j + 1], x[i + 1], y[j]) for j in range(rows) for i in range(columns)]

    @classmethod
    def around(cls, points: Array) -> Box:
        """The smallest box that holds the points."""
        return cls(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())


class Line(NamedTuple):
    """A polyline."""

    layer: str
    points: Array
    closed: bool = False


class Fill(NamedTuple):
    """A filled area. A loop that runs against the others is a hole."""

    layer: str
    loops: tuple[Array, ...]


class Text(NamedTuple):
    """One line of text. `at` is at half the height of its capitals, and `align` of the way along it.

    `size` is the font size. `upright` text is turned to read from the bottom up.
    """

    layer: str
    at: Point
    text: str
    size: float = NORMAL
    align: float = 0.0
    upright: bool = False
    bold: bool = False

    @property
    def baseline(self) -> Point:
        """The point of the baseline that goes with `at`."""
        (x, y), drop = self.at, CAP_HEIGHT * self.size / 2
        return (x + drop, y) if self.upright else (x, y - drop)

    @property
    def box(self) -> Box:
        """The most room it takes."""
        (x, y), length, half = self.at, text_width(self.text, self.size, self.bold), 0.6 * self.size
        before, after = self.align * length, (1 - self.align) * length
        if self.upright:
            return Box(x - half, y - before, x + half, y + after)
        return Box(x - before, y - half, x + after, y + half)


class Dimension(NamedTuple):
    """The distance from `start` to `end` along x (`axis` 0) or y (1), with its line at `level` on the other.

    `scale` is paper millimeters per unit of the value. `shift` moves the text along the line.
    """

    start: Point
    end: Point
    axis: int
    level: float
    scale: float
    decimals: int
    shift: float = 0.0
    layer: str = "DIMENSIONS"

    @property
    def length(self) -> float:
        """On the paper."""
        return abs(self.end[self.axis] - self.start[self.axis])

    @property
    def label(self) -> Text:
        """The value, above or to the left of the line."""
        along = (self.start[self.axis] + self.end[self.axis]) / 2 + self.shift
        at = (self.level - 2.1, along) if self.axis else (along, self.level + 2.1)
        return Text(
            self.layer, at, fixed(self.length / self.scale, self.decimals), NORMAL, 0.5, bool(self.axis)
        )

    def strokes(self) -> Iterator[Line | Fill | Text]:
        """What shows it in a format that has no dimensions."""
        ends, across = np.array([self.start, self.end]), np.eye(2)[1 - self.axis]
        feet = ends + np.outer(self.level - ends @ across, across)
        for end, foot in zip(ends, feet, strict=True):
            gap = EXTENSION_GAP * np.sign((foot - end) @ across) * across
            yield Line(self.layer, np.array([end + gap, foot + gap]))
        along = (feet[1] - feet[0]) / self.length
        inward = along if self.length > 2.2 * ARROW else -along
        yield Line(self.layer, feet)
        yield arrowhead(self.layer, feet[0], -inward)
        yield arrowhead(self.layer, feet[1], inward)
        yield self.label


class View(NamedTuple):
    """Puts the model on the paper: `scale` millimeters for each of its units, and its (0, 0) at `origin`."""

    scale: float = 1.0
    origin: Point = (0.0, 0.0)

    def __call__(self, points: Any) -> Array:
        """Where points of the model fall on the paper."""
        return np.asarray(points, dtype=float) * self.scale + self.origin

    @classmethod
    def centered(cls, extent: Box, room: Box, scale: float | None = None) -> View:
        """The view with a part of the model in the middle of the room; by default as large as fits."""
        scale = scale or largest_scale(extent, room)
        return cls(scale, as_point(np.array(room.center) - scale * np.array(extent.center)))


def largest_scale(extent: Box, room: Box) -> float:
    """The scale at which a part of the model just fits the room."""
    return 1 / max(extent.width / max(room.width, 1e-3), extent.height / max(room.height, 1e-3))


@dataclass(eq=False)
class Sheet:
    """A sheet of paper, or a figure of the report.

    Attributes:
        view: The main view, the one that the title block's scale is for.
        unit: The model's length unit.
        warnings: What a reader of the sheet must know.
    """

    width: float
    height: float
    title: str = ""
    view: View = field(default_factory=View)
    unit: str = "mm"
    warnings: tuple[str, ...] = ()
    items: list[Line | Fill | Text | Dimension] = field(default_factory=list)

    @property
    def box(self) -> Box:
        """The whole paper."""
        return Box(0.0, 0.0, self.width, self.height)

    def line(self, layer: str, points: Any, closed: bool = False) -> None:
        """Add a polyline."""
        self.items.append(Line(layer, np.asarray(points, dtype=float), closed))

    def fill(self, layer: str, *loops: Any) -> None:
        """Add a filled area."""
        self.items.append(Fill(layer, tuple(np.asarray(loop, dtype=float) for loop in loops)))

    def text(
        self, layer: str, at: Any, text: str, size: float = NORMAL, align: float = 0.0, **style: bool
    ) -> None:
        """Add text; further lines go below the first."""
        for row, line in enumerate(printable(text).split("\n")):
            if line.strip():
                place = as_point((at[0], at[1] - row * LINE_PITCH * size))
                self.items.append(Text(layer, place, line, size, align, **style))

    def arrow(self, layer: str, tail: Any, tip: Any, size: float = ARROW) -> None:
        """Add a straight arrow."""
        along = np.subtract(tip, tail) / norm(np.subtract(tip, tail))
        self.line(layer, [tail, tip - 0.8 * size * along])
        self.items.append(arrowhead(layer, np.asarray(tip), along, size))

    def strokes(self) -> list[Line | Fill | Text]:
        """Everything from the bottom layer up, with dimensions taken apart."""
        order = {name: index for index, name in enumerate(LAYERS)}
        found = [each for item in self.items for each in taken_apart(item)]
        return sorted(found, key=lambda each: order[each.layer])

    def texts(self) -> list[Text]:
        """Every line of text, those of dimensions included."""
        return [each for each in self.strokes() if isinstance(each, Text)]


def taken_apart(item: Line | Fill | Text | Dimension) -> list[Line | Fill | Text]:
    """The strokes of a dimension, or any other item by itself."""
    return list(item.strokes()) if isinstance(item, Dimension) else [item]


def arrowhead(layer: str, tip: Array, along: Array, size: float = ARROW) -> Fill:
    """A filled head that points along a unit vector."""
    back, side = tip - size * along, 0.19 * size * along[::-1] * [-1, 1]
    return Fill(layer, (np.array([tip, back + side, back - side]),))


def arc(center: Any, radius: float, start: float = 0.0, end: float = 360.0) -> Array:
    """Points on a circle between two angles in degrees."""
    angles = np.radians(np.linspace(start, end, max(int(abs(end - start) / 12), 2) + 1))
    return np.asarray(center) + radius * np.column_stack([np.cos(angles), np.sin(angles)])
