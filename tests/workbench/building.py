"""Sketches and members for the workbench's tests."""

from itertools import pairwise

import FreeCAD
import Part

import WarpingTorsionWorkbench as wt

LIPPED_CHANNEL = [(75, 80), (75, 100), (0, 100), (0, -100), (75, -100), (75, -80)]
BOX = [(-200, -100), (200, -100), (200, 100), (-200, 100), (-200, -100)]


def line(start, end):
    return Part.LineSegment(FreeCAD.Vector(*start, 0), FreeCAD.Vector(*end, 0))


def sketch_of(document, *polylines):
    """A sketch on the XY plane with a line between each two points of each polyline."""
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    for points in polylines:
        sketch.addGeometry([line(a, b) for a, b in pairwise(points)])
    document.recompute()
    return sketch


def cantilever(document, points=LIPPED_CHANNEL, thickness=3, length=2000, **load):
    """A member clamped at its start, with a load at its end: by default a torque of 100 N·m."""
    member = wt.make_member(wt.make_section(sketch_of(document, points), thickness), length)
    wt.make_support(member, Type="Clamped")
    wt.make_load(member, Position="End", **(load or {"Torque": 1e5}))
    document.recompute()
    return member


def reopened(document, folder):
    """The document after saving, closing and opening it."""
    path = str(folder / "saved.FCStd")
    document.saveAs(path)
    FreeCAD.closeDocument(document.Name)
    return FreeCAD.openDocument(path)
