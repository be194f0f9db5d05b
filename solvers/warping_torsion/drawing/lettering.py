"""The size of text before any font is chosen, and making text fit.

Widths are upper bounds for DejaVu Sans, the widest font a viewer is likely to fall back on.
"""

from __future__ import annotations

import re
import unicodedata

#: The fonts to letter with, best first.
FONTS = ("Arial", "Liberation Sans", "Helvetica", "DejaVu Sans")
CAP_HEIGHT = 0.72  # of the font size
LINE_PITCH = 1.3
_BOLD = 1.18
_CLASSES = {
    0.32: "'ijl ,.I·",
    0.40: "/:;\\f|()-[]t",
    0.44: "!r²³⁴⁵⁶⁷⁸⁹⁰¹",
    0.56: '"*_`°–?Lcsz⁻J',
    0.64: "kvxy$0123456789Fabdeghnopqu{}στβ",
    0.72: "ABCRVXZKEPSTYα",
    0.84: "HNU&DGOQ#+<=>^w~×−ωM",
}
_WIDTHS = {letter: width for width, letters in _CLASSES.items() for letter in letters} | {"M": 0.88}
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_WORDS = re.compile(r"[^\s\u2e80-\uffff]+\s*|.[、。）」]*\s*")


def printable(text: str) -> str:
    """The text with one kind of line break, and a space for each character that no format can hold."""
    return _UNPRINTABLE.sub(" ", re.sub("\r\n?|[\u2028\u2029]", "\n", unicodedata.normalize("NFC", text)))


def text_width(text: str, size: float, bold: bool = False) -> float:
    """The most that one line can measure, in the unit of `size`."""
    return sum(_WIDTHS.get(letter, 1.0) for letter in text) * size * (_BOLD if bold else 1.0)


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Lines no wider than `width`. They break at line breaks, spaces, and between Japanese characters."""
    lines = []
    for paragraph in printable(text).split("\n"):
        line = ""
        for word in _WORDS.findall(paragraph):
            for piece in [word] if text_width(word.rstrip(), size, bold) <= width else word:
                if line and text_width((line + piece).rstrip(), size, bold) > width:
                    lines.append(line.rstrip())
                    line = ""
                line += piece
        lines.append(line.rstrip())
    return lines


def fit(text: str, width: float, height: float, size: float, bold: bool = False) -> tuple[list[str], float]:
    """The lines and font size that fit a box: down to half of `size`, and past that cut short with "…"."""
    for smaller in (size, 0.85 * size, 0.7 * size, 0.6 * size, 0.5 * size):
        lines, room = wrap(text[:2000], width, smaller, bold), max(int(height / (LINE_PITCH * smaller)), 1)
        if len(lines) <= room:
            return lines, smaller
    return [*lines[: room - 1], lines[room - 1][:-4] + "…"], smaller
