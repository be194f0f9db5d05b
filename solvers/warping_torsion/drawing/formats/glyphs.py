"""The outlines of letters, for PDF and PNG, each from the first installed font that has it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ...base.arrays import Array
from ..lettering import FONTS, text_width
from ..sheet import Text

MOVE, LINE, QUADRATIC, CUBIC, CLOSE = 1, 2, 3, 4, 79  # matplotlib's path codes
_EM = 1000
_JAPANESE = re.compile("yugoth|meiryo|msgothic|hiragino|ヒラギノ|cjk|jp|ipa.*g|gothic|unicode", re.IGNORECASE)
_EMPTY_BOX = [(0.1, 0), (0.9, 0), (0.9, 0.75), (0.1, 0.75), (0, 0)]
_EMPTY_BOX += [(0.16, 0.06), (0.16, 0.69), (0.84, 0.69), (0.84, 0.06), (0, 0)]


class Glyph(NamedTuple):
    """An outline and its advance, in font sizes. Where no font has the letter it is an empty box."""

    points: Array
    codes: Array
    advance: float
    found: bool = True


@cache
def glyph(letter: str, bold: bool = False) -> Glyph:
    """The outline of one character."""
    from matplotlib import ft2font

    unhinted = ft2font.LoadFlags.NO_HINTING if hasattr(ft2font, "LoadFlags") else 2
    for font in filter(None, map(_open, _font_files(bold))):
        if font.get_char_index(ord(letter)):
            advance = font.load_char(ord(letter), flags=unhinted).linearHoriAdvance / 65536 / _EM
            points, codes = font.get_path()
            squeeze = min(1.0, text_width(letter, 1.0, bold) / advance) if advance else 1.0
            return Glyph(np.reshape(points, (-1, 2)) / _EM * (squeeze, 1), np.array(codes), advance * squeeze)
    return Glyph(np.array(_EMPTY_BOX), np.array([MOVE, LINE, LINE, LINE, CLOSE] * 2), 1.0, False)


def text_frame(text: Text) -> tuple[Array, Array]:
    """Where a text's baseline starts, and as rows its x and y directions, each a font size long."""
    axes = text.size * np.array([[0.0, 1.0], [-1.0, 0.0]] if text.upright else np.eye(2))
    length = sum(glyph(letter, text.bold).advance for letter in text.text)
    return np.array(text.baseline) - text.align * length * axes[0], axes


def missing_letters(texts: list[Text]) -> str:
    """The characters that no installed font has."""
    letters = dict.fromkeys((letter, text.bold) for text in texts for letter in text.text)
    return "".join(dict.fromkeys(letter for letter, bold in letters if not glyph(letter, bold).found))


def _font_files(bold: bool) -> Iterator[str]:
    yield from _usual_fonts(bold)
    yield from _all_fonts()


@cache
def _usual_fonts(bold: bool) -> list[str]:
    from matplotlib import font_manager

    upright = [
        each
        for each in font_manager.fontManager.ttflist
        if (each.style, each.stretch, each.weight) == ("normal", "normal", 700 if bold else 400)
    ]
    return [each.fname for name in FONTS for each in upright if each.name == name]


@cache
def _all_fonts() -> list[str]:
    """Asked of the system, as matplotlib's own list misses fonts installed since it was made."""
    from matplotlib import font_manager

    return sorted(font_manager.findSystemFonts(), key=lambda path: (not _JAPANESE.search(path), path))


def _open(path: str) -> Any:
    from matplotlib import font_manager

    try:
        font = font_manager.get_font(path, hinting_factor=1)
        font.clear()
        font.set_size(_EM, 72)
    except (OSError, RuntimeError):  # gone, damaged, or bitmaps only
        return None
    return font
