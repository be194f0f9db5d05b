"""The one view provider. It finds an object's `View`, and redraws it when what it shows has changed."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

import FreeCAD
import numpy as np
from pivy import coin
from PySide import QtCore, QtGui

from warping_torsion.base.errors import WarpingTorsionError

from ..framework import watcher
from ..framework.computation import NOT_RUN, OUT_OF_DATE
from ..framework.discovery import classes_in, icon_path, module_name
from ..framework.feature import CURRENT, digest, is_a, is_newer
from ..framework.structure import Structure, section_of, structure_of
from ..framework.units import user_units
from ..framework.words import tr
from ..scene.colors import RED
from ..scene.scene import Scene
from .icons import icon
from .view import View

_FRAME_MILLISECONDS, _SWING_SECONDS = 40, 1.6
#: Each is called after the views were brought up to date.
followers: list[Any] = []
#: The object whose panel is open.
_focus: list[Any] = []


class Company(NamedTuple):
    """What else is in the view: a result in its place, its member, or a section that wants the view alone."""

    result: bool = False
    member: bool = False
    muted: bool = False


class ViewProvider:
    """Documents store this class's module and name."""

    def __init__(self) -> None:
        self.view: Any = None
        self.shown_at, self.placement = 0.0, FreeCAD.Placement()
        self.content, self.overlay = coin.SoSeparator(), coin.SoSwitch()
        self.scene, self.drawn = Scene(), ""

    def set_up(self, view_object: Any) -> None:
        """Find the `View`, and give it its properties."""
        obj = view_object.Object
        if self.view is None and is_a(obj):
            kind = [View, *classes_in("views", module_name(type(obj.Proxy)), View)][-1]
            for each in () if is_newer(obj) else kind.declared().values():
                each.add_to(view_object)
            self.view = kind(view_object)

    def redraw(self, obj: Any, company: Company) -> None:
        """Draw again, unless nothing that shows has changed."""
        state = self._state(obj, company)
        if state == self.drawn:
            return
        self.scene, self.drawn = Scene(), state
        self.scene.result_shown, self.scene.member_shown = company.result, company.member
        self.content.removeAllChildren()
        try:
            self.placement = obj.Proxy.placement(obj)
            if company.muted:
                pass
            elif not self.view.is_result or obj.Status == CURRENT:
                self.view.draw(obj, self.scene)
            elif obj.Status:
                self.scene.caption(f"{obj.Label}: {tr(obj.Status)}", RED)
        except WarpingTorsionError as error:
            if self.view.is_result:
                self.scene.caption(str(error), RED)
        placed, transform = coin.SoSeparator(), coin.SoTransform()
        transform.translation.setValue(*self.placement.Base)
        transform.rotation.setValue(*self.placement.Rotation.Q)
        for parent, child in ((placed, transform), (placed, self.scene.root), (self.content, placed)):
            parent.addChild(child)
        self.overlay.removeAllChildren()
        self.overlay.addChild(self.scene.overlay)

    def probe(self, point: Any) -> str:
        """The value at a point of the document, as text."""
        at = np.array(self.placement.inverse().multVec(FreeCAD.Vector(*point)))
        return min((probe(at) for probe in self.scene.probes), default=(0.0, ""))[1]

    def _state(self, obj: Any, company: Company) -> str:
        options = [each.get(obj.ViewObject) for each in self.view.declared().values()]
        parts = [
            obj.Status,
            obj.Label,
            options,
            self.view.marked,
            company,
            str(user_units()),
            id(getattr(obj.Proxy, "finished", 0)),
        ]
        try:
            return digest(
                [parts, obj, structure_of(obj), section_of(obj), obj.Proxy.placement(obj).toMatrix().A]
            )
        except WarpingTorsionError:
            return digest([parts, watcher.revision()])

    def _hover(self, _: Any, event: Any) -> None:
        picked = event.getPickedPoint() if self.scene.probes else None
        if picked is not None and picked.getPath().containsNode(self.content):
            QtGui.QToolTip.showText(QtGui.QCursor.pos(), self.probe(picked.getPoint().getValue()))
        elif self.scene.probes and picked is None:
            QtGui.QToolTip.hideText()

    # What FreeCAD calls

    def attach(self, view_object: Any) -> None:
        self.view_object = view_object
        root, self.events = coin.SoGroup(), coin.SoEventCallback()
        self.hover = self._hover  # Coin holds no reference of its own
        self.events.addEventCallback(coin.SoLocation2Event.getClassTypeId(), self.hover)
        root.addChild(self.events)
        root.addChild(self.content)
        root.addChild(self.overlay)
        view_object.addDisplayMode(root, "Standard")
        redraw_soon()

    def getDisplayModes(self, view_object: Any) -> list[str]:
        return ["Standard"]

    def getDefaultDisplayMode(self) -> str:
        return "Standard"

    def getIcon(self) -> str:
        obj = self.view_object.Object
        waiting = getattr(obj, "Status", "") in (NOT_RUN, OUT_OF_DATE)
        name = "out_of_date" if waiting else module_name(type(obj.Proxy))
        icon(name)  # FreeCAD looks for the path among the icons that it has drawn
        return icon_path(name)

    def claimChildren(self) -> list[Any]:
        obj = self.view_object.Object
        ready = is_a(obj) and set(obj.Proxy.declared()) <= set(obj.PropertiesList)
        return obj.Proxy.children(obj) if ready else []

    def updateData(self, obj: Any, name: str) -> None:
        if name == "Status":
            obj.ViewObject.signalChangeIcon()
        if name in ("Status", "Label"):
            redraw_soon()

    def onChanged(self, view_object: Any, name: str) -> None:
        shown = name == "Visibility" and view_object.Visibility
        if shown and self.view and not view_object.Object.Document.Restoring:
            show_alone(view_object.Object)
        redraw_soon()

    def doubleClicked(self, view_object: Any) -> bool:
        from .panel import edit

        edit(view_object.Object)
        return True

    def setupContextMenu(self, view_object: Any, menu: Any) -> None:
        menu.addAction(tr("Edit")).triggered.connect(lambda: self.doubleClicked(view_object))

    def onDelete(self, view_object: Any, _: Any) -> bool:
        obj = view_object.Object
        for part in list(getattr(obj, "Parts", ())):
            obj.Document.removeObject(part.Name)
        return True

    def canDragObjects(self) -> bool:
        return False

    canDropObjects = canDragObjects

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        type(self).__init__(self)

    __getstate__, __setstate__ = dumps, loads  # FreeCAD 0.20's names


def provide(obj: Any) -> None:
    """Give an object its view provider, also if its document was saved without the window."""
    view_object = obj.ViewObject
    if not isinstance(view_object.Proxy, ViewProvider):
        view_object.Proxy = ViewProvider()
        view_object.Visibility = True
    view_object.Proxy.set_up(view_object)
    if not obj.Document.Restoring:
        show_alone(obj)


def view_of(obj: Any) -> Any:
    """An object's `View`; None if it is not ours."""
    return getattr(getattr(obj.ViewObject, "Proxy", None), "view", None) if is_a(obj) else None


def show_alone(obj: Any) -> None:
    """Show a result, and hide the others: they would lie in one place, and so would their legends."""
    if (view := view_of(obj)) is None:
        return
    obj.ViewObject.Proxy.shown_at = time.monotonic()
    for other in _shown(obj.Document):
        in_the_way = view.is_result or (view_of(other).in_section_plane and not view.in_section_plane)
        if other != obj and view_of(other).is_result and in_the_way:
            other.ViewObject.Visibility = False
    if view.is_result and not obj.ViewObject.Visibility:
        obj.ViewObject.Visibility = True


def set_focus(obj: Any) -> None:
    """Say whose panel is open, or with None that none is."""
    _focus[:] = [obj] if obj else []
    redraw_soon()


def redraw_soon(*_: Any) -> None:
    """Bring the views up to date once FreeCAD is idle."""
    _redraw_timer.start(0)


def redraw_now() -> None:
    """Bring the views, the open panel and the plot up to date."""
    _redraw_timer.stop()
    for document in FreeCAD.listDocuments().values():
        if not document.Restoring:
            _redraw_document(document)
    for follower in list(followers):
        follower()
    _animate()


def _redraw_document(document: Any) -> None:
    for obj in [obj for obj in _shown(document) if view_of(obj).is_result][:-1]:
        obj.ViewObject.Visibility = False
    shown = list(_shown(document))
    results, focus = [obj for obj in shown if view_of(obj).is_result], [obj for obj in _focus if obj in shown]
    flat = any(view_of(obj).in_section_plane for obj in focus or results)
    covered = set()
    for obj in results:
        obj.ViewObject.Proxy.redraw(obj, Company(muted=flat and bool(focus) and obj not in focus))
        covered = set(obj.OutListRecursive) if obj.ViewObject.Proxy.scene.outermost else set()
    in_members = {each for obj in shown if is_a(obj, Structure) and not flat for each in obj.OutListRecursive}
    for obj in shown:
        if obj not in results:
            muted = flat and not view_of(obj).in_section_plane
            obj.ViewObject.Proxy.redraw(obj, Company(obj in covered, obj in in_members, muted))
    providers = [obj.ViewObject.Proxy for obj in shown]
    with_legend = [each for each in providers if each.scene.overlay.getNumChildren()]
    front = max(reversed(with_legend), key=lambda each: (each.view.is_result, each.shown_at), default=None)
    for each in with_legend:
        each.overlay.whichChild = coin.SO_SWITCH_ALL if each is front else coin.SO_SWITCH_NONE


def _shown(document: Any) -> Iterator[Any]:
    return (
        obj for obj in document.Objects if view_of(obj) and obj.ViewObject.Visibility and not is_newer(obj)
    )


def _animate() -> None:
    scenes = (obj.ViewObject.Proxy.scene for each in FreeCAD.listDocuments().values() for obj in _shown(each))
    motions = [motion for scene in scenes for motion in scene.motions]
    for motion in motions:
        motion(math.sin(math.tau * time.monotonic() / _SWING_SECONDS))
    if motions:
        _frame_timer.start(_FRAME_MILLISECONDS)


def _timer(action: Any) -> Any:
    timer = QtCore.QTimer()
    timer.setSingleShot(True)
    timer.timeout.connect(action)
    return timer


_redraw_timer, _frame_timer = _timer(redraw_now), _timer(_animate)
watcher.listeners.append(redraw_soon)
