"""A sheet as DXF, with layers and dimension entities.

Model space holds the main view at full size, in the model's unit and coordinates, with the rest of the
sheet enlarged around it. The layout "Sheet" shows all that at the sheet's scale, on its paper.
"""

from __future__ import annotations

import io
import re
from typing import Any

import numpy as np

from ...base.arrays import Array
from ...base.errors import ProgramError
from ..lettering import CAP_HEIGHT
from ..sheet import ARROW, EXTENSION_GAP, LAYERS, NORMAL, Dimension, Fill, Line, Sheet, Text

_UNIT_CODES = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}
_WEIGHTS = np.array([13, 18, 25, 30, 35, 40, 50, 70])  # hundredths of a millimeter
_FONTS = {"LETTERING": "arial.ttf", "LETTERING-BOLD": "arialbd.ttf", "LETTERING-CJK": "msgothic.ttc"}
_CJK = re.compile("[\u2e80-\U0003ffff]")


def dxf_bytes(sheet: Sheet) -> bytes:
    """The DXF file, in the format of AutoCAD 2010."""
    try:
        import ezdxf
    except ImportError as error:
        raise ProgramError("Writing DXF needs the Python package ezdxf: pip install ezdxf.") from error

    document = ezdxf.new("R2010", units=_UNIT_CODES[sheet.unit])
    writer = _Writer(document, sheet)
    order = list(LAYERS)
    for item in sorted(sheet.items, key=lambda each: order.index(each.layer)):
        getattr(writer, type(item).__name__.lower())(item)
    writer.layout()
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def literal(text: str) -> str:
    """Text in which DXF finds none of its codes: %%d, ^J or \\U+00B0."""
    text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text).replace("^", "^ ")
    return re.sub(r"\\(?=[UM]\+)", lambda _: "\\U+005C", text, flags=re.IGNORECASE)


class _Writer:
    """Adds a sheet's items to a document; each by the method with the name of its type."""

    def __init__(self, document: Any, sheet: Sheet) -> None:
        self.document, self.space, self.sheet = document, document.modelspace(), sheet
        self.per_mm = 1 / sheet.view.scale
        for name, font in _FONTS.items():
            document.styles.add(name, font=font)
        for name in dict.fromkeys(item.layer for item in sheet.items):
            self._add_layer(name)
        style = {
            "dimtxt": CAP_HEIGHT * NORMAL,
            "dimasz": ARROW,
            "dimexo": EXTENSION_GAP,
            "dimexe": EXTENSION_GAP,
        }
        style |= {"dimgap": 1.0, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimzin": 8, "dimdsep": ord(".")}
        document.dimstyles.new("SHEET", {**style, "dimscale": self.per_mm}).dxf.dimtxsty = "LETTERING"
        document.header["$PSLTSCALE"] = 0
        document.header["$LWDISPLAY"] = 1

    def line(self, line: Line) -> None:
        self.space.add_lwpolyline(self._at(line.points), close=line.closed, dxfattribs={"layer": line.layer})

    def fill(self, fill: Fill) -> None:
        hatch = self.space.add_hatch(color=256, dxfattribs={"layer": fill.layer})
        for loop in fill.loops:
            hatch.paths.add_polyline_path(self._at(loop))

    def text(self, text: Text) -> None:
        style = "LETTERING-CJK" if _CJK.search(text.text) else "LETTERING-BOLD" if text.bold else "LETTERING"
        at = self._at(text.baseline)
        attributes = {"layer": text.layer, "style": style, "height": CAP_HEIGHT * text.size * self.per_mm}
        attributes |= {"insert": at, "align_point": at, "halign": round(2 * text.align)}
        self.space.add_text(literal(text.text), dxfattribs={**attributes, "rotation": 90 * text.upright})

    def dimension(self, dimension: Dimension) -> None:
        base = list(dimension.start)
        base[1 - dimension.axis] = dimension.level
        entity = self.space.add_linear_dim(
            self._at(base),
            self._at(dimension.start),
            self._at(dimension.end),
            angle=90 * dimension.axis,
            dimstyle="SHEET",
            override={"dimdec": dimension.decimals, "dimlfac": self.sheet.view.scale / dimension.scale},
            dxfattribs={"layer": dimension.layer},
        )
        entity.shift_text(dimension.shift * self.per_mm, 0)
        entity.render()

    def layout(self) -> None:
        sheet, size = self.sheet, (self.sheet.width, self.sheet.height)
        center, height = self._at(sheet.box.center), sheet.height * self.per_mm
        self.document.layouts.rename("Layout1", "Sheet")
        paper = self.document.layout("Sheet")
        paper.page_setup(size=size, margins=(0, 0, 0, 0), units="mm")
        paper.add_viewport(sheet.box.center, size, center, height).dxf.status = 2
        self.document.set_modelspace_vport(height, center)

    def _add_layer(self, name: str) -> None:
        color, weight, dashes = LAYERS[name]
        layer = self.document.layers.add(
            name, lineweight=int(_WEIGHTS[abs(_WEIGHTS - 100 * weight).argmin()])
        )
        if color != "#000000":  # the default color is black on paper and white on a dark screen
            layer.rgb = tuple(bytes.fromhex(color[1:]))
        if dashes:
            lengths = self.per_mm * np.array(dashes)
            pattern = [lengths.sum(), *(lengths * np.resize([1, -1], len(dashes)))]
            self.document.linetypes.add(name, pattern=list(map(float, pattern)))
            layer.dxf.linetype = name

    def _at(self, points: Array | Any) -> Any:
        return ((np.asarray(points) - self.sheet.view.origin) * self.per_mm).tolist()
