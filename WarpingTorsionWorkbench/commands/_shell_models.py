"""What the commands that hand on a shell model share."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from ..framework.shell_models import has_shell_model


def chosen_shell_model() -> Any:
    """The selected comparison or shell analysis, or else the only one."""
    document = FreeCAD.ActiveDocument
    for objects in (FreeCADGui.Selection.getSelection(), document.Objects if document else ()):
        if len(found := list(filter(has_shell_model, objects))) == 1:
            return found[0]
    return None
