"""Run long computations."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from ..framework.computation import Computation
from ..framework.feature import CURRENT, is_a
from ..gui import jobs
from ..gui.command import Command


class Run(Command):
    text = "Run"
    tooltip = "Run the selected long computations, or else all that are out of date"
    group, order = "Analysis", 80

    def targets(self) -> list[Any]:
        objects = FreeCAD.ActiveDocument.Objects if FreeCAD.ActiveDocument else ()
        long = [obj for obj in objects if is_a(obj, Computation) and obj.Proxy.waits_for_run(obj)]
        chosen = [obj for obj in FreeCADGui.Selection.getSelection() if obj in long]
        waiting = [obj for obj in long if obj.Status != CURRENT or obj.Proxy.finished is None]
        return [obj for obj in chosen or waiting if obj.FullName not in jobs.running]

    def is_active(self) -> bool:
        return bool(self.targets())

    def run(self) -> None:
        for obj in self.targets():
            jobs.start(obj)
