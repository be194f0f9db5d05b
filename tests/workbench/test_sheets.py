"""Sheets on TechDraw pages, and exports from a document."""

import csv
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD
import pytest
from building import BOX, cantilever, reopened, sketch_of

import WarpingTorsionWorkbench as wt
from drawing.reading import AWKWARD, SVG, material_in_pdf, material_in_svg, text_in_pdf, text_in_svg
from warping_torsion.base.errors import InputError
from WarpingTorsionWorkbench.framework.pages import symbol_of
from WarpingTorsionWorkbench.framework.paperwork import export_report, export_sheets, tables_to_spreadsheet


def shown(sheet):
    return symbol_of(sheet.Page).Symbol


def box_sheet(document, **given):
    sheet = wt.make_section_sheet(wt.make_section(sketch_of(document, BOX), 12), **given)
    document.recompute()
    return sheet


def test_the_page_follows_the_section_through_undo_and_reopening(document, tmp_path):
    sheet = box_sheet(document)
    assert ">t = 12<" in shown(sheet)
    document.openTransaction("Thicken")
    wt.set_values(sheet.Section, Thickness=14)
    document.recompute()
    document.commitTransaction()
    assert ">t = 14<" in shown(sheet)
    assert not any("Touched" in each.State for each in document.Objects)
    document.undo()
    assert ">t = 12<" in shown(sheet)
    document.redo()
    document = reopened(document, tmp_path)
    assert ">t = 14<" in shown(document.SectionSheet)
    wt.set_values(document.SectionSheet, Paper="A2", LengthUnit="cm")
    document.recompute()
    assert ">t = 1.4<" in shown(document.SectionSheet)
    assert document.SectionSheet.Page.Template.Width.Value == 594


def test_a_page_never_keeps_the_numbers_of_a_model_that_is_gone(document):
    sheet = box_sheet(document)
    document.removeObject(sheet.Section.Source.Name)
    document.recompute()
    assert "Torsion constant" not in shown(sheet)
    assert "was deleted" in shown(sheet).replace("</text>", "")


def test_a_sheet_outlives_its_page(document, tmp_path):
    sheet = box_sheet(document)
    document.removeObject(sheet.Page.Name)
    wt.set_values(sheet, Scale="1:5")
    document.recompute()
    export_sheets(sheet, tmp_path / "box.svg")
    assert material_in_svg(tmp_path / "box.svg") == pytest.approx([412 / 5, 212 / 5], rel=1e-4)


def test_a_bad_scale_is_explained_on_the_page(document):
    sheet = box_sheet(document, Scale="1:1")
    assert "does not fit" in sheet.Status
    assert "does not fit" in shown(sheet)


def test_the_member_sheet_follows_by_beam_theory_until_the_shell_is_run(document, tmp_path):
    member = cantilever(document)
    sheet = wt.make_member_sheet(member, MeshSize=60)
    document.recompute()
    assert sheet.Status == "Not run yet"
    assert ">0.1281<" in shown(sheet) and "Differences" not in shown(sheet)
    wt.run(sheet)
    wt.set_values(sheet, Author="Someone")
    document.recompute()
    assert sheet.Status == "Current"
    assert "Differences" in shown(sheet) and "Someone" in shown(sheet)

    document = reopened(document, tmp_path)
    sheet = document.MemberSheet
    sheet.touch()
    document.recompute()
    assert "Differences" in shown(sheet)
    wt.set_values(document.Load, Torque=2e5)
    document.recompute()
    assert sheet.Status == "Out of date"
    assert ">0.2562<" in shown(sheet) and "Differences" not in shown(sheet)
    export_sheets(sheet, tmp_path / "member.svg")
    assert "Differences" in text_in_svg(tmp_path / "member.svg")


def test_the_title_block_goes_through_a_model_file(document, tmp_path):
    member = cantilever(document)
    wt.make_member_sheet(member, AgainstShell=False, Project=AWKWARD[3], Scale="1:20")
    wt.export_model(member, tmp_path / "model.toml")
    sheet = wt.open_model(tmp_path / "model.toml").Document.MemberSheet
    assert (sheet.Project, sheet.Scale) == (AWKWARD[3], "1:20")
    assert AWKWARD[3] in shown(sheet)


def test_the_report_is_in_the_sheets_units(document, tmp_path):
    member = cantilever(document)
    wt.make_section_sheet(member.Section, LengthUnit="m", ForceUnit="kN")
    export_report(member, tmp_path / "tables.csv", shell=False)
    with open(tmp_path / "tables.csv", encoding="utf-8-sig", newline="") as file:
        rows = {row[0]: row[1:] for row in csv.reader(file) if row}
    assert (float(rows["Area"][0]), rows["Area"][1]) == (pytest.approx(1170e-6), "m²")
    assert (float(rows["Torque"][1]), rows["Torque"][0]) == (pytest.approx(0.1), "kN·m")


@pytest.mark.parametrize(
    "name", ["flap-gate", "watanabe-suspension-bridge", "curved-two-spans", "rolled-beam", "two-cell-bridge"]
)
def test_an_opened_example_is_drawn_and_reported_in_other_units(document, examples, tmp_path, name):
    member = wt.open_model(examples / f"{name}.toml", document)
    sheet = wt.make_member_sheet(member, AgainstShell=False, LengthUnit="ft", ForceUnit="kip")
    document.recompute()
    assert sheet.Status == "Current" and "kip·ft" in shown(sheet)
    report = export_report(sheet, tmp_path / "report.html")
    assert not [each for each in report.warnings if "is missing" in each]
    rows = next(each.rows for each in report.tables if each.title.endswith(": Member"))
    assert rows[0][1] * 304.8 == pytest.approx(member.Proxy.length(member))


def test_a_spreadsheet_has_numbers_as_numbers_and_labels_as_text(document):
    member = cantilever(document, Torque=1e5, Case="=1+1")
    names = [*AWKWARD, "two\nlines", "3 mm"]
    for name in names:
        wt.make_load(member, Torque=1.0, Case=name)
    sheet = tables_to_spreadsheet(member)
    cells = {name: sheet.get(name) for name in sheet.PropertiesList if name[0] in "AB" and name[1:].isdigit()}
    assert set(names) <= set(cells.values())
    area = next(name for name, value in cells.items() if value == "Area")
    assert cells[f"B{area[1:]}"] == pytest.approx(1170, rel=1e-12)
    assert "Invalid" not in sheet.State


def test_a_failed_export_leaves_the_file(document, tmp_path):
    sheet, path = box_sheet(document, Scale="1:1"), tmp_path / "box.pdf"
    path.write_text("before")
    with pytest.raises(InputError, match="does not fit"):
        export_sheets(sheet, path)
    assert path.read_text() == "before"


@pytest.mark.parametrize("paper", ["A3", "Tabloid"])
def test_the_techdraw_page_prints_true_to_scale_with_its_labels(gui, document, tmp_path, paper):
    import TechDrawGui

    sheet = gui.run("SectionSheet", wt.make_section(sketch_of(document, BOX), 12))
    gui.enter(Paper=paper, Scale="1:2", Title=AWKWARD[0], Project=AWKWARD[3], Author=AWKWARD[1])
    gui.ok()
    gui.pause(0.3)
    TechDrawGui.exportPageAsPdf(sheet.Page, str(tmp_path / "page.pdf"))
    assert material_in_pdf(tmp_path / "page.pdf") == pytest.approx([206, 106], rel=0.002)
    labels = {each.text for each in ElementTree.fromstring(shown(sheet)).iter(f"{SVG}text")}
    assert {AWKWARD[0], AWKWARD[1], AWKWARD[3]} <= labels


def test_a_page_saved_by_freecad_0_20_without_a_window_prints_true_to_scale(gui, tmp_path):
    import TechDrawGui

    from WarpingTorsionWorkbench.gui.pages import show_page

    sheet = FreeCAD.openDocument(str(Path(__file__).with_name("sheet-0.20.FCStd"))).SectionSheet
    show_page(sheet)
    gui.pause(0.3)
    TechDrawGui.exportPageAsPdf(sheet.Page, str(tmp_path / "page.pdf"))
    assert material_in_pdf(tmp_path / "page.pdf") == pytest.approx([206, 106], rel=0.002)


def test_the_commands_draw_export_and_report(gui, document, tmp_path):
    import FreeCADGui

    member = cantilever(document)
    assert not gui.enabled("ExportSheet")
    first = gui.run("SectionSheet", member)
    gui.enter(Project="Footbridge")
    gui.ok()
    second = gui.run("MemberSheet", member)
    gui.wait()
    gui.ok()
    assert second.Project == "Footbridge" and "Differences" in shown(second)

    gui.run("ExportSheet", first.Page, file=tmp_path / "section.svg")
    assert "Torsion constant J" in text_in_svg(tmp_path / "section.svg")
    wt.set_values(document.Load, Torque=2e5)
    gui.run("ExportSheet", file=tmp_path / "both.pdf")
    gui.wait()
    assert {"0.2562", "1170"} <= set(text_in_pdf(tmp_path / "both.pdf").split())
    gui.run("ExportSheet", first, file=tmp_path / "section.docx")
    assert "must end in" in gui.messages()[0]

    gui.run("Report", member, file=tmp_path / "report.html")
    gui.wait()
    assert "Footbridge" in (tmp_path / "report.html").read_text(encoding="utf-8")
    gui.run("Spreadsheet", member.Section)
    gui.wait()
    assert FreeCADGui.activeWorkbench().name() == "WarpingTorsionWorkbench"
    assert document.Tables.get("A1").startswith("Section")
    document.undo()
    assert document.getObject("Tables") is None


def test_cancel_and_undo_take_the_page_along(gui, document):
    section = wt.make_section(sketch_of(document, BOX), 12)
    before = {each.Name for each in document.Objects}
    gui.run("SectionSheet", section)
    gui.cancel()
    assert {each.Name for each in document.Objects} == before
    gui.run("SectionSheet", section)
    gui.ok()
    document.undo()
    gui.settle()
    assert {each.Name for each in document.Objects} == before
    document.redo()
    gui.settle()
    assert ">t = 12<" in shown(document.SectionSheet)
