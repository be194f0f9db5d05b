"""Surfaces stored in a document, as numbers only, so that a long result is still seen after reopening."""

from __future__ import annotations

import base64
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from warping_torsion.base.arrays import Array

from .surface import FIELDS, Surface

_SHAPES = {
    "local": (3, "<f4"),
    "points": (3, "<f4"),
    "moved": (3, "<f4"),
    "quads": (4, "<i4"),
    "edges": (2, "<i4"),
}
_MOST_BYTES = 50_000_000


def pack(surfaces: Mapping[str, Surface]) -> dict[str, Any]:
    """Surfaces as plain data."""
    return {
        name: {
            **{key: _encode(getattr(surface, key), kind) for key, (_, kind) in _SHAPES.items()},
            "singular": _encode(surface.singular, "<i4"),
            "fields": {key: _encode(values, "<f4") for key, values in surface.fields.items()},
        }
        for name, surface in surfaces.items()
    }


def unpack(data: Any) -> dict[str, Surface]:
    """What `pack` stored; nothing if it is damaged."""
    try:
        return {name: _surface(each) for name, each in data.items()}
    except (AttributeError, KeyError, TypeError, ValueError, zlib.error):
        return {}


def _surface(data: Mapping[str, Any]) -> Surface:
    arrays = {key: _decode(data[key], kind).reshape(-1, width) for key, (width, kind) in _SHAPES.items()}
    fields = {key: _decode(text, "<f4") for key, text in data["fields"].items() if key in FIELDS}
    singular = _decode(data["singular"], "<i4")
    (count,) = {
        len(each) for each in (arrays["local"], arrays["points"], arrays["moved"], singular, *fields.values())
    }
    if any(arrays[key].min() < 0 or arrays[key].max() >= count for key in ("quads", "edges")):
        raise ValueError("An index is out of range.")
    return Surface(**arrays, singular=singular, fields=fields)


def _encode(values: Array, kind: str) -> str:
    return base64.b64encode(zlib.compress(values.astype(kind).tobytes(), 1)).decode("ascii")


def _decode(text: str, kind: str) -> Array:
    values = np.frombuffer(zlib.decompressobj().decompress(base64.b64decode(text), _MOST_BYTES), kind)
    if not np.isfinite(values).all():
        raise ValueError("A value is not finite.")
    return values.astype(float if kind == "<f4" else int)
