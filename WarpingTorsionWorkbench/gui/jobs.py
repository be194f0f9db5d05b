"""Long computations in a worker thread, with progress and Cancel in the status bar."""

from __future__ import annotations

import gc
import threading
from collections.abc import Callable
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from warping_torsion.base.errors import Cancelled, WarpingTorsionError

from ..framework.computation import NOT_RUN, Job
from ..framework.words import tr
from .camera import fit
from .macros import record_only
from .messages import tell
from .provider import redraw_soon, show_alone, view_of

_POLL_MILLISECONDS = 50
#: By the full name of the object that each works for.
running: dict[str, Worker] = {}


class Worker:
    """Runs a job, then calls `done` with its value in the window's thread. It ends if `obj` is deleted."""

    def __init__(self, obj: Any, job: Job, done: Callable[[Any], None]) -> None:
        self.name, self.obj, self.done = obj.FullName, obj, done
        self.document, self.object_name, self.label = obj.Document.Name, obj.Name, obj.Label
        self.fraction, self.text, self.cancelled = 0.0, "", False
        self.value: Any = None
        self.error: BaseException | None = None
        self.bar = progress_bar(self)
        FreeCADGui.getMainWindow().statusBar().addPermanentWidget(self.bar)
        self.timer = QtCore.QTimer()
        self.timer.timeout.connect(self._poll)
        self.thread = threading.Thread(target=self._work, args=(job,), daemon=True)
        running[self.name] = self
        gc.disable()  # the worker must never be the one to free widgets and scenes; `_poll` collects
        self.thread.start()
        self.timer.start(_POLL_MILLISECONDS)
        redraw_soon()

    def cancel(self) -> None:
        """End the job at its next report of progress."""
        self.cancelled = True

    def _progress(self, fraction: float, text: str) -> None:
        if self.cancelled:
            raise Cancelled
        self.fraction, self.text = max(fraction, self.fraction), text

    def _work(self, job: Job) -> None:
        try:
            self.value = job(self._progress)
        except BaseException as error:
            self.error = error

    def _poll(self) -> None:
        document = FreeCAD.listDocuments().get(self.document)
        if document is None or document.getObject(self.object_name) is not self.obj:
            self.cancel()
        if gc.get_count()[0] > gc.get_threshold()[0]:
            gc.collect(1)
        if self.thread.is_alive():
            return
        self.timer.stop()
        self.bar.hide()
        self.bar.deleteLater()
        del running[self.name]
        if not running:
            gc.enable()
        redraw_soon()
        if self.cancelled:
            FreeCAD.Console.PrintMessage(f"{self.label}: {Cancelled()}\n")
        elif isinstance(self.error, WarpingTorsionError):
            tell(f"{self.label}: {self.error}")
        elif isinstance(self.error, MemoryError):
            tell(tr("{label} needs more memory than there is.").format(label=self.label))
        elif self.error:
            raise self.error
        else:
            self.done(self.value)


def start(obj: Any) -> None:
    """Run a `Computation` in the background, unless it is running."""
    if obj.FullName in running:
        return
    obj.Document.recompute()
    started_with, job = obj.Proxy.prepare(obj)
    first = obj.Status == NOT_RUN
    record_only("run", obj)

    def done(found: Any) -> None:
        obj.Proxy.finish(obj, started_with, found)
        show_alone(obj)
        if first and view_of(obj).takes_room:
            fit(obj)

    Worker(obj, job, done)


def progress_bar(worker: Worker) -> Any:
    """A widget that follows a worker, with its Cancel button."""
    widget = QtGui.QWidget()
    bar, button, timer = QtGui.QProgressBar(), QtGui.QPushButton(tr("Cancel")), QtCore.QTimer(widget)
    button.setObjectName("CancelJob")
    button.clicked.connect(worker.cancel)
    bar.setMinimumWidth(220)
    layout = QtGui.QHBoxLayout(widget)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(bar, 1)
    layout.addWidget(button)

    def follow() -> None:
        bar.setValue(round(100 * worker.fraction))
        bar.setFormat(tr("Cancelling") if worker.cancelled else tr(worker.text) or worker.label)

    timer.timeout.connect(follow)
    timer.start(2 * _POLL_MILLISECONDS)
    follow()
    return widget


def _end_all() -> None:
    """gmsh and ccx must not outlive FreeCAD."""
    for worker in list(running.values()):
        worker.cancel()
        worker.thread.join(2.0)


QtGui.QApplication.instance().aboutToQuit.connect(_end_all)
