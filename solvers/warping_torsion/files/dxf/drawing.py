"""A DXF drawing of a section: its layers, and the walls or the outline on them."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...base import limits
from ...base.arrays import Array, as_point, norm, show_point
from ...base.errors import InputError, require_positive, unknown
from ...base.units import METERS
from ...profile.loops import Stroke
from ...profile.walls import Wall
from .blocks import Placed, placed_entities
from .curves import KINDS, Curve, describe, read_curve
from .document import damage_reported, damaged, layer_name, load_document
from .thickness import curve_walls, thicknesses

#: The values of $INSUNITS: a name and its meters. 0 is "no unit".
_INSUNITS = {
    **{code: (name, METERS[name]) for code, name in {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}.items()},
    3: ("miles", 1609.344),
    7: ("km", 1e3),
    8: ("microinches", 2.54e-8),
    9: ("mils", 2.54e-5),
    10: ("yards", 0.9144),
    11: ("ångströms", 1e-10),
    12: ("nm", 1e-9),
    13: ("µm", 1e-6),
    14: ("dm", 0.1),
    15: ("dam", 10.0),
    16: ("hm", 100.0),
    21: ("US survey feet", 1200 / 3937),
    22: ("US survey inches", 100 / 3937),
}
_OUT_OF_PLANE = 1e-3  # the slope at which a line is no longer taken to lie flat


@dataclass(frozen=True, eq=False)
class Lines:
    """What `layers` of a drawing hold, in the length `unit`: `walls`, or the `strokes` of an outline."""

    unit: str
    walls: tuple[Wall, ...] = ()
    strokes: tuple[Stroke, ...] = ()
    warnings: tuple[str, ...] = ()
    layers: tuple[str, ...] = ()

    def converted(self, unit: str) -> Lines:
        """The same lines in another length unit."""
        scale = METERS[self.unit] / METERS[unit]
        walls = (
            replace(each, points=np.multiply(each.points, scale).tolist(), t=scale * each.t)
            for each in self.walls
        )
        strokes = (replace(each, points=scale * each.points) for each in self.strokes)
        return replace(self, unit=unit, walls=tuple(walls), strokes=tuple(strokes))


class DxfDrawing:
    """The model space of a DXF file.

    Attributes:
        layers: How many entities that could be material lie on each layer.
        hidden: Those of the layers that are off or frozen.
        unit: The name of the unit that $INSUNITS states, or None.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        document = load_document(Path(path))
        with damage_reported():
            placed = placed_entities(document)
            table = {layer_name(each.dxf.name).casefold(): each for each in document.layers}
            self._frozen = {name for name, each in table.items() if each.is_frozen()}
            unseen = self._frozen | {name for name, each in table.items() if each.is_off()} | {"defpoints"}
            self._units_code = int(document.header.get("$INSUNITS", 0))
        spelling: dict[str, str] = {}
        self._placed = [
            each._replace(layer=spelling.setdefault(each.layer.casefold(), each.layer)) for each in placed
        ]
        self.layers = dict(sorted(Counter(each.layer for each in self._placed).items()))
        self.hidden = [name for name in self.layers if name.casefold() in unseen]
        self.unit = _INSUNITS[self._units_code][0] if self._units_code in _INSUNITS else None

    def lines(
        self,
        t: float | None = None,
        layers: Sequence[str] | None = None,
        unit: str | None = None,
        drawn_in: str | None = None,
        outline: bool = False,
    ) -> Lines:
        """The walls, if `t`, polyline widths or layer names give a thickness; otherwise the outline.

        Args:
            t: The thickness of every line, in `unit`.
            layers: The layers to read; by default all that are not hidden.
            unit: The length unit of the result; by default the drawing's, or mm.
            drawn_in: The unit of the drawing, in place of the one that it states.
            outline: The lines are an outline, whatever their widths and the names of their layers.
        """
        if t is not None:
            require_positive("The thickness t", t)
            if outline:
                raise InputError("An outline has no thickness: give t only for center lines.")
        unit, meters, warnings = self._units(unit, drawn_in)
        scale = meters / METERS[unit]
        curves = self._curves(self._chosen(layers, warnings), scale, warnings)
        if t is not None:
            if any(curve.widths.any() or "=" in curve.layer for curve in curves):
                warnings.append(f"Every line has t = {t:g}; polyline widths and layer names are not used.")
            pieces = [np.full(len(curve.widths), t) for curve in curves]
        else:
            pieces, notes = ([], []) if outline else thicknesses(curves, meters, scale)
            warnings += notes
        found = Lines(unit, warnings=tuple(warnings), layers=tuple(sorted({curve.layer for curve in curves})))
        if not any(each.any() for each in pieces):
            return replace(found, strokes=tuple(map(_stroke, curves)))
        walls = [
            wall for curve, each in zip(curves, pieces, strict=True) for wall in curve_walls(curve, each)
        ]
        return replace(found, walls=tuple(walls))

    def _units(self, unit: str | None, drawn_in: str | None) -> tuple[str, float, list[str]]:
        """The result's unit, the meters in a unit of the drawing, and what to say about them."""
        for name in (unit, drawn_in):
            if name is not None and name not in METERS:
                raise unknown("length unit", name, METERS)
        if drawn_in:
            return unit or drawn_in, METERS[drawn_in], []
        if self.unit is None:
            if self._units_code:
                raise InputError(
                    f"The drawing's $INSUNITS, {self._units_code}, is not a usable unit. Say which it is."
                )
            unit = unit or "mm"
            return unit, METERS[unit], [f"The drawing states no unit, so it is read in {unit}."]
        unit = unit or (self.unit if self.unit in METERS else "mm")
        notes = [f"The drawing states that it is in {self.unit}, and was converted to {unit}."]
        return unit, _INSUNITS[self._units_code][1], notes if unit != self.unit else []

    def _chosen(self, layers: Sequence[str] | None, warnings: list[str]) -> list[Placed]:
        if not self.layers:
            raise InputError(
                "The drawing is empty: its model space has no lines, arcs or curves. Text, dimensions, "
                "hatching and paper space are not read."
            )
        known = {name.casefold() for name in self.layers}
        for name in layers or ():
            if name.casefold() not in known:
                raise unknown("layer", name, list(self.layers)[:100])
        names = {name.casefold() for name in layers or self.layers.keys() - self.hidden}
        frozen = self._frozen - names
        shown = [each for each in self._placed if frozen.isdisjoint(map(str.casefold, each.parents))]
        if self.hidden and not layers:
            warnings.append(f"Layers that are off or frozen were not read: {', '.join(self.hidden[:20])}.")
        if len(shown) < len(self._placed):
            warnings.append("Blocks that are inserted on frozen layers were not read.")
        chosen = [each for each in shown if each.layer.casefold() in names]
        unread = Counter((each.kind, each.layer) for each in chosen if each.kind not in KINDS)
        warnings += [
            f"{count} {kind} on the layer {layer!r} cannot be read. If that is material, explode it."
            for (kind, layer), count in unread.most_common(10)
        ]
        return [each for each in chosen if each.kind in KINDS]

    def _curves(self, chosen: list[Placed], scale: float, warnings: list[str]) -> list[Curve]:
        read: dict[int, Curve] = {}
        curves, count = [], 0
        for each in chosen:
            if id(each.entity) not in read:
                with damage_reported():
                    read[id(each.entity)] = read_curve(each.entity)
            count += len(read[id(each.entity)].widths)
            limits.require_within("straight pieces in the drawing's curves", count, limits.WALL_SEGMENTS)
            curve = _moved(read[id(each.entity)], each, scale)
            if _lies_flat(curve):
                curves.append(curve)
        if not curves:
            raise InputError(" ".join(["The drawing has no lines on the layers that were read.", *warnings]))
        spread = np.ptp(np.vstack([curve.points for curve in curves]), axis=0)
        if spread[2] > _OUT_OF_PLANE * norm(spread):
            warnings.append(
                f"The lines lie at heights z up to {spread[2]:g} apart, and were laid in one plane."
            )
        return curves


def _moved(curve: Curve, placed: Placed, scale: float) -> Curve:
    with np.errstate(all="ignore"):
        matrix = scale * placed.matrix
        points = curve.points @ matrix[:3, :3] + matrix[3, :3]
    if not (np.abs(points) < limits.LARGEST_COORDINATE).all():
        raise damaged(f"{describe(placed.entity)} lies beyond {limits.LARGEST_COORDINATE:g}")
    widths = curve.widths
    if widths.any():
        most, least = np.linalg.svd(matrix[:2, :2], compute_uv=False)
        if least < most * (1 - 1e-6):
            raise InputError(
                f"The polyline at {show_point(points[0])} has a width, but its block is scaled unevenly.",
                as_point(points[0]),
            )
        widths = widths * most
    return replace(curve, points=points, widths=widths, layer=placed.layer)


def _lies_flat(curve: Curve) -> bool:
    """False for a curve of no length. One that leaves the plane is refused."""
    spread: Array = np.ptp(curve.points, axis=0)
    if spread[2] > _OUT_OF_PLANE * norm(spread) + limits.SMALLEST_LENGTH:
        raise InputError(
            f"The {curve.kind} at {show_point(curve.points[0])} on the layer {curve.layer!r} is not "
            f"parallel to the XY plane: its z varies by {spread[2]:g}. Flatten the drawing, or turn the "
            "section into that plane.",
            as_point(curve.points[0]),
        )
    return bool(norm(spread) > limits.SMALLEST_LENGTH)


def _stroke(curve: Curve) -> Stroke:
    last = len(curve.points) - curve.closed
    return Stroke(curve.points[:last, :2], curve.closed, curve.smooth[:last])
