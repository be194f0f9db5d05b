"""An open section that cannot keep its shape gets a warning from every rigid-section analysis."""

from dataclasses import replace

import numpy as np
import pytest

from core_cases import STEEL, random_walls
from validation.open_distortion import tub
from warping_torsion import (
    FORK,
    Load,
    Model,
    Pressure,
    Rib,
    Section,
    SelfWeight,
    Support,
    Wall,
    buckle,
    collapse,
    make_section,
    second_order,
    solve,
    vibrate,
)

TUB = tub()


def girder(lengths, *loads, spans=1, **more):
    span = lengths * TUB.distortion_length
    return Model(TUB, STEEL, spans * span, [Support(k * span, FORK) for k in range(spans + 1)], loads, **more)


def warning(result):
    return "".join(each for each in result.warnings if "open walls can distort" in each)


@pytest.mark.parametrize(
    "lines",
    [
        [[(0, 0), (100, 50)]],
        [[(0, 0), (100, 0), (100, 80)]],
        [[(75, 100), (0, 100), (0, -100), (75, -100)]],
        [[(-75, 100), (75, 100)], [(0, 100), (0, -100)]],
        [[(-75, 100), (75, 100)], [(0, 100), (0, -100)], [(-40, -100), (40, -100)]],
    ],
)
def test_sections_whose_warping_is_all_rigid_have_no_distortion_length(lines):
    assert make_section([Wall(line, 3) for line in lines]).distortion_length < 1


def test_cells_count_as_rigid():
    box = [Wall([(0, 0), (200, 0), (0, 100)], 2, closed=True), Wall([(200, 0), (300, 0)], 2)]
    assert make_section(box).distortion_length < 1
    assert Section(1, 1, 1, 1).distortion_length is None


def test_a_closed_stiffener_does_not_hide_it():
    trough = Wall([(-20, 0), (0, 30), (20, 0)], 2)
    section = make_section([*TUB.profile.walls, trough])
    assert section.cells == 1
    assert section.distortion_length == pytest.approx(TUB.distortion_length, rel=0.01)
    assert warning(solve(replace(girder(2, SelfWeight()), section=section)))


@pytest.mark.parametrize("seed", [0, 1, 2, 5, 6, 7])
def test_moving_mirroring_scaling_and_renumbering(seed):
    walls, random = random_walls(seed), np.random.default_rng(seed)
    length, turn = make_section(walls).distortion_length, np.linalg.qr(random.normal(size=(2, 2)))[0]
    moved = [Wall(np.array(each.points) @ turn * [-7, 7] + 1e6, 7 * each.t) for each in walls]
    assert make_section(moved).distortion_length == pytest.approx(7 * length, rel=1e-6)
    thick = [replace(each, t=4 * each.t) for each in walls]
    assert make_section(thick).distortion_length == pytest.approx(length / 2, rel=1e-6)
    shuffled = [Wall(walls[k].points[::-1], walls[k].t) for k in random.permutation(len(walls))]
    assert make_section(shuffled).distortion_length == pytest.approx(length, rel=1e-6)


def test_ribs_lengthen_it():
    ribbed = make_section(TUB.profile.walls, [Rib((x, 1500), 3000) for x in (-1400, -1000, 1000, 1400)])
    assert ribbed.distortion_length > 1.2 * TUB.distortion_length


@pytest.mark.parametrize(
    "load",
    [SelfWeight(), Load(9000, fy=-1, at=(1200, 1500)), Pressure((0, 9000), [(900, 0), (-900, 0)], [1, 1])],
)
def test_loads_on_the_walls_of_a_short_span(load):
    assert "only 2 times" in warning(solve(girder(2, load)))
    assert "theory distortion" in warning(solve(girder(2, load, spans=4), "benscoter"))
    assert not warning(solve(girder(6.1, load)))


def test_loads_on_the_whole_section_distort_it_only_in_a_curve():
    load = Load(9000, fy=-1, torque=5)
    assert not warning(solve(girder(2, load)))
    assert "theory shell" in warning(solve(girder(2, load, radius=3e5)))


@pytest.mark.parametrize("analysis", [buckle, vibrate, second_order, collapse])
def test_stability_and_vibration_under_any_load(analysis):
    assert "theory shell" in warning(analysis(girder(2, Load(20000, fy=-1e3))))
    assert not warning(analysis(girder(6.1, Load(60000, fy=-1e3))))
