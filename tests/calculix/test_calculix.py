"""CalculiX beside the built-in solver, on the same coarse meshes."""

import base64
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

from core_cases import STEEL
from validation.sections import box, i_section
from warping_torsion.base.errors import Cancelled, InputError, ProgramError
from warping_torsion.base.programs import find_program, run_program
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load, SelfWeight, Settlement
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, FORK, Restraint, Support
from warping_torsion.profile.walls import Rib, Wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.shell.export import export_shell
from warping_torsion.stability import buckle
from warping_torsion.theories import solve

BOX, GIRDER = box(600, 300, 6), i_section(300, 600, 14, 10)
SIDES, BOTTOM = BOX.profile.walls
FORKS, ROOT = [Support(0, FORK), Support(6000, FORK)], [Support(0, CLAMPED)]
EDGE = Load((0, 6000), fy=-10, at=(300, 150))
PLATE = make_section([Wall([(0, 0), (0, 200)], 8)])


def member(section, supports, *loads, **more):
    return Model(section, STEEL, 6000, supports, loads, **more)


MEMBERS = {
    "flat plate": member(PLATE, ROOT, Load(6000, fx=10, fy=100, torque=1e4, my=1e4)),
    "tube": member(make_section([circle_wall((0, 0), 100, 4)]), ROOT, Load(6000, torque=1e6), SelfWeight()),
    "diaphragms": member(
        BOX, FORKS, EDGE, diaphragms=[Diaphragm(1500, 2), Diaphragm(3000), Diaphragm(4500, None, "X", 100)]
    ),
    "ribs": member(
        make_section([SIDES, replace(BOTTOM, rib_area=3000)], [Rib((100, 150), 2000)]), FORKS, EDGE
    ),
    "bracing, curved": member(
        make_section([SIDES, replace(BOTTOM, t=0.5, shear_only=True)]), FORKS, EDGE, radius=30000
    ),
    "springs and settlements": member(
        make_section([SIDES, BOTTOM], [Rib((100, 150), 2000)]),
        [*FORKS, Support(3000, ("ux",), (0, -400), {"uy": 5e4, "twist": 1e10}, angle=20)],
        EDGE,
        Settlement(1, uy=-2),
        Settlement(2, ux=0.5, uy=-1),
    ),
    "taper and restraint": member(
        GIRDER,
        ROOT,
        Load(6000, fx=1e3, fy=1e4),
        segments=[Segment((0, 3000), i_section(300, 900, 14, 10), GIRDER)],
        restraints=[Restraint((4000, 5000), (), (0, 300), {"ux": 0.5})],
    ),
}


@pytest.mark.parametrize("name", MEMBERS)
def test_calculix_agrees_with_the_built_in_solver(name):
    model, z = MEMBERS[name], [3700, 5200]
    ours, theirs = (solve(model, theory, mesh_size=300) for theory in ("shell", "calculix"))
    assert theirs.residual < 1e-3  # ccx prints six digits, and a plate's moments are their differences
    profile = model.section.profile
    middles = (profile.starts + profile.ends) / 2
    a, b = ours.field(z, middles), theirs.field(z, middles)
    for names in (("ux", "uy", "uz"), ("sigma", "tau")):
        first, second = (np.array([getattr(field, each) for each in names]) for field in (a, b))
        assert np.abs(first - second).max() < 0.03 * np.abs(first).max()
    forces = [[(each.fx, each.fy) for each in result.reactions] for result in (ours, theirs)]
    assert np.abs(np.subtract(*forces)).max() < 0.01 * np.abs(forces).max()


def test_buckling_factors_far_below_one_are_not_skipped():
    model = member(GIRDER, FORKS, Load((0, 6000), fy=-1e6, at=(0, 300)))
    ours, theirs = (buckle(model, theory, count=1, mesh_size=400) for theory in ("shell", "calculix"))
    assert theirs.factors[0] < 1e-3
    assert theirs.factors == pytest.approx(ours.factors, rel=0.015)
    assert theirs.modes[0].label == "global"


def test_what_calculix_cannot_honor_is_refused():
    with pytest.raises(InputError, match="z = 0 acts on the rotations"):
        solve(member(PLATE, [Support(0, (*FORK, "rx", "ry"))], Load(6000, fx=1)), "calculix", mesh_size=500)
    with pytest.raises(InputError, match="height of a force that is not on a wall"):
        buckle(member(GIRDER, FORKS, Load(3000, fy=-1, at=(0, 900))), "calculix", mesh_size=500)


def test_a_missing_ccx_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("WARPING_TORSION_CCX", str(tmp_path / "no ccx"))
    with pytest.raises(ProgramError, match="ccx was not found"):
        solve(MEMBERS["tube"], "calculix")


def test_a_failing_or_hanging_ccx_shows_its_log(tmp_path):
    (tmp_path / "bad.inp").write_text("*ELEMENT, TYPE=NONE\n1, 2\n*STEP\n*STATIC\n*END STEP\n")
    with pytest.raises(ProgramError, match=r"(?s)ccx failed.*ERROR"):
        run_program("ccx", ["-i", "bad"], tmp_path)
    export_shell(MEMBERS["diaphragms"], tmp_path / "long.inp", mesh_size=100)
    with pytest.raises(ProgramError, match=r"ccx did not finish in 0\.2 s"):
        run_program("ccx", ["-i", "long"], tmp_path, timeout=0.2)


def test_cancelling_ends_ccx(monkeypatch):
    started, real = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(real(*a, **k)) or started[-1])

    def cancel(fraction, text):
        if "ccx" in text:
            raise Cancelled

    with pytest.raises(Cancelled):
        solve(MEMBERS["diaphragms"], "calculix", progress=cancel)
    assert (started[-1].args[0], started[-1].returncode) == (find_program("ccx"), -9)


def test_exports_are_read_by_the_programs_they_are_for(tmp_path):
    model = replace(MEMBERS["diaphragms"], name="*STEP\n<b>")
    result = solve(model, "shell", mesh_size=600)
    for suffix in ("inp", "msh", "vtu"):
        export_shell(result, tmp_path / f"model.{suffix}")
    assert "<b>" not in (tmp_path / "model.inp").read_text()
    assert "Job finished" in run_program("ccx", ["-i", "model"], tmp_path)

    arrays = {
        each.get("Name"): base64.b64decode(each.text)[4:]
        for each in ElementTree.parse(tmp_path / "model.vtu").iter("DataArray")
    }
    points, moved = (np.frombuffer(arrays[name]).reshape(-1, 3) for name in ("points", "displacement"))
    corner = np.linalg.norm(points - (300, 150, 3000), axis=1).argmin()
    assert moved[corner, 1] == pytest.approx(result.field(3000, [(300, 150)]).uy[0, 0])

    (tmp_path / "read.geo").write_text(
        'Merge "model.msh";\n'
        'Printf("%g nodes, %g views, %.6g", Mesh.NbNodes, PostProcessing.NbViews, View[1].Max);\n'
    )
    log = run_program("gmsh", ["read.geo", "-"], tmp_path)
    assert f"{len(points)} nodes, 9 views, {np.linalg.norm(moved, axis=1).max():.6g}" in log
