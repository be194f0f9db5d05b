"""Long results: run on request, marked when out of date, cancelled cleanly, and kept in the document."""

import os
import shutil
import time

import FreeCAD
import pytest
from building import cantilever, reopened

import WarpingTorsionWorkbench as wt
from warping_torsion.base.errors import WarpingTorsionError
from WarpingTorsionWorkbench.framework import snapshots
from WarpingTorsionWorkbench.framework.preferences import choose_programs, preferences
from WarpingTorsionWorkbench.framework.surface import surface_of


@pytest.fixture
def shell(document):
    made = wt.make_analysis(cantilever(document), "shell", MeshSize=200)
    document.recompute()
    return made


@pytest.fixture
def slow_gmsh(tmp_path):
    """A gmsh that hangs until the file that is returned, which gets its process number, is deleted."""
    script, number = tmp_path / "gmsh", tmp_path / "pid"
    waiting = f'echo $$ > "{number}"\nwhile [ -e "{number}" ]; do sleep 0.1; done'
    script.write_text(f'#!/bin/sh\n{waiting}\nexec "{shutil.which("gmsh")}" "$@"\n')
    script.chmod(0o755)
    preferences().SetString("GmshPath", str(script))
    yield number
    number.unlink(missing_ok=True)
    preferences().RemString("GmshPath")
    choose_programs()


def test_an_edit_puts_it_out_of_date_and_undo_brings_it_back(document, shell):
    assert (shell.Status, shell.LargestTwist) == ("Not run yet", 0)
    wt.run(shell)
    twist = shell.LargestTwist
    document.Member.Label = "Girder"
    document.Sketch.Placement.Base = FreeCAD.Vector(1, 2, 3)
    document.recompute()
    assert (shell.Status, shell.LargestTwist) == ("Current", twist)

    document.openTransaction("Edit")
    wt.set_values(document.Load, Torque=2e5)
    with pytest.raises(WarpingTorsionError, match="no current result"):
        wt.value(shell)
    document.recompute()
    document.commitTransaction()
    assert (shell.Status, shell.LargestTwist) == ("Out of date", 0)
    document.undo()
    assert (shell.Status, shell.LargestTwist) == ("Current", twist)
    document.redo()
    assert wt.run(shell) and shell.LargestTwist == pytest.approx(2 * twist)
    document.undo()
    assert shell.LargestTwist in (0, twist) and (shell.Status == "Current") == bool(shell.LargestTwist)


def test_it_is_kept_in_the_document_until_the_input_changes(document, shell, tmp_path):
    sigma = surface_of(wt.run(shell)).fields["sigma"]
    opened = reopened(reopened(document, tmp_path), tmp_path)
    kept = opened.Analysis
    assert kept.Status == "Current"
    assert kept.Proxy.stored_surfaces(kept)["shell"].fields["sigma"] == pytest.approx(sigma, rel=1e-6)
    opened.Section.Thickness = 4
    opened.recompute()
    assert kept.Status == "Out of date" and not kept.Proxy.stored_surfaces(kept)


def test_the_singular_peak_under_a_point_force_is_left_out_and_said_to_be(document):
    member = cantilever(document, Fy=-1000, Point=(0, 100))
    wt.set_values(document.Load, Position="Middle")
    beam, folded = wt.make_analysis(member), wt.make_analysis(member, "distortion")
    everywhere = surface_of(wt.run(folded)).fields["von_mises"].max()
    assert wt.get(beam, "LargestVonMises") * 0.9 < wt.get(folded, "LargestVonMises") < everywhere
    assert "singular peaks" in folded.Warnings[-1]
    assert len(beam.Warnings) == 1 and "open walls can distort" in beam.Warnings[0]


def test_a_damaged_snapshot_is_ignored(document):
    packed = snapshots.pack({"beam": surface_of(wt.value(wt.make_analysis(cantilever(document))))})
    assert snapshots.unpack(packed)
    for key, damage in (("quads", packed["beam"]["points"]), ("moved", "abc"), ("fields", 3)):
        assert snapshots.unpack({"beam": {**packed["beam"], key: damage}}) == {}


def test_an_edit_during_the_run_is_not_shown_as_current(gui, document, shell, slow_gmsh):
    gui.run("Run")
    gui.wait(slow_gmsh.exists)
    wt.set_values(document.Load, Torque=3e5)
    slow_gmsh.unlink()
    gui.wait()
    assert shell.Status != "Current" and shell.LargestTwist == 0
    preferences().RemString("GmshPath")
    gui.run("Run")
    gui.wait()
    assert "shell" in gui.texts(shell) and not gui.enabled("Run")
    wt.set_values(document.Load, Torque=1e5)
    document.recompute()
    assert gui.texts(shell) == ["Analysis: Out of date"]
    assert shell.ViewObject.Proxy.getIcon().endswith("out_of_date.svg")


@pytest.mark.parametrize("how", ["cancel", "delete", "close"])
def test_the_window_stays_alive_and_ending_the_run_ends_gmsh(gui, document, shell, slow_gmsh, how):
    gui.edit(shell)
    gui.press("Run")
    gui.wait(lambda: slow_gmsh.exists() and slow_gmsh.read_text().strip())
    started = time.monotonic()
    if how == "cancel":
        gui.press("Cancel")
    elif how == "delete":
        document.removeObject(shell.Name)
    else:
        FreeCAD.closeDocument(document.Name)
    gui.wait()
    assert time.monotonic() - started < 30
    with pytest.raises(ProcessLookupError):
        os.kill(int(slow_gmsh.read_text()), 0)
    if how == "cancel":
        assert shell.Status == "Not run yet" and not gui.panel.run_button.isHidden()
