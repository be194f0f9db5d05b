"""Every kind of member, beside a theory that should agree with the shell where the test looks."""

import math
from dataclasses import replace

import numpy as np
import pytest

from core_cases import STEEL
from validation.sections import box, i_section, lipped_channel
from validation.shell import on_forks, trapezoidal_box
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load, Pressure, SelfWeight, Settlement
from warping_torsion.model.mechanism import imbalance
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, FORK, Restraint, Support
from warping_torsion.profile.walls import Rib, Wall, arc_wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.theories import solve, solve_cases

CHANNEL = lipped_channel()
TROUGH = [(-100, 50), (-100, -50), (100, -50), (100, 50)]
TOP = [(-100, 50), (100, 50)]


def cantilever(section, *more, length=4000, **options):
    loads = [Load(length, fx=100, fy=-200, fz=500, torque=2e4), *more]
    return Model(section, STEEL, length, [Support(0, CLAMPED)], loads, **options)


def girder(**options):
    """Thin enough for center-line theory's J to hold."""
    return replace(on_forks(i_section(300, 600, 10, 8), 9000, Load((0, 9000), fy=-10, torque=50)), **options)


def held_by(supports, *loads):
    return Model(CHANNEL, STEEL, 4000, supports, loads)


MEMBERS = {
    "tube": cantilever(make_section([circle_wall((0, 0), 100, 3)])),
    "angle": cantilever(make_section([Wall([(0, 100), (0, 0), (70, 0)], 2)])),
    "flat plate": cantilever(make_section([Wall([(0, 0), (60, 80)], 1)])),
    "half pipe": cantilever(make_section([arc_wall((-50, 0), (0, -50), (50, 0), 1.5)])),
    "ribs and a modular wall": cantilever(
        make_section(
            [Wall(TOP, 4, rib_area=400), Wall(TROUGH, 4, modular_ratio=0.5, density_ratio=0.7)],
            [Rib((0, -50), 200)],
        ),
        SelfWeight(),
    ),
    "bracing": cantilever(
        make_section([Wall(TOP, 1, shear_only=True), Wall(TROUGH, 4)], [Rib(at, 200) for at in TOP]),
        diaphragms=[Diaphragm(z) for z in range(500, 4001, 500)],
    ),
    "every action": held_by(
        [Support(0, CLAMPED), Support(4000, FORK)], Load(3500, 10, 20, 3e3, 1e5, 5e4, 2e3, 1e7)
    ),
    "eccentric, turned and elastic supports": held_by(
        [
            Support(0, ("ux", "uy"), (0, -100), {"twist": 1e7, "warping": 1e12, "rx": 1e8}, angle=30),
            Support(4000, ("uy", "twist"), (20, 300), {"ux": 100}),
        ],
        Load((1000, 3000), fx=0.2, fy=-1, at=(0, 100)),
    ),
    "settlements": held_by(
        [Support(0, CLAMPED), Support(4000, ("ux", "twist"), springs={"uy": 50})],
        Settlement(1, uy=3, twist=0.01),
        Settlement(0, warping=1e-5),
    ),
    "pressure": held_by(
        [Support(0, FORK), Support(4000, FORK)], Pressure((500, 4000), [(0, -100), (0, 100)], [1e-3, 0])
    ),
    "restraints": girder(
        restraints=[Restraint((0, 6000), ("ux",), (0, 300)), Restraint((3000, 9000), springs={"uy": 0.1})]
    ),
    "curved": girder(radius=-300000),
    "thicker": girder(segments=[Segment((3000, 6000), i_section(300, 600, 12, 8))]),
    "wider": girder(segments=[Segment((3000, 9000), i_section(330, 600, 10, 8))]),
    "deeper": girder(segments=[Segment((3000, 9000), i_section(300, 800, 10, 8))]),
    "tapered": girder(segments=[Segment((0, 9000), i_section(300, 600, 10, 8), i_section(340, 800, 12, 8))]),
}


@pytest.mark.parametrize("name", MEMBERS)
def test_a_slender_member_agrees_with_beam_theory(name):
    model = MEMBERS[name]
    shell, beam = solve(model, "shell"), solve(model, "benscoter")
    z = model.length * np.array([0.19, 0.44, 0.56])
    ours, theirs = shell.along(z), beam.along(z)
    size = model.section.profile.size
    for weights, tolerance in (
        ({"ux": 1, "uy": 1, "uz": 1, "rx": size, "ry": size, "twist": size}, 0.02),
        ({"N": size, "Vx": size, "Vy": size, "Mx": 1, "My": 1, "torque": 1, "torque_sv": 1}, 0.01),
    ):
        a, b = (np.array([getattr(each, key) * w for key, w in weights.items()]) for each in (ours, theirs))
        assert np.abs(a - b).max() < tolerance * np.abs(b).max()
    places = model.section_at(z[1]).profile.sample()
    a, b = shell.field_at(z[1], places), beam.field_at(z[1], places)
    assert np.abs(a.sigma - b.sigma).max() < 0.03 * np.abs(b.sigma).max()
    assert np.abs(a.tau - b.tau).max() < 0.02 * b.von_mises.max()
    assert np.abs(a.parts["warping"] - b.parts["warping"]).max() < 0.02 * np.abs(b.sigma).max()
    assert sum(a.parts.values()) == pytest.approx(a.sigma)
    assert shell.residual < 1e-7
    assert model.restraints or imbalance(model, shell.reactions) < 1e-5
    assert any("do not meet" in each for each in shell.warnings) == (name == "deeper")


def test_reactions_have_the_beams_signs():
    model = MEMBERS["eccentric, turned and elastic supports"]
    for ours, theirs in zip(
        solve(model, "shell").reactions, solve(model, "benscoter").reactions, strict=True
    ):
        assert vars(ours) == pytest.approx(vars(theirs), rel=0.01, abs=1e-5)


def test_a_torque_enters_a_box_as_pure_shear_flow_and_a_fork_leaves_it_free_to_warp():
    model = on_forks(box(400, 100, 2), 3000, Load(3000, torque=1e6))
    result = solve(replace(model, supports=[Support(0, FORK), Support(3000, ("ux", "uy"))]), "shell")
    field = result.field_at([0, 1500, 3000], model.section.profile.sample())
    bredt = 1e6 / (2 * 400 * 100 * 2)
    assert np.abs(field.tau) == pytest.approx(bredt, rel=0.005)
    assert np.abs(field.sigma).max() < 0.005 * bredt


@pytest.mark.parametrize(
    "kind", [{"t": 0.5}, {"frame": "X", "brace_area": 2e3}, {"frame": "K", "brace_area": 2e3}]
)
def test_plates_and_frames_agree_with_the_distortion_theory(kind):
    model = replace(trapezoidal_box(), diaphragms=[Diaphragm(20000, **kind)])
    shell, strips = solve(model, "shell"), solve(model, "distortion")
    ours, theirs = (each.field(10000, (2000, 0)) for each in (shell, strips))
    assert (ours.sigma, ours.uy) == (
        pytest.approx(theirs.sigma, rel=0.03),
        pytest.approx(theirs.uy, rel=0.05),
    )
    forces = [each["force"] for each in strips.details()["diaphragms"][0]["braces"]]
    assert [each["force"] for each in shell.details()["braces"]] == pytest.approx(forces, rel=0.03)


def test_thick_end_plates_restrain_the_warping_of_an_i():
    """An end plate in uniform twist is a warping spring G·b·h·t³/3, which leaves out its edge layers."""
    free = replace(girder(), loads=[Load(4500, torque=1e5)])
    springs = {"warping": STEEL.G * 300 * 600 * 20**3 / 3}
    plated = solve(replace(free, diaphragms=[Diaphragm(0, t=20), Diaphragm(9000, t=20)]), "shell")
    sprung = solve(replace(free, supports=[Support(z, FORK, springs=springs) for z in (0, 9000)]), "shell")
    twist = solve(free, "shell").along(4500).twist
    assert twist - plated.along(4500).twist == pytest.approx(twist - sprung.along(4500).twist, rel=0.1)


def test_bending_has_the_sign_of_the_left_face():
    """A strip of wall drawn along +x has its left face on top, where a cantilever is in tension."""
    plate = make_section([Wall([(0, 0), (100, 0)], 2)])
    model = Model(plate, STEEL, 1000, [Support(0, CLAMPED)], [Load(1000, fy=-1)])
    assert solve(model, "shell").field(500, (50, 0)).sigma_face == pytest.approx(
        500 / (100 * 4 / 6), rel=1e-3
    )


def test_pressure_gives_a_tube_its_hoop_stress():
    wall = circle_wall((0, 0), 100, 2)
    model = on_forks(make_section([wall]), 1000, Pressure((0, 1000), wall.path, [1.0] * len(wall.path)))
    assert solve(model, "shell").field(500, (0, 100)).sigma_s == pytest.approx(-50, rel=0.002)


def test_cases_add_up_and_resultants_jump_at_a_load():
    loads = [Load(1000, fy=-100, case="a"), Load((0, 4000), torque=3, case="b")]
    found = solve_cases(
        replace(on_forks(CHANNEL, 4000, *loads), combinations={"c": {"a": 2, "b": -1}}), "shell"
    )
    assert found["c"].displacements == pytest.approx(
        2 * found["a"].displacements - found["b"].displacements, abs=1e-9
    )
    assert found["a"].along([1000, 1000], [-1, 1]).Vy == pytest.approx([-75, 25])
    assert found["b"].along(4000 / math.pi).torque == pytest.approx(3 * (2000 - 4000 / math.pi))
