"""The workbench's toolbars and menu, from the modules in `commands/`."""

from __future__ import annotations

import traceback
from typing import Any

import FreeCAD
import FreeCADGui

from ..framework.discovery import classes_in, module_names
from ..framework.words import tr
from .command import GROUPS, Command
from .preferences_page import PreferencesPage


def commands() -> list[Command]:
    """Every command, in the order of the work. One that cannot be loaded does not take the others along."""
    found = []
    for name in module_names("commands"):
        try:
            found += [kind() for kind in classes_in("commands", name, Command)]
        except Exception:
            FreeCAD.Console.PrintError(traceback.format_exc())
    return sorted(found, key=lambda each: (GROUPS.index(each.group), each.order))


def install(workbench: Any) -> None:
    """Register the commands, and lay out toolbars and menu."""
    import SketcherGui  # noqa: F401  (it registers Sketcher_NewSketch)

    every, menu = commands(), tr("Warping &Torsion")
    for command in every:
        FreeCADGui.addCommand(command.name, command)
    for group in GROUPS:
        first = ["Sketcher_NewSketch"] * (group == GROUPS[0])
        own = [each for each in every if each.group == group]
        if own:
            workbench.appendToolbar(
                f"{tr('Warping Torsion')}: {tr(group)}", first + [each.name for each in own if each.toolbar]
            )
            workbench.appendMenu(
                menu, [*first, *(each.name for each in own if not each.submenu), "Separator"]
            )
    for command in every:
        if command.submenu:
            workbench.appendMenu([menu, tr(command.submenu)], [command.name])
    FreeCADGui.addPreferencePage(PreferencesPage, "Warping Torsion")
