"""Our icons for Qt."""

from __future__ import annotations

from typing import Any

import FreeCADGui
from PySide import QtGui

from ..framework.discovery import icon_path


def icon(name: str) -> Any:
    """FreeCAD draws it and remembers it, which works also where Qt has no plug-in for SVG."""
    return FreeCADGui.getIcon(icon_path(name)) if name else QtGui.QIcon()
