"""Second-order analysis, collapse and the design rule."""

import math
from dataclasses import replace

import numpy as np
import pytest

from core_cases import STEEL, random_model
from validation.collapse import STRESS_FREE, kotoguchi_girder
from validation.sections import i_section
from validation.stability import E, channel, end_moments, forks
from warping_torsion.base.errors import Cancelled, InputError, SolverError
from warping_torsion.base.units import Units
from warping_torsion.beam.design_rule import strength_ratio
from warping_torsion.beam.elements.layout import first_mesh
from warping_torsion.beam.elements.member import Member
from warping_torsion.beam.elements.system import System
from warping_torsion.beam.imperfection import PERFECT, Imperfection
from warping_torsion.beam.nonlinear import stepper
from warping_torsion.beam.nonlinear.equations import Equations
from warping_torsion.beam.nonlinear.fibers import Fibers
from warping_torsion.beam.nonlinear.residual_stress import ResidualStress
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, Restraint, Support
from warping_torsion.profile.walls import Rib, Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.stability import buckle, collapse, design_rule, second_order
from warping_torsion.theories import solve

L, SECTION = 6000, i_section(200, 300, 15, 10)
EULER = math.pi**2 * E * SECTION.Iyy / L**2
COLUMN = Model(SECTION, STEEL, L, forks(0, L), [Load(L, fz=-0.5 * EULER)])
GIRDER = replace(COLUMN, loads=[Load(L / 2, fy=-1e5, at=(0, 150))])


@pytest.fixture(scope="module")
def path():
    return collapse(GIRDER)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_beam_column_has_its_closed_form_in_compression_and_in_tension(sign):
    u = np.sqrt(complex(sign * 0.5)) * math.pi / 2
    found = second_order(replace(COLUMN, loads=[Load(L, fz=-sign * 0.5 * EULER), Load(L / 2, fx=1e3)]))
    first, second = found.first_order.along(L / 2), found.result.along(L / 2)
    assert second.My[0] / first.My[0] == pytest.approx((np.tan(u) / u).real, rel=1e-5)
    assert found.result.residual < 1e-9


def test_a_bow_of_two_half_waves_grows_by_its_own_mode():
    found = second_order(COLUMN, imperfection=Imperfection(ux=3, half_waves=2))
    assert found.result.along(L / 4).ux[0] == pytest.approx(3 / (4 / 0.5 - 1), rel=1e-4)


def test_the_usual_imperfection_is_a_thousandth_of_the_half_wave_and_goes_with_the_loads():
    braced = replace(COLUMN, supports=forks(0, L / 2, L))
    assert second_order(braced, imperfection=Imperfection()).imperfection.endswith("amplitude of 3")
    for push in (1, -1):
        pushed = replace(COLUMN, loads=[*COLUMN.loads, Load(L / 2, fx=push * 10.0)])
        assert second_order(pushed, imperfection=Imperfection()).result.along(L / 2).ux[0] == pytest.approx(
            6 * push, rel=0.01
        )


def test_small_and_large_rotations_agree_while_they_are_small():
    deep = replace(GIRDER, section=i_section(150, 900, 12, 8), radius=2e6, loads=[Load(L / 2, fy=-3e4)])
    small, large = (
        second_order(deep, imperfection=Imperfection(), large_rotations=each) for each in (False, True)
    )
    assert large.result.along(L / 2).twist == pytest.approx(small.result.along(L / 2).twist, rel=0.01)
    assert abs(small.result.along(L / 2).twist) > 2 * abs(small.first_order.along(L / 2).twist)


def test_a_load_above_the_critical_one_has_no_second_order_result():
    with pytest.raises(InputError, match=r"above the elastic critical load.*0\.8 times"):
        second_order(replace(COLUMN, loads=[Load(L, fz=-1.25 * EULER)]))


def test_the_tangent_is_the_derivative_of_the_equations():
    model = replace(random_model(1), radius=20_000)
    member = Member(model, "vlasov")
    system, random = System(member, first_mesh(member, 1, 3)), np.random.default_rng(0)
    size = np.array([1, 1, 1, 1e-2, 1e-2, 1e-2, 1e-5])
    fibers = Fibers(system, 355, ResidualStress())
    equations = Equations(system, random.normal(size=system.live.shape) * size, fibers)
    equations.load(model)
    state, step = random.normal(size=(2, system.size))
    for each in (state, step):
        system.split(each)[0][:] *= size
    before, at, after = (equations.at(state + k * step, 3.0, fibers.unloaded()) for k in (-1e-7, 0, 1e-7))
    assert at.fibers.yielded.any()
    slope = (before.imbalance - after.imbalance) / 2e-7 * system.scale
    for found, expected in zip(
        system.split(at.tangent.matrix @ step * system.scale), system.split(slope), strict=True
    ):
        assert np.linalg.norm(found - expected) < 1e-4 * np.linalg.norm(expected)


def test_the_path_passes_its_peak(path):
    factors = path.curve()["factor"]
    assert (path.outcome, path.collapse_factor) == ("limit point", factors.max())
    assert factors[0] == 0 and factors[-1] < 0.99 * factors.max() < path.critical_factor
    assert max(step.residual for step in path.steps) < 1e-4
    assert path.governing.reactions[0].fy == pytest.approx(5e4 * path.collapse_factor, rel=1e-4)


def test_yielded_zones_and_stresses(path):
    (zone,) = path.governing.yielded_zones()
    assert zone.start + zone.end == pytest.approx(L) and 0.1 < zone.share < 1
    points = [(0, 150), (100, 150), (-100, 150), (0, 0)]
    weld, left, right, web = path.steps[0].field(L / 2, points).sigma[0] / 355
    assert (weld, (left + right) / 2, web) == pytest.approx((1, -0.25, -0.25), rel=1e-3)
    assert path.governing.field(L / 2, points).sigma.min() == pytest.approx(-355, rel=0.02)
    yielded = path.governing.yielded_at([100, L / 2], SECTION.profile.locate(points[1:3])[0])
    assert sorted(yielded.ravel()) == [0, 0, 0, 1]


def test_collapse_is_the_same_in_other_units(path):
    section, steel = i_section(0.2, 0.3, 0.015, 0.01), Material(2.1e8, yield_stress=355e3)
    model = Model(section, steel, 6, forks(0, 6), [Load(3, fy=-1e-4, at=(0, 0.15))], units=Units("m", "kN"))
    assert collapse(model).collapse_factor == pytest.approx(1e6 * path.collapse_factor, rel=2e-3)


def test_residual_stress_and_constant_loads_cost_strength(path):
    pressed = replace(GIRDER, loads=[*GIRDER.loads, Load(L, fz=-3e5, constant=True)])
    found = collapse(pressed)
    assert found.governing.along(L / 4).N[0] == pytest.approx(-3e5, rel=0.02)
    assert (
        found.collapse_factor
        < path.collapse_factor
        < collapse(GIRDER, residual_stress=STRESS_FREE).collapse_factor
    )
    with pytest.raises(SolverError, match="does not carry the constant loads"):
        collapse(replace(GIRDER, loads=[*GIRDER.loads, Load(L, fz=-0.97 * EULER, constant=True)]))


def test_fibers_give_the_elastic_result_of_a_ribbed_taper():
    def section(depth):
        walls = [Wall([(150, depth), (0, depth), (0, 0), (90, 0)], 3, rib_area=200)]
        return make_section(walls, [Rib((150, depth), 300)])

    loads = [Load(3000, 1, -5, 20, torque=100)]
    model = Model(
        section(400),
        STEEL,
        3000,
        [Support(0, CLAMPED)],
        loads,
        segments=[Segment((0, 3000), section(400), section(200))],
    )
    strong = replace(model, material=Material(E, yield_stress=0.1))
    step = collapse(strong, imperfection=PERFECT, residual_stress=STRESS_FREE, most_steps=1).steps[1]
    for name in ("ux", "uy", "twist"):
        expected = getattr(solve(model).along(3000), name) * step.factor
        assert getattr(step.along(3000), name) == pytest.approx(expected, rel=3e-3)


def test_a_perfect_column_does_not_pass_its_critical_load():
    found = collapse(COLUMN, imperfection=PERFECT, residual_stress=STRESS_FREE)
    assert 0.97 * 2 < found.collapse_factor < 2
    assert "can branch off" in found.warnings[0]


def test_an_unsymmetric_column_is_crooked_to_its_weaker_side():
    model = Model(channel(), STEEL, 2000, forks(0, 2000), [Load(2000, fz=-1)])
    sides = [collapse(model, imperfection=Imperfection(amplitude)).collapse_factor for amplitude in (2, -2)]
    assert collapse(model).collapse_factor == pytest.approx(min(sides), rel=1e-3)
    assert min(sides) < 0.99 * max(sides)


def test_a_path_that_fails_keeps_its_last_step_and_has_no_collapse_load(monkeypatch):
    monkeypatch.setattr(stepper, "_ITERATIONS", 1)
    found = collapse(GIRDER, residual_stress=STRESS_FREE)
    assert (found.outcome, found.collapse_factor) == ("no convergence", None)
    assert found.governing is found.steps[-1]
    assert "failed to converge" in found.warnings[0] and "no collapse load" in found.warnings[0]


@pytest.mark.parametrize(
    ("change", "outcome"),
    [
        ({"loads": [Load(200, fy=-1)], "restraints": [Restraint((0, L), ("ux", "twist"))]}, "shear yield"),
        ({"loads": [Load(L / 2, torque=1)]}, "large deformation"),
    ],
)
def test_paths_that_leave_the_theory_have_no_collapse_load(change, outcome):
    found = collapse(replace(GIRDER, **change))
    assert (found.outcome, found.collapse_factor) == (outcome, None)


def test_progress_can_cancel():
    seen = []

    def progress(fraction, text):
        seen.append(fraction)
        if text.startswith("Step 3"):
            raise Cancelled

    with pytest.raises(Cancelled):
        collapse(GIRDER, progress=progress)
    assert seen == sorted(seen) and 0 < seen[-1] < 1


def test_the_design_rule_by_hand():
    model = kotoguchi_girder(12, 0.08)
    rule, modulus = design_rule(model), model.section.Ixx / 19.5
    critical = buckle(replace(model, radius=None)).critical_moment / modulus
    assert (rule.angle, rule.slenderness) == pytest.approx((0.08, math.sqrt(2400 / critical)), rel=1e-4)
    assert rule.bending_stress == pytest.approx(1e5 / modulus, rel=1e-3)
    flange_moment = 1e5 / 39 * 250**2 / (12 * 3125)  # a flange as a clamped beam under M/(h·R)
    assert rule.warping_stress == pytest.approx(flange_moment / (12**2 / 6), rel=0.1)
    usage = rule.bending_stress / rule.allowable_stress + rule.warping_stress / (2400 / 1.7)
    assert (rule.utilization, rule.allowable_factor, rule.strength_factor) == pytest.approx(
        (usage, 1 / usage, 1.7 / usage)
    )
    assert strength_ratio(0.1, 0) == 1 and strength_ratio(1.2, 0) == pytest.approx(0.588)


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (lambda: design_rule(kotoguchi_girder(12, 0.5)), "from 0 to 0.2 rad"),
        (lambda: design_rule(replace(GIRDER, section=channel())), "for I-girders"),
        (lambda: design_rule(COLUMN), "without axial force"),
        (
            lambda: design_rule(
                replace(GIRDER, length=40_000, supports=forks(0, 40_000), loads=end_moments(40_000))
            ),
            "no strength",
        ),
        (lambda: design_rule(replace(GIRDER, supports=[Support(0, CLAMPED)])), "two ends"),
        (lambda: collapse(replace(GIRDER, material=Material(E))), "yield_stress"),
        (lambda: collapse(replace(GIRDER, section=Section(1, 1, 1, 1))), "needs the section's walls"),
        (lambda: collapse(replace(GIRDER, loads=[Load(0, fy=1)])), "no stress"),
        (lambda: collapse(GIRDER, "shell"), "has no collapse analysis"),
        (lambda: collapse(GIRDER, imperfection=Imperfection(1000)), "within 1/20"),
        (
            lambda: second_order(replace(COLUMN, loads=[Load(L, fz=1)]), imperfection=Imperfection(5)),
            "as a bow",
        ),
        (lambda: Imperfection(5, ux=1), "either a mode"),
        (lambda: ResidualStress(compression=80), "parts of the yield stress"),
    ],
)
def test_refusals(job, words):
    with pytest.raises(InputError, match=words):
        job()
