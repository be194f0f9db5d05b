"""Curved, tapered and restrained members in first-order statics."""

from dataclasses import replace

import numpy as np
import pytest

from core_cases import STEEL, random_model, random_walls
from validation.sections import box, i_section
from validation.stability import channel, forks, monosymmetric
from warping_torsion.base.errors import InputError
from warping_torsion.beam.general import solve_general
from warping_torsion.model.loads import Load, Pressure, SelfWeight, Settlement
from warping_torsion.model.mechanism import imbalance
from warping_torsion.model.model import Model
from warping_torsion.model.options import Options
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, Restraint, Support
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.theories import RIGID_THEORIES, solve, solve_cases


def assert_alike(first, second, tolerance, names=None):
    stations = first.stations(41)
    a, b = vars(first.along(*stations)), vars(second.along(*stations))
    for name in names or set(a) - {"extra"}:
        assert np.abs(a[name] - b[name]).max() <= tolerance * np.abs(a[name]).max() + 1e-12, name


def reaction_table(result):
    return np.array([list(vars(each).values()) for each in result.reactions])


@pytest.mark.parametrize("theory", RIGID_THEORIES)
@pytest.mark.parametrize("seed", range(5))
def test_elements_agree_with_the_exact_solver(seed, theory):
    model = random_model(seed)
    twice = [Support(9000, ("ux", "uy"), (x, 0)) for x in (-200, 200)]
    model = replace(
        model,
        supports=(*model.supports, *twice),
        loads=(*model.loads, Load(2500.001, torque=1e5), SelfWeight(), Settlement(1, uy=0.1)),
        segments=[Segment((3000, 6000), make_section(random_walls(seed + 1)))],
    )
    exact, (found,) = solve(model, theory), solve_general(model, theory, [None], Options())
    assert_alike(exact, found, 2e-5)
    table = reaction_table(exact)
    assert (np.abs(reaction_table(found) - table) <= 1e-6 * np.abs(table).max(axis=0) + 1e-6).all()


@pytest.mark.parametrize("kL", [0, 1e-3, 1, 1e3, 1e6])
def test_a_very_large_radius_gives_the_straight_result_at_any_kl(kL):
    Cw = 1e5 / 2.6 * (5000 / kL) ** 2 if kL else 0.0
    section = Section(3000, 2e7, 4e6, 1e5, Cw, Ixy=1e6, shear_center=(20, 30))
    loads = [Load(2000, 300, -1000, 2e3, torque=1e6), Load((0, 5000), torque=100)]
    model = Model(section, STEEL, 5000, [Support(0, CLAMPED), *forks(5000)], loads)
    assert_alike(solve(model), solve(replace(model, radius=1e15)), 1e-4)


@pytest.mark.parametrize("theory", RIGID_THEORIES)
@pytest.mark.parametrize("seed", range(3))
def test_curved_unsymmetric_members_balance_by_plain_statics(seed, theory):
    model = replace(random_model(seed), radius=(-1) ** seed * 7000)
    assert imbalance(model, solve(model, theory).reactions) < 1e-8


def curved_channel(shift, mirror=1):
    """One and the same member, drawn `shift` off the line that its length and radius refer to."""
    points = [(mirror * (x + shift), y) for x, y in [(120, 100), (0, 100), (0, -100), (60, -100)]]
    stretch = (9000 + shift) / 9000
    L = 6000 * stretch
    loads = [Load((0, L), fy=-2 / stretch, at=points[0]), Load(L / 3, fx=mirror * 500.0), SelfWeight()]
    section = make_section([Wall(points, 6)])
    return Model(section, STEEL, L, forks(0, L / 2, L), loads, radius=mirror * (9000 + shift))


def test_where_a_curved_section_is_drawn_changes_nothing():
    def summary(model):
        found = solve(model).along(model.length / 4)
        return np.concatenate([found.uy, found.Mx, np.sign(model.radius) * np.append(found.twist, found.ux)])

    assert summary(curved_channel(5000)) == pytest.approx(summary(curved_channel(0)), rel=1e-6)
    assert summary(curved_channel(0, -1)) == pytest.approx(summary(curved_channel(0)), rel=1e-6)


@pytest.mark.parametrize("theory", ["vlasov", "shell"])
def test_pressure_on_a_curved_member_acts_on_its_true_surface(theory):
    """The top flange is a sector of a ring, whose area is angle × (R² − r²) / 2."""
    model = curved_channel(2000)
    model = replace(model, loads=[Pressure((0, model.length), [(2120, 100), (2000, 100)], [0.01, 0.01])])
    area = 6000 / 9000 * (9000**2 - 8880**2) / 2
    assert sum(each.fy for each in solve(model, theory).reactions) == pytest.approx(0.01 * area, rel=1e-6)


def test_a_curved_member_that_settles_as_a_rigid_body_has_no_stress():
    model = replace(curved_channel(0), loads=[Settlement(k, uy=-10) for k in range(3)])
    found = solve(model)
    assert found.along([1000, 4000]).uy == pytest.approx(-10)
    assert np.abs(found.field(1000, [(0, 100)]).sigma).max() < 1e-8
    assert found.warnings == ()


@pytest.mark.parametrize("theory", RIGID_THEORIES)
def test_a_taper_keeps_statics_and_reciprocity(theory):
    taper = Segment((1000, 5000), monosymmetric(), i_section(200, 300, 12, 8))
    loads = [Load(6000, fx=1, case="force"), Load(3000, torque=1, case="torque"), Load(6000, fy=1, case="up")]
    found = solve_cases(Model(channel(), STEEL, 6000, [Support(0, CLAMPED)], loads, segments=[taper]), theory)
    assert found["force"].along(3000).twist == pytest.approx(found["torque"].along(6000).ux, rel=1e-8)
    assert found["torque"].along([1500, 2500]).torque == pytest.approx(1, rel=1e-5)
    assert found["up"].along([1500, 4500]).Vy == pytest.approx(1, rel=1e-5)


def test_sloping_flanges_take_their_part_of_the_shear():
    taper = Segment((0, 4000), i_section(300, 1200, 30, 2), i_section(300, 400, 30, 2))
    found = solve(
        Model(taper.section, STEEL, 4000, [Support(0, CLAMPED)], [Load(4000, fy=1e4)], segments=[taper])
    )
    in_web = 1e4 - 1e4 * 2000 / 800 * 0.2
    assert found.field(2000, [(0, 0)]).tau[0, 0] == pytest.approx(in_web / (800 * 2), rel=0.03)


def test_a_taper_through_a_box_that_does_not_warp():
    taper = Segment((0, 8000), box(400, 400, 8), box(400, 800, 8))
    model = Model(
        taper.section, STEEL, 8000, [Support(0, CLAMPED)], [Load(8000, torque=1e7)], segments=[taper]
    )
    assert solve(model).along(8000).twist == pytest.approx(
        solve(model, "st-venant").along(8000).twist, rel=0.01
    )


@pytest.mark.parametrize("theory", RIGID_THEORIES)
def test_stiff_springs_approach_a_rigid_restraint(theory):
    model = Model(monosymmetric(), STEEL, 9000, forks(0, 9000), [Load((0, 9000), fx=1, fy=-1, torque=100)])
    rigid, stiff = (
        solve(replace(model, restraints=[Restraint((0, 5000), at=(50, 300), **how)]), theory)
        for how in ({"fix": ("ux",)}, {"springs": {"ux": 1e14}})
    )
    assert_alike(rigid, stiff, 2e-3, ("ux", "uy", "twist"))
    assert np.abs(rigid.field([1000, 4321], [(50, 300)]).ux).max() < 1e-9


def test_a_rigid_restraint_leaves_the_forks_none_of_its_load():
    held = [Restraint((0, 9000), ("ux",))]
    found = solve(
        Model(monosymmetric(), STEEL, 9000, forks(0, 9000), [Load((0, 9000), fx=1)], restraints=held)
    )
    assert [each.fx for each in found.reactions] == pytest.approx([0, 0], abs=1e-6)


def test_refusals_and_warnings():
    model = Model(box(2000, 1000, 10), STEEL, 5000, forks(0, 5000), [Load(2500, fy=-1)])
    with pytest.raises(InputError, match="smaller than the section"):
        replace(model, radius=900)
    with pytest.raises(InputError, match="mechanism"):
        solve(replace(model, radius=5000 / np.pi))
    with pytest.raises(InputError, match="fight a rigid hold"):
        solve(replace(model, loads=[Settlement(0, ux=1)], restraints=[Restraint((0, 100), ("ux",))]))
    with pytest.raises(InputError, match="Too many beam elements"):
        solve(replace(model, radius=1e5, loads=[Load(z / 2, fy=1) for z in range(10_000)]))
    assert "The curve is tight" in solve(replace(model, radius=4000)).warnings[0]
    steep = Segment((0, 500), model.section, box(2000, 2000, 10))
    assert "slope by 45°" in solve(replace(model, segments=[steep])).warnings[0]
