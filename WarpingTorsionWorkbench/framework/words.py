"""Translation, with or without FreeCAD's window."""

from __future__ import annotations

import re

import FreeCAD

CONTEXT = "WarpingTorsion"


def tr(text: str) -> str:
    """The text in the user's language. Fill in values afterwards, with `format`."""
    if not FreeCAD.GuiUp:
        return text
    from PySide import QtCore

    return str(QtCore.QCoreApplication.translate(CONTEXT, text))


def spaced(name: str) -> str:
    """`ShearCenter` as "Shear center"."""
    return re.sub(r"(?<=[a-z])[A-Z](?=[a-z])", lambda match: f" {match[0].lower()}", name)
