"""Our page in FreeCAD's preferences."""

from __future__ import annotations

from typing import Any

import FreeCADGui
from PySide import QtGui

from warping_torsion.base.errors import ProgramError
from warping_torsion.base.programs import find_program
from warping_torsion.base.units import METERS, NEWTONS

from ..framework.preferences import PROGRAMS, choose_programs, preferences
from ..framework.words import tr
from .provider import redraw_soon
from .rows import plain_label


class PreferencesPage:
    """Units, and the paths of gmsh and ccx."""

    def __init__(self, parent: Any = None) -> None:
        self.form = QtGui.QWidget(windowTitle=tr("General"))
        self.layout = QtGui.QVBoxLayout(self.form)
        self.units: dict[str, Any] = {}
        self.paths: dict[str, Any] = {}
        self.found: dict[str, Any] = {}
        rows = self._group(tr("Units in panels, legends and diagrams"))
        for key, title, names in (("LengthUnit", tr("Length"), METERS), ("ForceUnit", tr("Force"), NEWTONS)):
            box = self.units[key] = QtGui.QComboBox(objectName=key)
            box.addItems([tr("As FreeCAD's unit system"), *names])
            rows.addRow(title, box)
        rows = self._group(tr("Programs"))
        for program, (key, *_) in PROGRAMS.items():
            chooser = self.paths[key] = FreeCADGui.UiLoader().createWidget("Gui::FileChooser")
            chooser.setObjectName(key)
            self.found[program] = plain_label()
            rows.addRow(program, chooser)
            rows.addRow("", self.found[program])
        rows.addRow(
            plain_label(
                tr("With no path here, FEM's preference is used, or else the program is searched for.")
            )
        )
        self.layout.addStretch()

    def loadSettings(self) -> None:
        for key, box in self.units.items():
            box.setCurrentIndex(max(box.findText(preferences().GetString(key, "")), 0))
        for key, chooser in self.paths.items():
            chooser.setProperty("fileName", preferences().GetString(key, ""))
        self._show_programs()

    def saveSettings(self) -> None:
        for key, box in self.units.items():
            preferences().SetString(key, box.currentText() if box.currentIndex() else "")
        for key, chooser in self.paths.items():
            preferences().SetString(key, chooser.property("fileName").strip())
        self._show_programs()
        redraw_soon()

    def _group(self, title: str) -> Any:
        group = QtGui.QGroupBox(title)
        self.layout.addWidget(group)
        return QtGui.QFormLayout(group)

    def _show_programs(self) -> None:
        choose_programs()
        for program, label in self.found.items():
            try:
                label.setText(tr("In use: {path}").format(path=find_program(program)))
            except ProgramError as error:
                label.setText(str(error))
