"""Sections from an outline sketch, a planar face and a prismatic solid."""

import math

import FreeCAD
import numpy as np
import Part
import pytest
from building import BOX, reopened, sketch_of
from FreeCAD import Placement, Rotation, Vector

import WarpingTorsionWorkbench as wt
from warping_torsion.files.model_file import ModelFile
from WarpingTorsionWorkbench.framework.feature import get, value
from WarpingTorsionWorkbench.framework.model_files import read_section

CHANNEL = [(0, 0), (80, 0), (80, 6), (4, 6), (4, 194), (60, 194), (60, 200), (0, 200), (0, 0)]
AREA = 80 * 6 + 60 * 6 + 188 * 4
ASKEW = Placement(Vector(3e4, -200, 70), Rotation(Vector(1, 2, 3), 50))


def face_of(points):
    return Part.Face(Part.makePolygon([Vector(*point, 0) for point in points]))


def feature(document, shape):
    made = document.addObject("Part::Feature", "Shape")
    made.Shape = shape
    return made


def section_of(source, **given):
    source.Document.recompute()
    section = wt.make_section(source, **{"Constants": "Center lines", **given})
    source.Document.recompute()
    return section


def rolled_face():
    beam = Part.makeBox(7.1, 300, 1, Vector(-3.55, -150, 0))
    beam = beam.fuse([Part.makeBox(150, 10.7, 1, Vector(-75, y, 0)) for y in (-150, 139.3)]).removeSplitter()
    roots = [e for e in beam.Edges if abs(e.Length - 1) < 1e-9 and abs(e.CenterOfMass.x) < 4]
    return next(face for face in beam.makeFillet(15, roots).Faces if face.BoundBox.ZMax < 0.5)


def assert_walls_lie_in(section, shape, z=0.0):
    profile, placement = value(section).profile, section.Proxy.placement(section)
    for x, y in (profile.starts + profile.ends) / 2:
        assert shape.distToShape(Part.Vertex(placement.multVec(Vector(x, y, z))))[0] < 1e-6


def test_an_outline_sketch_gives_walls_and_solid_constants(document):
    sketch = sketch_of(document, CHANNEL)
    before = [(each.StartPoint, each.EndPoint) for each in sketch.Geometry]
    section = wt.make_section(sketch)
    document.recompute()
    assert section.ReadAs == "Outline" and value(section).basis == "solid"
    assert get(section, "Area") == pytest.approx(AREA)
    assert sorted(value(section).profile.t) == [4, 6, 6]
    section.Constants = "Center lines"
    document.recompute()
    assert get(section, "TorsionConstant") == pytest.approx(((78 + 58) * 6**3 + 194 * 4**3) / 3)
    assert before == [(each.StartPoint, each.EndPoint) for each in sketch.Geometry]


def test_a_rolled_face_anywhere_in_space(document):
    face = rolled_face().transformGeometry(ASKEW.toMatrix())  # its lines and arcs become splines
    for shape in (rolled_face(), rolled_face().transformed(ASKEW.toMatrix(), True), face):
        section = section_of(feature(document, shape))
        assert sorted(value(section).profile.t) == pytest.approx([7.1, *[10.7] * 4], rel=1e-6)
        assert value(section).outline.area == pytest.approx(shape.Area, rel=1e-4)
        assert_walls_lie_in(section, shape)


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("kind", ["extrusion", "pad", "body"])
def test_a_solid_gives_the_length_and_keeps_its_sketchs_axes(document, monkeypatch, kind, reverse):
    monkeypatch.syspath_prepend(FreeCAD.getResourceDir() + "Mod")  # PartDesign
    sketch = sketch_of(document, CHANNEL)
    sketch.Placement = ASKEW
    if kind == "extrusion":
        solid = document.addObject("Part::Extrusion", "Beam")
        solid.Base, solid.DirMode, solid.LengthFwd, solid.Solid = sketch, "Normal", 3000, True
        solid.Reversed = reverse
    else:
        body = document.addObject("PartDesign::Body", "Body")
        body.addObject(sketch)
        pad = body.newObject("PartDesign::Pad", "Pad")
        pad.Profile, pad.Length, pad.Reversed = sketch, 3000, reverse
        solid = body if kind == "body" else pad
    (solid if kind == "extrusion" else body).Placement = Placement(Vector(5, 6, 7), Rotation(10, 20, 30))
    section = section_of(solid)
    member = wt.make_member(section)
    document.recompute()
    flat = value(section_of(sketch_of(document, CHANNEL)))
    assert section.ReadAs == "Solid" and member.Proxy.length(member) == 3000
    assert value(section).shear_center == pytest.approx(flat.shear_center, abs=1e-6)
    for z in (0, 3000):
        assert_walls_lie_in(section, solid.Shape if kind == "extrusion" else body.Shape, z)


def test_the_member_follows_the_solids_length(document, tmp_path):
    tube = feature(document, Part.makeCylinder(52, 900).cut(Part.makeCylinder(48, 900)))
    member = wt.make_member(section_of(tube))
    tube.Shape = Part.makeCylinder(52, 40).cut(Part.makeCylinder(48, 40))
    document.recompute()
    member = reopened(document, tmp_path).Member
    assert member.Proxy.length(member) == 40
    assert value(member.Section).J_cells == pytest.approx(2 * math.pi * 50**3 * 4, rel=1e-4)


def test_plates_as_separate_solids_along_x_stand_upright(document):
    plates = [Part.makeBox(2000, 200, 10, Vector(0, -100, z)) for z in (0, 310)]
    plates += [Part.makeBox(2000, 8, 300, Vector(0, y, 10)) for y in (-100, 60)]
    shape = Part.Compound(plates)
    section = section_of(feature(document, shape))
    assert section.Cells == 1 and not value(section).profile.repairs
    assert value(section).centroid[1] == pytest.approx(160)
    assert_walls_lie_in(section, shape, 2000)


def test_an_elliptical_tube(document):
    rims = [Part.Wire(Part.Ellipse(Vector(), a, b).toShape()) for a, b in ((100, 50), (97, 47))]
    section = section_of(
        feature(document, Part.Face(rims[0]).cut(Part.Face(rims[1])).extrude(Vector(0, 0, 999)))
    )
    assert section.Cells == 1
    assert get(section, "Area") == pytest.approx(math.pi * (100 * 50 - 97 * 47), rel=1e-3)


def beam():
    return face_of(CHANNEL).extrude(Vector(0, 0, 1000))


NOT_PRISMATIC = {
    "hole": (lambda: beam().cut(Part.makeCylinder(10, 20, Vector(-5, 100, 400), Vector(1, 0, 0))), "(2, "),
    "diaphragm": (lambda: beam().fuse(Part.makeBox(50, 190, 8, Vector(2, 5, 500))), "short of its ends"),
    "skew end": (lambda: face_of(CHANNEL).extrude(Vector(0, 50, 1000)), "does not run along it"),
    "cone": (lambda: Part.makeCone(50, 40, 900).cut(Part.makeCone(47, 37, 900)), "does not run along it"),
    "bolted bar": (
        lambda: Part.makeBox(900, 90, 9).cut(Part.makeCylinder(9, 9, Vector(99, 45, 0))),
        ", 4.5)",
    ),
    "ball": (lambda: Part.makeSphere(9), "does not run along it"),
    "bent": (lambda: face_of(CHANNEL).revolve(Vector(-3000, 0, 0), Vector(0, 1, 0), 20), "Face"),
}


@pytest.mark.parametrize("name", NOT_PRISMATIC)
def test_a_solid_that_is_not_prismatic_is_refused_with_the_place(document, name):
    make, words = NOT_PRISMATIC[name]
    section = section_of(feature(document, make()))
    assert "Shape is not prismatic: Face" in section.Status and words in section.Status
    assert "Invalid" in section.State and get(section, "Area") == 0


@pytest.mark.parametrize(
    ("polylines", "words"),
    [
        ([CHANNEL[:-1]], "open at (0, 0)"),
        ([[(0, 0), (90, 10), (90, 0), (0, 10), (0, 0)]], "crosses itself at (45, 5)"),
        ([CHANNEL, [(99, 0), (120, 0), (120, 5), (99, 5), (99, 0)]], "(99, 0) is loose"),
        ([], "is empty"),
    ],
)
def test_a_bad_outline_sketch_is_refused_with_the_place(document, polylines, words):
    assert words in section_of(sketch_of(document, *polylines)).Status


def test_a_shape_that_is_not_flat_is_refused(document):
    assert "is not flat" in section_of(feature(document, Part.makeCylinder(9, 9).Faces[0])).Status


def test_a_model_files_outline_becomes_a_sketch(document, examples):
    file = ModelFile.open(examples / "extrusion.toml")
    section = read_section(document, file.data["section"], file)
    document.recompute()
    assert section.ReadAs == "Outline" and section.Cells == 3
    assert sum(isinstance(each, Part.ArcOfCircle) for each in section.Source.Geometry) == 14
    assert get(section, "TorsionConstant") == pytest.approx(file.section().J, rel=1e-3)


def test_the_command_shows_center_lines_over_the_outline(gui, document):
    section = gui.run("Section", feature(document, rolled_face().extrude(Vector(0, 0, 2000))))
    gui.ok()
    assert "Area of the walls against the outline: -2.2 %" in gui.texts(section)


def test_the_command_tells_outlines_from_center_lines(gui, document):
    for polylines, kind in (
        ([CHANNEL], "Outline"),
        ([BOX], "Center lines"),
        ([BOX, np.multiply(BOX, 0.95)], "Outline"),
    ):
        assert gui.run("Section", sketch_of(document, *polylines)).ReadAs == kind
        gui.ok()


def test_repairs_are_marked_in_the_view(gui, document):
    sketch = sketch_of(document, [*BOX[:-1], (-200, -99.99)], [(0, -98), (0, 99)])
    section = gui.run("Section", sketch)
    gui.ok()
    assert section.Cells == 2 and {"Repair 1", "Repair 2", "Repair 3"} <= set(gui.texts(section))
    assert FreeCAD.ActiveDocument.Sketch.Geometry[3].EndPoint.y == pytest.approx(-99.99)
