from dataclasses import replace

import numpy as np
import pytest

from warping_torsion.base.errors import Cancelled, InputError, SolverError
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.structures.suspension.bridge import Bridge, Cable, Lane
from warping_torsion.structures.suspension.envelopes import lane_envelopes
from warping_torsion.structures.suspension.influence import QUANTITIES, influence_lines
from warping_torsion.structures.suspension.statics import solve_bridge
from warping_torsion.structures.suspension.towers import Portal, Tower
from warping_torsion.theories import solve

GIRDER = Section(1.5, 3.0, 150, 4.5e-4, 187.5)
BRIDGE = Bridge(
    GIRDER,
    Material(2.1e7),
    (100, 400, 150),
    (2.5, 40, 5),
    Cable(21, 4.48e6, 9375, (150, 440, 200)),
    loads=(
        Load((50, 300), fy=-12, at=(6, 0)),
        Load(400, fy=-300, torque=900),
        Load(550, mx=4000, bimoment=-9000),
        Load((200, 600), mx=15, bimoment=40, torque=-8),
        Load(100, fy=-50, at=(-3, 0)),
    ),
    continuous=True,
    towers=(Tower(2e-4, 1e-4), Tower(5e-5, -1e-5)),
    lane=Lane(-10, 5, -70),
)
Z = np.array([25.0, 75, 150, 250, 350, 450, 525, 625])


def close(actual, expected, tolerance):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def beam_element(h):
    """A cubic element's bending and tension matrices, and its uniform load."""
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale / h**3
    tension = (
        np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) * scale / (30 * h)
    )
    return bending, tension, np.array([h / 2, h**2 / 12, h / 2, -(h**2) / 12])


def by_finite_elements(bridge, live, h=12.5):
    """uy, twist and the live-load tensions of a continuous bridge, at the given tensions."""
    count, spans, (bending, tension, uniform) = round(bridge.length / h), len(bridge.spans), beam_element(h)
    size, E, section = 4 * (count + 1), bridge.material.E, bridge.section
    matrix, forces = np.zeros((size + 2 * spans,) * 2), np.zeros(size + 2 * spans)
    for element in range(count):
        span = np.searchsorted(bridge.piers, (element + 0.5) * h) - 1
        dofs = 4 * element + np.array([0, 1, 4, 5, 2, 3, 6, 7])
        stretch = np.diag([0, bridge.material.G * section.J])
        for cable, arm in enumerate(np.column_stack([[1, 1], bridge.cable_x])):
            stretch += (bridge.cable.dead_tension + live[cable, span]) * np.outer(arm, arm)
            row = size + cable * spans + span
            matrix[dofs, row] -= 8 * bridge.sags[span] / bridge.spans[span] ** 2 * np.kron(arm, uniform)
            matrix[row, dofs] = matrix[dofs, row]
        matrix[np.ix_(dofs, dofs)] += np.kron(E * np.diag([section.Ixx, section.Cw]), bending) + np.kron(
            stretch, tension
        )
        for load in bridge.loads:
            pair, couples = [load.fy, load.torque + load.fy * (load.at or (0,))[0]], [load.mx, load.bimoment]
            if load.span[0] < (element + 0.5) * h < load.span[1]:
                forces[dofs] += np.kron(pair, uniform) + np.kron(couples, [1, 0, -1, 0])
            if load.z == element * h:
                forces[dofs] += np.kron(pair, [1, 0, 0, 0]) - np.kron(couples, [0, 1, 0, 0])
    matrix[size:, size:] -= np.diag(np.tile(bridge.cable.lengths, 2)) / bridge.cable.EA
    for index, tower in enumerate(bridge.towers):
        rows = size + index + np.array([0, 1, spans, spans + 1])
        matrix[np.ix_(rows, rows)] -= np.kron(
            [[tower.own, tower.other], [tower.other, tower.own]], [[1, -1], [-1, 1]]
        )
    free = np.setdiff1d(
        np.arange(len(forces)), np.add.outer(4 * np.round(bridge.piers / h).astype(int), [0, 2])
    )
    found = np.zeros(len(forces))
    found[free] = np.linalg.solve(matrix[np.ix_(free, free)], forces[free])
    at = 4 * np.round(Z / h).astype(int)
    return found[at], found[at + 2], found[size:].reshape(2, spans)


@pytest.mark.parametrize("stiffer", [1, 30, 1e4])
def test_every_kind_of_load_agrees_with_finite_elements(stiffer):
    bridge = replace(BRIDGE, material=Material(2.1e7 * stiffer), cable=replace(BRIDGE.cable, center=1.5))
    result = solve_bridge(bridge)
    uy, twist, live = by_finite_elements(bridge, result.cable_tension)
    close(result.along(Z).uy, uy, 1e-4)
    close(result.along(Z).twist, twist, 1e-4)
    close(result.cable_tension, live, 1e-4)
    assert result.residual < 1e-9


def test_with_limp_cables_the_girder_is_a_plain_beam():
    walls = [Wall([(-9, 3), (-7, 3), (-7, 0), (7, 0), (7, 4)], 0.03)]
    section = make_section(walls)
    bridge = replace(BRIDGE, section=section, cable=Cable(21, 1e-9, 1e-6, (150, 440, 200)), towers=())
    ours, beam = solve_bridge(bridge), solve(bridge.girder, "vlasov")
    for name in ("ux", "uy", "twist", "rx", "ry", "Vy", "Mx", "torque_sv", "torque_w", "bimoment"):
        close(getattr(ours.along(Z), name), getattr(beam.along(Z), name), 1e-6)
    for name in ("fy", "torque"):
        close(*([getattr(each, name) for each in result.reactions] for result in (ours, beam)), 1e-6)
    close(ours.field(Z, [(7, 4), (0, 0)]).sigma, beam.field(Z, [(7, 4), (0, 0)]).sigma, 1e-6)


@pytest.mark.parametrize("continuous", [False, True])
def test_a_girder_that_does_not_warp_is_the_limit_of_one_that_hardly_does(continuous):
    results = [
        solve_bridge(
            replace(
                BRIDGE, section=Section(1.5, 3, 150, 4.5, Cw), loads=BRIDGE.loads[:2], continuous=continuous
            )
        )
        for Cw in (0.0, 1e-6)
    ]
    close(*(each.along(Z).twist for each in results), 1e-4)
    close(*(each.along(Z).torque for each in results), 1e-4)
    assert not results[0].along(400).bimoment.any()


def test_mirroring_swaps_the_cables_and_the_spans():
    def mirrored(load):
        z = (650 - load.z[1], 650 - load.z[0]) if load.distributed else 650 - load.z
        at = load.at and (-load.at[0], 0)
        return Load(z, fy=load.fy, torque=-load.torque, mx=-load.mx, bimoment=load.bimoment, at=at)

    other = replace(
        BRIDGE,
        spans=BRIDGE.spans[::-1],
        sags=BRIDGE.sags[::-1],
        cable=replace(BRIDGE.cable, lengths=BRIDGE.cable.lengths[::-1]),
        towers=BRIDGE.towers[::-1],
        loads=tuple(map(mirrored, BRIDGE.loads)),
    )
    first, second = solve_bridge(BRIDGE), solve_bridge(other)
    close(second.cable_tension[::-1, ::-1], first.cable_tension, 1e-9)
    close(-second.along(650 - Z).bimoment, first.along(Z).bimoment, 1e-8)


def test_results_do_not_depend_on_units_or_on_where_the_section_is_drawn():
    mm, N = 1e3, 9806.65
    other = Bridge(
        Section(1.5 * mm**2, 3 * mm**4, 150 * mm**4, 4.5e-4 * mm**4, 187.5 * mm**6, 0, (7e3, 0), (7e3, 2e3)),
        Material(2.1e7 * N / mm**2),
        [mm * each for each in BRIDGE.spans],
        [mm * each for each in BRIDGE.sags],
        Cable(21 * mm, 4.48e6 * N, 9375 * N, [mm * each for each in BRIDGE.cable.lengths]),
        loads=(Load((50 * mm, 300 * mm), fy=-12 * N / mm, at=(13e3, 0)),),
        continuous=True,
        towers=[Tower(each.own * mm / N, each.other * mm / N) for each in BRIDGE.towers],
    )
    first, second = solve_bridge(replace(BRIDGE, loads=BRIDGE.loads[:1])), solve_bridge(other)
    close(second.along(Z * mm).bimoment / N / mm**2, first.along(Z).bimoment, 1e-9)
    close(second.cable_tension / N, first.cable_tension, 1e-9)


@pytest.mark.parametrize("count", [1, 2, 7])
@pytest.mark.parametrize("continuous", [False, True])
def test_hangers_and_reactions_carry_the_load_on_any_number_of_spans(count, continuous):
    cable = replace(BRIDGE.cable, lengths=(330,) * count)
    bridge = Bridge(
        GIRDER,
        BRIDGE.material,
        (300,) * count,
        (25,) * count,
        cable,
        BRIDGE.loads[:1],
        continuous,
        hanger_spacing=1.5,
    )
    result = solve_bridge(bridge)
    z, forces = result.hangers
    dead = 9375 * bridge.curvatures[0] * 1.5
    carried = (forces - dead).sum() + sum(each.fy for each in result.reactions)
    beside_piers = 2 * count * 1.5 * np.abs(forces - dead).max() / 1.5
    assert len(z) == 199 * count
    assert carried == pytest.approx(12 * 250, abs=beside_piers)
    assert result.residual < 1e-10


def test_tower_tops_move_by_their_flexibility():
    result = solve_bridge(BRIDGE)
    for index, tower in enumerate(BRIDGE.towers):
        pull = np.diff(result.cable_tension)[:, index]
        close(result.saddle_movement[:, index], tower.own * pull + tower.other * pull[::-1], 1e-8)


def test_a_portal_agrees_with_a_frame_of_three_members():
    material, portal, width = Material(2e7, 0.25), Portal(80, 12, 20, 5, 7), 21
    E, G, bar = material.E, material.G, np.array([[1, -1], [-1, 1]])
    matrix = np.zeros((6, 6))  # each top's movement, and its slopes up the leg and along the beam
    for top in (0, 3):
        matrix[top : top + 2, top : top + 2] += E * 12 * beam_element(80)[0][2:, 2:]
        matrix[top + 2, top + 2] += G * 20 / 80
    matrix[np.ix_([0, 2, 3, 5], [0, 2, 3, 5])] += E * 5 * beam_element(width)[0]
    matrix[np.ix_([1, 4], [1, 4])] += G * 7 / width * bar
    close(portal.flexibility(width, material), np.linalg.inv(matrix)[0, [0, 3]], 1e-12)


@pytest.mark.parametrize("at", [100, 237.5])
@pytest.mark.parametrize("towers", [(), BRIDGE.towers])
def test_influence_lines_give_a_load_case_at_its_own_tension(at, towers):
    bridge = replace(BRIDGE, towers=towers)
    place = influence_lines(bridge, at).z[130]
    result = solve_bridge(replace(bridge, loads=(Load(place, fy=-900, at=(5, 0)),)))
    lines = influence_lines(bridge, at, tension=9375 + result.cable_tension)
    for name in QUANTITIES:
        assert 900 * lines.lines[name][130] == pytest.approx(
            getattr(result.along(at), name)[0], rel=1e-7, abs=1e-12
        )
    close(900 * lines.cable_tension[..., 130], result.cable_tension, 1e-8)


@pytest.fixture(scope="module")
def envelopes():
    return lane_envelopes(BRIDGE, [50, 100, 210, 300])


def test_each_envelope_value_is_that_of_its_own_load_case(envelopes):
    for name in QUANTITIES:
        for extreme in (envelopes.least[name], envelopes.greatest[name]):
            result = solve_bridge(replace(BRIDGE, loads=extreme.loads[2]))
            assert getattr(result.along(210), name)[0] == pytest.approx(extreme.values[2], rel=1e-8)
    assert envelopes.least["uy"].values[1] == envelopes.greatest["twist"].values[1] == 0
    assert not envelopes.warnings


def test_no_other_placing_of_the_lane_is_worse(envelopes):
    random = np.random.default_rng(6)

    def shifted(load):
        z = np.sort(np.array(load.span) + random.normal(0, 3, 2)).clip(0, 650)
        return replace(load, z=tuple(z)) if load.distributed and z[0] < z[1] else load

    near = [
        extreme.loads[row]
        for side in (envelopes.least, envelopes.greatest)
        for extreme in side.values()
        for row in (1, 2)
    ]
    placings = [tuple(map(shifted, loads)) for loads in near * 2]
    for start, end, point in random.uniform(0, 650, (15, 3)):
        placings.append(
            (Load(tuple(sorted((start, end))), fy=-10, at=(5, 0)), Load(point, fy=-70, at=(5, 0)))
        )
    for loads in placings:
        along = solve_bridge(replace(BRIDGE, loads=loads)).along(envelopes.z)
        for name in QUANTITIES:
            low, high = envelopes.least[name].values, envelopes.greatest[name].values
            slack = 1e-4 * (high - low).max()
            assert (low - slack <= getattr(along, name)).all() and (
                getattr(along, name) <= high + slack
            ).all()


def test_envelopes_are_not_those_of_linear_influence_lines(envelopes):
    lines = influence_lines(BRIDGE, 210)
    uy = lines.lines["uy"].clip(max=0)
    linear = 10 * ((uy[1:] + uy[:-1]) / 2 @ np.diff(lines.z)) + 70 * uy.min()
    assert 0.8 < envelopes.least["uy"].values[2] / linear < 0.97


def test_a_lane_on_the_axis_does_not_twist():
    found = lane_envelopes(replace(BRIDGE, lane=Lane(-10)), [210])
    assert found.least["twist"].loads == [()] and found.greatest["bimoment"].values == [0]
    assert found.least["uy"].values < -0.5


def test_envelopes_can_be_cancelled():
    def cancel(fraction, text):
        raise Cancelled

    with pytest.raises(Cancelled):
        lane_envelopes(BRIDGE, progress=cancel)


def test_slack_hangers_are_warned_of():
    flexible = replace(
        BRIDGE, section=Section(1.5, 0.01, 150, 1e-4, 0.5), loads=(Load(300, fy=900, at=(10.5, 0)),)
    )
    (warning,) = solve_bridge(flexible).warnings
    assert "cable at +x would go slack" in warning and "z = 300" in warning
    assert "slack" in lane_envelopes(replace(flexible, lane=Lane(0, 10.5, 900)), [300]).warnings[0]
    assert not solve_bridge(BRIDGE).warnings


def test_a_cable_that_loses_its_tension_is_refused():
    with pytest.raises(InputError, match="cable at −x loses its tension in span 2"):
        solve_bridge(replace(BRIDGE, loads=(Load((100, 500), fy=30, at=(-10.5, 0)),)))


def test_heavy_loads_converge_and_too_few_iterations_are_reported():
    heavy = replace(BRIDGE, loads=(Load((100, 300), fy=-600),))
    assert solve_bridge(heavy).iterations < 25
    with pytest.raises(SolverError, match="did not converge in 2 iterations"):
        solve_bridge(replace(heavy, iterations=2))
