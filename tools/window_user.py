"""Using FreeCAD's window as a person does. The tests, the demo and the screenshots share this."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

import FreeCAD
import FreeCADGui
from freecad_window import SCREEN
from pivy import coin
from PySide import QtCore, QtGui

from WarpingTorsionWorkbench.gui import jobs
from WarpingTorsionWorkbench.gui.panel import Panel
from WarpingTorsionWorkbench.gui.picking import view_volume
from WarpingTorsionWorkbench.gui.provider import redraw_now


class User:
    """Each action returns once the window has settled."""

    def __init__(self) -> None:
        self.window = FreeCADGui.getMainWindow()
        if FreeCADGui.activeWorkbench().name() != "WarpingTorsionWorkbench":
            FreeCADGui.activateWorkbench("WarpingTorsionWorkbench")
            self.pause(0.2)
            self.window.showNormal()
            for dock in self.window.findChildren(QtGui.QDockWidget):
                if dock.objectName() in ("Python console", "Report view", "Selection view"):
                    dock.hide()
                elif dock.objectName() in ("Combo View", "Model", "Tasks"):
                    self.window.resizeDocks([dock], [400], QtCore.Qt.Horizontal)
            self.settle()
            self.window.setFixedSize(*SCREEN)
            self.window.move(0, 0)
        self.settle()

    def settle(self) -> None:
        """Let the window do what is waiting."""
        for _ in range(3):
            QtGui.QApplication.processEvents()
            QtGui.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)

    def wait(self, done: Callable[[], Any] = lambda: not jobs.running, seconds: float = 240) -> None:
        """Keep the window alive until something holds; by default, until all long computations have ended."""
        deadline = time.monotonic() + seconds
        while not done():
            if time.monotonic() > deadline:
                raise TimeoutError("What was waited for did not happen.")
            self.settle()
            time.sleep(0.01)
        self.settle()

    def pause(self, seconds: float) -> None:
        """Keep the window alive for a while."""
        end = time.monotonic() + seconds
        self.wait(lambda: time.monotonic() > end)

    def select(self, *objects: Any) -> None:
        """Select these objects, or pairs such as (part, "Face3"), and no others."""
        FreeCADGui.Selection.clearSelection()
        for obj in objects:
            FreeCADGui.Selection.addSelection(*(obj if isinstance(obj, tuple) else [obj]))

    def enabled(self, command: str) -> bool:
        """Whether a command, named without `WarpingTorsion_`, can be run."""
        return bool(FreeCADGui.Command.get(f"WarpingTorsion_{command}").isActive())

    def run(self, command: str, *selection: Any, file: Any = None) -> Any:
        """Select, run a command, and give `file` to its file dialog. Returns the object whose panel opens."""
        self.select(*selection)
        if not self.enabled(command):
            raise AssertionError(f"The command {command} is not enabled.")
        timer = QtCore.QTimer()
        timer.timeout.connect(lambda: _answer(file))
        timer.start(50)
        FreeCADGui.runCommand(f"WarpingTorsion_{command}")
        timer.stop()
        self.settle()
        return Panel.current.obj if Panel.current else None

    def edit(self, obj: Any) -> Panel:
        """Double-click an object."""
        obj.ViewObject.doubleClicked()
        self.settle()
        return self.panel

    @property
    def panel(self) -> Panel:
        """The open panel."""
        if Panel.current is None:
            raise AssertionError("No panel is open.")
        return Panel.current

    def enter(self, **values: Any) -> None:
        """Fill in rows by their properties' names: text to type or to choose, a pair of texts, or a tick."""
        for name, given in values.items():
            row = next(each for each in self.panel.all_rows() if each.objectName() == name)
            if row.isHidden():
                raise AssertionError(f"The row {name} is hidden.")
            if isinstance(given, bool):
                if row.box.isChecked() != given:
                    row.box.click()
            elif spin_box := row.findChild(QtGui.QSpinBox):
                spin_box.setValue(int(given))
            elif edits := row.findChildren(QtGui.QLineEdit):
                for edit, text in zip(edits, given if isinstance(given, tuple) else [given], strict=True):
                    edit.selectAll()
                    edit.insert(str(text))
                edits[-1].editingFinished.emit()
            elif hasattr(row, "slider"):
                row.slider.setValue(round((given - row.low) / row.step))
            else:
                if row.box.findText(given) < 0:
                    raise AssertionError(f"{name} has no choice {given!r}.")
                row.box.setCurrentIndex(row.box.findText(given))
                row.box.activated.emit(row.box.currentIndex())
            self.settle()

    def press(self, text: str) -> None:
        """Press the panel's button with these words."""
        buttons = [each for box in self.panel.form for each in box.findChildren(QtGui.QAbstractButton)]
        next(each for each in buttons if each.text() == text and not each.isHidden()).click()
        self.settle()

    def ok(self) -> None:
        """Press the task view's OK."""
        self._close_with(QtGui.QDialogButtonBox.Ok)

    def cancel(self) -> None:
        """Press the task view's Cancel."""
        self._close_with(QtGui.QDialogButtonBox.Cancel)

    def point_at(self, obj: Any, point: Any, click: bool = False) -> None:
        """Move the mouse to the x, y and z of an object's own axes in the 3D view, and perhaps click."""
        view = FreeCADGui.ActiveDocument.ActiveView
        in_document = obj.Proxy.placement(obj).multVec(FreeCAD.Vector(*point))
        way = view_volume(view).projectToScreen(coin.SbVec3f(*in_document)).getValue()
        x, y = (part * size for part, size in zip(way, view.getSize(), strict=False))
        viewport = view.graphicsView().viewport()
        at, left, none = (
            QtCore.QPointF(x, viewport.height() - 1 - y),
            QtCore.Qt.LeftButton,
            QtCore.Qt.NoButton,
        )
        events = [(QtCore.QEvent.MouseMove, none, none)]
        events += [
            (QtCore.QEvent.MouseButtonPress, left, left),
            (QtCore.QEvent.MouseButtonRelease, left, none),
        ] * click
        for kind, button, held in events:
            on_screen = QtCore.QPointF(viewport.mapToGlobal(at.toPoint()))
            QtGui.QApplication.sendEvent(
                viewport, QtGui.QMouseEvent(kind, at, on_screen, button, held, QtCore.Qt.NoModifier)
            )
            self.settle()

    def texts(self, obj: Any) -> list[str]:
        """The words that an object has in the 3D view."""
        self.settle()
        return list(obj.ViewObject.Proxy.scene.texts) if obj.ViewObject.Visibility else []

    def messages(self) -> list[str]:
        """Read and close the message boxes."""
        boxes = [each for each in self.window.findChildren(QtGui.QMessageBox) if each.isVisible()]
        texts = [each.text() for each in boxes]
        for box in boxes:
            box.close()
        self.settle()
        return texts

    def report(self) -> str:
        """Read and clear the report view."""
        self.settle()
        view = self.window.findChild(QtGui.QTextEdit, "Report view")
        text = view.toPlainText()
        view.clear()
        return str(text)

    def screenshot(self, path: Any) -> None:
        """Save a picture of the whole window."""
        redraw_now()
        self.window.statusBar().clearMessage()
        for label in self.window.statusBar().findChildren(QtGui.QLabel):
            if "Addon Manager" in label.text():  # FreeCAD's own complaint at its start
                label.clear()
        self.pause(0.6)
        QtGui.QApplication.primaryScreen().grabWindow(0).save(str(path))

    def picture(self, path: Any, width: int = 1400, height: int = 800) -> None:
        """Save a picture of the 3D view."""
        redraw_now()
        self.settle()
        FreeCADGui.ActiveDocument.ActiveView.saveImage(str(path), width, height, "White")

    def _close_with(self, which: Any) -> None:
        view = next(
            each
            for each in self.window.findChildren(QtGui.QDockWidget)
            if each.isAncestorOf(self.panel.form[0])
        )
        box = view.findChildren(QtGui.QDialogButtonBox)[-1]
        box.button(which).click()
        self.settle()


def _answer(file: Any) -> None:
    """Give a file dialog its file. Any other dialog that blocks the window is cancelled."""
    dialog = QtGui.QApplication.activeModalWidget()
    if isinstance(dialog, QtGui.QFileDialog) and file is not None:
        dialog.setOption(QtGui.QFileDialog.DontConfirmOverwrite)
        dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(file))
        dialog.accept()
    elif dialog is not None:
        dialog.reject()
