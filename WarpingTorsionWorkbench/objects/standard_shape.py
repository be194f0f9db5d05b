"""A standard shape by its dimensions, which can turn into an editable sketch."""

from __future__ import annotations

from typing import Any

from warping_torsion.files.model_file import ModelFile
from warping_torsion.profile.loops import Stroke
from warping_torsion.profile.shapes import SHAPES, make_shape, shape_dimensions, shape_name

from ..framework.feature import create, get, is_a, set_values, value
from ..framework.properties import Choice, Link, Number
from ..framework.sections import SectionFeature
from ..framework.tables import Table, lookup, word
from ..framework.units import LENGTH
from ._drawn import draw_outline, draw_walls
from .section import Section


def _dimension(name: str, key: str, tooltip: str, default: float = 0.0, blank: str = "none") -> Number:
    """Where a model file may give `t` for both `tw` and `tf`, the object has only those two."""
    kinds = [
        kind for kind in SHAPES if key in (known := shape_dimensions(kind)) and (key != "t" or known[key])
    ]
    optional = not default
    return Number(
        name,
        tooltip,
        LENGTH,
        key=key,
        default=default,
        when=("Kind", *kinds),
        optional=optional,
        blank=blank * optional,
    )


class StandardShape(SectionFeature):
    properties = (
        Choice("Kind", "Which shape", tuple(SHAPES), key="shape"),
        _dimension("Depth", "depth", "Over the outer faces; of a trapezoidal box, between center lines", 200),
        _dimension(
            "Width", "width", "Of a flange, over its outer faces; of a box, between its webs' tops", 100
        ),
        _dimension("BottomWidth", "bottom_width", "Of the bottom flange", blank="as the top"),
        _dimension("Diameter", "diameter", "Over the outer face", 200),
        _dimension("Chord", "chord", "Between the points where the two arcs meet", 600),
        _dimension("TopRadius", "top_radius", "Of the upper arc's center line", 350),
        _dimension("BottomRadius", "bottom_radius", "Of the lower arc's center line", 900),
        _dimension("Lip", "lip", "From the flange's outer face to the tip", 20),
        _dimension("Brim", "brim", "From the web's inner face to the tip", 30),
        _dimension("Overhang", "overhang", "Of the top flange, beyond each web"),
        _dimension("Thickness", "t", "Of the walls", 4),
        _dimension("BottomThickness", "bottom_t", "Of the lower arc", blank="as the top"),
        _dimension("WebThickness", "tw", "Of the web", 6),
        _dimension("FlangeThickness", "tf", "Of the flanges", 10),
        _dimension("BottomFlangeThickness", "bottom_tf", "Of the bottom flange", blank="as the top"),
        _dimension("Fillet", "fillet", "The root radius of a rolled shape"),
        _dimension("BendRadius", "radius", "The inner radius of a cold-formed bend", blank="sharp"),
        Choice(
            "Constants",
            "Automatic: solid if the shape has fillets, which center lines leave out",
            {"Automatic": None, "Solid": "solid", "Center lines": "center-line"},
            key="constants",
        ),
    )

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return lookup(table, "shape") is not None

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        given = {word(key): each for key, each in table.items()}
        given["shape"] = kind = shape_name(given["shape"])
        if "tw" in shape_dimensions(kind) and "t" in given:
            given["tw"] = given["tf"] = given.pop("t")
        super().read(obj, given, file)


def make_standard_shape(document: Any, kind: str = "I", **given: Any) -> Any:
    """One of the library's shapes, with dimensions such as `Depth`, `Width` and `WebThickness`."""
    return create(StandardShape, document, Kind=shape_name(kind), **given)


def convert_to_sketch(shape: Any) -> Any:
    """Put a Section with an editable sketch in a standard shape's place, and return it.

    The sketch holds the outline if the shape has solid constants, and otherwise the center lines.
    """
    document, is_solid, table = shape.Document, value(shape).basis == "solid", shape.Proxy.table(shape)
    drawn = make_shape(
        table["shape"], **{key: each for key, each in table.items() if key not in ("shape", "constants")}
    )
    section = create(Section, document, Parts=shape.Parts)
    if is_solid:
        draw_outline(section, [Stroke(loop.points, True, loop.smooth) for loop in drawn.outline.loops])
    else:
        draw_walls(section, drawn.walls)
    for user in filter(is_a, shape.InList):
        for name, each in user.Proxy.declared().items():
            if isinstance(each, Link) and get(user, name) == shape:
                set_values(user, **{name: section})
    label = shape.Label
    document.removeObject(shape.Name)
    section.Label = label
    document.recompute()
    return section
