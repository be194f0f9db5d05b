"""Center lines as walls, with the thickness that the drawing or the caller gives them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...base.arrays import Array, as_point, show_point
from ...base.errors import InputError
from ...base.units import METERS
from ...profile.walls import Wall
from .curves import Curve

_WORD = r"(?<![^\W_])(?:thickness|thick|thk|t)"
_VALUE = r"(?P<number>\d*[.,]?\d+)\s*(?P<unit>mm|cm|m|in|ft)?"
_STATED = re.compile(rf"{_WORD}\s*=\s*(?:{_VALUE}(?![^\W_]|[.,/]\d|\s*[\"']|\s+\d+/))?", re.IGNORECASE)
#: AutoCAD allows no = in a layer's name.
_IMPLIED = re.compile(rf"{_WORD}[\s_-]?{_VALUE}$", re.IGNORECASE)


def layer_thickness(layer: str, meters: float) -> float | None:
    """The thickness in a name such as `t=12`, `web t=12mm` or `t_12`, in units of this many meters."""
    name = unicodedata.normalize("NFKC", layer)[:255]
    found = _STATED.search(name) or _IMPLIED.search(name)
    if found is None:
        return None
    if re.fullmatch(r"[0.,]*|[1-9]\d{0,2},\d{3}", found["number"] or ""):
        raise InputError(f"The thickness in the name of the layer {name!r} is not clear. Write it as t=12.5.")
    value = float(found["number"].replace(",", "."))
    return value * METERS[found["unit"].lower()] / meters if found["unit"] else value


def thicknesses(curves: Sequence[Curve], meters: float, scale: float) -> tuple[list[Array], list[str]]:
    """Each piece's thickness, or zero: its width, or else its layer's. Drawing units grow by `scale`."""
    by_layer = {
        name: scale * (layer_thickness(name, meters) or 0.0)
        for name in dict.fromkeys(c.layer for c in curves)
    }
    warnings = [
        f"The name of the layer {name!r} was read as a thickness of {t:g}."
        for name, t in by_layer.items()
        if t and "=" not in name
    ]
    for curve in curves:
        if (t := by_layer[curve.layer]) and (curve.widths * (np.abs(curve.widths / t - 1) > 1e-6)).any():
            warnings.append(
                f"On the layer {curve.layer!r}, polyline widths differ from the name; the widths count."
            )
    return [np.where(c.widths > 0, c.widths, by_layer[c.layer]) for c in curves], list(
        dict.fromkeys(warnings)
    )


def curve_walls(curve: Curve, t: Array) -> list[Wall]:
    """A wall for each curve, and for each run of straight pieces of one thickness."""
    xy = curve.points[:, :2]
    if not (t > 0).all():
        at = as_point(xy[int(np.argmin(t > 0))])
        raise InputError(
            f"The {curve.kind} at {show_point(at)} on the layer {curve.layer!r} has no thickness, while "
            "others have. Give it a width, move it to a layer such as t=12, or choose the layers to read.",
            at,
        )
    curved = curve.smooth[:-1] | curve.smooth[1:]
    breaks = (t[:-1] != t[1:]) | (~curve.smooth[1:-1] & (curved[:-1] | curved[1:]))
    stops = [0, *(np.flatnonzero(breaks) + 1).tolist(), len(t)]
    name, closed = f"the {curve.kind} on layer {curve.layer!r}", curve.closed and len(stops) == 2
    return [
        Wall(xy[a : b + 1 - closed].tolist(), float(t[a]), closed, bool(curved[a]), name=name)
        for a, b in pairwise(stops)
        if np.ptp(xy[a : b + 1], axis=0).any()
    ]
