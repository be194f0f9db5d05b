"""Picking a place on a member or in a section's plane with the mouse."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from typing import Any, NamedTuple

import FreeCAD
import FreeCADGui
import numpy as np
from pivy import coin
from PySide import QtCore

from warping_torsion.base.arrays import Array, Point, as_point, norm
from warping_torsion.base.errors import WarpingTorsionError
from warping_torsion.model.model import Model
from warping_torsion.section.constants import Section

from ..framework.feature import value
from ..framework.structure import section_of, structure_of
from ..framework.surface import Surface, bare_surface, round_down
from ..scene.sections import section_size

#: A pick this near a corner, as a part of the section's size, is on it.
_SNAP = 0.04


class Pick(NamedTuple):
    """`z` is None if the member was missed. `point` is snapped to the walls, and `raw` is not."""

    z: float | None
    point: Point
    raw: Point


class Picker:
    """Calls `picked` for each click in the 3D view until it is stopped."""

    def __init__(self, obj: Any, picked: Callable[[Pick], object], in_plane: bool = False) -> None:
        self.obj, self.picked, self.in_plane = obj, picked, in_plane
        self.view = FreeCADGui.getDocument(obj.Document.Name).mdiViewsOfType("Gui::View3DInventor")[0]
        active = FreeCADGui.ActiveDocument.ActiveView
        self.view = active if hasattr(active, "getCameraNode") else self.view
        self.event_type = coin.SoMouseButtonEvent.getClassTypeId()
        self.callback = self.view.addEventCallbackPivy(self.event_type, self._clicked)

    def stop(self) -> None:
        """Give the mouse back."""
        with contextlib.suppress(RuntimeError, ReferenceError):  # the view may have been closed
            self.view.removeEventCallbackPivy(self.event_type, self.callback)

    def _clicked(self, node: Any) -> None:
        event = node.getEvent()
        if event.getButton() != coin.SoMouseButtonEvent.BUTTON1:
            return
        node.setHandled()
        if event.getState() == coin.SoButtonEvent.DOWN:
            # Not through `view.getViewer()`: after that, FreeCAD 1.1 crashes when the view is closed.
            way = event.getNormalizedPosition(coin.SbViewportRegion(*self.view.getSize()))
            ends = view_volume(self.view).projectPointToLine(way)
            near, far = (each.getValue() for each in ends)
            with contextlib.suppress(WarpingTorsionError):
                if found := pick(self.obj, near, far, self.in_plane):
                    QtCore.QTimer.singleShot(0, lambda: self.picked(found))


def view_volume(view: Any) -> Any:
    """What the camera sees. FreeCAD 0.20's own projections leave out the window's proportions."""
    width, height = view.getSize()
    volume = view.getCameraNode().getViewVolume(width / height)
    if width < height:
        volume.scale(height / width)
    return volume


def pick(obj: Any, near: Any, far: Any, in_plane: bool = False) -> Pick | None:
    """Where a ray between two points of the document meets the undeformed member, or else the plane z = 0."""
    inverse = obj.Proxy.placement(obj).inverse()
    origin, end = (np.array(inverse.multVec(FreeCAD.Vector(each))) for each in (near, far))
    direction, member = end - origin, None if in_plane else structure_of(obj)
    if member is not None:
        model = member.Proxy.geometry(member)
        if (hit := _hit(bare_surface(model), origin, direction)) is not None:
            z = _snap_station(model, member, float(hit[2]))
            return Pick(z, _snap_point(model.section_at(z), hit[:2]), as_point(hit))
    if abs(direction[2]) < 1e-6 * np.linalg.norm(direction):
        return None
    at = (origin - direction * origin[2] / direction[2])[:2]
    try:
        section = value(section_of(obj))
    except WarpingTorsionError:
        return Pick(None, as_point(at), as_point(at))
    near_it = norm(at - section.centroid) < 1.5 * section_size(section)
    return Pick(None, _snap_point(section, at), as_point(at)) if near_it else None


def _hit(surface: Surface, origin: Array, direction: Array) -> Array | None:
    """The local x, y and z where a ray first meets a surface, or just misses its edge."""
    triangles = np.vstack([surface.quads[:, [0, 1, 3]], surface.quads[:, [2, 3, 1]]])
    a, b, c = surface.points[triangles].transpose(1, 0, 2)
    matrices = np.stack([b - a, c - a, np.broadcast_to(-direction, a.shape)], axis=2)
    facing = np.abs(np.linalg.det(matrices)) > 1e-6 * np.linalg.norm(matrices, axis=1).prod(axis=1)
    u, v, depth = np.linalg.solve(matrices[facing], (origin - a[facing])[..., None])[..., 0].T
    inside = np.flatnonzero((u >= -0.02) & (v >= -0.02) & (u + v <= 1.02))
    if not len(inside):
        return None
    first = inside[depth[inside].argmin()]
    weights = np.array([1 - u[first] - v[first], u[first], v[first]]).clip(0)
    return weights / weights.sum() @ surface.local[triangles[facing][first]]


def _snap_station(model: Model, member: Any, z: float) -> float:
    marks = [
        0.0,
        model.length / 2,
        model.length,
        *(each for part in member.Parts for each in part.Proxy.stations(part)),
    ]
    nearest, step = min(marks, key=lambda each: abs(each - z)), round_down(model.length / 100)
    return (
        nearest if abs(nearest - z) < _SNAP / 2 * model.length else min(round(z / step) * step, model.length)
    )


def _snap_point(section: Section, at: Array) -> Point:
    reach, profile = _SNAP * section_size(section), section.profile
    marks = [section.centroid, section.shear_center]
    if profile is not None:
        straight = ~profile.smooth[profile.edges].any(axis=1)
        marks += [*profile.nodes[~profile.smooth], *((profile.starts + profile.ends) / 2)[straight]]
    distances = norm(np.array(marks) - at)
    if distances.min() < reach:
        return as_point(marks[distances.argmin()])
    step = round_down(reach / 8)
    rounded = np.round(at / step) * step
    on_wall = rounded if profile is None else profile.points(profile.locate(rounded)[0])[0]
    return as_point(on_wall if norm(on_wall - at) < reach else rounded)
