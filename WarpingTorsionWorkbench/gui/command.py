"""The bases of the modules in `commands/`."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Any, ClassVar

import FreeCAD
import FreeCADGui

from ..framework.computation import Computation
from ..framework.discovery import classes_in, icon_path, module_name
from ..framework.feature import Feature, is_a
from ..framework.structure import Part, Structure, owner_of, section_of, structure_of
from ..framework.words import tr
from .jobs import start
from .macros import call
from .messages import telling
from .panel import edit

#: The toolbars and the parts of the menu, in the order of the work.
GROUPS = ("Section", "Member", "Loads", "Analysis", "Structures", "Output")
_UNFOLD = 2


class Command:
    """Its name is `WarpingTorsion_` and its class's, and its icon has its module's name."""

    text: ClassVar[str] = ""
    tooltip: ClassVar[str] = ""
    group: ClassVar[str] = "Output"
    #: Its place in the group.
    order: ClassVar[int] = 50
    toolbar: ClassVar[bool] = True
    submenu: ClassVar[str] = ""

    def is_active(self) -> bool:
        """Whether it can run now. FreeCAD asks often, so keep it cheap."""
        return FreeCAD.ActiveDocument is not None

    def run(self) -> None:
        """Do it. The library's errors are shown to the user."""
        raise NotImplementedError

    @property
    def name(self) -> str:
        """What FreeCAD knows it by."""
        return f"WarpingTorsion_{type(self).__name__}"

    def GetResources(self) -> dict[str, str]:
        return {
            "MenuText": tr(self.text),
            "ToolTip": tr(self.tooltip),
            "Pixmap": icon_path(module_name(type(self))),
        }

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog() and self.is_active()

    def Activated(self) -> None:
        with telling():
            self.run()


class AddObject(Command):
    """Calls the factory that has its module's name on the selected object, and opens the new one's panel."""

    #: The class of the factory's first argument. With None, that is the document, made if there is none.
    needs: ClassVar[type[Feature] | None] = Structure

    def target(self) -> Any:
        """The factory's first argument."""
        return selected(self.needs) if self.needs else FreeCAD.ActiveDocument

    def arguments(self, target: Any) -> dict[str, Any]:
        """The factory's keyword arguments: values that suit the target."""
        return {}

    def created(self, obj: Any) -> None:
        """Called once the object is there and recomputed, before its panel opens."""

    def is_active(self) -> bool:
        return self.needs is None or self.target() is not None

    def run(self) -> None:
        if FreeCAD.ActiveDocument is None:
            FreeCADGui.doCommand("FreeCAD.newDocument()")
        target = self.target()
        kinds = classes_in("objects", module_name(type(self)), Part)
        sole = [
            part
            for kind in kinds
            if not kind.many
            for part in getattr(target, "Parts", ())
            if is_a(part, kind)
        ]
        if sole:
            edit(sole[0])
            return
        arguments = self.arguments(target)
        with transaction(tr(self.text), keep_open=True):
            obj = call(f"make_{module_name(type(self))}", target, **arguments)
            obj.Document.recompute()
            self.created(obj)
        FreeCADGui.Selection.clearSelection()
        if is_a(obj, Part):
            FreeCADGui.ActiveDocument.toggleTreeItem(owner_of(obj), _UNFOLD)
        edit(obj, new=True)
        if is_a(obj, Computation) and obj.Proxy.runs_at_once and obj.Proxy.waits_for_run(obj):
            start(obj)


@contextlib.contextmanager
def transaction(name: str, keep_open: bool = False) -> Iterator[None]:
    """One step of undo. An error takes back all that the block did."""
    FreeCAD.setActiveTransaction(name, True)
    try:
        yield
    except BaseException:
        FreeCAD.closeActiveTransaction(True)
        raise
    if not keep_open:
        FreeCAD.closeActiveTransaction()


def selected(kind: type[Feature] | tuple[type[Feature], ...]) -> Any:
    """The object of a class that is selected, or that the selection belongs to, or else the only one."""
    document = FreeCAD.ActiveDocument
    if document is None:
        return None
    for obj in FreeCADGui.Selection.getSelection():
        for each in (obj, structure_of(obj), section_of(obj), *obj.InListRecursive):
            if is_a(each, kind):
                return each
    found = [obj for obj in document.Objects if is_a(obj, kind)]
    return found[0] if len(found) == 1 else None
