"""Write a model file."""

from __future__ import annotations

from typing import Any

from ..framework.sections import SectionFeature
from ..framework.structure import Structure
from ..framework.words import tr
from ..gui.command import Command, selected
from ..gui.macros import call
from ..gui.messages import ask_path
from ..gui.opening import MODEL_FILES


class ExportModel(Command):
    text = "Export model file…"
    tooltip = "Write the member, or a section alone, as a model file for the command line and for scripts"
    group, order = "Output", 70

    def target(self) -> Any:
        return selected(Structure) or selected(SectionFeature)

    def is_active(self) -> bool:
        return self.target() is not None

    def run(self) -> None:
        target = self.target()
        if path := ask_path(tr("Export model file"), tr(MODEL_FILES), f"{target.Label}.toml"):
            call("export_model", target, path)
