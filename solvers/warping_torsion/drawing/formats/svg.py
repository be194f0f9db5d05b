"""A sheet as SVG, true to size and with live text. It keeps to SVG Tiny, which is what Qt draws."""

from __future__ import annotations

from html import escape
from itertools import groupby

from ...base.arrays import Array, Point
from ..lettering import FONTS, printable
from ..sheet import LAYERS, Fill, Line, Sheet, Text

#: User units in a millimeter. Qt rounds font sizes to whole units, and spaces small letters badly.
UNITS_PER_MM = 10
_ANCHORS = {0.0: "start", 0.5: "middle", 1.0: "end"}


def to_svg(sheet: Sheet, size: str | None = None, shown: Point | None = None) -> str:
    """The `<svg>` element. `size` replaces its width and height, and `shown` the mm that they span."""
    width, height = shown or (sheet.width, sheet.height)
    size = size or f'width="{sheet.width:g}mm" height="{sheet.height:g}mm"'
    fonts = ", ".join((*FONTS, "sans-serif"))
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
        f'viewBox="0 0 {_number(width)} {_number(height)}" font-family="{fonts}">',
        f"<title>{escape(printable(sheet.title))}</title>",
    ]
    for name, items in groupby(sheet.strokes(), key=lambda item: item.layer):
        color, weight, dashes = LAYERS[name]
        dashed = f' stroke-dasharray="{",".join(map(_number, dashes))}"' if dashes else ""
        parts.append(
            f'<g class="{name}" fill="{color}" stroke="{color}" stroke-width="{_number(weight)}" '
            f'stroke-linejoin="round"{dashed}>'
        )
        parts += [*(_element(item, sheet.height) for item in items), "</g>"]
    return "\n".join([*parts, "</svg>"])


def svg_bytes(sheet: Sheet) -> bytes:
    """The SVG file."""
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{to_svg(sheet)}\n'.encode()


def _element(item: Line | Fill | Text, height: float) -> str:
    if isinstance(item, Line):
        return f'<path fill="none" d="{_path(item.points, height)}{"Z" * item.closed}"/>'
    if isinstance(item, Fill):
        loops = "".join(_path(loop, height) + "Z" for loop in item.loops)
        return f'<path stroke="none" fill-rule="nonzero" d="{loops}"/>'
    x, y = _number(item.baseline[0]), _number(height - item.baseline[1])
    style = f'font-size="{_number(item.size)}" text-anchor="{_ANCHORS[item.align]}"'
    style += ' font-weight="bold"' * item.bold + f' transform="rotate(-90 {x} {y})"' * item.upright
    return f'<text stroke="none" x="{x}" y="{y}" {style}>{escape(item.text, quote=False)}</text>'


def _path(points: Array, height: float) -> str:
    flipped = (UNITS_PER_MM * (points * (1, -1) + (0, height))).round(2)
    return "M" + "L".join(f"{x:g} {y:g}" for x, y in flipped.tolist())


def _number(millimeters: float) -> str:
    return f"{round(millimeters * UNITS_PER_MM, 2):g}"
