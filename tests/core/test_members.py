from dataclasses import replace

import numpy as np
import pytest

from core_cases import STEEL, random_model, random_walls
from validation.members import torsion_checks
from validation.sections import box, i_section, lipped_channel
from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units
from warping_torsion.model.kinematics import load_vector
from warping_torsion.model.loads import Load, Pressure, SelfWeight, Settlement
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, FORK, MOTIONS, Support
from warping_torsion.profile.walls import Wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import rotation
from warping_torsion.theories import RIGID_THEORIES, solve, solve_cases

Z = np.array([0, 700, 2400, 5000, 8100, 9000])
FORKS = (Support(0, FORK), Support(6000, FORK))
every_theory = pytest.mark.parametrize("theory", RIGID_THEORIES)
some_seeds = pytest.mark.parametrize("seed", range(5))


def close(actual, expected, tolerance=1e-8):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def girder(*loads, supports=FORKS, section=None, **more):
    return Model(section or i_section(200, 400, 12, 8), STEEL, 6000, supports, loads, **more)


@pytest.mark.parametrize("kL", [1e-3, 0.1, 0.999, 1.001, 2.001, 30, 1e3, 1e5])
@pytest.mark.parametrize("uniform", [False, True])
@pytest.mark.parametrize("ends", ["forks", "cantilever", "fixed ends"])
def test_torsion_is_exact_for_any_kL(ends, uniform, kL):
    assert max(abs(check.difference) for check in torsion_checks(ends, uniform, kL)) < 1e-9


@every_theory
@some_seeds
def test_loads_and_reactions_balance(seed, theory):
    assert solve(random_model(seed), theory).residual < 1e-11


@every_theory
@some_seeds
def test_the_solution_obeys_its_differential_equations(seed, theory):
    model = random_model(seed)
    result, section, z, h = solve(model, theory), model.section, np.array([1700.0, 5500.0]), 0.01
    before, here, after = (result.along(z + step) for step in (-h, 0, h))

    def slope(name):
        return (getattr(after, name) - getattr(before, name)) / (2 * h)

    load = load_vector(section, model.loads[-1])
    close(STEEL.G * section.J * slope("twist"), here.torque_sv, 1e-5)
    close(slope("Mx"), here.Vy - load[3], 1e-5)
    close(slope("My"), -here.Vx - load[4], 1e-5)
    close(STEEL.E * section.inertia @ [-slope("ry"), slope("rx")], [-here.My, here.Mx], 1e-5)
    if theory != "st-venant":
        close(slope("bimoment"), here.torque_w + load[6], 1e-5)
        close(-STEEL.E * section.Cw_total * slope("warping"), here.bimoment, 1e-5)


@every_theory
@some_seeds
def test_work_is_reciprocal_also_across_steps(seed, theory):
    other = make_section([replace(wall, t=wall.t * (1 + k % 3)) for k, wall in enumerate(random_walls(seed))])
    model = replace(random_model(seed), segments=[Segment((2000, 6000), other)])
    first, second = model.loads[1], model.loads[2]

    def work(force, cause):
        result = solve(replace(model, loads=[cause]), theory)
        assert result.residual < 1e-11
        motions = [getattr(result.along(force.z), name)[0] for name in MOTIONS]
        count = 6 if theory == "st-venant" else 7
        return load_vector(model.section_at(force.z), force)[:count] @ motions[:count]

    assert work(first, second) == pytest.approx(work(second, first), rel=1e-8)


@every_theory
@some_seeds
def test_turning_and_moving_the_drawing_changes_no_stress(seed, theory):
    model, turn = random_model(seed), rotation(np.radians(35))

    def place(points):
        return np.array(points) @ turn + [5e4, -2e4]

    def turned(load):
        (fx, fy), (mx, my) = np.array([[load.fx, load.fy], [load.mx, load.my]]) @ turn
        return replace(load, fx=fx, fy=fy, mx=mx, my=my, at=place(load.at))

    other = replace(
        model,
        section=make_section([replace(wall, points=place(wall.points)) for wall in random_walls(seed)]),
        supports=[replace(each, at=place(each.at), angle=each.angle + 35) for each in model.supports[::-1]],
        loads=[turned(load) for load in model.loads],
    )
    points = model.section.profile.nodes
    before, after = solve(model, theory).field(Z, points), solve(other, theory).field(Z, place(points))
    close(after.sigma, before.sigma)
    close(after.tau, before.tau)
    close(np.stack([after.ux, after.uy], -1), np.stack([before.ux, before.uy], -1) @ turn)


@some_seeds
def test_a_stepped_member_is_the_same_from_its_other_end(seed):
    other = make_section([replace(wall, t=wall.t * (1 + k % 3)) for k, wall in enumerate(random_walls(seed))])
    at, section = other.profile.nodes[1], make_section(random_walls(seed))
    found = []
    for root, tip, step in ((0, 6000, (0, 2000)), (6000, 0, (4000, 6000))):
        load = Load(tip, fx=300, fy=-1000, at=at)
        model = girder(
            load, supports=[Support(root, CLAMPED)], section=section, segments=[Segment(step, other)]
        )
        found.append(solve(model).field(tip, other.profile.nodes).uy)
    close(*found)


def test_a_step_in_thickness_keeps_the_walls_of_an_open_section_together():
    walls = random_walls(0)
    other = make_section([replace(wall, t=wall.t * (1 + k % 3)) for k, wall in enumerate(walls)])
    result = solve(replace(random_model(0), segments=[Segment((2000, 6000), other)]), "vlasov")
    before, after = (result.field(2000, other.profile.nodes, side) for side in (-1, 1))
    close([after.ux, after.uy, after.uz], [before.ux, before.uy, before.uz])


@every_theory
def test_stations_very_close_together_cost_no_accuracy(theory):
    model = random_model(2)
    crowded = [Load(2500 + 10.0**-power, fy=0.0) for power in range(7)]
    result = solve(replace(model, loads=[*model.loads, *crowded]), theory)
    close(result.along(Z).twist, solve(model, theory).along(Z).twist, 1e-10)


@every_theory
@pytest.mark.parametrize("units", [Units("m", "kN"), Units("in", "kip")])
def test_units_do_not_matter(units, theory):
    def result(units):
        L, F = Units().factor(units, length=1), Units().factor(units, force=1)
        walls = [replace(wall, points=L * np.array(wall.points), t=L * wall.t) for wall in random_walls(3)]
        material = Material(210000 * F / L**2, density=7.85e-9 * F / L**4)
        supports = [Support(0, CLAMPED), Support(6000 * L, ("ux",), (0, 99 * L), {"uy": 500 * F / L})]
        loads = [SelfWeight(), Load(2000 * L, fx=1e4 * F, at=(0, 0))]
        model = Model(make_section(walls), material, 6000 * L, supports, loads, units=units)
        return solve(model, theory).field(1000 * L, model.section.profile.nodes).von_mises * L**2 / F

    close(result(units), result(Units()))


@every_theory
@pytest.mark.parametrize(
    "walls",
    [
        [Wall([(90, 0), (0, 0), (0, 60)], 2)],
        [Wall([(-50, 0), (50, 0)], 3), Wall([(0, 0), (0, -90)], 3)],
        [circle_wall((0, 0), 100, 2)],
        [Wall([(0, 0), (80, 0), (80, 80), (0, 80)], 2, closed=True)],
        [Wall([(0, 0), (30, 40)], 2)],
    ],
    ids=["angle", "tee", "tube", "square box", "plate"],
)
def test_sections_that_do_not_warp_twist_uniformly(walls, theory):
    section = make_section(walls)
    result = solve(
        girder(Load(6000, fy=1, torque=1e3), supports=[Support(0, CLAMPED)], section=section), theory
    )
    assert result.along(6000).twist[0] == pytest.approx(6e6 / (STEEL.G * section.J), rel=0.01)
    assert np.isfinite(result.field_at(Z / 2, section.profile.sample()).von_mises).all()


def test_a_load_on_the_web_of_a_channel_twists_it_about_the_shear_center():
    section = lipped_channel()
    on_web = solve(girder(Load(3000, fy=-1000, at=(0, 100)), section=section))
    torque = solve(girder(Load(3000, torque=1000 * section.shear_center[0]), section=section))
    close(on_web.along(Z / 2).twist, torque.along(Z / 2).twist)


def test_an_axial_force_on_a_wall_gives_a_bimoment_and_at_the_centroid_none():
    zed, root = make_section([Wall([(70, 100), (0, 100), (0, -100), (-70, -100)], 3)]), [Support(0, CLAMPED)]
    on_web = solve(girder(Load(6000, fz=1e3, at=(0, 0)), supports=root, section=zed))
    assert on_web.along(6000).bimoment[0] == pytest.approx(1e3 * zed.omega((0, 0))[0])
    assert not solve(girder(Load(6000, fz=1e3), supports=root, section=zed)).along(Z / 2).bimoment.any()


def test_self_weight_pressure_and_settlement():
    weight = solve(girder(SelfWeight())).reactions
    assert [each.fy for each in weight] == pytest.approx([8000 * 3000 * 7.85e-9 * 9806.65] * 2)
    wind = solve(girder(Pressure((0, 6000), [(0, 200), (0, -200)], [0.0, 0.003]))).reactions[0]
    assert (wind.fx, wind.torque) == pytest.approx((-0.6 * 3000, -0.6 * 3000 * 200 / 3))
    model = girder(Settlement(2, uy=-5), supports=[*FORKS, Support(3000, ("uy",))])
    assert solve(model).reactions[2].fy == pytest.approx(-5 * 48 * STEEL.E * model.section.Ixx / 6000**3)


def test_combinations_add_their_cases():
    loads = Load(2000, torque=1e6, case="live"), SelfWeight(case="dead")
    model = girder(*loads, combinations={"ULS": {"dead": 1.35, "live": 1.5}})
    sigma = {name: result.field(Z / 2, [(100, 200)]).sigma for name, result in solve_cases(model).items()}
    close(sigma["ULS"], 1.35 * sigma["dead"] + 1.5 * sigma["live"])
    assert "unfactored" in " ".join(solve(model).warnings)


def test_two_bearings_side_by_side_share_what_both_hold():
    bearings = [Support(z, ("ux", "uy"), (x, -200)) for z in (0, 6000) for x in (-100, 100)]
    result = solve(girder(Load(3000, fx=400, at=(0, 0)), supports=bearings))
    assert [each.fx for each in result.reactions] == pytest.approx([-100] * 4)
    assert [each.fy for each in result.reactions] == pytest.approx([-200, 200] * 2)
    assert "more than once" in result.warnings[0]


def test_the_side_picks_the_value_at_a_jump():
    result = solve(girder(Load(1500, torque=4e5)))
    assert result.along([1500, 1500], [-1, 1]).torque == pytest.approx([3e5, -1e5])


def test_closed_sections_warn_of_what_a_theory_misses():
    model = girder(Load(3000, fy=-1e3, at=(300, 100)), section=box(600, 200, 6))
    assert solve(model).theory == "benscoter"
    assert "distort" in solve(model).warnings[0]
    assert "overstates warping stress at a clamp 2.0 times" in solve(model, "vlasov").warnings[0]


@pytest.mark.parametrize(
    ("supports", "words"),
    [
        ([], "no supports"),
        (
            [Support(z, ("ux", "uy"), (0, -200)) for z in (0, 6000)],
            r"free to twist about its axis \(hold twist\)\.$",
        ),
        ([Support(0, FORK)], "turn in the y-z plane .* turn in the x-z plane"),
        ([Support(z, ("uy", "twist", "ry")) for z in (0, 6000)], r"free to slide along x \(hold ux\)\.$"),
    ],
)
def test_a_mechanism_is_named(supports, words):
    with pytest.raises(InputError, match=words):
        solve(girder(Load(3000, fy=-1), supports=supports))


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (lambda: girder(Load(6001, fy=1)), "Load 1 at z = 6001 is off the span"),
        (lambda: solve(girder(Load(10, bimoment=1)), "st-venant"), "Nothing can carry the bimoment"),
        (lambda: solve(girder(), "vlasow"), "Did you mean 'vlasov'"),
        (lambda: solve(girder(SelfWeight()), case="dead"), "Unknown load case"),
        (
            lambda: solve(replace(girder(SelfWeight()), material=Material(2e5, density=7850))),
            "steel is 7.85e-09",
        ),
        (lambda: girder(Settlement(0, rx=1)), "leaves free"),
        (lambda: solve(girder()).field(0, [(50, 0)]), r"\(50, 0\) is not on a wall"),
        (lambda: girder(radius=90), "smaller than the section"),
    ],
)
def test_bad_members_are_refused(job, words):
    with pytest.raises(InputError, match=words):
        job()
