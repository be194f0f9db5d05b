"""Bad input gets a clear message, the user's objects stay intact, and no old result is shown as current."""

import sys
import zipfile

import FreeCAD
import pytest
import Sketcher
from building import cantilever, line, reopened

import WarpingTorsionWorkbench as wt
from warping_torsion.base.errors import InputError, ProgramError, WarpingTorsionError
from WarpingTorsionWorkbench.framework.preferences import choose_programs, preferences


def conflict(document):
    document.Sketch.addConstraint([Sketcher.Constraint("Distance", 0, each) for each in (20.0, 30.0)])


FAULTS = {
    "empty sketch": (lambda d: d.Sketch.deleteAllGeometry(), "Section", "Sketch is empty"),
    "zero thickness": (lambda d: setattr(d.Section, "Thickness", 0), "Section", "greater than zero"),
    "loose part": (lambda d: d.Sketch.addGeometry(line((300, 0), (400, 0))), "Section", "(300, 0) is loose"),
    "deleted sketch": (lambda d: d.removeObject("Sketch"), "Section", "has no source"),
    "failed sketch": (conflict, "Sketch", "Sketch has an error"),
    "zero length": (lambda d: setattr(d.Member, "Length", 0), "Member", "length must be greater than zero"),
    "load off the span": (
        lambda d: wt.set_values(d.Load, Z=2500),
        "Member",
        "Load at z = 2500 mm is off the span",
    ),
    "support holds nothing": (
        lambda d: wt.make_support(d.Member, fix=[], Label="Pier"),
        "Member",
        "Pier: Nothing is held",
    ),
    "mechanism": (
        lambda d: wt.set_values(d.Support, FixTwist=False, FixRx=True, FixRy=True),
        "Analysis",
        "twist",
    ),
    "unknown case": (lambda d: wt.set_values(d.Analysis, Case="wind"), "Analysis", "Unknown load case"),
    "deleted member": (lambda d: d.removeObject("Member"), "Analysis", "has no member"),
}


@pytest.fixture
def analysis(document):
    made = wt.make_analysis(cantilever(document))
    document.recompute()
    return made


@pytest.fixture
def no_gmsh(tmp_path):
    preferences().SetString("GmshPath", str(tmp_path / "no gmsh"))
    yield
    preferences().RemString("GmshPath")
    choose_programs()


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_and_can_be_undone(gui, document, analysis, fault):
    spoil, culprit, words = FAULTS[fault]
    twist, texts, names = analysis.LargestTwist, gui.texts(analysis), {obj.Name for obj in document.Objects}
    document.openTransaction("Spoil")
    spoil(document)
    document.recompute()
    document.commitTransaction()
    assert not document.getObject(culprit).isValid()
    assert words in analysis.Status and analysis.LargestTwist == 0
    assert [words in text for text in gui.texts(analysis)] == [True]
    assert not analysis.ViewObject.Proxy.scene.outermost
    with pytest.raises(WarpingTorsionError):
        wt.value(analysis)
    assert getattr(sys, "tracebacklimit", None) is None
    assert words in gui.edit(analysis).message.text()
    gui.cancel()

    document.undo()
    document.recompute()
    assert {obj.Name for obj in document.Objects} == names and all(obj.isValid() for obj in document.Objects)
    assert analysis.LargestTwist == pytest.approx(twist) and gui.texts(analysis) == texts


def test_a_missing_gmsh_in_a_script(document, no_gmsh):
    comparison = wt.make_comparison(cantilever(document))
    with pytest.raises(ProgramError, match="gmsh was not found"):
        wt.run(comparison)
    assert comparison.Status == "Not run yet" and not comparison.Verdict


def test_a_missing_gmsh_in_the_window(gui, document, no_gmsh):
    comparison = gui.run("Comparison", cantilever(document))
    gui.wait()
    (message,) = gui.messages()
    assert "gmsh was not found" in message and comparison.Status == "Not run yet"


def test_fem_s_path_of_gmsh_is_used_when_we_have_none(document, tmp_path):
    fem = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Fem/Gmsh")
    fem.SetString("gmshBinaryPath", str(tmp_path / "from FEM"))
    try:
        with pytest.raises(ProgramError, match="from FEM"):
            wt.run(wt.make_analysis(cantilever(document), "shell"))
    finally:
        fem.RemString("gmshBinaryPath")
        choose_programs()


def test_a_refused_factory_leaves_no_object(document):
    member, count = cantilever(document), len(document.Objects)
    for make, words in [
        (lambda: wt.make_load(member, Fyy=1), "Did you mean 'Fy'"),
        (lambda: wt.make_load(member, Fy=float("nan")), "finite"),
        (lambda: wt.make_load(member, Fy="3 mm"), "not a value in N"),
        (lambda: wt.make_load(member.Section, Fy=1), "not a member"),
        (lambda: wt.make_analysis(member, "vlassov"), "Did you mean 'vlasov'"),
        (lambda: wt.make_section(member), "not a sketch"),
    ]:
        with pytest.raises(InputError, match=words):
            make()
    assert len(document.Objects) == count


def test_a_newer_format_is_refused_and_left_untouched(document, analysis, tmp_path):
    twist = analysis.LargestTwist
    for obj in (document.Section, analysis):
        obj.FormatVersion = 2
    document.Section.removeProperty("Thickness")
    opened = reopened(document, tmp_path)
    opened.Section.touch()
    opened.recompute()
    assert "format 2 by a newer" in opened.Section.getStatusString()
    with pytest.raises(InputError, match="Update the workbench"):
        wt.value(opened.Analysis)
    again = reopened(opened, tmp_path)
    assert "Thickness" not in again.Section.PropertiesList
    assert again.Analysis.LargestTwist == pytest.approx(twist) and again.Analysis.FormatVersion == 2


def test_opening_a_document_starts_no_program(document, tmp_path, monkeypatch):
    import subprocess

    shell = wt.make_analysis(cantilever(document), "shell", MeshSize=200)
    wt.run(shell)
    monkeypatch.setattr(subprocess, "Popen", lambda *_, **__: pytest.fail("A program was started."))
    opened = reopened(document, tmp_path)
    opened.Analysis.touch()
    opened.recompute()
    assert opened.Analysis.Status == "Current"
    assert b"pickle" not in zipfile.ZipFile(opened.FileName).read("Document.xml")
