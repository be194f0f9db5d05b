"""The mesh, its limits, and what happens when gmsh misbehaves."""

import os
import re
from dataclasses import replace

import numpy as np
import pytest

from validation.sections import i_section, lipped_channel
from validation.shell import on_forks, trapezoidal_box
from warping_torsion.base.errors import Cancelled, InputError, ProgramError
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load, Settlement
from warping_torsion.model.options import Options
from warping_torsion.model.supports import FORK, Support
from warping_torsion.profile.walls import Wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.shell import element, gmsh
from warping_torsion.shell.blocks import Sizing
from warping_torsion.shell.mesh import build_mesh
from warping_torsion.shell.plan import MOST_UNKNOWNS, plan_mesh
from warping_torsion.theories import solve

BEAM = on_forks(lipped_channel(), 4000, Load(1234.5, fy=-100, at=(40, 100)))


@pytest.fixture
def program(tmp_path, monkeypatch):
    """Put a shell script in gmsh's place. It notes its process number in the file that is returned."""

    def write(body):
        script, number = tmp_path / "gmsh", tmp_path / "pid"
        script.write_text(f'#!/bin/sh\necho $$ > "{number}"\n{body}\n')
        script.chmod(0o755)
        monkeypatch.setenv("WARPING_TORSION_GMSH", str(script))
        return number

    return write


def has_ended(number):
    with pytest.raises(ProcessLookupError):
        os.kill(int(number.read_text()), 0)
    return True


def area(mesh, quads):
    return (
        element.surface(mesh.points[quads.reshape(-1, 9)], element.FULL).area * element.FULL_WEIGHTS
    ).sum()


def test_nodes_stand_at_loads_and_junctions_and_none_is_doubled():
    model = replace(BEAM, section=i_section(200, 200, 8, 6), diaphragms=[Diaphragm(777.7, t=5)])
    mesh = build_mesh(model, Options())
    for point in ((40, 100, 1234.5), (0, -100, 777.7), (100, 100, 4000)):
        assert np.abs(mesh.local - point).max(axis=1).min() < 1e-8
    assert len(np.unique(mesh.local.round(6), axis=0)) == len(mesh.local)
    assert area(mesh, mesh.spans[0].quads) == pytest.approx(600 * 4000)
    assert area(mesh, mesh.plates[0].quads) == pytest.approx(200 * 200)
    assert np.isin(mesh.plates[0].station.nodes, mesh.plates[0].quads).all()


def test_a_curved_wall_gets_its_own_points_and_a_curved_member_its_true_area():
    tube = make_section([circle_wall((30, 0), 100, 5)])
    mesh = build_mesh(replace(BEAM, section=tube, radius=3000, loads=()), Options())
    assert mesh.spans[0].ring.size < len(tube.profile.nodes) / 5
    assert area(mesh, mesh.spans[0].quads) == pytest.approx(200 * np.pi * 4000 * 2970 / 3000, rel=1e-4)


@pytest.mark.parametrize("size", [100.0, 1e-3, 1e-300])
def test_a_mesh_past_the_limit_is_refused_before_gmsh_runs_with_a_size_that_fits(program, size):
    number, model = program("exit 1"), trapezoidal_box(400000)
    with pytest.raises(InputError, match="the limit is") as refusal:
        solve(model, "shell", mesh_size=size)
    offered = float(re.search(r"mesh size of (\S+) would fit", str(refusal.value))[1])
    assert 0.8 * MOST_UNKNOWNS < plan_mesh(model, Sizing(offered))[0].unknowns() <= MOST_UNKNOWNS
    assert not number.exists()


def test_too_many_walls_are_refused():
    zigzag = make_section([Wall([(10 * k, 50 * (k % 2)) for k in range(500)], 1)])
    with pytest.raises(InputError, match="No mesh size would fit"):
        solve(replace(BEAM, section=zigzag), "shell")


def test_a_missing_gmsh_is_named(monkeypatch, tmp_path, cli, examples):
    monkeypatch.setenv("WARPING_TORSION_GMSH", str(tmp_path / "nothing"))
    run = cli("solve", examples / "lipped-channel.toml", "--theory", "shell")
    assert run.code and "gmsh was not found" in run.err and "Traceback" not in run.err


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("kill -SEGV $$", "failed with exit code"),
        ("exit 0", "left no mesh"),
        ("echo '$Nodes' > member.msh", "left no mesh"),
    ],
)
def test_a_crashing_gmsh_shows_the_end_of_its_log(program, body, message):
    program(f"echo last words\n{body}")
    with pytest.raises(ProgramError, match=f"(?s){message}.*last words"):
        solve(BEAM, "shell")


def test_a_hanging_gmsh_is_stopped(program, monkeypatch):
    number = program("echo last words\nexec sleep 60")
    monkeypatch.setattr(gmsh, "TIMEOUT", 1.0)
    with pytest.raises(ProgramError, match=r"(?s)did not finish.*last words"):
        solve(BEAM, "shell")
    assert has_ended(number)


def test_cancelling_ends_gmsh(program):
    number = program("exec sleep 60")

    def progress(fraction, text):
        if number.exists() and number.read_text().strip():
            raise Cancelled

    with pytest.raises(Cancelled):
        solve(BEAM, "shell", progress=progress)
    assert has_ended(number)


def test_progress_only_moves_forward():
    seen = []
    solve(BEAM, "shell", mesh_size=300, progress=lambda fraction, text: seen.append(fraction))
    assert np.diff(seen).min() > -1e-12 and seen[0] == 0 and 0.8 < seen[-1] <= 1


TUBE = make_section([circle_wall((0, 0), 100, 3)])
LOOSE_BRACING = make_section(
    [Wall([(0, 0), (0, 100), (50, 100)], 3), Wall([(0, 0), (50, 0)], 1, shear_only=True)]
)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"section": Section(1.0, 1.0, 1.0, 1.0)}, "needs the section's walls"),
        ({"supports": [Support(z, ("ux", "uy")) for z in (0, 4000)]}, "free to twist"),
        ({"section": TUBE, "loads": [Load(100, bimoment=1)]}, "does not warp"),
        ({"section": LOOSE_BRACING}, r"shear_only wall at \(50, 0\)"),
        (
            {"supports": [Support(z, FORK) for z in (0, 0, 4000)], "loads": [Settlement(1, uy=1)]},
            "something else holds",
        ),
    ],
)
def test_what_a_shell_cannot_take_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        solve(replace(BEAM, **changes), "shell", mesh_size=500)
