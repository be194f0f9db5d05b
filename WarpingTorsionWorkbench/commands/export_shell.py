"""Export a shell model."""

from __future__ import annotations

from ..framework.shell_models import shell_result
from ..framework.words import tr
from ..gui.command import Command
from ..gui.macros import call
from ..gui.messages import ask_path
from ._shell_models import chosen_shell_model


class ExportShell(Command):
    text = "Export shell model…"
    tooltip = "Write the shell model of the selected comparison or analysis for ParaView, gmsh or CalculiX"
    group, order = "Output", 60
    toolbar = False

    def is_active(self) -> bool:
        return chosen_shell_model() is not None

    def run(self) -> None:
        obj = chosen_shell_model()
        shell_result(obj)  # say that it is out of date before asking for a name
        if path := ask_path(
            tr("Export shell model"), "VTK (*.vtu);;gmsh (*.msh);;CalculiX (*.inp)", obj.Label
        ):
            call("framework.shell_models.export_shell", obj, path)
