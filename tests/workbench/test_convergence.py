"""The check of a shell mesh, and shell modes, as document objects."""

import pytest
from building import BOX, cantilever

import WarpingTorsionWorkbench as wt


def test_a_coarse_mesh_fails_the_check_and_the_default_passes(document):
    check = wt.make_convergence(cantilever(document, BOX, Fy=-1e3, Point=(200, 100)), MeshSize=2000)
    wt.run(check)
    assert not check.Converged and check.EstimatedError > 1 and "Try a mesh size" in check.Finding[0]
    wt.set_values(check, MeshSize=0)
    document.recompute()
    assert (check.Status, check.Unknowns) == ("Out of date", 0)
    wt.run(check)
    assert check.Converged and check.RefinedUnknowns > 3 * check.Unknowns


def test_shell_modes_are_labelled(document):
    buckling = wt.make_buckling(
        cantilever(document, length=5000, Fz=-1e3), Theory="shell", Modes=1, MeshSize=200
    )
    assert wt.run(buckling).modes[0].label == "global"
    beam = wt.value(wt.make_buckling(document.Member))
    assert buckling.CriticalFactor == pytest.approx(beam.factors[0], rel=0.01)


def test_the_command_runs_the_check_and_draws_it(gui, document):
    check = gui.run("Convergence", cantilever(document))
    gui.wait()
    gui.ok()
    assert check.Status == "Current" and check.Converged
    assert {"shell", "Singular peaks left out"} <= set(gui.texts(check))
