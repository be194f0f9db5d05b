"""The forces in diaphragms."""

import math
from dataclasses import replace

import numpy as np
import pytest

from validation.distortion import STEEL, box, couple, forks, rectangle, row
from warping_torsion.model.diaphragms import Diaphragm, panels
from warping_torsion.model.loads import Load
from warping_torsion.model.model import Model
from warping_torsion.profile.walls import Wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.theories import solve

both_theories = pytest.mark.parametrize("theory", ["membrane", "distortion"])
#: A torque T on the top corners of the rectangle leaves its diaphragm the shear flow T/(2·b·h).
FLOW = 1e5 * 2000 / (2 * 2000 * 1200)


def under_the_load(theory, z, **kind):
    model = replace(rectangle(40000, [Diaphragm(z, **kind)]), loads=couple(z, 1e5, 1000, 1200))
    return solve(model, theory).diaphragm_forces[0]


@both_theories
@pytest.mark.parametrize("z", [0, 20000])
def test_a_plate_under_the_load_takes_its_distorting_part(theory, z):
    forces = under_the_load(theory, z, t=20)
    assert forces.shear_stress == pytest.approx(FLOW / 20, rel=0.01)
    assert [side.value for side in forces.sides] == pytest.approx(np.array([1, -1, 1, -1]) * FLOW, rel=0.01)


@both_theories
@pytest.mark.parametrize("z", [0, 20000])
@pytest.mark.parametrize(
    ("frame", "force"),
    [("X", FLOW * math.hypot(2000, 1200) / 2), *((each, FLOW * math.hypot(1000, 1200)) for each in "KV")],
)
def test_braces_carry_that_shear_by_statics(theory, z, frame, force):
    braces = under_the_load(theory, z, frame=frame, brace_area=2e4).braces
    assert sorted(each.value for each in braces) == pytest.approx([-force, force], rel=0.01)
    assert (
        next(
            each for each in braces if (each.end[0] - each.start[0]) * (each.end[1] - each.start[1]) > 0
        ).value
        < 0
    )


def test_the_sides_of_a_trapezoid_balance():
    sides = solve(box(1), "distortion").diaphragm_forces[0].sides
    forces = np.array([side.value * np.subtract(side.end, side.start) for side in sides])
    assert np.abs(forces.sum(axis=0)).max() < 1e-9 * np.abs(forces).max()
    assert sides[0].value / sides[2].value == pytest.approx((6000 / 4000) ** 2)  # Okumura and Sakai, eq. 46


def test_a_loaded_overhang_and_closed_ribs_leave_the_shear_sound():
    walls = [
        Wall([(-2500, 1200), (2500, 1200)], 20),
        Wall([(-1000, 1200), (-1000, 0), (1000, 0), (1000, 1200)], 10),
    ]
    section = make_section([*walls, Wall([(1600, 1200), (1650, 1050), (1750, 1050), (1800, 1200)], 6)])
    assert len(panels(section.profile)) == section.cells - 1
    model = Model(section, STEEL, 20000, forks(0, 20000), [Load((0, 20000), fy=-1, at=(2500, 1200))])
    rigid, plate = (
        solve(replace(model, diaphragms=row(20000, 1, **kind)), "distortion").diaphragm_forces[0].shear_flow
        for kind in ({}, {"t": 100})
    )
    assert plate < rigid < 1.2 * plate  # the rigid one holds the overhang too, and so draws more load


def test_a_round_cell_has_a_mean_shear_only_for_a_real_plate():
    loads, diaphragms = [Load((0, 6000), fy=-5, at=(0, 300))], [Diaphragm(2000), Diaphragm(4000, 5)]
    model = Model(make_section([circle_wall((0, 0), 300, 5)]), STEEL, 6000, forks(0, 6000), loads, diaphragms)
    rigid, plate = solve(model, "distortion").diaphragm_forces
    assert rigid.shear_flow is None
    assert 0.3 < plate.shear_flow / (5 * 2000 / 1200) < 3  # its bay's load, over twice the diameter


def test_the_command(cli, examples):
    path = examples / "two-cell-bridge.toml"
    plate, _, cross, _ = cli("diaphragms", path, "--theory", "membrane", "--json").json["diaphragms"]
    assert plate["shear_stress"] == pytest.approx(
        max(abs(side["shear_flow"]) for side in plate["sides"]) / 10
    )
    assert cross["brace_force"] == max(abs(brace["force"]) for brace in cross["braces"])
    assert "X frame, braces of 3000 mm²" in cli("diaphragms", path, "--theory", "membrane").out
    assert "has no [[diaphragm]]" in cli("diaphragms", examples / "hayashi-top-bracing.toml").err
