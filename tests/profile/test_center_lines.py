"""From outlines to walls."""

import math

import numpy as np
import pytest

from profile_cases import (
    circle,
    constants_differ,
    doubly_symmetric,
    lipped_channel,
    plate,
    random_graph,
    rectangle,
    rolled_i,
    rounded,
    turned,
)
from warping_torsion.profile.build import make_profile
from warping_torsion.profile.center_lines import NoCenterLines, area_difference, center_lines
from warping_torsion.profile.loops import Stroke
from warping_torsion.profile.outline import make_outline
from warping_torsion.profile.thicken import thicken
from warping_torsion.profile.walls import Wall, circle_wall
from warping_torsion.section.center_line import make_section


def recovered(*paths):
    return center_lines(make_outline(paths))


def corners(profile):
    return {tuple(point) for point in profile.nodes[~profile.smooth].round(3).tolist()}


def thicknesses(profile):
    return set(profile.t.round(3).tolist())


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("joints", ["mitered", "overlapping plates"])
def test_round_trip(seed, joints):
    walls = random_graph(seed)
    clean = make_section(walls)
    plates = (plate(*wall.points, wall.t) for wall in walls)
    section = make_section(
        center_lines(thicken(clean.profile) if joints == "mitered" else make_outline(plates))
    )
    assert section.cells == clean.cells
    assert constants_differ(section, clean) < 0.02


@pytest.mark.parametrize("every", [1, 10, 30, 45])
def test_a_rolled_i_gives_five_walls_however_its_fillets_are_faceted(every):
    shape = rolled_i(300, 150, 7.1, 10.7, 15)
    place = np.arange(len(shape.smooth)) - np.maximum.accumulate(np.arange(len(shape.smooth)) * ~shape.smooth)
    outline = make_outline([shape if every == 1 else shape.points[place % every == 0]])
    profile = center_lines(outline)
    assert corners(profile) == {(x, y) for x in (-75, 0, 75) for y in (-144.65, 144.65)}
    assert len(profile.edges) == 5 and thicknesses(profile) == {7.1, 10.7}
    assert area_difference(outline, profile) == pytest.approx((300 * 10.7 + 289.3 * 7.1) / outline.area - 1)
    assert len(profile.warnings) == 1 and "less area than the outline" in profile.warnings[0]


def test_a_rolled_angle_has_a_sharp_heel_and_reaches_its_rounded_toes():
    profile = recovered(rounded([(0, 0), (80, 0), (80, 6, 3), (6, 6, 9), (6, 50, 3), (0, 50)]))
    assert corners(profile) == {(80, 3), (3, 3), (3, 50)} and thicknesses(profile) == {6}


@pytest.mark.parametrize("inner", [0, 1, 3, 10])
def test_cold_formed_bends_become_arcs(inner):
    profile = recovered(lipped_channel(2, inner, 15))
    radius = inner + 1
    assert [wall.smooth for wall in profile.walls].count(True) == 4 and len(profile.walls) == 9
    assert thicknesses(profile) == {2} and not profile.warnings
    assert profile.lengths.sum() == pytest.approx(98 + 2 * 58 + 2 * 14 - (8 - math.tau) * radius, rel=1e-5)
    assert {(59, 35), (59, -35)} <= corners(profile)


def test_tapered_flanges_become_a_few_steps():
    outline = make_outline([doubly_symmetric([(45, 100), (45, 91.85, 4.5), (3.75, 86.07, 7.5)])])  # IPN 200
    section = make_section(center_lines(outline))
    assert 9 <= len(section.profile.edges) <= 21 and section.cells == 0
    assert section.shear_center == pytest.approx((0, 0), abs=1e-6)
    assert section.Ixx == pytest.approx(2140e4, rel=0.03) and section.Iyy == pytest.approx(117e4, rel=0.03)


def test_a_round_tube_is_one_smooth_wall():
    profile = recovered(circle(52), circle(48))
    assert len(profile.walls) == 1 and (~profile.smooth).sum() == 1
    assert make_section(profile).J == pytest.approx(make_section([circle_wall((0, 0), 50, 4)]).J, rel=1e-4)


@pytest.mark.parametrize("angle", np.arange(8) * 0.8)
def test_a_tube_with_a_fin_stays_round(angle):
    profile = recovered(circle(32), circle(28), turned(rectangle(10, -1.5, 70, 1.5), angle))
    radius = np.hypot(*profile.points(profile.sample()).T)[profile.t[profile.sample().edge] > 3.5]
    assert profile.cells == 1 and radius == pytest.approx(30, abs=0.1)


def test_an_eccentric_tube_keeps_its_symmetry_and_bredts_constant():
    section = make_section(recovered(circle(50), circle(46, (2, 0))))
    assert section.shear_center[1] == pytest.approx(0, abs=0.02)
    assert section.J_cells == pytest.approx(math.tau * 48**3 * math.sqrt(4**2 - 2**2), rel=0.01)


def test_a_hot_finished_hollow_section_has_corners_of_the_mean_radius():
    outer, inner = (doubly_symmetric([corner]) for corner in [(50, 30, 7.5), (45, 25, 5)])
    profile = recovered(outer, inner)
    assert len(profile.walls) == 8 and thicknesses(profile) == {5}
    assert profile.lengths.sum() == pytest.approx(2 * (95 + 55) - (8 - math.tau) * 6.25, rel=1e-4)


def test_a_multi_cell_extrusion():
    holes = [rounded([(*corner, 1) for corner in rectangle(x, -17, x + 38, 17)]) for x in (-59, -19, 21)]
    profile = recovered(rectangle(-62, -20, 62, 20), *holes)
    assert corners(profile) == {(x, y) for x in (-60.5, -20, 20, 60.5) for y in (-18.5, 18.5)}
    assert profile.cells == 3 and thicknesses(profile) == {2, 3}


def test_a_cross_with_fillet_welds_has_one_junction():
    profile = recovered(doubly_symmetric([(3, 40), (3, 7), (7, 2), (50, 2)]))
    assert corners(profile) == {(0, 0), (50, 0), (-50, 0), (0, 40), (0, -40)}


def test_staggered_webs_keep_their_places():
    profile = recovered(rectangle(-50, -4, 50, 4), rectangle(-3, 0, 3, 40), rectangle(1, -40, 7, 0))
    assert corners(profile) == {(-50, 0), (0, 0), (4, 0), (50, 0), (0, 40), (4, -40)}


def test_diagonals_that_overlap_at_a_joint_make_no_cell():
    profile = recovered(rectangle(-50, -2, 50, 2), plate((2, 0), (-40, 40), 3), plate((-2, 0), (40, 40), 3))
    assert profile.cells == 0 and make_section(profile).Ixy == pytest.approx(0, abs=1e-3)


def test_a_cover_plate_makes_a_thicker_wall():
    profile = recovered(rectangle(-150, 0, 150, 8), rectangle(-90, 8, 90, 18), rectangle(-3, -300, 3, 0))
    assert thicknesses(profile) == {6, 8, 18}
    assert profile.t @ profile.lengths == pytest.approx(2400 + 1800 + 6 * 309, rel=0.01)


def test_a_slit_in_an_outline_stays_open_with_a_warning():
    walls = [Wall([(51, 0), (100, 0), (100, 60), (0, 60), (0, 0), (50, 0)], 2)]
    profile = center_lines(thicken(make_profile(walls)))
    assert profile.cells == 0 and "slit at (50.5, 0) is 1 wide" in profile.warnings[0]


def test_a_small_hole_is_passed_over_with_a_warning():
    profile = recovered(rectangle(0, 0, 200, 10), circle(2, (50, 5)))
    assert profile.cells == 0 and any("hole at (50, 5)" in text for text in profile.warnings)


def test_a_bulb_that_walls_cannot_stand_for_is_reported():
    warnings = " ".join(recovered(rectangle(-2, 0, 2, 100), circle(7, (0, 100))).warnings)
    assert "less area" in warnings and "only rough" in warnings and "polar second moment" in warnings


def test_a_stocky_section_gets_a_warning():
    assert "too stocky" in recovered(rolled_i(20.9, 17.4, 2.6, 4.16, 0.6)).warnings[-1]


@pytest.mark.parametrize("shape", [circle(5), rectangle(0, 0, 9, 9), [(0, 0), (9, 0), (4, 7)]])
def test_a_compact_bar_has_no_center_lines(shape):
    with pytest.raises(NoCenterLines, match="too stocky to have center lines"):
        recovered(shape)


@pytest.mark.parametrize("shape", [rolled_i(300, 150, 7.1, 10.7, 15), lipped_channel(2, 3, 15)])
@pytest.mark.parametrize(("scale", "shift"), [(1, 1e9), (1e-3, 0)])
def test_moving_turning_mirroring_and_scaling_lose_no_accuracy(shape, scale, shift):
    here = make_section(recovered(shape))
    there = make_section(recovered(Stroke(turned(shape.points * scale, 2.1, shift, -1), True, shape.smooth)))
    assert len(there.profile.walls) == len(here.profile.walls)
    for name, power in (("area", 2), ("J", 4), ("Cw", 6)):
        assert getattr(there, name) == pytest.approx(getattr(here, name) * scale**power, rel=1e-5)
