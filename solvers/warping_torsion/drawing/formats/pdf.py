"""Sheets as PDF, true to size.

The letters in use are embedded as Type 3 fonts with a map to Unicode. So text in any script can be
searched and copied, whatever kind of font file it came from, and even where no font could draw it.
"""

from __future__ import annotations

import zlib
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from ...base.arrays import Array
from ..frame import PROGRAM
from ..lettering import printable
from ..sheet import LAYERS, Fill, Line, Sheet, Text
from .glyphs import CLOSE, CUBIC, LINE, MOVE, QUADRATIC, Glyph, glyph, text_frame

POINTS_PER_MM = 72 / 25.4
_FONT_SIZE = 100  # letters in one font: the most that one block of a Unicode map may hold
Letters = dict[tuple[str, bool], int]


def pdf_bytes(sheets: Sequence[Sheet]) -> bytes:
    """The PDF file, with a page for each sheet."""
    file = _Objects()
    letters: Letters = {}
    contents = [file.stream("\n".join(_page(sheet, letters))) for sheet in sheets]
    used = list(letters)
    fonts = " ".join(
        f"/F{number} {_font(file, used[start : start + _FONT_SIZE])}"
        for number, start in enumerate(range(0, len(used), _FONT_SIZE))
    )
    parent = f"{len(file.bodies) + len(sheets) + 1} 0 R"
    pages = [
        file.add(
            f"<< /Type /Page /Parent {parent} /Contents {content} /Resources << /Font << {fonts} >> >> "
            f"/MediaBox [0 0 {sheet.width * POINTS_PER_MM:.3f} {sheet.height * POINTS_PER_MM:.3f}] >>"
        )
        for sheet, content in zip(sheets, contents, strict=True)
    ]
    file.add(f"<< /Type /Pages /Kids [{' '.join(pages)}] /Count {len(pages)} >>")
    root = file.add(f"<< /Type /Catalog /Pages {parent} /ViewerPreferences << /PrintScaling /None >> >>")
    info = file.add(f"<< /Title <FEFF{_utf16(printable(sheets[0].title))}> /Producer ({PROGRAM}) >>")
    return file.finish(f"/Root {root} /Info {info}")


class _Objects:
    """The numbered objects of a PDF file. Adding one returns the reference to it."""

    def __init__(self) -> None:
        self.bodies: list[bytes] = []

    def add(self, body: str | bytes) -> str:
        self.bodies.append(body.encode() if isinstance(body, str) else body)
        return f"{len(self.bodies)} 0 R"

    def stream(self, content: str) -> str:
        packed = zlib.compress(content.encode())
        return self.add(
            b"<< /Length %d /Filter /FlateDecode >>\nstream\n%b\nendstream" % (len(packed), packed)
        )

    def finish(self, trailer: str) -> bytes:
        data, index = bytearray(b"%PDF-1.6\n%\xe2\xe3\xcf\xd3\n"), ["0000000000 65535 f \n"]
        for number, body in enumerate(self.bodies, 1):
            index.append(f"{len(data):010} 00000 n \n")
            data += b"%d 0 obj\n%b\nendobj\n" % (number, body)
        end = f"xref\n0 {len(index)}\n{''.join(index)}trailer\n<< /Size {len(index)} {trailer} >>\n"
        return bytes(data) + f"{end}startxref\n{len(data)}\n%%EOF\n".encode()


def _page(sheet: Sheet, letters: Letters) -> Iterator[str]:
    yield f"{POINTS_PER_MM:.8f} 0 0 {POINTS_PER_MM:.8f} 0 0 cm 1 j"
    for name, items in groupby(sheet.strokes(), key=lambda item: item.layer):
        color, weight, dashes = LAYERS[name]
        rgb = _numbers(np.array(list(bytes.fromhex(color[1:]))) / 255)
        yield f"{rgb} RG {rgb} rg {weight} w [{_numbers(np.array(dashes))}] 0 d"
        for item in items:
            if isinstance(item, Line):
                yield _path(item.points) + (" s" if item.closed else " S")
            elif isinstance(item, Fill):
                yield " h ".join(map(_path, item.loops)) + " f"
            else:
                yield _text(item, letters)


def _path(points: Array) -> str:
    first, *rest = (f"{x:.3f} {y:.3f}" for x, y in points.tolist())
    return f"{first} m {' l '.join(rest)} l"


def _text(text: Text, letters: Letters) -> str:
    start, axes = text_frame(text)
    codes = [divmod(letters.setdefault((each, text.bold), len(letters)), _FONT_SIZE) for each in text.text]
    runs = (
        f"/F{font} 1 Tf <{bytes(code for _, code in run).hex()}> Tj"
        for font, run in groupby(codes, key=lambda each: each[0])
    )
    return f"BT {_numbers(axes)} {_numbers(start)} Tm {' '.join(runs)} ET"


def _font(file: _Objects, letters: list[tuple[str, bool]]) -> str:
    glyphs = [glyph(*each) for each in letters]
    shapes = " ".join(f"/g{code} {file.stream(' '.join(_shape(each)))}" for code, each in enumerate(glyphs))
    pairs = "\n".join(f"<{code:02x}> <{_utf16(letter)}>" for code, (letter, _) in enumerate(letters))
    unicode = file.stream(
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Letters def /CMapType 2 "
        f"def\n1 begincodespacerange <00> <ff> endcodespacerange\n{len(letters)} "
        f"beginbfchar\n{pairs}\nendbfchar\nendcmap CMapName currentdict /CMap defineresource pop end end"
    )
    return file.add(
        "<< /Type /Font /Subtype /Type3 /FontBBox [-1000 -500 2000 1200] /FontMatrix [.001 0 0 .001 0 0] "
        f"/FirstChar 0 /LastChar {len(letters) - 1} /CharProcs << {shapes} >> /ToUnicode {unicode} "
        f"/Widths [{_numbers(1000 * np.array([each.advance for each in glyphs]))}] "
        f"/Encoding << /Differences [0 {' '.join(f'/g{code}' for code in range(len(letters)))}] >> >>"
    )


def _shape(letter: Glyph) -> Iterator[str]:
    points, index = 1000 * letter.points, 0
    box = [points.min(axis=0), points.max(axis=0)] if len(points) else np.zeros(4)
    yield f"{1000 * letter.advance:.3f} 0 {_numbers(np.array(box))} d1"
    while index < len(points):
        code = letter.codes[index]
        count = {QUADRATIC: 2, CUBIC: 3}.get(code, 1)
        own = points[index : index + count]
        if code == QUADRATIC:  # PDF has cubic curves only
            own = np.array([(points[index - 1] + 2 * own[0]) / 3, (own[1] + 2 * own[0]) / 3, own[1]])
        yield "h" if code == CLOSE else f"{_numbers(own)} {({MOVE: 'm', LINE: 'l'}).get(code, 'c')}"
        index += count
    if len(points):
        yield "f"


def _numbers(values: Array) -> str:
    return " ".join(f"{value:.3f}" for value in values.ravel().tolist())


def _utf16(text: str) -> str:
    return text.encode("utf-16-be").hex()
