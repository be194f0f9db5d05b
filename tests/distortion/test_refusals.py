"""What the theories refuse, and what they warn of."""

from dataclasses import replace

import pytest

from validation.distortion import STEEL, box, forks, row
from warping_torsion.base.errors import Cancelled, InputError
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load, Pressure
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import FORK, Restraint, Support
from warping_torsion.profile.walls import Wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.theories import solve

ANGLE = [Wall([(100, 0), (0, 0), (0, 150)], 6)]
TEE = [Wall([(-100, 0), (100, 0)], 10), Wall([(0, 0), (0, -200)], 8)]
FLAT = [Wall([(0, 0), (200, 0)], 8)]
DECK = [Wall([(-900, 500), (900, 500)], 10), Wall([(-500, 500), (-400, 0), (400, 0), (500, 500)], 8)]


def member(walls, load, diaphragms=()):
    return Model(make_section(walls), STEEL, 6000, forks(0, 6000), [load], diaphragms)


@pytest.mark.parametrize("walls", [ANGLE, TEE, FLAT])
def test_plates_that_meet_in_one_line_are_a_mechanism_only_under_membrane(walls):
    model = member(walls, Load(3000, torque=1e4), [Diaphragm(3000)])
    with pytest.raises(InputError, match="section is a mechanism under the theory membrane"):
        solve(model, "membrane")
    twists = [solve(model, theory).along(3000).twist[0] for theory in ("distortion", "vlasov")]
    assert twists[0] == pytest.approx(twists[1], rel=0.01)


def test_a_loaded_curve_is_a_mechanism_under_membrane():
    pipe = [circle_wall((0, 0), 300, 5)]
    with pytest.raises(InputError, match="curved wall"):
        solve(member(pipe, Load(3000, fy=-1, at=(0, 300))), "membrane")
    twists = [
        solve(member(pipe, Load(3000, torque=1e6)), each).along(3000).twist[0]
        for each in ("membrane", "st-venant")
    ]
    assert twists[0] == pytest.approx(twists[1], rel=1e-3)


def test_hinged_plates_need_two_stations_that_keep_their_shape():
    model = replace(box(), supports=[Support(0, FORK), Support(40000, ("ux", "uy"))])
    with pytest.raises(InputError, match="member is a mechanism under the theory membrane"):
        solve(model, "membrane")
    assert solve(replace(model, diaphragms=[Diaphragm(40000, 5)]), "membrane").residual < 1e-9
    assert solve(model, "distortion").residual < 1e-9


def test_membrane_says_when_a_load_crosses_a_wall():
    on_web, on_tip = (
        solve(member(DECK, Load((0, 6000), fy=-1, at=(x, 500))), "membrane") for x in (500, 900)
    )
    assert not any("mechanism" in warning for warning in on_web.warnings)
    assert any("(900, 500) is a mechanism across its plane" in warning for warning in on_tip.warnings)
    assert on_tip.reactions[0].torque == pytest.approx(900 * 3000)
    assert any("each plate's mean" in warning for warning in on_web.warnings)


def test_distortion_says_where_its_stress_has_no_finite_peak():
    assert solve(box(), "distortion").warnings == ()
    assert "at a diaphragm" in solve(box(1), "distortion").warnings[0]
    pressed = member(DECK, Load(2000, fy=-1, at=(500, 500)))
    assert "under the concentrated force at (500, 500)" in solve(pressed, "distortion").warnings[0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"radius": 2e5}, "cannot honor a curved member"),
        ({"segments": [Segment((0, 9000), make_section(DECK))]}, "section that changes"),
        ({"restraints": [Restraint((0, 9000), ("ux",))]}, "continuous restraints"),
        ({"section": Section(1, 1, 1, 1)}, "given by its constants"),
        ({"supports": forks(0)}, "mechanism: it is free to"),
        ({"supports": forks(0, 0, 40000)}, "same motion more than once"),
        ({"diaphragms": [Diaphragm(40001)]}, "Diaphragm 1 at z = 40001 is off the span"),
        ({"diaphragms": [Diaphragm(5), Diaphragm(5, 3)]}, "Two diaphragms stand at the same place"),
        ({"loads": [Pressure((0, 10), [(0, 0), (0, 3400)], [1, 1])]}, "leaves the walls"),
        ({"section": make_section(FLAT), "diaphragms": row(40000, 1, t=1)}, "no room for a plate"),
        (
            {"section": make_section(TEE), "diaphragms": row(40000, 1, frame="X", brace_area=1)},
            "four corners",
        ),
        (
            {"section": make_section([circle_wall((0, 0), 9, 1)]), "loads": [Load(5, bimoment=1)]},
            "does not warp",
        ),
    ],
)
def test_what_cannot_be_honored_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        solve(replace(box(), **changes), "distortion")


def test_too_many_walls_are_refused_at_once():
    zigzag = Wall([(100 * k, 80 * (k % 2)) for k in range(3000)], 2)
    with pytest.raises(InputError, match="Too many wall pieces"):
        solve(member([zigzag], Load(3000, fy=1)), "distortion")


def test_it_can_be_cancelled():
    def cancel(fraction, text):
        if fraction > 0.7:
            raise Cancelled

    with pytest.raises(Cancelled):
        solve(box(), "distortion", progress=cancel)
