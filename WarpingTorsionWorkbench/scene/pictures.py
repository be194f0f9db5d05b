"""Text and legends, painted by Qt so that every script and symbol shows, whatever the background."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from PySide import QtCore, QtGui

from ..framework.units import Dimension
from .colors import INK, Color, ColorScale

_PAD, _BAR_WIDTH, _TICKS = 4, 18, 7
_WIDEST_CAPTION = 420
_WRAPPED = 0x1000  # Qt.TextWordWrap, whose type differs between Qt 5 and 6


class Picture(NamedTuple):
    """RGBA bytes, bottom row first."""

    width: int
    height: int
    data: bytes


@lru_cache(maxsize=512)
def text_picture(text: str, color: Color = INK) -> Picture:
    """Text on a light card."""
    box = _metrics().boundingRect(QtCore.QRect(0, 0, _WIDEST_CAPTION, 2000), _WRAPPED, text)
    image, painter = _card(box.width() + 2 * _PAD, box.height() + _PAD)
    painter.setPen(QtGui.QColor.fromRgbF(*color).darker(145))
    painter.drawText(box.translated(_PAD, _PAD // 2), _WRAPPED, text)
    return _finish(image, painter)


def legend_picture(title: str, scale: ColorScale, dimension: Dimension, notes: Sequence[str]) -> Picture:
    """A color bar with its title, ticks in the user's units, and notes below."""
    line = _metrics().height()
    heads, bar = [title, dimension.shown()[1]], 12 * line
    ticks = [dimension.number(each, 4) for each in np.linspace(scale.high, scale.low, _TICKS)]
    if scale.low == -scale.high:
        ticks[_TICKS // 2] = "0"
    width = max(_BAR_WIDTH + 6 * line, *(_metrics().horizontalAdvance(each) for each in (*heads, *notes)))
    image, painter = _card(width + 4 * _PAD, bar + (4 + len(notes)) * line + _PAD)
    top = 3 * line
    for row, color in enumerate(scale.colors(np.linspace(scale.high, scale.low, bar)).tolist()):
        painter.fillRect(2 * _PAD, top + row, _BAR_WIDTH, 1, QtGui.QColor.fromRgbF(*color))
    painter.setPen(QtGui.QColor.fromRgbF(*INK))
    painter.drawRect(2 * _PAD, top, _BAR_WIDTH, bar)
    for row, text in enumerate(ticks):
        painter.drawText(4 * _PAD + _BAR_WIDTH, top + row * bar // (_TICKS - 1) + line // 3, text)
    for row, text in enumerate(heads):
        painter.drawText(2 * _PAD, (row + 1) * line + _PAD // 2, text)
    for row, text in enumerate(notes):
        painter.drawText(2 * _PAD, top + bar + (row + 1) * line + 2 * line // 3, text)
    return _finish(image, painter)


def _font() -> Any:
    font = QtGui.QApplication.font()
    font.setPixelSize(round(13 * QtGui.QApplication.primaryScreen().devicePixelRatio()))
    return font


def _metrics() -> Any:
    return QtGui.QFontMetrics(_font())


def _card(width: int, height: int) -> tuple[Any, Any]:
    image = QtGui.QImage(width, height, QtGui.QImage.Format_RGBA8888)
    image.fill(QtGui.QColor(255, 255, 255, 225))
    painter = QtGui.QPainter(image)
    painter.setFont(_font())
    return image, painter


def _finish(image: Any, painter: Any) -> Picture:
    painter.end()
    rows = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
    return Picture(image.width(), image.height(), rows[::-1].tobytes())
