"""Sketches and members for the workbench's tests."""

from itertools import pairwise

import FreeCAD
import Part
import pytest

import WarpingTorsionWorkbench as wt
from WarpingTorsionWorkbench.framework.feature import is_a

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


def loaded_box(document):
    """A box on two forks with every kind of load, in two cases and a combination."""
    section = wt.make_section(sketch_of(document, BOX), 6)
    wt.set_walls(section, 2, thickness=10)
    wt.make_rib(section, Point=(0, -100), Area=400)
    member = wt.make_member(section, 6000, YieldStress=355)
    wt.make_support(member)
    end = wt.make_support(member, Position="End", SpringUy=5e4)
    wt.make_load(member, Z=2000, Fy=-2e4, Point=(200, 100), Case="live")
    wt.make_line_load(member, Start=1000, End=5000, Fx=1.5, Torque=800, Case="live")
    wt.make_pressure(member, Points=[(200, 100), (-200, 100)], Values=[0.01, 0.02], Case="live")
    wt.make_self_weight(member, Case="dead")
    wt.make_settlement(end, Uy=-3, Case="dead")
    wt.make_combination(member, "ultimate", {"dead": 1.35, "live": 1.5})
    wt.make_output(member, Stations=[0, 3000], Points=[(200, 100)])
    document.recompute()
    return member


def summary(document):
    """After a recompute, every property of every object of ours, as flat plain data."""

    def flat(key, value):
        if isinstance(value, list | tuple | dict):
            items = value.items() if isinstance(value, dict) else enumerate(value)
            return [each for index, item in items for each in flat(f"{key}[{index}]", item)]
        return [(key, getattr(value, "Name", value))]

    document.recompute()
    return dict(
        each
        for obj in filter(is_a, document.Objects)
        for name in obj.Proxy.declared()
        for each in flat(f"{obj.Name}.{name}", wt.get(obj, name))
    )


def assert_unchanged(document, expected):
    close = {
        key: pytest.approx(each, rel=1e-6, abs=1e-9) for key, each in expected.items() if type(each) is float
    }
    assert summary(document) == expected | close


def reopened(document, folder):
    """The document after saving, closing and opening it."""
    path = str(folder / "saved.FCStd")
    document.saveAs(path)
    FreeCAD.closeDocument(document.Name)
    return FreeCAD.openDocument(path)
