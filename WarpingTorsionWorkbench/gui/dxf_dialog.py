"""Choosing the layers of a DXF file, and what its lines mean."""

from __future__ import annotations

import os
from typing import Any

import FreeCAD
import FreeCADGui
import numpy as np
from PySide import QtCore, QtGui

from warping_torsion.base.errors import InputError, WarpingTorsionError
from warping_torsion.base.units import METERS
from warping_torsion.files.dxf.drawing import DxfDrawing, Lines

from ..framework.units import LENGTH
from ..framework.words import tr
from .camera import look_at_section
from .command import transaction
from .macros import call
from .messages import telling
from .panel import edit
from .rows import plain_label

_MEANINGS = ("As the drawing says", "Center lines of one thickness", "An outline")


class DxfDialog(QtGui.QDialog):
    """Says what the present choice would import, or why it cannot."""

    def __init__(self, path: str) -> None:
        drawing = DxfDrawing(path)
        super().__init__(FreeCADGui.getMainWindow(), windowTitle=os.path.basename(path), minimumWidth=460)
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self.path, self.drawing = path, drawing
        self.layers = QtGui.QListWidget()
        for name, count in drawing.layers.items():
            item = QtGui.QListWidgetItem(f"{name}  ({count})", self.layers)
            item.setCheckState(QtCore.Qt.Unchecked if name in drawing.hidden else QtCore.Qt.Checked)
        self.meaning, self.unit = QtGui.QComboBox(), QtGui.QComboBox()
        self.meaning.addItems([tr(each) for each in _MEANINGS])
        self.meaning.setToolTip(
            tr("Polyline widths or layer names such as t=12 give the thickness, or else it is an outline")
        )
        self.unit.addItems([tr("As stated: {unit}").format(unit=drawing.unit or tr("none")), *METERS])
        self.thickness, self.summary = QtGui.QLineEdit(placeholderText=LENGTH.shown()[1]), plain_label()
        self.buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
        form = QtGui.QFormLayout(self)
        form.addRow(tr("Layers"), self.layers)
        form.addRow(tr("The lines are"), self.meaning)
        form.addRow(tr("Thickness"), self.thickness)
        form.addRow(tr("Unit of the drawing"), self.unit)
        form.addRow(self.summary)
        form.addRow(self.buttons)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        changes = self.meaning.currentIndexChanged, self.unit.currentIndexChanged, self.thickness.textChanged
        for signal in (*changes, self.layers.itemChanged):
            signal.connect(lambda *_: self.preview())
        self.preview()

    def choice(self) -> dict[str, Any]:
        """The keywords of `make_dxf_section`."""
        ticked = [
            name
            for row, name in enumerate(self.drawing.layers)
            if self.layers.item(row).checkState() == QtCore.Qt.Checked
        ]
        if self.drawing.layers and not ticked:
            raise InputError(tr("Choose at least one layer."))
        meaning, typed = self.meaning.currentIndex(), self.thickness.text().strip()
        if meaning == 1 and not typed:
            raise InputError(tr("Give the thickness."))
        return {
            "thickness": LENGTH.parse(typed) if meaning == 1 else None,
            "layers": ticked,
            "drawn_in": self.unit.currentText() if self.unit.currentIndex() else None,
            "outline": meaning == 2,
        }

    def preview(self) -> None:
        """Read the drawing as chosen."""
        self.thickness.setEnabled(self.meaning.currentIndex() == 1)
        try:
            thickness, layers, drawn_in, outline = self.choice().values()
            text, readable = _summary(self.drawing.lines(thickness, layers, "mm", drawn_in, outline)), True
        except WarpingTorsionError as error:
            text, readable = str(error), False
        self.summary.setText(text)
        self.buttons.button(QtGui.QDialogButtonBox.Ok).setEnabled(readable)

    def accept(self) -> None:
        with telling():
            choice = self.choice()
            if FreeCAD.ActiveDocument is None:
                FreeCADGui.doCommand("FreeCAD.newDocument()")
            with transaction(tr("Section from DXF")):
                section = call("make_dxf_section", FreeCAD.ActiveDocument, self.path, **choice)
                section.Document.recompute()
            super().accept()
            look_at_section(section)
            edit(section)


def _summary(lines: Lines) -> str:
    width, depth = np.ptp(np.vstack([each.points for each in lines.walls or lines.strokes]), axis=0)
    size = f"{LENGTH.number(width)} × {LENGTH.show(depth)}"
    if lines.walls:
        thicknesses = dict.fromkeys(
            LENGTH.show(limit(wall.t for wall in lines.walls)) for limit in (min, max)
        )
        found = tr("Center lines, {size}, with walls of {t}.").format(size=size, t=" – ".join(thicknesses))
    else:
        found = tr("An outline, {size}.").format(size=size)
    return "\n".join([found, *lines.warnings])
