"""Opening a model file in the window."""

from __future__ import annotations

from typing import Any

import FreeCAD

from ..framework.computation import Computation
from ..framework.feature import CURRENT, is_a
from ..framework.structure import Structure
from . import jobs
from .camera import look_along, look_at_section
from .macros import call, recompute
from .provider import view_of

MODEL_FILES = "Model file (*.toml)"


def open_and_show(path: str, factory: str = "", **given: Any) -> None:
    """Open it as a new document. With a factory, add that computation and run it, unless one is shown."""
    made = call("open_model", path)
    if factory and not any(
        view_of(obj) and view_of(obj).is_result and obj.Status == CURRENT for obj in made.Document.Objects
    ):
        added = call(factory, made, **given)
        recompute()
        if is_a(added, Computation) and added.Proxy.waits_for_run(added):
            jobs.start(added)
    show(made)


def show(made: Any) -> None:
    """Turn the view to what a model file has made, and unfold it in the tree."""
    (look_along if is_a(made, Structure) else look_at_section)(made)
    FreeCAD.Gui.getDocument(made.Document.Name).toggleTreeItem(made, 2)
