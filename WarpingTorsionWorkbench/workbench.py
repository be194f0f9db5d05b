"""The entry in FreeCAD's list of workbenches."""

from __future__ import annotations

import os

import FreeCADGui

from . import FOLDER, ICONS


class WarpingTorsionWorkbench(FreeCADGui.Workbench):
    MenuText = "Warping Torsion"
    ToolTip = "Thin-walled members in torsion: section constants, beam theories and shell checks"
    Icon = os.path.join(ICONS, "workbench.svg")

    def Initialize(self) -> None:
        FreeCADGui.addLanguagePath(os.path.join(FOLDER, "resources", "translations"))
        FreeCADGui.updateLocale()
        FreeCADGui.addIconPath(ICONS)

        from .gui.menus import install

        install(self)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
