"""Healing gives the drawing that was meant, and leaves a clean one alone."""

import itertools
import math

import numpy as np
import pytest

from profile_cases import constants_differ, random_graph, rectangle, spoiled, turned
from warping_torsion.base.errors import InputError
from warping_torsion.profile.build import make_profile
from warping_torsion.profile.joining import join_walls
from warping_torsion.profile.shapes import make_shape
from warping_torsion.profile.walls import Rib, Wall, arc_points, arc_wall, circle_wall
from warping_torsion.section.center_line import make_section

BOX = Wall(rectangle(0, 0, 100, 60), 2, closed=True)
CHANNEL = [(75, 100), (0, 100), (0, -100), (75, -100)]


def slit_box(gap, t=2):
    return [Wall([(50 + gap, 0), (100, 0), (100, 60), (0, 60), (0, 0), (50, 0)], t)]


def facets(points, t):
    return [Wall(pair, t) for pair in itertools.pairwise(points)]


def moved(walls, *args):
    return [Wall(turned(wall.points, *args), wall.t, wall.closed, wall.smooth) for wall in walls]


@pytest.mark.parametrize("seed", range(60))
def test_a_spoiled_drawing_gives_the_clean_result(seed):
    walls = random_graph(seed)
    clean, healed = make_section(walls), make_section(spoiled(walls, seed))
    assert healed.cells == clean.cells
    assert (healed.profile.degree == 1).sum() == (clean.profile.degree == 1).sum()
    assert healed.profile.repairs and not healed.profile.warnings
    # The ends have really moved by up to 1/2000 of a wall's length, which a small Cw feels the most.
    assert (healed.area, healed.J) == pytest.approx((clean.area, clean.J), rel=1e-3)
    assert constants_differ(healed, clean) < 0.01


@pytest.mark.parametrize("seed", range(20))
def test_gaps_along_the_walls_leave_no_trace(seed):
    random, walls = np.random.default_rng(seed), random_graph(seed)
    slip, short = 0.02 * min(wall.t for wall in walls), []
    for wall in walls:
        a, b = np.array(wall.points)
        along = (b - a) / math.dist(a, b) * slip
        pair = [a + random.uniform(-1, 1) * along, b + random.uniform(-1, 1) * along]
        short.append(Wall(pair, wall.t))
    clean, healed = make_section(walls), make_section(short)
    assert healed.profile.edges.shape == clean.profile.edges.shape
    assert constants_differ(healed, clean) < 2e-3


CLEAN = {
    "lips shorter than the thickness": [Wall([(75, 99.5), *CHANNEL, (75, -99.5)], 3)],
    "lips as walls of their own": facets([(75, 99), *CHANNEL, (75, -99)], 3),
    "a bend of loose facets": facets([(60, 3), *arc_points((0, 0), 3, math.pi / 2, math.pi), (40, -3)], 3),
    "a thick tube of loose facets": facets(arc_points((0, 0), 50, 0, math.tau), 10),
    "close stiffeners": [Wall([(0, 0), (100, 0)], 4), *(Wall([(x, 0), (x, 30)], 2) for x in range(5, 96, 3))],
    "a stub stiffener": [Wall(CHANNEL, 4), Wall([(0, 0), (1.5, 0)], 2)],
    "flanges to the web's outer face": [
        Wall([(0, -100), (0, 100)], 6),
        *(Wall([(-3, y), (75, y)], 8) for y in (-100, 100)),
    ],
    "a small step": [Wall([(0, 40), (0, 0), (50, 0), (50, 1), (100, 1)], 4)],
    "a sharp wedge": facets([(0, 0), (2, 0.1), (10, 0.5), (200, 10), (200, 0), (5, 0), (0, 0)], 2),
    "a tube on a plate": [circle_wall((0, 50), 50, 3), Wall([(-80, 0), (80, 0)], 3)],
    "a fish belly": [arc_wall((0, 0), (500, s), (1000, 0), 12) for s in (60, -150)],
    "a flange inside a slab": [
        Wall([(-1500, 0), (1500, 0)], 250, modular_ratio=0.15),
        Wall([(0, 0), (0, -1500)], 12),
        *(Wall([(-200, y), (200, y)], 25) for y in (-100, -1500)),
    ],
    "an open hem": [Wall([(0, 50), (0, 0), (60, 0), (60, 3), (45, 3)], 2)],
    "a wide slit": slit_box(2),
}


@pytest.mark.parametrize("name", CLEAN)
@pytest.mark.parametrize("angle", [0, 0.7])
def test_a_clean_drawing_is_left_alone(name, angle):
    walls = moved(CLEAN[name], angle)
    profile, exact = make_profile(walls), join_walls(walls)
    assert not profile.repairs
    assert np.array_equal(profile.nodes, exact.nodes) and np.array_equal(profile.edges, exact.edges)
    assert not [text for text in profile.warnings if "slit" in text]


@pytest.mark.parametrize("gap", [1e-3, 0.01, 0.1, -0.1, -0.5, -20])
def test_a_hairline_gap_or_a_lap_closes_the_tube_and_is_listed(gap):
    section = make_section(slit_box(gap))
    assert constants_differ(section, make_section([BOX])) < 1e-9
    assert 30 <= section.profile.repairs[0].at[0] <= 50.1
    assert section.profile.repairs[0].message in section.warnings


@pytest.mark.parametrize("gap", [0.11, 0.5, 1.99])
def test_a_narrow_slit_stays_open_with_a_warning(gap):
    profile = make_profile(slit_box(gap))
    assert profile.cells == 0 and not profile.repairs
    (warning,) = profile.warnings
    assert f"slit at ({50 + gap / 2:g}, 0) is {gap:g} wide" in warning


@pytest.mark.parametrize(("gap", "cells"), [(0.01, 1), (0.2, 1), (1, 0)])
@pytest.mark.parametrize("loose", [False, True])
def test_a_gap_in_a_round_tube(gap, cells, loose):
    points = arc_points((0, 0), 20, 0.3, math.tau - gap / 20)
    profile = make_profile(facets(points, 5) if loose else [Wall(points, 5, smooth=True)])
    assert (profile.cells, len(profile.repairs)) == (cells, cells)
    assert any("slit" in text for text in profile.warnings) == (not cells)
    assert profile.lengths.sum() == pytest.approx(20 * math.tau - gap * (not cells), rel=1e-4)


def test_loose_facets_with_a_gap_at_each_joint_keep_their_curve():
    points, random = arc_points((0, 0), 5, 0, math.pi), np.random.default_rng(0)
    walls = [Wall(pair + random.normal(size=(2, 2)) * 1e-4, 2) for pair in itertools.pairwise(points)]
    assert make_profile(walls).lengths.sum() == pytest.approx(5 * math.pi, rel=5e-3)


@pytest.mark.parametrize("reach", [95, 94.9, 97, 99.9, 100.1, 103, 105])
@pytest.mark.parametrize("lean", [0, 0.6])
def test_a_web_that_ends_in_or_on_the_flanges_joins_them(reach, lean):
    flanges = [Wall([(-120, y), (120, y)], 10) for y in (-100, 100)]

    def section(y):
        return make_section([*flanges, Wall([(-lean * y, -y), (lean * y, y)], 6)])

    assert constants_differ(section(reach), section(100)) < 1e-9
    assert len(section(reach).profile.repairs) == 2


def test_a_web_that_stops_short_of_the_face_is_a_slit():
    profile = make_profile([BOX, Wall([(30, 0), (30, 58.5)], 2)])
    assert profile.cells == 1 and "0.5 wide" in profile.warnings[0]


def test_a_web_that_ends_on_the_faces_of_a_tube_joins_it():
    def section(reach):
        return make_section([circle_wall((0, 0), 50, 4), Wall([(30, -reach), (30, reach)], 3)])

    assert section(37.6).cells == 2
    assert constants_differ(section(37.6), section(40)) < 1e-3


@pytest.mark.parametrize(("first", "second"), [(0.5, 0.5), (1, 1), (0.9, 0), (-0.5, -0.5), (0.7, -0.05)])
def test_walls_whose_material_meets_at_a_corner_join(first, second):
    section = make_section([Wall([(first, 0), (100, 0), (100, 60), (0, 60), (0, second)], 2)])
    assert section.cells == 1
    assert constants_differ(section, make_section([BOX])) < 0.02
    assert section.J == pytest.approx(make_section([BOX]).J, rel=1e-4)


def test_diagonals_whose_corner_lies_on_a_face_join_it():
    profile = make_profile([BOX, Wall([(0, 0), (50, 59), (100, 0)], 2)])
    assert profile.cells == 3 and profile.repairs[0].at == (50, 59)


def test_plates_flush_on_one_face_join_without_tilting():
    walls = [Wall([(0, 50), (0, 0), (100, 0)], 10), Wall([(100, 3), (200, 3)], 4)]
    profile = make_profile(walls)
    assert len(profile.repairs) == 1 and not np.prod(profile.tangents, axis=1).any()


@pytest.mark.parametrize("offset", [0, 0.01, 0.3, 0.7])
def test_a_drawing_pasted_twice_counts_once(offset):
    walls = [BOX, Wall([(30, 0), (30, 60)], 2), Wall([(100, 60), (140, 60)], 2)]
    section = make_section([*walls, *moved(walls, 0, (offset, 0.6 * offset))])
    clean = make_section(walls)
    assert section.cells == 2
    assert (section.area, section.J) == pytest.approx((clean.area, clean.J), rel=1e-9 + offset / 20)


@pytest.mark.parametrize(("start", "sweep"), [(0.123, 2), (1, math.tau)])
def test_an_arc_drawn_over_a_circle_counts_once(start, sweep):
    tube = circle_wall((0, 0), 50, 2)
    section = make_section([tube, Wall(arc_points((0, 0), 50, start, sweep), 2, smooth=True)])
    clean = make_section([tube])
    assert section.cells == 1 and len(section.profile.repairs) <= 6
    assert (section.area, section.J) == pytest.approx((clean.area, clean.J), rel=1e-4)
    assert sum(len(edges) for _, edges in section.profile.branches()) == len(section.profile.edges)
    assert len(section.profile.branches()) < 10


def test_of_two_doubled_walls_the_thicker_counts():
    section = make_section([BOX, Wall([(20, 0.2), (70, 0.3)], 5)])
    assert section.area == pytest.approx(640 + 50 * 3, rel=1e-4)


def test_plates_face_to_face_are_not_joined_but_get_a_warning():
    profile = make_profile([Wall([(0, 50), (0, 0), (60, 0), (60, 2), (45, 2)], 2)])
    assert profile.cells == 0 and "touch at (45, 1)" in profile.warnings[0]


def test_ribs_find_the_healed_walls_and_the_drawing_is_kept():
    walls = slit_box(0.05)
    profile = make_profile(walls, [Rib((50.02, 0), 30)])
    assert profile.rib_area.sum() == 30 and profile.cells == 1
    assert profile.walls == tuple(slit_box(0.05))


def test_a_loose_wall_is_refused_with_its_place():
    with pytest.raises(InputError, match=r"2 parts.*\(110, 60\) is loose") as caught:
        make_profile([BOX, Wall([(110, 60), (150, 60)], 2)])
    assert caught.value.at == (110, 60)


@pytest.mark.parametrize("seed", range(8))
def test_far_turned_and_mirrored_drawings_heal_alike(seed):
    walls = spoiled(random_graph(seed), seed)
    here, there = make_section(walls), make_section(moved(walls, 1.1, (1e9, -1e9), -1))
    assert there.cells == here.cells
    for name in ("area", "J", "Cw_total"):
        assert getattr(there, name) == pytest.approx(getattr(here, name), rel=1e-5)


@pytest.mark.parametrize("scale", [1e-3, 1 / 25.4, 1e3])
def test_healing_does_not_depend_on_the_unit(scale):
    for gap, cells in ((0.09, 1), (0.12, 0)):
        (wall,) = slit_box(gap)
        assert make_profile([Wall(np.multiply(wall.points, scale), 2 * scale)]).cells == cells


def test_stocky_walls_get_a_warning():
    assert not make_profile([Wall([(50, 0), (0, 0), (0, 50)], 5)]).warnings
    assert "too stocky" in make_profile([Wall([(50, 0), (0, 0), (0, 50)], 12)]).warnings[0]
    ladder = [Wall([(0, y), (400, y)], 5) for y in (0, 10)] + [
        Wall([(x, 0), (x, 10)], 5) for x in range(0, 401, 10)
    ]
    assert "too stocky" in make_profile(ladder).warnings[0]


def test_walls_as_thick_as_the_section_is_wide_heal_nothing_away():
    walls = [Wall(rectangle(0, 0, 2, 1), 3, closed=True), Wall([(1, 0), (1, 1)], 3)]
    profile = make_profile(walls)
    assert profile.cells == 2 and not profile.repairs and "too stocky" in profile.warnings[-1]


@pytest.mark.parametrize("seed", range(15))
def test_a_spoiled_cold_formed_channel_gives_the_clean_result(seed):
    random, walls = np.random.default_rng(seed), []
    clean = make_shape("lipped-C", depth=100, width=60, lip=15, t=2, radius=3).walls
    for wall in (*clean, *clean[seed % 2 :: 2]):
        points = np.add(wall.points, random.uniform(-0.02, 0.02, 2))[:: random.choice([1, -1])]
        walls.append(Wall(points, wall.t, smooth=wall.smooth))
    section = make_section([walls[k] for k in random.permutation(len(walls))])
    assert section.cells == 0 and constants_differ(section, make_section(clean)) < 0.005


def test_a_line_that_folds_back_along_a_lip_counts_once():
    bend = np.vstack([[(3.984, 0.015)], arc_points((0, 0), 4, 0, -math.pi / 2)[1:]])
    walls = [Wall(bend, 2, smooth=True), Wall([(0, -4), (-50, -4)], 2)]
    walls += [Wall([start, (3.995, 10)], 2) for start in (bend[0], (4.004, -0.003))]
    assert make_section(walls).area == pytest.approx(2 * (60 + math.tau), rel=1e-3)
