"""What must hold for any section, tried on seeded random ones."""

import math
from dataclasses import replace

import numpy as np
import pytest

from core_cases import random_walls
from warping_torsion.base.arrays import cross
from warping_torsion.base.errors import InputError
from warping_torsion.profile.cells import cell_loops, signed_area
from warping_torsion.profile.graph import Places
from warping_torsion.profile.walls import Rib, Wall, arc_wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section, rotation
from warping_torsion.section.stress import Forces, check_stress, wall_stresses

SEEDS = range(12)


def invariants(section):
    return np.array(
        [
            section.area,
            *sorted(section.principal_moments),
            section.J,
            section.Cw,
            section.Cw_secondary,
            section.J_shear,
        ]
    )


def moved(walls, function, t=1.0):
    return [replace(wall, points=function(np.array(wall.points)), t=t * wall.t) for wall in walls]


@pytest.mark.parametrize("seed", SEEDS)
def test_turning_mirroring_and_moving_carry_the_centers_along(seed):
    walls = random_walls(seed)
    matrix = rotation(0.3 + seed) * [1, (-1) ** seed]
    before, after = make_section(walls), make_section(moved(walls, lambda xy: xy @ matrix + [1e6, -3e5]))
    assert invariants(after) == pytest.approx(invariants(before), rel=1e-8)
    for name in ("centroid", "shear_center"):
        assert getattr(after, name) == pytest.approx(getattr(before, name) @ matrix + [1e6, -3e5], abs=1e-6)
    assert sorted(np.abs([after.beta_x, after.beta_y])) == pytest.approx(
        sorted(np.abs([before.beta_x, before.beta_y]))
    )
    assert after.beta_w == pytest.approx((-1) ** seed * before.beta_w)


@pytest.mark.parametrize("seed", SEEDS)
def test_scaling_and_renumbering(seed):
    walls = random_walls(seed)
    other = moved(walls[::-1], lambda xy: 1e-3 * xy[::-1], t=1e-3)
    expected = invariants(make_section(walls)) * 1e-3 ** np.array([2, 4, 4, 4, 6, 6, 4])
    assert invariants(make_section(other)) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("seed", SEEDS)
def test_stresses_add_up_to_their_resultants(seed):
    section = make_section(random_walls(seed))
    profile, fields = section.profile, section.fields
    N, Vx, Vy, Mx, My, Tsv, Tw, B = values = np.random.default_rng(seed).uniform(1, 2, 8) * [
        1,
        1,
        1,
        99,
        99,
        99,
        99,
        1e4,
    ]
    count = len(profile.edges)
    places = Places(np.repeat(np.arange(count), 3), np.tile([0, 0.5, 1], count))
    weights = np.outer(profile.lengths * profile.t, [1 / 6, 4 / 6, 1 / 6]).ravel()
    stress, xy = wall_stresses(section, Forces(*values), places), profile.points(places)
    x, y = (xy - section.centroid).T
    omega = profile.interpolate(fields.omega, places)
    normal = (weights * stress.sigma) @ np.column_stack([x**0, y, -x, omega])
    assert normal == pytest.approx([N, Mx, My, B * section.Cw / section.Cw_total])
    shear = (weights * stress.tau)[:, None] * profile.tangents[places.edge]
    assert shear.sum(axis=0) == pytest.approx([Vx, Vy])
    across = -weights @ (stress.tau_face * profile.t[places.edge]) / 3
    assert cross(xy - section.shear_center, shear).sum() + across == pytest.approx(Tsv + Tw)
    wagner = (weights * stress.sigma) @ ((xy - section.shear_center) ** 2).sum(axis=1)
    assert section.wagner(N, Mx, My, B) == pytest.approx(wagner)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_cell_is_found_once(seed):
    profile = make_section(random_walls(seed)).profile
    loops = cell_loops(profile)
    assert len(loops) == profile.cells
    assert all(signed_area(profile.nodes[loop]) > 0 for loop in loops)


def test_walls_join_at_crossings_and_on_curves():
    cruciform = make_section([Wall([(-50, 0), (50, 0)], 2), Wall([(0, -50), (0, 50)], 2)])
    assert (len(cruciform.profile.edges), cruciform.Cw) == (4, 0)
    end = 100 * math.cos(1), 100 * math.sin(1)
    assert make_section([circle_wall((0, 0), 100, 2), Wall([end, (-end[0], -end[1])], 2)]).cells == 2


@pytest.mark.parametrize(
    "walls",
    [
        [Wall([(90, 0), (0, 0), (0, 60)], 3)],
        [Wall([(-50, 0), (50, 0)], 4), Wall([(0, 0), (0, -90)], 3)],
        [arc_wall((100, 0), (0, 100), (60, -80), 2), arc_wall((60, -80), (80, -60), (100, 0), 2)],
        [Wall([(0, 0), (80, 0), (80, 80), (0, 80)], 2, closed=True)],
        [Wall([(0, 0), (30, 40)], 2)],
    ],
    ids=["angle", "tee", "tube", "square box", "plate"],
)
def test_sections_that_do_not_warp_keep_their_shear_stress_at_a_clamp(walls):
    section = make_section(walls)
    assert section.Cw == 0
    free, clamped = (
        check_stress(section, Forces(**{name: 1e4})).von_mises for name in ("torque_sv", "torque_w")
    )
    assert clamped == pytest.approx(free)


def test_the_shear_center_of_a_stepped_plate_is_weighted_by_t_cubed():
    section = make_section([Wall([(0, 0), (100, 0)], 4), Wall([(100, 0), (200, 0)], 8)])
    assert section.shear_center == pytest.approx(((50 + 8 * 150) / 9, 0))


def test_ribs_carry_normal_stress_only():
    walls = [Wall([(0, -100), (0, 100)], 2), Wall([(-40, 0), (40, 0)], 2)]
    plain, ribbed = make_section(walls), make_section(walls, [Rib((0, 60), 50), Rib((0.5, -60), 50)])
    assert (ribbed.area, ribbed.Ixx, ribbed.J) == pytest.approx((plain.area + 100, plain.Ixx + 36e4, plain.J))
    spread = make_section([replace(walls[0], rib_area=400), walls[1]])
    assert (spread.Ixx, spread.J) == pytest.approx((2 * plain.Ixx, plain.J))


def test_bracing_closes_a_cell_and_adds_no_area():
    tub = Wall([(0, 100), (0, 0), (200, 0), (200, 100)], 2)
    braced = make_section([tub, Wall([(200, 100), (0, 100)], 0.1, shear_only=True)])
    assert (braced.area, braced.J_cells) == pytest.approx((800, 4 * 2e4**2 / (200 + 2000)))


def test_a_wall_of_another_material_has_its_own_stress():
    section = make_section([Wall([(-50, 0), (50, 0)], 8, modular_ratio=0.125), Wall([(0, 0), (0, -100)], 1)])
    sigma = check_stress(section, Forces(N=200)).stresses.sigma
    assert (section.area, sigma.min(), sigma.max()) == pytest.approx((200, 0.125, 1))


def test_the_stress_check_of_a_plate_is_that_of_a_rectangle():
    section = make_section([Wall([(0, 0), (0, 120)], 6)])
    check = check_stress(
        section, Forces(N=7200, Mx=14400 * 20, My=720 * 30, torque_sv=1440 * 15), allowable=200
    )
    assert check.von_mises == pytest.approx(math.sqrt(60**2 + 3 * 15**2))
    assert (check.governing_point, check.utilization) == ((0, 120), check.von_mises / 200)
    assert (section.moduli["Wx_top"], section.moduli["W2"]) == pytest.approx((14400, 720))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: make_section([]), "empty"),
        (lambda: Wall([(0, 0), (5, 0)], 0), r"thickness .* \(0, 0\) must be greater than zero"),
        (lambda: Wall([(0, 0), (math.nan, 0)], 1), "finite"),
        (lambda: Wall([(1, 1), (1, 1)], 1), "no length"),
        (lambda: arc_wall((0, 0), (1, 1), (2, 2), 1), "on one line"),
        (lambda: make_section([Wall([(0, 0), (99, 0)], 1), Wall([(0, 50), (0, 70)], 1)]), r"\(0, 50\)"),
        (lambda: make_section([Wall([(0, 0), (99, 0)], 1)], [Rib((5, 9), 1)]), "not on a wall"),
        (lambda: Section(1, 1, 1, 1, Ixy=1), "Ixy"),
        (lambda: check_stress(Section(1, 1, 1, 1), Forces()), "given by its constants"),
    ],
)
def test_bad_sections_are_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()
