"""Make a section from a sketch, a face or a solid."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from ..framework.sketches import is_sketch
from ..framework.surface import round_down
from ..gui.camera import look_at_section
from ..gui.command import AddObject
from ..objects.section import other_readers


class Section(AddObject):
    text = "Section"
    tooltip = (
        "Compute a section from the selected sketch of center lines, or from an outline, a face or a solid"
    )
    group, order = "Section", 10

    def target(self) -> Any:
        if FreeCAD.ActiveDocument is None:
            return None
        chosen = [obj for obj in FreeCADGui.Selection.getSelection() if obj.isDerivedFrom("Part::Feature")]
        unused = [obj for obj in FreeCAD.ActiveDocument.Objects if is_sketch(obj) and not obj.InList]
        return (chosen or unused)[0] if len(chosen or unused) == 1 else None

    def arguments(self, target: Any) -> dict[str, Any]:
        if not is_sketch(target) or any(reader.likely(target) for reader in other_readers(target)):
            return {}
        box = target.Shape.BoundBox
        return {
            "thickness": round_down(box.DiagonalLength / 50) if box.isValid() and box.DiagonalLength else 1.0
        }

    def created(self, obj: Any) -> None:
        look_at_section(obj)
