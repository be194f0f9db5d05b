"""Standard shapes, sections by constants, DXF import and the solid check, in FreeCAD."""

import pytest
from building import cantilever, reopened
from pytest import approx

import dxf_cases
import WarpingTorsionWorkbench as wt
from warping_torsion.base.errors import InputError
from warping_torsion.files.model_file import ModelFile
from warping_torsion.profile.shapes import SHAPES
from WarpingTorsionWorkbench.objects.standard_shape import convert_to_sketch

IPE = {"Depth": 300, "Width": 150, "WebThickness": 7.1, "FlangeThickness": 10.7, "Fillet": 15}
DECK_LAYERS = ["box t=12", "deck t=14", "ribs t=8"]


def constants(section):
    return [section.area, section.Ixx, section.Iyy, section.J, section.Cw_total]


@pytest.mark.parametrize("kind", SHAPES)
def test_every_shape_becomes_a_sketch_with_the_same_constants(document, kind):
    shape = wt.make_standard_shape(document, kind, **({"BendRadius": 5} if "lipped" in kind else {}))
    before = constants(wt.value(shape))
    section = convert_to_sketch(shape)
    assert constants(wt.value(section)) == approx(before, rel=1e-7)
    assert (section.ReadAs, section.Warnings) == ("Center lines", [])
    assert section.Source.GeometryCount <= 9


def test_a_rolled_shape_becomes_an_outline_and_keeps_its_member(document):
    shape = wt.make_standard_shape(document, "I", **IPE)
    member, check = wt.make_member(shape, 4000), wt.make_solid_check(shape)
    document.recompute()
    J = wt.get(shape, "TorsionConstant")
    section = convert_to_sketch(shape)
    assert (member.Section, check.Section, section.ReadAs) == (section, section, "Outline")
    assert (
        sorted(type(each).__name__ for each in section.Source.Geometry)
        == ["ArcOfCircle"] * 4 + ["LineSegment"] * 12
    )
    assert wt.get(section, "TorsionConstant") == approx(J, rel=1e-3) == approx(199000, rel=0.01)


def test_a_shape_that_cannot_be_made_says_why(document):
    shape = wt.make_standard_shape(document, "circular tube", Diameter=5)
    document.recompute()
    assert "diameter must exceed" in shape.Status


@pytest.mark.parametrize(
    "section",
    [
        'shape = "Channel"\ndepth = 8\nwidth = 3\nt = 0.1\nradius = 0.2\nribs = [{ at = [0, 0], area = 1 }]',
        'shape = "tee"\ndepth = 8\nwidth = 6\ntw = 0.3\ntf = 0.5\nfillet = 0.4\nconstants = "center-line"',
        "constants = { area = 14, Ixx = 272, Iyy = 93, J = 1.4, centroid = [1, 2], shear_areas = [9, 3] }",
        'file = "{examples}/deck.dxf"\nlayers = ["deck t=14", "box t=12"]',
        'file = "{examples}/mullion.dxf"',
        'file = "{examples}/mullion.dxf"\nconstants = "center-line"',
    ],
)
def test_a_model_file_opens_and_exports(document, tmp_path, examples, section):
    path = tmp_path / "given.toml"
    path.write_text(
        'units = { length = "in" }\n[section]\n' + section.replace("{examples}", examples.as_posix())
    )
    wt.export_model(wt.open_model(path, document), tmp_path / "exported.toml")
    given, exported = (ModelFile.open(each).section() for each in (path, tmp_path / "exported.toml"))
    scaled = [each * 25.4**power for each, power in zip(constants(given), (2, 4, 4, 4, 6), strict=True)]
    assert (constants(exported), exported.basis) == (approx(scaled, rel=1e-3), given.basis)
    assert exported.shear_center == approx([25.4 * each for each in given.shear_center], abs=0.02)


def test_a_section_by_constants_carries_a_member(document, tmp_path):
    section = wt.make_given_section(document, TorsionConstant=2e5, Centroid=(3, 4))
    member = wt.make_member(section, 1000)
    wt.make_support(member, Type="Clamped")
    wt.make_load(member, Position="End", Torque=1e6)
    result = wt.run(wt.make_analysis(member))
    assert result.along([1000]).twist[0] == approx(1e9 / (result.model.material.G * 2e5))
    restored = reopened(document, tmp_path).getObject("GivenSection")
    assert (wt.value(restored).shear_center, wt.get(restored, "TorsionConstant")) == ((3, 4), 2e5)
    wt.set_values(restored, ShearAreaY=100)
    with pytest.raises(InputError, match="shear area must be greater than zero"):
        wt.value(restored)


def test_the_solid_check_follows_its_section_and_is_saved(document, tmp_path):
    section = cantilever(document).Section
    check = wt.make_solid_check(section)
    document.recompute()
    assert wt.get(check, "TorsionConstant") == approx(3510, rel=0.005)
    assert 0 < check.ErrorBound <= 0.05
    wt.set_values(section, Thickness=1.5)
    document.recompute()
    assert wt.get(reopened(document, tmp_path).SolidCheck, "TorsionConstant") == approx(3510 / 8, rel=0.005)


def test_a_large_solid_check_waits_to_be_run(document):
    check = wt.make_solid_check(cantilever(document, thickness=0.15).Section)
    document.recompute()
    assert check.Status == "Not run yet"
    assert wt.run(check).solid.J == approx(390 * 0.15**3 / 3, rel=1e-3)


def test_the_solid_check_refuses_another_material(document):
    section = cantilever(document).Section
    wt.set_walls(section, 2, modular_ratio=0.2)
    check = wt.make_solid_check(section)
    document.recompute()
    assert "Edge3" in check.Status
    assert "modular ratio" in check.Status


def test_a_drawing_in_inches_with_curves_of_every_kind(document, tmp_path):
    drawing = dxf_cases.curves()
    drawing.header["$INSUNITS"] = 1
    (tmp_path / "curves.dxf").write_text(dxf_cases.text_of(drawing))
    section = wt.make_dxf_section(document, tmp_path / "curves.dxf")
    document.recompute()
    expected = ModelFile({"section": {"file": "curves.dxf"}}, tmp_path).section()
    assert (section.Label, section.Source.GeometryCount, wt.get(section, "Thickness")) == (
        "curves",
        4,
        approx(50.8),
    )
    assert constants(wt.value(section)) == approx(constants(expected), rel=1e-6)
    assert "converted to mm" in section.Warnings[0]


def test_a_drawing_with_a_loose_part_is_still_drawn(document, examples):
    section = wt.make_dxf_section(document, examples / "deck.dxf", 10, ["box t=12", "ribs t=8"])
    document.recompute()
    assert "not connected" in section.Status
    assert section.Source.GeometryCount == 21


def test_a_shape_and_its_solid_check_in_the_window(gui, document):
    shape = gui.run("StandardShape")
    gui.enter(Kind="lipped-C", Lip="25")
    assert gui.panel.rows["WebThickness"].isHidden()
    gui.enter(Kind="I", **{name: str(each) for name, each in IPE.items()})
    gui.ok()
    check = gui.run("SolidCheck", shape)
    assert [gui.panel.listings.table.item(0, column).text() for column in (0, 3)] == [
        "J, mm⁴",
        "-20.51%",
    ]
    assert any("Center lines: -20.5%" in each for each in gui.texts(check))
    gui.ok()
    gui.run("ConvertToSketch", shape)
    assert (check.Section.ReadAs, check.Status) == ("Outline", "Current")
    document.undo()
    assert check.Section.Kind == "I"


def test_constants_are_typed_in(gui):
    section = gui.run("GivenSection")
    gui.enter(TorsionConstant="5e4", ShearCenter=("-20", "0"))
    gui.ok()
    assert (wt.value(section).J, wt.value(section).shear_center) == (5e4, (-20, 0))


def test_layers_are_chosen_in_a_dialog(gui, examples):
    from PySide import QtCore

    from WarpingTorsionWorkbench.gui.dxf_dialog import DxfDialog

    gui.run("DxfSection", file=examples / "deck.dxf")
    dialog = gui.window.findChild(DxfDialog)
    assert "'axis' has no thickness" in dialog.summary.text()
    dialog.layers.item(0).setCheckState(QtCore.Qt.Unchecked)
    assert dialog.choice()["layers"] == DECK_LAYERS
    assert "6000 × 1500 mm, with walls of 8 mm – 14 mm" in dialog.summary.text()
    dialog.accept()
    gui.settle()
    assert gui.panel.obj.Cells == 7


def test_a_damaged_drawing_gets_a_message(gui, document, tmp_path):
    (tmp_path / "cut.dxf").write_text("0\nSECTION\n2\nENTITIES\n")
    gui.run("DxfSection", file=tmp_path / "cut.dxf")
    assert "cut short" in gui.messages()[0]
    assert not document.Objects
