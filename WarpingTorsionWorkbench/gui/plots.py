"""The plot window below the 3D view. It follows its object."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from warping_torsion.base.errors import InputError, WarpingTorsionError
from warping_torsion.base.writing import replacing

from ..framework.feature import CURRENT, fingerprint
from ..framework.units import user_units
from ..framework.words import tr
from .messages import ask_path, telling
from .provider import followers, view_of

_DPI = 96
_STYLE = {
    "font.size": 8,
    "axes.titlesize": 8,
    "axes.grid": True,
    "grid.alpha": 0.3,
    "axes.formatter.limits": (-3, 5),
    "text.parse_math": False,
    "svg.fonttype": "none",
}


class PlotWindow(QtGui.QDockWidget):
    """matplotlib paints into an image, so that it needs no Qt binding of its own."""

    def __init__(self) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.setObjectName("WarpingTorsionPlot")
        self.names = ("", "")
        self.drawn: tuple[Any, ...] = ()
        self.figure: Any = None
        self.draw: Callable[[Any, Any], None] = lambda obj, figure: None
        self.picture = QtGui.QLabel(
            alignment=QtCore.Qt.AlignCenter, wordWrap=True, textFormat=QtCore.Qt.PlainText
        )
        self.picture.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Ignored)
        self.picture.setMinimumSize(400, 240)
        self.picture.setContextMenuPolicy(QtCore.Qt.ActionsContextMenu)
        save = QtGui.QAction(tr("Save picture…"), self.picture)
        save.triggered.connect(self.save)
        self.picture.addAction(save)
        self.setWidget(self.picture)
        self.timer = QtCore.QTimer(self, singleShot=True)
        self.timer.timeout.connect(self.refresh)
        window, bottom = FreeCADGui.getMainWindow(), QtCore.Qt.BottomDockWidgetArea
        beside = [
            each
            for each in window.findChildren(QtGui.QDockWidget)
            if each.isVisible() and window.dockWidgetArea(each) == bottom
        ]
        window.addDockWidget(bottom, self)
        if beside:
            window.tabifyDockWidget(beside[0], self)
        followers.append(lambda: self.timer.start(100))

    def resizeEvent(self, event: Any) -> None:
        self.timer.start(100)

    def refresh(self) -> None:
        """Paint again if the object or the window's size has changed."""
        document = FreeCAD.listDocuments().get(self.names[0])
        obj = document.getObject(self.names[1]) if document else None
        if obj is None or self.isHidden():
            self.hide()
            return
        try:
            if obj.Status != CURRENT:
                raise InputError(f"{obj.Label}: {tr(obj.Status)}")
            options = [each.get(obj.ViewObject) for each in view_of(obj).declared().values()]
            state = (fingerprint(obj), self.picture.size(), user_units(), options)
            if state != self.drawn:
                self._paint(obj)
            self.drawn = state
        except WarpingTorsionError as error:
            self.drawn, self.figure = (), None
            self.picture.setText(str(error))

    def save(self) -> None:
        """Ask for a file, and write the figure to it."""
        import matplotlib

        filters = "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"
        if self.figure and (path := ask_path(tr("Save picture"), filters, self.windowTitle())):
            with telling(), replacing(path) as scratch, matplotlib.rc_context(_STYLE):
                if scratch.suffix.lower() not in (".png", ".svg", ".pdf"):
                    raise InputError(tr("The name must end in .png, .svg or .pdf."))
                self.figure.savefig(scratch, dpi=200)

    def _paint(self, obj: Any) -> None:
        import matplotlib
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure

        ratio, size = self.devicePixelRatioF(), self.picture.size()
        with matplotlib.rc_context(_STYLE):
            self.figure = Figure(
                (size.width() / _DPI, size.height() / _DPI), _DPI * ratio, layout="constrained"
            )
            canvas = FigureCanvasAgg(self.figure)
            self.draw(obj, self.figure)
            data, (width, height) = canvas.print_to_buffer()
        pixmap = QtGui.QPixmap.fromImage(
            QtGui.QImage(data, width, height, QtGui.QImage.Format_RGBA8888).copy()
        )
        pixmap.setDevicePixelRatio(ratio)
        self.picture.setPixmap(pixmap)


@cache
def plot_window() -> PlotWindow:
    """The one plot window."""
    return PlotWindow()


def show_plot(obj: Any, draw: Callable[[Any, Any], None] | None = None) -> None:
    """Show the `plot` of an object's view, or what `draw(obj, figure)` makes."""
    window = plot_window()
    window.names, window.drawn, window.draw = (obj.Document.Name, obj.Name), (), draw or view_of(obj).plot
    window.setWindowTitle(obj.Label)
    window.show()
    window.raise_()
    window.timer.start(0)
