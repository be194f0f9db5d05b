"""Buckling and vibration: invariances, limits and refusals."""

import math
from dataclasses import replace

import numpy as np
import pytest

from core_cases import STEEL, random_walls
from validation.sections import box, i_section
from validation.stability import E, G, channel, end_moments, forks, monosymmetric
from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units
from warping_torsion.model.loads import Load, SelfWeight, Settlement
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.modes import NO_BUCKLING
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, FORK, Restraint, Support
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section, rotation
from warping_torsion.stability import buckle, vibrate
from warping_torsion.theories import RIGID_THEORIES

L = 12000
GIRDER = Model(monosymmetric(), STEEL, L, forks(0, L), [Load((0, L), fy=-1, at=(0, 300))])


def drawn(seed, matrix=((1, 0), (0, 1)), shift=(0, 0), unit=1.0):
    """A stepped member with no symmetry, turned or mirrored, moved, and in another length unit."""

    def place(point):
        return tuple(unit * (np.array(matrix) @ point + shift))

    def section(number):
        return make_section(
            [Wall([*map(place, wall.points)], unit * wall.t) for wall in random_walls(number)]
        )

    corner, length = random_walls(seed)[1].points[0], 9000 * unit
    loads = [
        Load(0.4 * length, *np.array(matrix) @ [300, -1000], at=place(corner)),
        Load(length, fz=-2e3, at=place(corner)),
        Load(length, fz=-1e3, constant=True),
    ]
    supports = [Support(0, CLAMPED), Support(length, ("ux", "uy"), place((40, -200)))]
    material = Material(E / unit**2, density=7.85e-9 / unit**4)
    step = Segment((0.2 * length, 0.6 * length), section(seed + 5))
    return Model(
        section(seed),
        material,
        length,
        supports,
        loads,
        segments=[step],
        units=Units("mm" if unit == 1 else "m"),
    )


@pytest.mark.parametrize(
    ("seed", "theory"), [(0, "vlasov"), (3, "st-venant"), (2, "benscoter"), (4, "vlasov")]
)
def test_how_a_member_is_drawn_changes_nothing(seed, theory):
    def values(model):
        return [*buckle(model, theory).factors, *vibrate(model, theory, 4).frequencies]

    expected = values(drawn(seed))
    for change in (
        {"matrix": rotation(1.0), "shift": (3e4, -2e4)},
        {"matrix": np.diag([-1, 1])},
        {"unit": 1e-3},
    ):
        assert values(drawn(seed, **change)) == pytest.approx(expected, rel=2e-4), change


def test_which_end_is_the_start_changes_nothing():
    deep, shallow = monosymmetric(350, 150), i_section(200, 300, 12, 8)
    forth = [Segment((0, 5000), deep, shallow), Segment((5000, 7000), monosymmetric(200, 300))]
    back = [Segment((7000, L), shallow, deep), forth[1]]
    first, second = (buckle(replace(GIRDER, segments=each)).factors for each in (forth, back))
    assert first == pytest.approx(second, rel=1e-4)


@pytest.mark.parametrize("size", [1e-30, 1e-6, 1e6, 1e30])
def test_the_size_of_the_load_only_scales_the_factors(size):
    found = buckle(replace(GIRDER, loads=[GIRDER.loads[0].scaled(size)]))
    assert np.multiply(found.factors, size) == pytest.approx(buckle(GIRDER).factors, rel=1e-6)


def test_a_small_compression_is_found_beside_a_large_tension():
    supports = [Support(0, CLAMPED), Support(L / 2, (*FORK, "rx", "ry", "warping")), Support(L, FORK)]
    model = Model(i_section(300, 600, 20, 12), STEEL, L, supports, [Load(L / 2, fz=1e4), Load(L, fz=-1)])
    assert buckle(model).factors[0] == pytest.approx(20.1907 * E * model.section.Iyy / (L / 2) ** 2, rel=1e-4)


def test_equal_and_close_factors_all_appear():
    tube = Model(box(200, 200, 8), STEEL, L, forks(0, L), [Load(L, fz=-1)])
    euler = math.pi**2 * E * tube.section.Iyy / L**2
    assert buckle(tube, "vlasov").factors == pytest.approx(np.array([1, 1, 4, 4]) * euler, rel=1e-5)
    spans = Model(
        i_section(300, 600, 20, 12), STEEL, 40 * L, forks(*range(0, 41 * L, L)), [Load(40 * L, fz=-1)]
    )
    factors = buckle(spans).factors
    assert factors[0] == pytest.approx(math.pi**2 * E * spans.section.Iyy / L**2, rel=1e-5)
    assert factors[0] < factors[3] < 1.05 * factors[0]


@pytest.mark.parametrize("theory", RIGID_THEORIES)
def test_a_cross_twists_at_a_load_that_no_length_changes(theory):
    cross = make_section([Wall([(-100, 0), (100, 0)], 2), Wall([(0, -100), (0, 100)], 2)])
    found = buckle(Model(cross, STEEL, 3000, forks(0, 3000), [Load(3000, fz=-1)]), theory)
    assert found.factors[0] == pytest.approx(G * cross.J / cross.polar_radius_squared, rel=3e-3)
    assert found.modes[0].label == "torsional"


def test_a_brace_at_full_stiffness_gives_two_half_waves():
    column = Model(
        i_section(300, 600, 20, 12),
        STEEL,
        L,
        forks(0, L),
        [Load(L, fz=-1)],
        restraints=[Restraint((0, L), ("twist",))],
    )
    euler = math.pi**2 * E * column.section.Iyy / L**2
    for share, reached in ((0.99, False), (1.01, True)):
        brace = Support(L / 2, springs={"ux": share * 16 * euler / L})
        lowest = buckle(replace(column, supports=(*column.supports, brace))).factors[0]
        assert (lowest > 4 * euler * (1 - 1e-5)) == reached


def test_a_beam_hung_from_above_rolls_and_a_reaction_has_a_height():
    def critical(height):
        supports = [Support(z, ("ux", "uy"), (0, height), {"twist": 1e7}) for z in (0, L)]
        stiff = Section(1e4, 1e14, 1e13, 1e13)
        return buckle(Model(stiff, STEEL, L, supports, [Load(L / 2, fy=-1, at=(0, 100))]), count=1)

    assert critical(-300).factors[0] == pytest.approx(2e7 / 400, rel=1e-4)
    assert critical(300).factors[0] > 1e3 * critical(-300).factors[0]


def test_modes_are_results_of_unit_size():
    found = buckle(GIRDER)
    assert found.critical_moment == pytest.approx(found.factors[0] * L**2 / 8, rel=1e-6)
    assert found.critical_axial_force == 0
    field = found.modes[0].shape.field(np.linspace(0, L, 41), [(-150, 300), (150, 300), (100, -300)])
    assert np.hypot(field.ux, field.uy).max() == pytest.approx(1, rel=1e-3)


def test_a_very_large_radius_gives_the_straight_modes():
    curved = replace(GIRDER, radius=-1e12)
    assert buckle(curved).factors == pytest.approx(buckle(GIRDER).factors, rel=1e-5)
    assert vibrate(curved).frequencies == pytest.approx(vibrate(GIRDER).frequencies, rel=1e-5)


@pytest.mark.parametrize("theory", ["vlasov", "benscoter"])
@pytest.mark.parametrize(
    "change",
    [
        {"loads": [Load(L, fz=1e3)]},
        {"loads": [Load(0, fy=-1e3)]},
        {"loads": [Load(L / 2, fy=0)]},
        {"loads": [Settlement(1, uy=5)]},
        {"restraints": [Restraint((0, L), ("ux", "twist"))]},
        {"restraints": [Restraint((0, L), FORK)], "loads": [Load(L, fz=-1)]},
    ],
)
def test_loads_that_cannot_cause_buckling_say_so(change, theory):
    found = buckle(replace(GIRDER, **change), theory)
    assert (found.factors, found.critical_moment, found.warnings) == ((), None, (NO_BUCKLING,))


def test_warnings_say_what_comes_first():
    stocky = buckle(Model(channel(), STEEL, 500, forks(0, 500), end_moments(500)))
    assert "yields before it buckles" in stocky.warnings[0]
    thin = buckle(Model(box(500, 500, 2), STEEL, 30000, forks(0, 30000), [Load(30000, fz=-1)]))
    plate = 4 * math.pi**2 * E / (12 * 0.91) * (2 / 500) ** 2 * thin.model.section.area
    assert f"locally from about {plate / thin.factors[0]:.0%}" in thin.warnings[0]


def test_mass_follows_the_walls_density():
    def section(**ratio):
        return make_section([Wall(wall.points, wall.t, **ratio) for wall in random_walls(0)])

    plain, heavy = (vibrate(replace(GIRDER, section=each)) for each in (section(), section(density_ratio=4)))
    assert np.divide(plain.frequencies, 2) == pytest.approx(heavy.frequencies, rel=1e-6)
    by_constants = replace(GIRDER, section=replace(section(), profile=None, fields=None))
    assert vibrate(by_constants).frequencies == pytest.approx(plain.frequencies, rel=1e-6)


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (lambda: buckle(replace(GIRDER, loads=[])), "has no loads"),
        (lambda: buckle(replace(GIRDER, loads=[SelfWeight(constant=True)])), "every load is constant"),
        (
            lambda: buckle(replace(GIRDER, loads=[*GIRDER.loads, SelfWeight(99, constant=True)])),
            "alone buckle",
        ),
        (lambda: buckle(replace(GIRDER, supports=forks(0))), "mechanism"),
        (lambda: buckle(GIRDER, count=0), "number of modes"),
        (lambda: buckle(GIRDER, "membrane"), "has no buckling analysis"),
        (lambda: buckle(GIRDER, "vlasow"), "Did you mean 'vlasov'"),
        (lambda: vibrate(replace(GIRDER, material=Material(E))), "needs the material's density"),
    ],
)
def test_refusals(job, words):
    with pytest.raises(InputError, match=words):
        job()
