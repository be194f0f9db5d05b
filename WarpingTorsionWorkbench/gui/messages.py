"""Telling the user what went wrong, and asking for files."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from warping_torsion.base.errors import WarpingTorsionError

from ..framework.preferences import preferences
from ..framework.words import tr


def tell(message: str) -> None:
    """Show an error in a box that blocks nothing, and in the report view."""
    FreeCAD.Console.PrintError(f"{message}\n")
    box = QtGui.QMessageBox(
        QtGui.QMessageBox.Warning,
        tr("Warping Torsion"),
        message,
        QtGui.QMessageBox.Ok,
        FreeCADGui.getMainWindow(),
    )
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.setModal(False)
    box.show()


@contextlib.contextmanager
def telling() -> Iterator[None]:
    """The library's errors in a block are told to the user, and end the block."""
    try:
        yield
    except WarpingTorsionError as error:
        tell(str(error))


def ask_path(title: str, filters: str, save_as: str | None = None) -> str:
    """A file to open, or to write if a name is proposed; empty if the user cancels.

    `filters` is like "Model file (*.toml);;Table (*.csv)". A name with no suffix gets the chosen filter's.
    """
    folder = preferences().GetString("LastFolder", os.path.expanduser("~"))
    dialog = QtGui.QFileDialog(FreeCADGui.getMainWindow(), title, folder, filters)
    if save_as is None:
        dialog.setFileMode(QtGui.QFileDialog.ExistingFile)
    else:
        dialog.setAcceptMode(QtGui.QFileDialog.AcceptSave)
        dialog.selectFile("".join("_" if each in '<>:"/\\|?*\n' else each for each in save_as))
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(_suffix(chosen)))
        dialog.setDefaultSuffix(_suffix(filters))
    path = dialog.selectedFiles()[0] if (getattr(dialog, "exec", None) or dialog.exec_)() else ""
    dialog.deleteLater()
    if path:
        preferences().SetString("LastFolder", os.path.dirname(path))
    return str(path)


def _suffix(filters: str) -> str:
    return filters.partition("*.")[2].partition(")")[0].partition(" ")[0]
