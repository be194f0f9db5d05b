"""Model files in FreeCAD's File menu: Open, Import and Export."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import FreeCAD

from warping_torsion.base.errors import InputError

from .framework.model_files import export_model, open_model
from .framework.structure import section_of, structure_of
from .framework.words import tr


def insert(path: str, document_name: str | None = None) -> None:
    """Add a model file's objects to a document."""
    made = open_model(path, FreeCAD.listDocuments().get(document_name))
    if FreeCAD.GuiUp:
        from .gui.opening import show

        show(made)


open = insert


def export(objects: Sequence[Any], path: str) -> None:
    """Write the one member or section that the objects belong to."""
    found = {structure_of(obj) or section_of(obj) for obj in objects} - {None}
    if len(found) != 1:
        raise InputError(tr("Select one member or one section to export."))
    export_model(found.pop(), path)
