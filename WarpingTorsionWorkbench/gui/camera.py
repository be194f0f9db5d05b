"""Turning the 3D view to a section or a member."""

from __future__ import annotations

import contextlib
from typing import Any

import FreeCAD
import FreeCADGui

from warping_torsion.base.errors import WarpingTorsionError

from .provider import redraw_now

_X, _Y = FreeCAD.Vector(1, 0, 0), FreeCAD.Vector(0, 1, 0)


def look_at_section(obj: Any) -> None:
    """See the section's plane as it was drawn."""
    _look(obj, FreeCAD.Rotation())


def look_along(obj: Any) -> None:
    """See the member from above and aside, with y up and z running to the right."""
    _look(obj, FreeCAD.Rotation(_Y, -52).multiply(FreeCAD.Rotation(_X, -24)))


def _look(obj: Any, turn: Any) -> None:
    redraw_now()
    view = FreeCADGui.getDocument(obj.Document.Name).ActiveView
    if not hasattr(view, "getCameraNode"):
        return
    with contextlib.suppress(WarpingTorsionError):
        view.getCameraNode().orientation.setValue(*obj.Proxy.placement(obj).Rotation.multiply(turn).Q)
    view.fitAll()
