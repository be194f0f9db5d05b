"""Finding room for labels: never on another label, and on a line only where nothing else will do."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ..base.arrays import Array, as_point, norm, ranges
from .sheet import NORMAL, Box, Dimension, Fill, Line, Sheet, Text, taken_apart

_CELL = 0.4  # mm
_UNDERLAYS = ("SHADING", "POSITIVE", "NEGATIVE", "GRID")
_COMPASS = np.array([[1, 1], [-1, 1], [1, -1], [-1, -1], [0, 1], [0, -1], [1, 0], [-1, 0]])
AROUND = _COMPASS / norm(_COMPASS)[:, None]


class Placer:
    """Keeps a raster of what is on a part of the sheet, and adds labels where that is empty.

    Draw the lines first: a label avoids only what is there when it is placed.
    """

    def __init__(self, sheet: Sheet, room: Box) -> None:
        self.sheet, self.room = sheet, room
        shape = math.ceil(room.width / _CELL) + 1, math.ceil(room.height / _CELL) + 1
        self._ink, self._lettered = np.zeros(shape, dtype=bool), np.zeros(shape, dtype=bool)
        self._seen = len(sheet.items)

    def is_free(self, text: Text, over_lines: bool = False) -> bool:
        """Whether the text would lie in the room, off all text, and unless `over_lines` off all lines."""
        self._catch_up()
        box, room = text.box, self.room
        if box.left < room.left or box.right > room.right or box.bottom < room.bottom or box.top > room.top:
            return False
        cells = self._cells(box)
        return not self._lettered[cells].any() and (over_lines or not self._ink[cells].any())

    def first_free(self, choices: Iterable[Text], insist: bool = False) -> bool:
        """Add the first choice that is free. With `insist`, failing that, one that only crosses lines."""
        texts = list(choices)
        for over_lines in (False, True)[: 1 + insist]:
            if found := next((text for text in texts if self.is_free(text, over_lines)), None):
                self.sheet.items.append(found)
                return True
        return False

    def beside(
        self,
        point: Any,
        text: str,
        size: float = NORMAL,
        layer: str = "LABELS",
        toward: Any = (1, 1),
        insist: bool = False,
    ) -> bool:
        """Add a label next to a point, if it can be on the side `toward`."""
        directions = AROUND[np.argsort(-AROUND @ np.asarray(toward, dtype=float), kind="stable")]
        gaps = (1.0, 2.2, 3.6, 5.5, 8.0) if insist else (1.0, 2.2)
        choices = (_label(point + gap * each, each, text, size, layer) for gap in gaps for each in directions)
        return self.first_free(choices, insist)

    def leader(self, targets: list[tuple[Array, Array]], text: str, insist: bool = False) -> bool:
        """Add a label with an arrow to one of the targets, each a point and a direction to leave it in."""
        for crossing, over_lines in ((False, False), (True, False), (True, True))[: 1 + 2 * insist]:
            for tip, knee, direction in _leaders(targets):
                side = np.array([1.0 if direction[0] >= 0 else -1.0, 0.0])
                label = _label(knee + 2.4 * side, side, text, NORMAL, "LABELS")
                if self.is_free(label, over_lines) and self._is_clear(tip + 1.6 * direction, knee, crossing):
                    self.sheet.arrow("LABELS", knee, tip, 1.8)
                    self.sheet.line("LABELS", [knee, knee + 1.6 * side])
                    self.sheet.items.append(label)
                    return True
        return False

    def dimension(self, dimension: Dimension) -> bool:
        """Add a dimension, with its text past one end if there is no room between them."""
        box = dimension.label.box
        length = box.height if dimension.axis else box.width
        aside = (dimension.length + length) / 2 + 1.2
        shifts = (0.0, aside, -aside) if length + 1 <= dimension.length else (aside, -aside)
        for over_lines in (False, True):
            for moved in (dimension._replace(shift=shift) for shift in shifts):
                if self.is_free(moved.label, over_lines):
                    self.sheet.items.append(moved)
                    return True
        return False

    def _is_clear(self, start: Array, end: Array, over_lines: bool) -> bool:
        cells = self._along(np.array([start]), np.array([end]))
        return not self._lettered[cells].any() and (over_lines or not self._ink[cells].any())

    def _catch_up(self) -> None:
        if self._seen == len(self.sheet.items):
            return
        fresh = [each for item in self.sheet.items[self._seen :] for each in taken_apart(item)]
        self._seen, paths = len(self.sheet.items), []
        for each in fresh:
            if isinstance(each, Text):
                self._lettered[self._cells(each.box)] = True
            elif each.layer not in _UNDERLAYS:
                paths += _paths(each)
        if paths:
            starts, ends = np.vstack([each[:-1] for each in paths]), np.vstack([each[1:] for each in paths])
            self._ink[self._along(starts, ends)] = True

    def _cells(self, box: Box) -> tuple[slice, slice]:
        left, right = (max(int((x - self.room.left) / _CELL), 0) for x in (box.left, box.right))
        bottom, top = (max(int((y - self.room.bottom) / _CELL), 0) for y in (box.bottom, box.top))
        return slice(left, right + 1), slice(bottom, top + 1)

    def _along(self, starts: Array, ends: Array) -> tuple[Array, Array]:
        steps = np.ceil(norm(ends - starts) / _CELL).astype(int).clip(1)
        piece, step = ranges(steps + 1)
        points = starts[piece] + (step / steps[piece])[:, None] * (ends - starts)[piece]
        cells = np.floor((points - self.room[:2]) / _CELL).astype(int)
        x, y = cells[((cells >= 0) & (cells < self._ink.shape)).all(axis=1)].T
        return x, y


def _paths(item: Line | Fill) -> list[Array]:
    if isinstance(item, Line) and not item.closed:
        return [item.points]
    return [np.vstack([loop, loop[:1]]) for loop in (item.loops if isinstance(item, Fill) else [item.points])]


def _label(point: Array, direction: Array, text: str, size: float, layer: str) -> Text:
    """The label that touches a point and lies to one side of it."""
    x, y = np.sign(np.round(direction, 3))
    return Text(layer, as_point(point + np.array([0, 0.6 * size * y])), text, size, (1 - x) / 2)


def _leaders(targets: list[tuple[Array, Array]]) -> Iterator[tuple[Array, Array, Array]]:
    """Tips, knees and directions of slanting leaders, the short ones first."""
    for reach in (6.5, 11.0, 17.0):
        for tip, away in targets:
            for direction in AROUND[:4][AROUND[:4] @ away > 0.5]:
                yield tip, tip + reach * direction, direction
