"""Sections from sketches of center lines."""

import math
import re

import FreeCAD
import numpy as np
import Part
import pytest
import Sketcher
from building import BOX, LIPPED_CHANNEL, line, reopened, sketch_of
from FreeCAD import Vector
from scipy.special import ellipe

import WarpingTorsionWorkbench as wt
from warping_torsion.base.errors import InputError

UP = Vector(0, 0, 1)
CHANNEL = [(80, 100), (0, 100), (0, -100), (80, -100)]


def section_of(document, *curves, thickness=2):
    sketch = sketch_of(document)
    sketch.addGeometry(list(curves))
    section = wt.make_section(sketch, thickness)
    document.recompute()
    return section


def thicknesses(section):
    section.Document.recompute()
    return [wall.t for wall in wt.value(section).profile.walls]


@pytest.fixture
def channel(document):
    """Its web, the second edge, is 5 thick, and its flanges 2."""
    section = wt.make_section(sketch_of(document, CHANNEL), 2)
    wt.set_walls(section, 1, thickness=5)
    document.recompute()
    return section


@pytest.mark.parametrize("turn", [(0, 0, 0), (0, 0, 90), (25, -40, 110)])
def test_a_channel_on_any_plane_has_the_textbook_constants(document, turn):
    sketch = sketch_of(document, CHANNEL)
    sketch.Placement = FreeCAD.Placement(Vector(5, -70, 900), FreeCAD.Rotation(*turn))
    section = wt.make_section(sketch, thickness="0.2 cm")
    document.recompute()
    b, h, t = 80, 200, 2
    assert section.Area.Value == pytest.approx((2 * b + h) * t)
    assert section.TorsionConstant.Value == pytest.approx((2 * b + h) * t**3 / 3)
    assert section.WarpingConstant.Value == pytest.approx(
        t * b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h)
    )
    assert tuple(section.ShearCenter) == pytest.approx((-3 * b**2 / (6 * b + h), 0, 0))


def test_a_circle_and_an_arc(document):
    tube = section_of(document, Part.Circle(Vector(10, 20), UP, 100))
    assert tube.TorsionConstant.Value == pytest.approx(2 * math.pi * 100 * (100**2 * 2 + 2**3 / 3), rel=1e-4)
    half = section_of(document, Part.ArcOfCircle(Part.Circle(Vector(), UP, 100), -math.pi / 2, math.pi / 2))
    assert half.ShearCenter.x == pytest.approx(4 * 100 / math.pi, rel=1e-4)


def test_an_ellipse_follows_bredt(document):
    section = section_of(document, Part.Ellipse(Vector(), 150, 60), thickness=0.5)
    perimeter = 4 * 150 * ellipe(1 - (60 / 150) ** 2)
    assert section.Area.Value == pytest.approx(0.5 * perimeter, rel=1e-4)
    assert section.TorsionConstant.Value == pytest.approx(2 * (math.pi * 150 * 60) ** 2 / perimeter, rel=2e-4)


@pytest.mark.parametrize("periodic", [False, True])
def test_a_spline_has_its_true_length(document, periodic):
    spline = Part.BSplineCurve()
    spline.interpolate(
        [Vector(0, 0), Vector(80, 60), Vector(200, 10), Vector(120, -90)], PeriodicFlag=periodic
    )
    section = section_of(document, spline)
    assert section.Area.Value == pytest.approx(2 * spline.length(), rel=1e-4)
    assert section.Cells == periodic


def test_walls_join_at_tees_and_crossings_and_construction_is_left_out(document):
    sketch = sketch_of(
        document, BOX, [(0, -100), (0, 100)], [(-300, 0), (300, 0)], [(-200, -100), (200, 100)]
    )
    sketch.toggleConstruction(6)
    sketch.addGeometry(Part.Point(Vector(900, 900)))
    section = wt.make_section(sketch, 2)
    document.recompute()
    assert (section.Cells, section.Area.Value) == (4, pytest.approx(2 * (1200 + 200 + 600)))


def test_it_follows_the_sketch(channel):
    sketch = channel.Source
    sketch.addConstraint(Sketcher.Constraint("Distance", 0, 120.0))
    assert thicknesses(channel) == [2, 5, 2]
    assert channel.Area.Value == pytest.approx(
        2 * sum(each.length() for each in sketch.Geometry) + 3 * 200, rel=1e-3
    )


def test_a_thickness_stays_with_its_edge(channel, document, tmp_path):
    sketch = channel.Source
    document.openTransaction("Delete")
    sketch.delGeometry(0)
    document.commitTransaction()
    assert thicknesses(channel) == [5, 2]
    sketch.addGeometry(line((0, 100), (-60, 100)))
    assert thicknesses(channel) == [5, 2, 2]
    sketch.delGeometry(1)  # and saved with no recompute
    section = reopened(document, tmp_path).Section
    assert thicknesses(section) == [5, 2]
    section.Source.delGeometry(0)
    section.Source.addGeometry(line((0, 100), (30, -100)))
    assert thicknesses(section) == [2, 2]


def test_undo_brings_back_an_edge_with_its_thickness(channel, document):
    document.openTransaction("Delete")
    channel.Source.delGeometry(1)
    document.commitTransaction()
    document.recompute()
    document.undo()
    assert thicknesses(channel) == [2, 5, 2]


def test_the_pieces_of_a_split_edge_keep_its_thickness(channel, document, tmp_path):
    channel.Source.split(1, Vector(0, 20))
    assert sorted(thicknesses(channel)) == [2, 2, 5, 5]
    wt.set_walls(channel, thicknesses(channel).index(5), thickness=7)
    assert sorted(thicknesses(reopened(document, tmp_path).Section)) == [2, 2, 5, 7]


def test_a_copy_keeps_its_thicknesses(channel, document):
    assert thicknesses(document.copyObject(channel, True)) == [2, 5, 2]


def test_the_sketch_is_never_changed(document):
    sketch = sketch_of(document, LIPPED_CHANNEL)
    before = sketch.Content
    wt.set_walls(wt.make_section(sketch, 3), [1, 2], thickness=4)
    document.recompute()
    assert sketch.Content == before


def test_other_materials_ribs_and_bracing(channel, document):
    wt.set_walls(channel, 0, modular_ratio=0.5, density_ratio=0.3)
    wt.set_walls(channel, 1, thickness=None, rib_area=100)
    wt.make_rib(channel, Point=(80, -100), Area=50)
    channel.Source.addGeometry(line((80, 100), (80, -100)))
    wt.set_walls(channel, 3, shear_only=True, thickness=0.3)
    document.recompute()
    assert (channel.Cells, channel.Area.Value) == (1, pytest.approx(80 + 400 + 100 + 160 + 50))


def test_wrong_wall_settings_are_refused(channel):
    for edges, settings, words in [
        (1, {"thickness": 0}, "greater than zero"),
        (7, {"thickness": 3}, "no drawn edge"),
        (1, {"thicknes": 3}, "Did you mean 'thickness'"),
        (1, {"thickness": "3 kN"}, "not a value in mm"),
    ]:
        with pytest.raises(InputError, match=words):
            wt.set_walls(channel, edges, **settings)
    assert thicknesses(channel) == [2, 5, 2]


@pytest.mark.parametrize(
    "points",
    [[[(0, 0), (200, 0)]], [[(100, 0), (0, 0), (0, 100)]], [[(-50, 0), (50, 0)], [(0, 0), (0, -90)]]],
    ids=["plate", "angle", "tee"],
)
def test_sections_that_do_not_warp_are_solved_and_drawn(gui, document, points):
    section = wt.make_section(sketch_of(document, *points), 4)
    member = wt.make_member(section, 3000)
    wt.make_support(member), wt.make_support(member, Position="End"), wt.make_load(member, Torque=1e4)
    document.recompute()
    for diagram in section.ViewObject.getEnumerationsOfProperty("Diagram")[:-1]:
        section.ViewObject.Diagram = diagram
        assert diagram in gui.texts(section) and not re.search(r"\bnan", str(gui.texts(section)))
    analysis = wt.make_analysis(member)
    document.recompute()
    GJ = 210_000 / 2.6 * section.TorsionConstant.Value
    assert analysis.LargestTwist == pytest.approx(1e4 * 3000 / 4 / GJ, rel=0.04)
    assert "vlasov" in gui.texts(analysis)


@pytest.fixture
def drilled_tube(document):
    """A body, turned and moved, that is no prism: a tube of 100 × 4 with a cross hole. And its end face."""
    tube = Part.makeCylinder(52, 900).cut(Part.makeCylinder(48, 900))
    base = document.addObject("Part::Feature")
    base.Shape = tube.cut(Part.makeCylinder(10, 200, Vector(0, 0, 400), Vector(1, 0, 0)))
    body = document.addObject("PartDesign::Body")
    body.BaseFeature = base
    body.Placement = FreeCAD.Placement(Vector(10, 20, 30), FreeCAD.Rotation(Vector(1, 0, 0), 90))
    document.recompute()
    flat = [k for k, face in enumerate(body.Tip.Shape.Faces, 1) if face.BoundBox.ZMax < 1e-3]
    return body, f"{body.Tip.Name}.Face{flat[0]}"


def test_one_face_of_any_part(document, drilled_tube):
    body, face = drilled_tube
    section = wt.make_section((body, face))
    document.recompute()
    assert section.TorsionConstant.Value == pytest.approx(math.pi / 2 * (52**4 - 48**4), rel=1e-3)
    center = section.Proxy.placement(section).multVec(section.Centroid)
    assert tuple(center) == pytest.approx((10, 20, 30), abs=1e-3)
    with pytest.raises(InputError, match="no face named 'Edge1'"):
        wt.make_section((body, "Edge1"))


def test_the_command_takes_a_picked_face_or_a_whole_prism(gui, document, drilled_tube):
    section = gui.run("Section", drilled_tube)
    gui.ok()
    assert section.Area.Value == pytest.approx(math.pi * 400, rel=1e-3)
    gui.run("Member", section)
    gui.ok()
    assert not drilled_tube[0].Visibility

    prism = document.addObject("Part::Feature")
    prism.Shape = Part.makeBox(100, 5, 1500)
    section = gui.run("Section", (prism, "Face1"))
    gui.ok()
    assert wt.value(gui.run("Member", section)).length == 1500 and not prism.Visibility


def test_the_stress_check(channel, document):
    check = wt.make_stress_check(channel, AxialForce="132 kN", Allowable=200)
    document.recompute()
    assert (wt.get(check, "VonMises"), check.Utilization) == pytest.approx((100, 0.5))
    wt.set_values(check, Mx=1e7)
    document.recompute()
    assert wt.get(check, "VonMises") == pytest.approx(100 + 1e7 * 101 / channel.Ixx.Value)
    assert np.isclose(check.GoverningPoint.y, 100)
