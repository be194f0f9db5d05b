"""Settings that stay with a sketch's edges while others are added, deleted or moved.

The sketch itself is never changed. While a document is open, FreeCAD gives each curve a tag that edits and
undo keep. The property `Walls` holds the settings under keys, and this class knows each tag's key. Tags are
not saved, so the edges' indices are saved in their place.
"""

from __future__ import annotations

import uuid
from collections.abc import Mapping
from typing import Any

from .feature import get, set_values
from .sketches import drawn_edges, is_sketch, lies_on
from .tables import Table


class EdgeSettings:
    """Of one Section object.

    The pieces of a split or trimmed edge are new curves. Each gets its origin's key with an ending, "ab/cd",
    and has the origin's settings until it is given its own.
    """

    def __init__(self) -> None:
        self._keys: dict[str, str] = {}
        self._last_seen: dict[str, Any] = {}

    def settings(self, obj: Any) -> dict[int, Table]:
        """What each edge has of its own, by its index in the sketch."""
        stored, keys = get(obj, "Walls"), self.keys(obj)
        return {index: own for index, key in keys.items() if (own := _find(stored, key))}

    def change(self, obj: Any, changes: Mapping[int, Mapping[str, Any]]) -> None:
        """Change some settings of some edges. None takes a setting away."""
        stored, before, curves = get(obj, "Walls"), self.settings(obj), obj.Source.Geometry
        for index, change in changes.items():
            merged = {**before.get(index, {}), **change}
            own = {name: each for name, each in merged.items() if each is not None}
            if own or index in before:
                stored[self._keys.setdefault(curves[index].Tag, _new_key())] = own
        set_values(obj, Walls=stored)

    def keys(self, obj: Any) -> dict[int, str]:
        """The key of each edge that has one."""
        edges = drawn_edges(obj.Source) if is_sketch(obj.Source) else {}
        keyed = [(self._keys[tag], curve) for tag, curve in self._last_seen.items() if tag in self._keys]
        for curve in edges.values():
            if curve.Tag not in self._last_seen and curve.Tag not in self._keys:
                origin = next((key for key, old in keyed if lies_on(curve, old)), None)
                if origin:
                    self._keys[curve.Tag] = f"{origin}/{_new_key()}"
        self._last_seen = {curve.Tag: curve for curve in edges.values()}
        curves = obj.Source.Geometry if self._keys and is_sketch(obj.Source) else []
        return {k: self._keys[curve.Tag] for k, curve in enumerate(curves) if curve.Tag in self._keys}

    def restore(self, obj: Any, keys: Mapping[str, str]) -> None:
        """Take back what `keys` gave when the document was saved."""
        curves = obj.Source.Geometry if is_sketch(obj.Source) else []
        self._keys = {curve.Tag: keys[str(k)] for k, curve in enumerate(curves) if str(k) in keys}
        self.keys(obj)


def _new_key() -> str:
    return uuid.uuid4().hex[:10]


def _find(stored: Mapping[str, Table], key: str) -> Table:
    while key and key not in stored:
        key = key.rpartition("/")[0]
    return stored.get(key, {})
