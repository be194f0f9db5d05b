"""Make a section from a sketch, a face or a solid."""

from __future__ import annotations

import re
from typing import Any

import FreeCAD
import FreeCADGui
import Part

from warping_torsion.base.errors import InputError

from ..framework.sketches import is_sketch
from ..framework.surface import round_down
from ..gui.camera import look_at_section
from ..gui.command import AddObject
from ..objects.section import other_readers
from ..readers._shapes import prism_section


class Section(AddObject):
    text = "Section"
    tooltip = (
        "Compute a section from the selected sketch of center lines, or from an outline, a face or a solid"
    )
    group, order = "Section", 10

    def is_active(self) -> bool:
        return _chosen() is not None

    def target(self) -> Any:
        """A click always picks a face, so a prismatic solid is taken whole, with its length."""
        source = _chosen()
        picked: Any = next(iter(FreeCADGui.Selection.getSelectionEx("", 0)), None)
        faces = [name for name in getattr(picked, "SubElementNames", ()) if re.search(r"Face\d+$", name)]
        one_of_many = len(faces) == 1 and len(source.Shape.Faces) > 1 and not is_sketch(source)
        return (picked.Object, faces[0]) if one_of_many and not _is_prism(source) else source

    def arguments(self, target: Any) -> dict[str, Any]:
        if not is_sketch(target) or any(reader.likely(target) for reader in other_readers(target)):
            return {}
        box = target.Shape.BoundBox
        return {
            "thickness": round_down(box.DiagonalLength / 50) if box.isValid() and box.DiagonalLength else 1.0
        }

    def created(self, obj: Any) -> None:
        if not is_sketch(obj.Source):
            obj.Source.Visibility = False  # it would cover the diagram, and later the member
        look_at_section(obj)


def _chosen() -> Any:
    """The selected shape, or else the only sketch that nothing uses."""
    objects = FreeCAD.ActiveDocument.Objects if FreeCAD.ActiveDocument else ()
    chosen = [obj for obj in FreeCADGui.Selection.getSelection() if obj.isDerivedFrom("Part::Feature")]
    found = list(dict.fromkeys(chosen)) or [obj for obj in objects if is_sketch(obj) and not obj.InList]
    return found[0] if len(found) == 1 else None


def _is_prism(source: Any) -> bool:
    try:
        return bool(source.Shape.Solids and prism_section(source))
    except (InputError, Part.OCCError):
        return False
