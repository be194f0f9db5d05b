"""A member that follows a circular arc of the document."""

from __future__ import annotations

from typing import Any

import FreeCAD

from warping_torsion.base.errors import InputError

from ..framework.feature import create, linked
from ..framework.properties import Flag, Integer, Link, Property
from ..framework.sections import SectionFeature
from ..framework.structure import require_kind
from ..framework.tables import Table
from ..framework.words import tr
from .member import Member


def arc_numbers(source: Any) -> list[int]:
    """The numbers, from 1, of an object's edges that are circular arcs."""
    edges = getattr(getattr(source, "Shape", None), "Edges", ())
    curves = (None if edge.Degenerated else edge.Curve.TypeId for edge in edges)
    return [number for number, curve in enumerate(curves, 1) if curve == "Part::GeomCircle"]


class CurvedMember(Member):
    """The section's origin runs along the arc, and its y points up out of the arc's plane."""

    properties = (
        Link(
            "Arc",
            "The sketch or shape that has the arc",
            lambda each: bool(arc_numbers(each)),
            group="Geometry",
        ),
        Integer("Edge", "The number of the arc among its edges", default=1, group="Geometry"),
        Flag("Reversed", "Start at the arc's other end", group="Geometry"),
    )

    @classmethod
    def accepts(cls, table: Table) -> bool:
        return False

    def shows(self, obj: Any, declared: Property) -> bool:
        return declared.name not in ("OwnLength", "Length", "Radius") and declared.applies(obj)

    def length(self, obj: Any) -> float:
        return float(self._edge(obj).Length)

    def table(self, obj: Any) -> Table:
        edge, (start, across, _, _) = self._edge(obj), self._start(obj)
        radius = (edge.Curve.Center - start).dot(across)
        return {**super().table(obj), "member": {"length": edge.Length, "radius": radius}}

    def placement(self, obj: Any) -> Any:
        start, *axes = self._start(obj)
        own = FreeCAD.Placement(start, FreeCAD.Rotation(*axes, "ZYX"))
        return obj.Arc.getGlobalPlacement().multiply(obj.Arc.Placement.inverse()).multiply(own)

    def _edge(self, obj: Any) -> Any:
        source = linked(obj, "Arc")
        if obj.Edge not in arc_numbers(source):
            raise InputError(
                tr("Edge {n} of {label} is not a circular arc.").format(n=obj.Edge, label=source.Label)
            )
        return source.Shape.Edges[obj.Edge - 1]

    def _start(self, obj: Any) -> tuple[Any, Any, Any, Any]:
        """Where the member starts, and its x, y and z there."""
        edge = self._edge(obj)
        place = edge.LastParameter if obj.Reversed else edge.FirstParameter
        along, up = edge.tangentAt(place) * (-1 if obj.Reversed else 1), edge.Curve.Axis
        up = up * -1 if up.z < -1e-9 else up
        return edge.valueAt(place), up.cross(along), up, along


def make_curved_member(section: Any, arc: Any, **given: Any) -> Any:
    """A steel member along the first circular arc of a sketch or a shape, or along its `Edge`."""
    require_kind(section, SectionFeature)
    if not (numbers := arc_numbers(arc)):
        raise InputError(tr("{label} has no circular arc.").format(label=getattr(arc, "Label", arc)))
    return create(
        CurvedMember, section.Document, **{"Section": section, "Arc": arc, "Edge": numbers[0], **given}
    )
