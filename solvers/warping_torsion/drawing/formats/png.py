"""A sheet as PNG. The file states its resolution, so it prints true to size."""

from __future__ import annotations

import io
import math
from typing import Any

import numpy as np

from ..lettering import printable
from ..sheet import LAYERS, Fill, Line, Sheet, Text
from .glyphs import glyph, text_frame
from .pdf import POINTS_PER_MM

DOTS_PER_INCH = 200


def png_bytes(sheet: Sheet) -> bytes:
    """The PNG file."""
    from matplotlib import colors, image, transforms
    from matplotlib.backends.backend_agg import RendererAgg

    dots = DOTS_PER_INCH / 25.4
    renderer = RendererAgg(math.ceil(sheet.width * dots), math.ceil(sheet.height * dots), DOTS_PER_INCH)
    to_dots = transforms.Affine2D().scale(dots)
    np.asarray(renderer.buffer_rgba())[:] = 255
    for item in sheet.strokes():
        color, weight, dashes = LAYERS[item.layer]
        stroked, pen = isinstance(item, Line), renderer.new_gc()
        pen.set_foreground(color)
        pen.set_snap(False)
        pen.set_linewidth(weight * POINTS_PER_MM * stroked)
        pen.set_dashes(0, [each * POINTS_PER_MM for each in dashes] or None)
        renderer.draw_path(pen, _path(item), to_dots, None if stroked else colors.to_rgb(color))
    file = io.BytesIO()
    metadata = {"Title": printable(sheet.title)}
    image.imsave(file, np.asarray(renderer.buffer_rgba()), format="png", dpi=DOTS_PER_INCH, metadata=metadata)
    return file.getvalue()


def _path(item: Line | Fill | Text) -> Any:
    from matplotlib.path import Path

    if isinstance(item, Text):
        glyphs, (start, axes) = [glyph(letter, item.bold) for letter in item.text], text_frame(item)
        offsets = np.cumsum([0.0, *(each.advance for each in glyphs[:-1])])
        points = np.vstack([each.points + np.array([x, 0]) for each, x in zip(glyphs, offsets, strict=True)])
        return Path(start + points @ axes, np.concatenate([each.codes for each in glyphs]))
    if isinstance(item, Line) and not item.closed:
        return Path(item.points)
    loops = item.loops if isinstance(item, Fill) else [item.points]
    return Path.make_compound_path(*(Path(np.vstack([loop, loop[:1]]), closed=True) for loop in loops))
