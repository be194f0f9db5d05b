"""Working in the task panels and the 3D view."""

import FreeCAD
import pytest
from building import LIPPED_CHANNEL, cantilever, loaded_box, sketch_of

import WarpingTorsionWorkbench as wt
from warping_torsion.base.errors import InputError
from WarpingTorsionWorkbench.framework import units
from WarpingTorsionWorkbench.framework.preferences import preferences


@pytest.fixture
def us_units(document):
    before = FreeCAD.Units.getSchema()
    if hasattr(document, "UnitSystem"):  # from FreeCAD 1.0 on
        document.UnitSystem = 5
    FreeCAD.Units.setSchema(5)
    yield
    FreeCAD.Units.setSchema(before)


def look_along(member):
    from WarpingTorsionWorkbench.gui.camera import look_along

    look_along(member)


def test_typed_quantities():
    for dimension, text, expected in [
        (units.LENGTH, "2 in", 50.8),
        (units.MOMENT, "-2.5 kN·m", -2.5e6),
        (units.BIMOMENT, "1 kN·m²", 1e9),
        (units.FORCE, "2 kip", 8896.443),
        (units.FORCE_PER_LENGTH, "1 tf/m", 9.80665),
        (units.STRESS, "210 GPa", 210_000),
        (units.DENSITY, "7850 kg/m^3", 7.85e-9),
        (units.DENSITY, "7850", 7.85e-9),
        (units.RADIANS, "180 deg", 3.14159265),
    ]:
        assert dimension.parse(text) == pytest.approx(expected)
    for text in ("1,5", "nan", "inf", "3 kg", "abc", "1/0", "mm", "1 000", "1.2.3 mm"):
        with pytest.raises(InputError):
            units.LENGTH.parse(text)


def test_quantities_are_in_the_user_s_units(gui, document, us_units):
    member = cantilever(document, length=2540)
    assert gui.edit(member).rows["Length"].edits[0].text() == "100"
    gui.enter(Length="120", YoungsModulus="29000")
    gui.ok()
    assert (member.Length.Value, wt.get(member, "YoungsModulus")) == pytest.approx((3048, 199_948), rel=1e-5)
    assert wt.get(member, "Density") == 7.85e-9
    analysis = gui.run("Analysis")
    assert any(text.startswith("max") and text.endswith(" ksi") for text in gui.texts(analysis))


def test_a_typing_error_keeps_the_panel_open(gui, document):
    member = cantilever(document)
    gui.edit(member)
    gui.enter(Length="2,5")
    gui.ok()
    assert "comma" in gui.panel.message.text() and member.Length.Value == 2000
    gui.enter(Length="2500")
    assert gui.panel.message.isHidden()


def test_cancel_takes_edits_back_and_ok_is_one_step_of_undo(gui, document):
    analysis = gui.run("Analysis", cantilever(document))
    gui.ok()
    twist = analysis.LargestTwist
    for close in (gui.cancel, gui.ok):
        gui.edit(document.Load)
        gui.enter(Torque="2e5", Fy="-10")
        assert analysis.LargestTwist == pytest.approx(2 * twist)
        close()
    assert document.UndoNames == ["Edit Load", "Analysis"]
    document.undo()
    assert (wt.get(document.Load, "Fy"), analysis.LargestTwist) == (0, pytest.approx(twist))
    gui.run("Support")
    gui.cancel()
    assert len(document.Member.Parts) == 2 and analysis.LargestTwist == pytest.approx(twist)


def test_undo_of_a_new_object_closes_its_panel(gui, document):
    import FreeCADGui

    gui.run("Support", cantilever(document))
    FreeCADGui.runCommand("Std_Undo")
    gui.settle()
    assert not FreeCADGui.Control.activeDialog() and len(document.Member.Parts) == 2
    assert FreeCAD.getActiveTransaction() is None


def test_leaving_the_sketcher_comes_back_with_new_results(gui, document):
    import FreeCADGui

    analysis = gui.run("Analysis", cantilever(document))
    gui.ok()
    before = gui.texts(analysis)
    FreeCADGui.ActiveDocument.setEdit(document.Sketch)
    gui.settle()
    document.Sketch.delGeometry(0)
    FreeCADGui.runCommand("Sketcher_LeaveSketch")
    gui.settle()
    assert FreeCADGui.activeWorkbench().name() == "WarpingTorsionWorkbench"
    assert "vlasov" in gui.texts(analysis) and gui.texts(analysis) != before


def test_picking_edges_sets_their_thickness(gui, document):
    section = gui.run("Section", sketch_of(document, LIPPED_CHANNEL))
    gui.enter(Thickness="2")
    gui.press("Pick edges")
    gui.point_at(section, (40, 102, 0), click=True)
    gui.point_at(section, (30, -99, 0), click=True)
    gui.enter(WallThickness="6")
    gui.ok()
    assert [wall.t for wall in wt.value(section).profile.walls] == [2, 6, 2, 6, 2]


def test_a_click_places_a_load_on_the_nearest_corner(gui, document):
    look_along(cantilever(document))
    load = gui.run("Load")
    gui.press("Place with a click")
    gui.point_at(document.Member, (3, 100, 1400), click=True)
    gui.ok()
    placed = wt.value(document.Member).loads[-1]
    assert (placed.z, placed.at) == (1400, (0, 100)) and load.AtPoint


def test_the_value_under_the_cursor_the_slider_and_the_fields(gui, document):
    from PySide import QtGui

    member = cantilever(document, Fz=117_000)
    analysis = gui.run("Analysis", member)
    look_along(member)
    gui.point_at(member, (0, 0, 1000))
    assert QtGui.QToolTip.text().startswith("100 MPa\nx = 0")
    gui.enter(Deformation=0)
    assert "Deformation × 0" in gui.texts(analysis)
    for field in analysis.ViewObject.getEnumerationsOfProperty("Field"):
        gui.enter(Field=field)
        assert field in " ".join(gui.texts(analysis))


def test_diagrams_follow_the_model_and_never_show_an_old_result(gui, document):
    from WarpingTorsionWorkbench.gui.plots import plot_window

    analysis = gui.run("Analysis", cantilever(document))
    gui.press("Diagrams")
    gui.ok()
    window = plot_window()

    def tip_twist():
        return window.figure and window.figure.axes[0].lines[0].get_ydata()[-1]

    wt.set_values(document.Load, Torque=3e5)
    document.recompute()
    gui.wait(lambda: tip_twist() == pytest.approx(analysis.LargestTwist), 60)
    wt.set_values(document.Load, Z=9000)
    document.recompute()
    gui.wait(lambda: "off the span" in window.picture.text(), 60)


def test_tables_of_a_combination(gui, document):
    member = loaded_box(document)
    gui.edit(document.Combination)
    gui.enter(Factor1="", Factor2="2")
    gui.ok()
    assert wt.value(member).combinations == {"ultimate": {"dead": 2}}
    gui.run("Analysis")
    gui.enter(Case="ultimate")
    reactions, along, at_point = gui.panel.listings.listings
    weight = wt.value(member.Section).area * 6000 * 7.85e-9 * 9806.65
    assert [float(row[2]) for row in reactions.rows] == pytest.approx([weight, weight], rel=1e-3)
    assert [row[0] for row in along.rows] == ["0", "3000"] and at_point.title == "At (200, 100) mm"


def test_a_macro_repeats_the_work_and_text_stays_text(gui, document):
    from PySide import QtGui

    console = gui.window.findChild(QtGui.QPlainTextEdit, "Python console")
    sketch, case = sketch_of(document, LIPPED_CHANNEL), "a'); raise SystemExit # \"<b>& 風"
    start = len(console.toPlainText().splitlines()) - 1
    gui.run("Section", sketch)
    gui.panel.list.item(2).setSelected(True)
    gui.enter(Thickness="3", WallThickness="5")
    gui.ok()
    for command, values, close in [
        ("Member", {"Length": "1500"}, gui.ok),
        ("Load", {"Fy": "5"}, gui.cancel),
        ("Support", {"Type": "Clamped"}, gui.ok),
        ("Load", {"Fy": "-2 kN", "Point": ("75", "100"), "Case": case}, gui.ok),
        ("Analysis", {"Case": case}, gui.ok),
    ]:
        gui.run(command)
        gui.enter(**values)
        close()
    assert case in gui.texts(document.Analysis)
    lines = [line.removeprefix(">>> ") for line in console.toPlainText().splitlines()[start:]]
    other = FreeCAD.newDocument()
    sketch_of(other, LIPPED_CHANNEL)
    exec(
        "\n".join(line for line in lines if not line.startswith(("Gui.", ">>>"))),
        {"FreeCAD": FreeCAD, wt.__name__: wt},
    )
    assert other.Analysis.LargestTwist == document.Analysis.LargestTwist > 0 and other.Load.Case == case


def test_the_preferences_page(gui, document):
    from WarpingTorsionWorkbench.gui.preferences_page import PreferencesPage

    load, page = cantilever(document).Parts[1], PreferencesPage()
    page.loadSettings()
    assert "In use" in page.found["gmsh"].text()
    page.units["LengthUnit"].setCurrentText("m")
    page.units["ForceUnit"].setCurrentText("kN")
    try:
        page.saveSettings()
        assert gui.texts(load) == ["Torque = 0.1 kN·m"]
    finally:
        preferences().Clear()


def test_deleting_a_member_takes_its_parts_along(gui, document):
    import FreeCADGui

    gui.select(cantilever(document))
    FreeCADGui.runCommand("Std_Delete")
    assert {obj.Name for obj in document.Objects} == {"Sketch", "Section"}
    document.undo()
    assert len(wt.value(document.Member).loads) == 1 and gui.texts(document.Load)
