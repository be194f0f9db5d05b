"""The cross-section of a flat or a prismatic shape: its plane, its edges and its length."""

from __future__ import annotations

from collections import Counter
from typing import Any, NamedTuple

import FreeCAD
import numpy as np
import Part

from warping_torsion.base.arrays import Array
from warping_torsion.base.errors import InputError
from warping_torsion.profile.walls import FACET_ANGLE

from ..framework.sketches import is_sketch, wall_lines
from ..framework.tables import Table
from ..framework.words import tr

#: Directions within this angle are parallel, and places within this part of the size lie in one plane.
_EXACT = 1e-5
_MOST_AXES = 40


class CrossSection(NamedTuple):
    """`frame` places the section's x, y and z beside the source's `Shape`; the edges lie at its z = 0."""

    frame: Any
    edges: list[Any]
    length: float | None = None

    def lines(self) -> list[Table]:
        """The edges as model-file lines."""
        to_frame = self.frame.inverse().toMatrix()
        return [
            line for edge in self.edges if not edge.Degenerated for line in _lines(edge.transformed(to_frame))
        ]


def flat_section(source: Any) -> CrossSection:
    """Of faces, or else wires, that lie in one plane."""
    shape = source.Shape
    points = np.array(
        [tuple(at) for edge in shape.Edges if not edge.Degenerated for at in edge.discretize(7)]
    )
    middle = points.mean(axis=0)
    normal = np.linalg.svd(points - middle, full_matrices=False)[2][-1]
    is_flat = np.ptp((points - middle) @ normal) <= _EXACT * np.ptp(points, axis=0).max()
    if not is_flat or (shape.Faces and not _Faces(shape).across(normal).all()):
        raise InputError(
            tr("{label} is not flat, so it cannot be a cross-section.").format(label=source.Label)
        )
    frame = _frame(source, FreeCAD.Vector(*normal.tolist()))
    frame.move(_along(frame) * (FreeCAD.Vector(*middle.tolist()) - frame.Base).dot(_along(frame)))
    return CrossSection(frame, _rim(shape.Faces) if shape.Faces else shape.Edges)


def prism_section(source: Any) -> CrossSection:
    """Of solids that have the same section all along, and two square ends."""
    faces = _Faces(source.Shape)
    axis = faces.axis()
    if (stray := faces.stray(axis)).any():
        raise _not_prismatic(source, faces, axis, stray)
    frame = _frame(source, FreeCAD.Vector(*axis.tolist()))
    axis = np.array(_along(frame))
    heights = faces.corners @ axis
    frame.move(_along(frame) * (float(heights.min()) - frame.Base.dot(_along(frame))))
    at_start = faces.across(axis) & (faces.points[:, 0] @ axis < heights.min() + np.ptp(heights) / 2)
    start = [face for face, chosen in zip(source.Shape.Faces, at_start, strict=True) if chosen]
    return CrossSection(frame, _rim(start), float(f"{np.ptp(heights):.10g}"))


class _Faces:
    """The points and normals of a shape's faces, on a grid over each."""

    def __init__(self, shape: Any) -> None:
        self.shape, faces, steps = shape, shape.Faces, np.linspace(0.03, 0.97, 5).tolist()
        samples = []
        for face in faces:
            u0, u1, v0, v1 = face.ParameterRange
            grid = [(u0 + a * (u1 - u0), v0 + b * (v1 - v0)) for a in steps for b in steps]
            samples.append([(tuple(face.valueAt(*each)), tuple(face.normalAt(*each))) for each in grid])
        self.points, self.normals = np.moveaxis(np.array(samples), 2, 0)
        self.areas = np.array([face.Area for face in faces])
        self.corners = np.array([tuple(vertex.Point) for vertex in shape.Vertexes])

    def across(self, axis: Array) -> Array:
        """True for the faces that are square to the axis."""
        return np.abs(np.cross(self.normals, axis)).max(axis=(1, 2)) < _EXACT

    def stray(self, axis: Array) -> Array:
        """True for the faces that neither run along the axis nor are an end."""
        low, high = (limit(self.corners @ axis) for limit in (np.min, np.max))
        heights = self.points[:, 0] @ axis
        at_end = np.minimum(heights - low, high - heights) <= _EXACT * (high - low)
        return (np.abs(self.normals @ axis).max(axis=1) > _EXACT) & ~(self.across(axis) & at_end)

    def axis(self) -> Array:
        """The direction in which the shape is most nearly a prism; of several, the longest."""
        edges = sorted(
            (each for each in self.shape.Edges if not each.Degenerated), key=lambda each: -each.Length
        )
        tangents = [tuple(each.tangentAt(np.mean(each.ParameterRange))) for each in edges[:_MOST_AXES]]
        axes = np.vstack([*tangents, self.normals[np.argsort(-self.areas)[:_MOST_AXES], 0]])
        extents = np.ptp(self.corners @ axes.T, axis=0)
        misfit = np.array([self.areas @ self.stray(axis) for axis in axes]) / self.areas.sum()
        best, longest = np.lexsort((-extents, np.round(misfit, 6)))[0], 0  # along the longest edge
        # A flat bar with a bolt hole is a prism along the bolt, but that is not what is meant.
        width = np.ptp(self.corners @ np.cross(axes[best], axes[longest]))
        box = extents[best] * width * extents[longest]
        is_bar = extents[longest] > 5 * max(width, extents[best]) and 0.7 * box < self.shape.Volume
        return axes[longest if is_bar else best]


def _not_prismatic(source: Any, faces: _Faces, axis: Array, stray: Array) -> InputError:
    worst = int(np.argmax(faces.areas * stray))
    face = source.Shape.Faces[worst]
    point = face.distToShape(Part.Vertex(face.CenterOfMass))[1][0][0]
    at = ", ".join(f"{round(each, 3) + 0.0:.10g}" for each in parent_placement(source).multVec(point))
    cause = (
        tr("lies across it, short of its ends") if faces.across(axis)[worst] else tr("does not run along it")
    )
    message = tr(
        "{label} is not prismatic: Face{n}, at ({at}), {cause}. A member needs the same section all along "
        "and square ends; leave out holes, copes and diaphragms, or use a sketch of the section."
    )
    return InputError(message.format(label=source.Label, n=worst + 1, at=at, cause=cause))


def parent_placement(source: Any) -> Any:
    """From the coordinates of the source's `Shape` to the document's."""
    return source.getGlobalPlacement().multiply(source.Placement.inverse())


def _along(frame: Any) -> Any:
    return frame.Rotation.multVec(FreeCAD.Vector(0, 0, 1))


def _frame(source: Any, axis: Any) -> Any:
    """The axes of the sketch that the shape was made from, or its own; failing those, y is up."""
    own = FreeCAD.Placement() if source.isDerivedFrom("PartDesign::Feature") else source.Placement
    sketches = [own.multiply(each.Placement) for each in source.OutListRecursive if is_sketch(each)]
    for frame in (*sketches, source.Placement.copy()):
        if _along(frame).cross(axis).Length < _EXACT:
            return frame
    z = source.Placement.Rotation.inverted().multVec(axis)
    z = z * (-1 if (z.x < 0 if abs(z.x) > abs(z.y) else z.y > 0) else 1)
    x = FreeCAD.Vector(0, 0, 1).cross(z)
    return source.Placement.multiply(
        FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(x, z.cross(x), z, "ZXY"))
    )


def _rim(faces: list[Any]) -> list[Any]:
    """The edges around the union of faces."""
    united = faces[0].fuse(faces[1:]).Faces if len(faces) > 1 else faces
    edges = [edge for face in united for edge in face.Edges]
    uses = Counter(edge.hashCode() for edge in edges)
    return [edge for edge in edges if uses[edge.hashCode()] == 1]


def _lines(edge: Any) -> list[Table]:
    curve, first, last = edge.Curve, edge.FirstParameter, edge.LastParameter
    if isinstance(curve, Part.Line):
        return wall_lines(Part.LineSegment(edge.valueAt(first), edge.valueAt(last)))
    if isinstance(curve, Part.Circle):
        return wall_lines(curve if edge.isClosed() else Part.ArcOfCircle(curve, first, last))
    if isinstance(curve, Part.BSplineCurve):
        curve.segment(first, last)
        return wall_lines(curve)
    points = edge.discretize(Angular=FACET_ANGLE, Curvature=1e-5 * edge.Length, Minimum=3)
    return [{"points": [[round(each.x, 9), round(each.y, 9)] for each in points], "smooth": True}]
