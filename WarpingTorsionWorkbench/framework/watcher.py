"""Watches documents: counts changes, and withdraws results that FreeCAD could not recompute."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NoReturn

import FreeCAD

from .words import tr

#: Each is called with a document after a recompute, an undo or a redo.
listeners: list[Callable[[Any], None]] = []


class _Watcher:
    def __init__(self) -> None:
        self.revision = 0
        self.paused = 0
        self.traceback_limits: list[int | None] = []

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if not self.paused and name != "Visibility":
            self.revision += 1

    def slotDeletedObject(self, obj: Any) -> None:
        self.revision += 1

    slotCreatedObject = slotDeletedObject

    def slotRecomputedObject(self, obj: Any) -> None:
        while self.traceback_limits:
            sys.tracebacklimit = self.traceback_limits.pop()  # type: ignore[assignment]

    def slotRecomputedDocument(self, document: Any) -> None:
        self.slotRecomputedObject(None)
        for failed in (obj for obj in document.Objects if "Invalid" in obj.State):
            _withdraw_dependents(failed)
        _tell_listeners(document)

    def slotUndoDocument(self, document: Any) -> None:
        """A long result arrives outside any transaction, so undo alone would not take it back."""
        from .feature import is_a

        for obj in filter(is_a, document.Objects):
            obj.Proxy.refresh(obj)
        _tell_listeners(document)

    slotRedoDocument = slotUndoDocument


_watcher = _Watcher()


@cache
def start() -> None:
    """Begin to watch."""
    FreeCAD.addDocumentObserver(_watcher)


def revision() -> int:
    """A number that grows with every change to any document."""
    return _watcher.revision


@contextlib.contextmanager
def unwatched() -> Iterator[None]:
    """Changes made inside are results, on which no input depends."""
    _watcher.paused += 1
    try:
        yield
    finally:
        _watcher.paused -= 1


def fail_briefly(error: Exception) -> NoReturn:
    """Raise from `execute`, which marks the object in the tree, with a message but no traceback.

    FreeCAD prints what `execute` raises as Python would. The limit is restored when the recompute ends.
    """
    _watcher.traceback_limits.append(getattr(sys, "tracebacklimit", None))
    sys.tracebacklimit = 0
    raise error from None


def _tell_listeners(document: Any) -> None:
    for listener in listeners:
        listener(document)


def _withdraw_dependents(failed: Any) -> None:
    """FreeCAD skips whatever depends on a failed object, which would leave old results standing."""
    from .feature import is_a

    reason = tr("{label} has an error: {error}").format(label=failed.Label, error=failed.getStatusString())
    for obj in failed.InListRecursive:
        if is_a(obj):
            obj.Proxy.withdraw(obj, reason)
