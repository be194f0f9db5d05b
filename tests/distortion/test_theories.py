"""What physics demands of `membrane` and `distortion`."""

from dataclasses import replace

import numpy as np
import pytest

from core_cases import random_model
from validation.distortion import STEEL, against_shell, box, couple, forks, okumura, peak, rectangle, row
from warping_torsion.distortion.basis import Fineness
from warping_torsion.distortion.statics import solve_distortion
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load, Pressure, SelfWeight, Settlement
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.options import Options
from warping_torsion.model.supports import CLAMPED, FORK, Support
from warping_torsion.profile.walls import Rib, Wall, arc_points, arc_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.theories import solve, solve_cases

both_theories = pytest.mark.parametrize("theory", ["membrane", "distortion"])
Z = np.array([0.13, 0.41, 0.62, 0.88])


def assert_close(found, expected, tolerance):
    assert np.abs(found - expected).max() <= tolerance * np.abs(expected).max()


def lopsided(place=np.array, scale=1.0, force=1.0):
    """Two cells and an overhang, with its points moved by `place`; lengths and forces are then scaled."""

    def at(*point):
        return tuple(scale * place(np.array(point, dtype=float)))

    lines = [([(-900, 600), (1300, 600)], 9), ([(-600, 600), (-500, 0), (700, 50), (900, 600)], 7)]
    lines.append(([(100, 25), (150, 600)], 5))
    section = make_section([Wall([at(*point) for point in points], t * scale) for points, t in lines])
    fx, fy = force * (place(np.array([2.0, -9.0])) - place(np.zeros(2))) / scale
    length = 9000 * scale
    loads = [Load((0, length), fx, fy, at=at(900, 600))]
    diaphragms = [Diaphragm(length / 3), Diaphragm(0.7 * length, 3 * scale)]
    return Model(section, Material(210000 * force / scale**2), length, forks(0, length), loads, diaphragms)


def at_nodes(model, theory, points=None):
    return solve(model, theory).field(
        Z * model.length, model.section.profile.nodes if points is None else points
    )


@both_theories
def test_moving_turning_and_mirroring_change_nothing(theory):
    matrix, points = np.array([[0.6, 0.8], [0.8, -0.6]]), lopsided().section.profile.nodes

    def place(point):
        return point @ matrix + [4e4, -7e3]

    first, second = at_nodes(lopsided(), theory), at_nodes(lopsided(place), theory, place(points))
    assert_close(np.dstack([second.ux, second.uy]), np.dstack([first.ux, first.uy]) @ matrix, 1e-4)
    for name, part in first.parts.items():
        assert second.parts[name] == pytest.approx(part, abs=1e-4 * np.abs(first.sigma).max())


@both_theories
def test_units_change_nothing(theory):
    first, second = at_nodes(lopsided(), theory), at_nodes(lopsided(scale=1e-3, force=1e-3), theory)
    assert_close(second.uy * 1e3, first.uy, 1e-4)
    assert_close(second.von_mises / 1e3, first.von_mises, 1e-4)


@both_theories
def test_how_the_walls_are_drawn_changes_nothing(theory):
    walls = [
        Wall([(3000, 3400), (17, 3400), (16.9, 3400)], 12),
        Wall([(-3000, 3400), (-100, 3400), (16.9, 3400)], 12),
        Wall([(2000, 0), (-2000, 0)], 12),
        *(Wall([(3000 * side, 3400), (2500 * side, 1700), (2000 * side, 0)], 15) for side in (1, -1)),
    ]
    points = [(2000, 0), (1200, 3400)]
    first, second = (
        at_nodes(each, theory, points) for each in (box(2), replace(box(2), section=make_section(walls)))
    )
    assert_close(second.sigma, first.sigma, 1e-6)
    assert_close(second.uy, first.uy, 1e-6)


@both_theories
def test_a_chamfer_and_a_small_step_change_little(theory):
    def girder(*top):
        section = make_section([Wall([(0, 0), (1000, 0), *top], 6, closed=True)])
        return Model(
            section, STEEL, 10000, forks(0, 10000), [Load((0, 10000), fy=-40, at=(0, 780))], row(10000, 1)
        )

    plain = at_nodes(girder((1000, 800), (0, 800)), theory, [(0, 0)])
    rough = at_nodes(
        girder((1000, 799.99), (999.99, 800), (400, 800), (400, 801), (3, 801), (0, 798)), theory, [(0, 0)]
    )
    assert_close(rough.sigma, plain.sigma, 0.01)
    assert_close(rough.uy, plain.uy, 0.01)


@both_theories
def test_loads_are_reciprocal(theory):
    first, second = Load(9000, fy=1.0, at=(3000, 3400), case="a"), Load(26000, fx=1.0, at=(500, 0), case="b")
    results = solve_cases(replace(box(2, t=4), loads=[first, second]), theory)
    assert results["a"].field(26000, [second.at]).ux == pytest.approx(
        results["b"].field(9000, [first.at]).uy, rel=1e-7
    )


@both_theories
def test_combinations_add_up(theory):
    loads = [
        SelfWeight(case="a"),
        Settlement(1, uy=-5, twist=1e-3, case="b"),
        Load(9000, torque=1e9, case="b"),
    ]
    model = replace(
        box(1), supports=forks(0, 25000, 40000), loads=loads, combinations={"c": {"a": 2, "b": -3}}
    )
    a, b, c = (each.field(Z * 40000, [(1900, 0)]) for each in solve_cases(model, theory).values())
    assert_close(c.sigma, 2 * a.sigma - 3 * b.sigma, 1e-9)
    assert_close(c.parts["distortion"], 2 * a.parts["distortion"] - 3 * b.parts["distortion"], 1e-7)


@both_theories
def test_the_stresses_add_up_to_the_resultants(theory):
    model = lopsided()
    result = solve(replace(model, loads=[*model.loads, Load(9000, fz=4e4, my=3e6)]), theory)
    profile, along = model.section.profile, result.along(4500)
    ways, weights = np.polynomial.legendre.leggauss(40)
    places = type(profile.sample())(
        np.arange(len(profile.t)).repeat(40), np.tile((ways + 1) / 2, len(profile.t))
    )
    areas, field = np.outer(profile.t * profile.lengths, weights / 2).ravel(), result.field_at(4500, places)
    x, y = (profile.points(places) - model.section.centroid).T
    assert sum(field.parts.values()) == pytest.approx(field.sigma)
    moments = np.array([y, -x]) @ (field.sigma[0] * areas)
    assert_close(moments, np.concatenate([along.Mx, along.My]), 2e-3)
    assert field.sigma[0] @ areas == pytest.approx(4e4, rel=2e-3)
    assert field.parts["axial"] == pytest.approx(4e4 / model.section.area, rel=1e-3)
    shear = (field.tau[0] * areas) @ profile.tangents[places.edge]
    assert_close(shear, np.concatenate([along.Vx, along.Vy]), 0.01)


@both_theories
def test_the_warping_part_is_that_of_a_rigid_section(theory):
    ours, rigid = (solve(box(), each).field(15000, [(2000, 0)]).parts for each in (theory, "benscoter"))
    assert ours["warping"] == pytest.approx(rigid["warping"], rel=0.01)
    assert ours["distortion"] > 100 * ours["warping"] > 0


@both_theories
def test_a_central_load_distorts_nothing(theory):
    result = solve(
        replace(
            box(), loads=couple((0, 40000), 50, 3000, 3400)[1:] + couple((0, 40000), -50, 3000, 3400)[:1]
        ),
        theory,
    )
    assert peak(result, (2000, 0), "distortion") < 1e-6 * peak(result, (2000, 0), "bending")


@both_theories
def test_the_parts_have_converged_under_a_point_load(theory):
    model = okumura(2000, 6)
    usual, fine = (
        solve_distortion(model, theory, [None], Options(), each)[0].field([2000, 4000 * 3 / 7], [(200, 0)])
        for each in (Fineness(), Fineness(across=5, along=20, growth=2, stretching=False))
    )
    assert_close(usual.parts["distortion"], fine.parts["distortion"], 1e-3)


def test_lumped_ribs_tend_to_spread_ones():
    model = okumura(2000, 6)
    walls = [replace(wall, rib_area=0.0) for wall in model.section.profile.walls]
    ways = (np.arange(20) + 0.5) / 10 - 1
    ribs = [
        Rib((half * way, y), area / 20) for half, y, area in ((300, 340, 1039), (200, 0, 308)) for way in ways
    ]
    lumped = replace(model, section=make_section(walls, ribs))
    assert peak(solve(lumped, "membrane"), (200, 0)) == pytest.approx(
        peak(solve(model, "membrane"), (200, 0)), rel=2e-3
    )


def test_a_very_slender_member_is_a_beam():
    channel = make_section([Wall([(75, 80), (75, 100), (0, 100), (0, -100), (75, -100), (75, -80)], 3)])
    model = Model(channel, STEEL, 200000, forks(0, 200000), [Load((0, 200000), fy=-1e-5, at=(0, 100))])
    ours, beam = (solve(model, theory) for theory in ("distortion", "vlasov"))
    assert ours.residual < 1e-7
    assert ours.along(1e5).uy == pytest.approx(beam.along(1e5).uy, rel=1e-3)
    assert ours.along(1e5).twist == pytest.approx(beam.along(1e5).twist, rel=1e-3)


@both_theories
def test_stations_that_nearly_coincide(theory):
    def girder(gap):
        loads = [Load(10000, torque=1e9), Load(10000 + gap, fy=-1e6), Load((100, 100 + gap), fx=1e5 / gap)]
        return replace(
            box(), supports=forks(0, 20000, 40000), loads=loads, diaphragms=[Diaphragm(20000 + gap)]
        )

    near, nearer = (solve(girder(gap), theory) for gap in (0.5, 1e-3))
    assert max(near.residual, nearer.residual) < 1e-6
    assert_close(near.along(Z * 40000).uy, nearer.along(Z * 40000).uy, 2e-3)


def test_fewer_shapes_serve_a_section_with_many_walls():
    walls = [
        Wall([(-4000, 2000), (4000, 2000)], 14),
        Wall([(-2400, 2000), (-2000, 0), (2000, 0), (2400, 2000)], 14),
    ]
    walls += [Wall([(x, 2000), (x, 1800)], 12) for x in (-3200, -1600, -800, 0, 800, 1600, 3200)]
    loads = [Load((0, 20000), fy=-30, at=(1200, 2000)), SelfWeight()]
    model = Model(make_section(walls), STEEL, 20000, forks(0, 20000), loads, row(20000, 1, t=10))
    few, every = (
        solve_distortion(model, "distortion", [None], Options(), Fineness(motions=n))[0] for n in (56, 999)
    )
    assert few.dofs < 0.8 * every.dofs
    found, expected = (
        each.field([5000, 8000], [(1200, 2000), (2000, 0), (4000, 2000)]) for each in (few, every)
    )
    assert_close(found.uy, expected.uy, 0.005)
    assert_close(found.von_mises, expected.von_mises, 0.02)


def varied():
    """Models with each kind of wall, support and load, by name."""
    tub = [Wall([(0, 2000), (0, 0), (2500, 0), (2500, 2000)], 14)]
    tub += [Wall([(x - 200, 2000), (x + 200, 2000)], 25) for x in (0, 2500)]
    bracing = Wall([(200, 2000), (2300, 2000)], 0.6, shear_only=True)
    slab = Wall([(-4000, 2000), (4000, 2000)], 250, modular_ratio=1 / 7, density_ratio=0.3)
    trough = Wall([(-2000, 2000), (-1500, 0), (1500, 0), (2000, 2000)], 14, rib_area=9000)
    skin, belly = (arc_wall((3000, 0), (0, rise), (-3000, 0), 20) for rise in (1700, -500))
    water = Pressure((0, 40000), skin.points, np.linspace(0, 0.03, len(skin.points)))
    bearings = [
        Support(0, CLAMPED),
        Support(20000, at=(500, 0), springs={"uy": 1e5, "twist": 1e11}, angle=20),
        Support(40000, ("ux", "uy"), (-2000, 0)),
        Support(40000, ("uy",), (2000, 0)),
    ]
    moved = [Settlement(0, rx=1e-4, warping=1e-8), Settlement(1, uy=-3), Settlement(3, uy=-2)]

    def girder(walls, loads, diaphragms, ribs=()):
        return Model(make_section(walls, ribs), STEEL, 40000, forks(0, 40000), loads, diaphragms)

    lane = Load((0, 40000), fy=-20, at=(2500, 2000))
    return {
        "open": girder(tub, [lane], [Diaphragm(20000, frame="V", brace_area=2000), Diaphragm(10000, 8)]),
        "braced": girder([*tub, bracing], [lane, SelfWeight()], row(40000, 1, frame="X", brace_area=2000)),
        "composite": girder([slab, trough], [lane, SelfWeight()], row(40000, 1, t=8), [Rib((0, 0), 4000)]),
        "curved": girder([skin, belly], [water], row(40000, 3)),
        "bearings": replace(
            box(), supports=bearings, loads=[*box().loads, *moved], diaphragms=[Diaphragm(40000)]
        ),
    }


@pytest.mark.parametrize("name", ["open", "braced", "composite", "curved", "bearings"])
def test_agrees_with_the_shell_model(name):
    checks = list(against_shell(varied()[name], Z * 40000, ["sigma"]))
    assert [
        (check, check.difference) for check in checks if abs(check.difference) > check.tolerance / 2
    ] == []


def test_reactions_agree_with_the_shell_model():
    model = random_model(3)
    model = replace(
        model,
        supports=[each for each in model.supports if "uz" not in each.held or each.fix == CLAMPED],
        diaphragms=[Diaphragm(9000)],
    )
    ours, shell = (solve(model, theory) for theory in ("distortion", "shell"))
    assert ours.residual < 1e-9
    for names in (("fx", "fy", "fz"), ("mx", "my", "torque")):
        found, expected = (
            np.array([[getattr(r, n) for n in names] for r in each.reactions]) for each in (ours, shell)
        )
        assert_close(found, expected, 0.02)
    assert_close(ours.along(Z * 9000).Mx, shell.along(Z * 9000).Mx, 0.02)


@both_theories
def test_a_settled_fork_moves_the_girder_rigidly(theory):
    supports = [Support(0, FORK), Support(40000, ("ux", "uy"))]
    model = replace(box(1, t=10), supports=supports, loads=[Settlement(0, twist=0.01), Settlement(1, uy=-8)])
    field = solve(model, theory).field([20000], [(2000, 0)])
    assert field.uy == pytest.approx(-4 + 0.01 * 2000)
    assert field.von_mises < 1e-6


def test_rounded_corners_leave_the_distortional_stress_alone():
    centers = [(970, 1170), (-970, 1170), (-970, 30), (970, 30)]
    arcs = [arc_points(center, 30, k * np.pi / 2, np.pi / 2)[::10] for k, center in enumerate(centers)]
    walls = [Wall(arc, 10, smooth=True) for arc in arcs] + [
        Wall([arcs[k - 1][-1], arcs[k][0]], 10) for k in range(4)
    ]
    sharp = replace(rectangle(20000, row(20000, 1)), loads=couple((0, 20000), 1, 1000, 1100))
    found = peak(solve(replace(sharp, section=make_section(walls)), "distortion"), (500, 0), "distortion")
    assert found == pytest.approx(peak(solve(sharp, "distortion"), (500, 0), "distortion"), rel=0.04)
