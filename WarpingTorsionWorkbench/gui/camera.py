"""Turning the 3D view to a section or a member."""

from __future__ import annotations

import contextlib
from typing import Any

import FreeCAD
import FreeCADGui
import numpy as np

from warping_torsion.base.errors import WarpingTorsionError

from ..framework.structure import section_of, structure_of
from .provider import redraw_now, view_of

_X, _Y, _Z = (FreeCAD.Vector(*each) for each in np.eye(3).tolist())
#: Pixels kept free for the legend, and for labels or for the task panel that FreeCAD 1.1 lays over the view.
_MARGINS = 250, 420 if tuple(map(int, FreeCAD.Version()[:2])) >= (1, 1) else 180


def look_at_section(obj: Any) -> None:
    """See the section's plane as it was drawn."""
    _look(obj, FreeCAD.Rotation())


def look_along(obj: Any) -> None:
    """See the member from above and aside, with y up and z running to the right."""
    _look(obj, FreeCAD.Rotation(_Y, -52).multiply(FreeCAD.Rotation(_X, -24)))


def fit(obj: Any) -> None:
    """See all of it, from where the view is now."""
    _look(obj, None)


def _look(obj: Any, turn: Any) -> None:
    redraw_now()
    view = FreeCADGui.getDocument(obj.Document.Name).ActiveView
    if not hasattr(view, "getCameraNode"):
        return
    with contextlib.suppress(WarpingTorsionError):
        if turn is not None:
            view.getCameraNode().orientation.setValue(*_upright(obj).multiply(turn).Q)
    animated = view.isAnimationEnabled()
    view.setAnimationEnabled(False)
    view.fitAll()
    view.setAnimationEnabled(animated)
    if view.getCameraType() == "Orthographic":
        _tighten(view, obj)


def _upright(obj: Any) -> Any:
    """The object's axes; but where it is only turned about z, as a gate is, those of its section."""
    own, drawn = (each.Proxy.placement(each).Rotation for each in (obj, section_of(obj) or obj))
    return drawn if own.multVec(_Z).isEqual(drawn.multVec(_Z), 1e-9) else own


def _tighten(view: Any, obj: Any) -> None:
    """FreeCAD fits a sphere around everything, which leaves a slender member small. Leave the legend room."""
    owner = structure_of(obj) or obj
    related = [obj] if view_of(obj).in_section_plane else [owner, *owner.OutListRecursive, *owner.InList]
    providers = [each.ViewObject.Proxy for each in related if view_of(each) and each.ViewObject.Visibility]
    camera = view.getCameraNode()
    turn = FreeCAD.Rotation(*camera.orientation.getValue().getValue())
    inverse = turn.inverted()
    seen = [
        inverse.multVec(each.placement.multVec(FreeCAD.Vector(*point)))
        for each in providers
        for points in each.scene.outermost
        for point in np.unique(points, axis=0).tolist()
    ]
    width, height = view.getSize()
    if not seen or width <= height:
        return
    low, high = np.min(seen, axis=0), np.max(seen, axis=0)
    left, right = (min(each, 0.3 * width) for each in _MARGINS)
    per_pixel = max((high - low)[1] / (0.7 * height), (high - low)[0] / (width - left - right))
    if per_pixel > 0:
        x, y, _ = (low + high) / 2 - [per_pixel * (left - right) / 2, 0, 0]
        depth = inverse.multVec(FreeCAD.Vector(*camera.position.getValue().getValue())).z
        camera.position.setValue(*turn.multVec(FreeCAD.Vector(x, y, depth)))
        camera.height = float(per_pixel * height)
