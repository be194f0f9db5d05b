"""Between a sketch's geometry and the lines of walls."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import FreeCAD
import numpy as np
import Part
import Sketcher

from warping_torsion.base.arrays import Array, cross, norm
from warping_torsion.profile.walls import FACET_ANGLE, Wall

from .sections import upright
from .tables import Table

#: A polyline that turns less than this at every point samples a curve.
_SMOOTH_TURN = math.radians(10)
#: Past this many edges, the Sketcher's solver would be slow with their ends tied together.
_MOST_CONSTRAINED = 200


def is_sketch(obj: Any) -> bool:
    """Whether an object is a sketch."""
    return hasattr(obj, "isDerivedFrom") and bool(obj.isDerivedFrom("Sketcher::SketchObject"))


def drawn_edges(sketch: Any) -> dict[int, Any]:
    """A sketch's curves by their index, without construction geometry and points."""
    curves = enumerate(sketch.Geometry)
    return {k: each for k, each in curves if not (isinstance(each, Part.Point) or sketch.getConstruction(k))}


def wall_lines(curve: Any) -> list[Table]:
    """A curve in the XY plane as model-file walls, with no thickness yet. A kinked spline gives several."""
    if isinstance(curve, Part.LineSegment):
        return [{"points": _plain([curve.StartPoint, curve.EndPoint])}]
    if isinstance(curve, Part.Circle):
        return [{"circle": {"center": _plain([curve.Center])[0], "radius": round(curve.Radius, 9)}}]
    first, last = curve.FirstParameter, curve.LastParameter
    if isinstance(curve, Part.ArcOfCircle):
        return [{"arc": _plain([curve.value(each) for each in (first, (first + last) / 2, last)])}]
    kinks = []
    if isinstance(curve, Part.BSplineCurve):
        if curve.Degree == 1:
            points = _plain([curve.value(each) for each in curve.getKnots()])
            return [
                {"points": points, "smooth": bool(np.all(np.abs(_turns(np.array(points))) < _SMOOTH_TURN))}
            ]
        knots = zip(curve.getKnots(), curve.getMultiplicities(), strict=True)
        kinks = [knot for knot, times in knots if times >= curve.Degree and first < knot < last]
    edges = (curve.toShape(start, end) for start, end in pairwise([first, *kinks, last]))
    return [{"points": _plain(_facets(edge)), "smooth": True} for edge in edges]


def wall_curves(wall: Wall, scale: float = 1.0) -> list[Any]:
    """Sketch geometry for a wall whose coordinates are multiplied by `scale`."""
    xy = np.array(wall.path) * scale
    xy = xy[np.append(True, norm(np.diff(xy, axis=0)) > 0)]
    points = [FreeCAD.Vector(x, y, 0) for x, y in xy.tolist()]
    if not wall.smooth or len(points) < 4:
        return [Part.LineSegment(a, b) for a, b in pairwise(points)]
    turns, lengths = _turns(xy), norm(np.diff(xy, axis=0))
    even = np.ptp(turns) < 1e-7 and np.ptp(lengths) < 1e-7 * lengths[0]
    if even and 1e-7 < abs(turns[0]) < 1.01 * FACET_ANGLE:
        if points[0].isEqual(points[-1], 1e-7):
            return [Part.Circle(*(points[k * len(points) // 3] for k in range(3)))]
        return [Part.ArcOfCircle(points[0], points[len(points) // 2], points[-1])]
    spline = Part.BSplineCurve()
    spline.buildFromPoles(points, False, 1)
    return [spline]


def make_sketch(document: Any, curves: Sequence[Any], name: str = "Sketch") -> Any:
    """An upright sketch of curves. Ends that meet are tied together, so that it can be dragged."""
    sketch = document.addObject("Sketcher::SketchObject", name)
    sketch.Placement = upright()
    sketch.addGeometry(list(curves))
    first_at: dict[tuple[float, ...], tuple[int, int]] = {}
    ties = []
    for index, curve in enumerate(curves if len(curves) <= _MOST_CONSTRAINED else ()):
        for end in (1, 2) if isinstance(curve, Part.LineSegment) else ():
            other = first_at.setdefault(tuple(sketch.getPoint(index, end)), (index, end))
            if other != (index, end):
                ties.append(Sketcher.Constraint("Coincident", *other, index, end))
    if ties:
        sketch.addConstraint(ties)
    return sketch


def nearest_edge(sketch: Any, point: Sequence[float]) -> int | None:
    """The index of the drawn edge that is nearest to a point in the sketch's plane."""
    vertex = Part.Vertex(point[0], point[1], 0)
    distances = {k: curve.toShape().distToShape(vertex)[0] for k, curve in drawn_edges(sketch).items()}
    return min(distances, key=distances.__getitem__, default=None)


def lies_on(curve: Any, other: Any) -> bool:
    """Whether a curve is a piece of another."""
    edge, host = curve.toShape(), other.toShape()
    return all(host.distToShape(Part.Vertex(each))[0] < 1e-6 * host.Length for each in edge.discretize(4))


def _facets(edge: Any) -> list[Any]:
    return list(edge.discretize(Angular=FACET_ANGLE, Curvature=1e-5 * edge.Length, Minimum=3))


def _plain(vectors: Sequence[Any]) -> list[list[float]]:
    """Rounded, so that the Sketcher's last digits do not put a long result out of date."""
    return [[round(each.x, 9) + 0.0, round(each.y, 9) + 0.0] for each in vectors]


def _turns(xy: Array) -> Array:
    along = np.diff(xy, axis=0)
    return np.arctan2(cross(along[:-1], along[1:]), (along[:-1] * along[1:]).sum(axis=1))
