import math
from dataclasses import replace

import numpy as np
import pytest

from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.profile.walls import Rib, Wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import rotation
from warping_torsion.structures.gate.analysis import solve_gate
from warping_torsion.structures.gate.gate import Gate, even_ribs
from warping_torsion.structures.gate.operation import operating_curve
from warping_torsion.structures.gate.panels import shear_buckling_stress, skin_panels, warping_efficiency
from warping_torsion.structures.gate.parts import EndWall, Friction, Parent, Silt, Sliding, Water

STEEL, METERS = Material(2.1e8), Units("m", "kN")
BOX = [(0, 0), (1, 0), (1, 3), (0, 3)]
WEDGE = np.array([(0, 0), (3, 0.2), (1.2, -0.7)])


def member(points, t=0.012, closed=True, **more):
    return Model(
        make_section([Wall(points, t, closed)]), more.pop("material", STEEL), 10, units=METERS, **more
    )


def gate_of(points, hinge=(0, 0), closed=True, **more):
    return Gate(member(points, closed=closed), hinge, even_ribs(10, 4), **more)


FLAP = Gate(
    member(
        WEDGE, material=Material(2.1e8, density=7.85), segments=[Segment((0, 5), member(WEDGE, 0.02).section)]
    ),
    (-0.2, 0.1),
    even_ribs(10, 4),
    angle=55,
    angles=(10, 70),
    water=Water(2.2, 0.5),
    silt=Silt(0.8, 9),
    parent=Parent((0.01,), (-0.004,)),
    friction=Friction(0.05, 0.2, 3),
    end_wall=EndWall(0.03),
)


def per_meter(gate, name="water"):
    return solve_gate(gate).resultants[name] / 10


@pytest.mark.parametrize(
    ("water", "expected"),
    [
        (Water(2, None, 10), (20, 0, -40 / 3)),
        (Water(None, 2, 10), (-20, 20, 40 / 3 + 10)),  # from downstream it gets under the box
        (Water(4, None, 10), (75, -10, -90 - 5)),  # overflowing, it weighs on the top
        (Water(5, 5, 10), (0, 30, 15)),  # drowned: buoyancy
        (Water(2, 1, 10, flooded="downstream"), (15, 0, -40 / 3 + 5 / 3)),
    ],
)
def test_water_on_a_box_equals_hand_statics(water, expected):
    assert per_meter(gate_of(BOX, water=water)) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("angle", [0, 37, 90, 200])
def test_a_drowned_gate_has_its_buoyancy_at_any_angle(angle):
    center = rotation(-math.radians(angle)) @ WEDGE.mean(axis=0)
    lift = 9.80665 * 1.17
    assert per_meter(gate_of(WEDGE, angle=angle, water=Water(9, 9))) == pytest.approx(
        (0, lift, lift * center[0]), abs=1e-9
    )


def test_stiffeners_and_a_seal_up_the_wall_are_wetted_rightly():
    walls = [Wall([(0, 0), (0, 3)], 0.02), Wall([(0, 1), (0.5, 1)], 0.02), Wall([(0, 2), (-0.5, 2)], 0.02)]
    ribbed = Gate(Model(make_section(walls), STEEL, 10, units=METERS), (0, 0), (0, 10), water=Water(3, 2, 10))
    assert per_meter(ribbed) == pytest.approx((25, 0, -45 + 40 / 3), abs=1e-9)
    sealed = gate_of(BOX, seal=(0, 1), water=Water(3, None, 10))
    assert per_meter(sealed) == pytest.approx((20, 0, -20 * 5 / 3), abs=1e-9)


def test_water_below_the_crest_does_not_reach_the_lip():
    hump = [(0, 0), (1, 1), (3, 0.2)]
    assert per_meter(gate_of(hump, water=Water(0.9, None, 10)))[:2] == pytest.approx((4.05, -4.05))
    overtopped = solve_gate(gate_of(hump, water=Water(1.5, None, 10)))
    assert overtopped.resultants["water"][1] / 10 == pytest.approx(-10 - 18)
    assert any("0.5 above the crest" in each for each in overtopped.warnings)


def test_silt_pushes_by_its_coefficient_and_weighs_in_full():
    slope = gate_of([(0, 0), (2, 2), (2, 0)], silt=Silt(1.5, 8, 0.4))
    push, weight = 0.4 * 8 * 1.5**2 / 2, 8 * 1.5**2 / 2
    assert per_meter(slope, "silt") == pytest.approx((push, -weight, -(push + weight) * 0.5))
    overhang = gate_of([(0, 0), (-2, 2), (1, 2)], silt=Silt(1.5, 8, 0.4))
    assert per_meter(overhang, "silt")[:2] == pytest.approx((push, push))


def test_weight_acts_downward_at_the_turned_centroid():
    gate = Gate(member(BOX, material=Material(2.1e8, density=7.85)), (0, 0), (0, 10), angle=-90)
    weight = 8 * 0.012 * 7.85 * 9.80665
    assert per_meter(gate, "weight") == pytest.approx((0, -weight, -1.5 * weight), abs=1e-9)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"loads_at_ribs": True},
        {"drive": "both"},
        {"sliding": Sliding(20)},
        {"ribs": (), "hinges": (1, 4, 8.5), "loads_at_ribs": True},
    ],
)
def test_reactions_balance_the_loads(changes):
    solved = solve_gate(replace(FLAP, **changes))
    held = [*FLAP.ground @ solved.hinge_forces.sum(axis=0), sum(solved.drive_torques.values())]
    assert held == pytest.approx(-np.sum(list(solved.resultants.values()), axis=0), rel=1e-8)


def test_drawing_the_gate_turned_or_mirrored_changes_nothing():
    def redrawn(matrix, **changes):
        steps = [Segment((0, 5), member(WEDGE @ matrix, 0.02).section)]
        other = member(WEDGE @ matrix, material=FLAP.member.material, segments=steps)
        return solve_gate(replace(FLAP, member=other, hinge=FLAP.hinge @ matrix, **changes))

    solved = solve_gate(FLAP)
    turned = redrawn(rotation(math.radians(55)), angle=0)
    mirrored = redrawn(np.diag([-1, 1]), angle=-55, upstream="+x", parent=Parent((-0.01,), (-0.004,)))
    assert turned.hinge_forces == pytest.approx(solved.hinge_forces @ FLAP.ground.T, rel=1e-7)
    assert mirrored.hinge_forces * [-1, 1] == pytest.approx(solved.hinge_forces, rel=1e-7)
    assert [turned.holding_torque, -mirrored.holding_torque] == pytest.approx([solved.holding_torque] * 2)
    assert mirrored.end_walls[0].moment == pytest.approx(solved.end_walls[0].moment)
    assert mirrored.panels[0].factor == pytest.approx(solved.panels[0].factor)


def test_results_do_not_depend_on_units():
    steps = [Segment((0, 5e3), make_section([Wall(WEDGE * 1e3, 20, True)]))]
    other = Model(
        make_section([Wall(WEDGE * 1e3, 12, True)]), Material(2.1e5, density=7.85e-9), 1e4, segments=steps
    )
    gate = Gate(
        other,
        (-200, 100),
        even_ribs(1e4, 4),
        angle=55,
        water=Water(2200, 500),
        silt=Silt(800, 9e-6),
        parent=Parent((10,), (-4,)),
    )
    assert solve_gate(gate).hinge_forces == pytest.approx(1e3 * solve_gate(FLAP).hinge_forces, rel=1e-7)


def test_two_drives_share_the_torque_and_leave_the_hinges_of_a_uniform_gate_alone():
    one, both = (
        solve_gate(gate_of(WEDGE, drive=drive, rib_torque=50), "st-venant") for drive in ("end", "both")
    )
    assert one.drive_torques == pytest.approx({10: -200}) and both.drive_torques == pytest.approx(
        {0: -100, 10: -100}
    )
    assert both.hinge_forces == pytest.approx(one.hinge_forces)


@pytest.mark.parametrize("on_ground", [False, True])
def test_sliding_hinges_take_nothing_in_their_free_direction(on_ground):
    forces = solve_gate(replace(FLAP, sliding=Sliding(20, (2.5, 7.5), on_ground))).hinge_forces
    along, across = rotation(math.radians(20 - 55 * on_ground)) @ forces.T
    assert along[[1, 3]] == pytest.approx(0, abs=1e-7)
    assert np.abs(along[[0, 2, 4]]).min() > 0.1 and np.abs(across).min() > 0.1


@pytest.mark.parametrize("sliding", [None, Sliding(20), Sliding(20, on_ground=True)])
def test_the_parents_torque_is_the_rate_of_the_strain_energy(sliding):
    def energy(angle):
        gate = replace(FLAP, angle=angle, sliding=sliding)
        return (solve_gate(gate).parent.forces * gate.movements).sum() / 2

    rate = (energy(55.01) - energy(54.99)) / math.radians(0.02)
    assert solve_gate(replace(FLAP, sliding=sliding)).parent.torque == pytest.approx(rate, rel=1e-5)


def test_a_moved_hinge_adds_the_reaction_of_beam_theory():
    gate = Gate(member(BOX), (0.5, 1.5), (0, 5, 10), parent=Parent(uy=(0, -0.01, 0)))
    force = 48 * STEEL.E * gate.member.section.Ixx * 0.01 / 10**3
    assert solve_gate(gate, "vlasov").parent.forces[:, 1] == pytest.approx([force / 2, -force, force / 2])
    rigid = solve_gate(replace(gate, parent=Parent((0.01, 0.02, 0.03)))).parent
    assert rigid.forces == pytest.approx(0, abs=1e-6)


def test_the_operating_torque_of_a_flat_gate_equals_hand_statics():
    gate = gate_of(
        [(0, 0), (4, 0)],
        closed=False,
        angles=(40, 90),
        water=Water(2, None, 10),
        friction=Friction(0.1, 0.25, 7),
    )
    curve = operating_curve(replace(gate, member=member([(0, 0), (4, 0)], 0.2, False), ribs=(0, 10)), 6)
    sin = np.sin(np.radians(curve.angles))
    assert curve.holding == pytest.approx(100 * 8 / (6 * sin**2))
    assert curve.counter_clockwise - curve.holding == pytest.approx(7 + 0.025 * 200 / sin)
    assert curve.clockwise == pytest.approx(curve.holding - curve.friction) and not curve.warnings


def test_cases_and_combinations_factor_each_action():
    factors = {"water": 1.5, "silt": 1.5, "weight": 1.5, "parent": 1.5}
    gate = replace(FLAP, separate_cases=True, sliding=Sliding(), combinations={"ULS": factors})
    plain, factored = solve_gate(gate), solve_gate(gate, case="ULS")
    assert factored.hinge_forces == pytest.approx(1.5 * plain.hinge_forces, abs=1e-7)
    assert factored.parent.torque == pytest.approx(1.5**2 * plain.parent.torque)
    assert solve_gate(gate, case="water").parent is None


def test_a_restrained_end_adds_warping_stress():
    gate = Gate(member(BOX, loads=[Load(10, torque=500)]), (0.5, 1.5), (0, 10), restrain_warping=True)
    solved = solve_gate(gate)
    assert solved.peaks["sigma"].z == 0 and abs(solved.peaks["sigma"].value) > 1e3
    assert solved.free_peaks["sigma"].value == pytest.approx(0, abs=1e-6)
    assert abs(solved.free_peaks["tau"].value) == pytest.approx(500 / (2 * 3 * 0.012), rel=1e-3)


def test_panels_are_checked_against_bredts_shear():
    gate = Gate(member(BOX, 0.004, loads=[Load(10, torque=500)]), (0.5, 1.5), (0, 3, 10))
    solved = solve_gate(gate)
    plate = math.pi**2 * STEEL.E / (12 * 0.91) * (0.004 / 3) ** 2
    worst = solved.panels[0]
    assert (worst.z, worst.width) == ((3, 10), 3) and len(solved.panels) == 8
    assert worst.factor == pytest.approx((5.34 + 4 * 9 / 49) * plate / (500 / (6 * 0.004)), rel=1e-3)
    assert any("fails in shear" in each for each in solved.warnings)
    assert shear_buckling_stress(STEEL, 3, 3, 0.004) == pytest.approx(9.34 * plate)
    assert solve_gate(replace(gate, stiffener_spacing=0.5)).panels[0].factor > 30 * worst.factor


def test_only_folds_junctions_and_ribs_bound_a_panel():
    walls = [Wall([(0, 0), (1, 0), (1, 2), (1, 3), (0, 3)], 0.01, True), Wall([(1, 3), (2, 3)], 0.01)]
    profile = make_section(walls, [Rib((0, 1), 0.001)]).profile
    assert sorted(profile.lengths[edges].sum() for edges in skin_panels(profile)) == pytest.approx(
        [1, 1, 1, 2, 3]
    )


def test_an_end_wall_with_no_bracket_is_in_pure_shear():
    gate = Gate(
        member(BOX, loads=[Load(10, torque=600)]), (0.5, 0), (0, 10), end_wall=EndWall(0.02, (0.5, 3))
    )
    (wall,) = solve_gate(gate).end_walls
    assert (wall.tau, wall.moment) == pytest.approx((600 / (6 * 0.02), 0), abs=1e-4)
    assert wall.bearing_force == pytest.approx((200, 0)) and wall.hinge_force == pytest.approx((-200, 0))


def test_a_tube_does_not_warp():
    assert warping_efficiency(make_section([circle_wall((0, 0), 3, 0.02)])) == 0


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"seal": (9, 9)}, "seal at .* is not on a wall"),
        ({"end_wall": EndWall(0.02, (-0.2, 0.1))}, "no arm"),
        ({"sliding": Sliding(z=(3,))}, "No hinge stands at z = 3"),
        ({"sliding": Sliding(z=(0, 2.5, 5, 7.5))}, "free to slide"),
        ({"ribs": (0, 6, 4)}, "must rise"),
        ({"ribs": (0,)}, "fewer than two hinges"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        solve_gate(replace(FLAP, **changes))


def test_a_taper_in_thickness_takes_water_and_one_in_shape_is_refused():
    def tapered(end):
        taper = Segment((0, 10), member(WEDGE, 0.02).section, member(end).section)
        return replace(FLAP, member=replace(FLAP.member, segments=[taper]))

    solved = solve_gate(tapered(WEDGE))
    assert solved.resultants["water"] == pytest.approx(solve_gate(FLAP).resultants["water"])
    assert {panel.t for panel in solved.panels} == {0.012}
    with pytest.raises(InputError, match="steps in place of the taper"):
        solve_gate(tapered(0.8 * WEDGE))


@pytest.mark.parametrize(
    ("t", "bays", "theory", "warns"),
    [(0.024, 5, None, True), (0.015, 5, None, False), (0.024, 2, None, False), (0.024, 5, "shell", False)],
)
def test_a_large_step_in_a_short_bay_gets_a_warning(t, bays, theory, warns):
    stepped = member(BOX, segments=[Segment((0, 4), member(BOX, t).section)])
    solved = solve_gate(Gate(stepped, (0, 0), even_ribs(10, bays), water=Water(2)), theory)
    assert any("At z = 4, J steps by" in each for each in solved.warnings) == warns
