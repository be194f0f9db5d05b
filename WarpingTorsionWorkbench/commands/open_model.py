"""Open a model file as a document."""

from __future__ import annotations

from ..framework.words import tr
from ..gui.command import Command
from ..gui.messages import ask_path
from ..gui.opening import MODEL_FILES, open_and_show


class OpenModel(Command):
    text = "Open model file…"
    tooltip = "Open a model file (TOML) as a document with an editable sketch"
    group, order = "Output", 80

    def is_active(self) -> bool:
        return True

    def run(self) -> None:
        if path := ask_path(tr("Open model file"), tr(MODEL_FILES)):
            open_and_show(path)
