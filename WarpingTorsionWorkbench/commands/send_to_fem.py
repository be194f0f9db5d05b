"""Hand a shell model to the FEM workbench."""

from __future__ import annotations

from ..framework.words import tr
from ..gui.command import Command, transaction
from ..gui.macros import call, recompute
from ._shell_models import chosen_shell_model


class SendToFem(Command):
    text = "Send to FEM"
    tooltip = "Copy the shell mesh and results of the selected comparison or analysis into a FEM analysis"
    group, order = "Output", 65
    toolbar = False

    def is_active(self) -> bool:
        return chosen_shell_model() is not None

    def run(self) -> None:
        with transaction(tr(self.text)):
            call("framework.shell_models.send_to_fem", chosen_shell_model())
            recompute()
