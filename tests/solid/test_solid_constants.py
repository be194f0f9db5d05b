"""What the solid constants must obey, whatever the shape."""

import math

import numpy as np
import pytest
from pytest import approx

from warping_torsion.base.errors import Cancelled, InputError, ProgramError
from warping_torsion.profile.joining import join_walls
from warping_torsion.profile.outline import make_outline
from warping_torsion.profile.shapes import make_shape
from warping_torsion.profile.thicken import thicken
from warping_torsion.profile.walls import Rib, Wall, arc_points, arc_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import rotation
from warping_torsion.section.solid import constants
from warping_torsion.section.solid.constants import solid_constants
from warping_torsion.section.solid_check import solid_check

LOPSIDED = [
    np.array([(0, 0), (60, 0), (60, 8), (30, 8), (30, 40), (6, 40), (6, 70), (0, 70)]),
    np.array([(6, 8), (25, 8), (25, 33), (6, 33)]),
]
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


def uneven_walls(t):
    """A cell with two unequal outstands and a curved lip."""
    return [
        Wall([(0, 0), (100, 0), (90, 60), (0, 50)], t, closed=True),
        Wall([(0, 50), (0, 150), (40, 150)], 1.5 * t),
        arc_wall((100, 0), (140, 10), (160, 50), t),
    ]


def test_the_bounds_close_in_on_the_true_J():
    outline = make_outline(LOPSIDED)
    sections = [solid_constants(outline, tolerance) for tolerance in (1e-2, 1e-3, 1e-5)]
    for section, tolerance in zip(sections, (1e-2, 1e-3, 1e-5), strict=True):
        least, most = section.J_bounds
        assert least <= sections[-1].J <= most <= least * (1 + 2.1 * tolerance)
    assert sections[1].Cw == approx(sections[-1].Cw, rel=1e-3)


def test_the_bounds_hold_the_exact_J_of_a_square():
    k = math.pi * np.arange(1, 2000, 2)
    least, most = solid_constants(make_outline([SQUARE])).J_bounds
    assert least < 1 / 3 - 64 * (np.tanh(k / 2) / k**5).sum() < most


@pytest.mark.parametrize(("scale", "angle", "mirror", "shift"), [(1e-3, 0.3, 1, 0), (25.4, 0, -1, 1e9)])
def test_moving_turning_mirroring_and_scaling(scale, angle, mirror, shift):
    def place(points):
        return scale * (np.multiply(points, [mirror, 1]) @ rotation(angle)) + shift

    first, second = (solid_constants(make_outline(loops)) for loops in (LOPSIDED, map(place, LOPSIDED)))
    for key, power in (("area", 2), ("J", 4), ("J_cells", 4), ("Cw", 6)):
        assert getattr(second, key) / scale**power == approx(getattr(first, key), rel=1e-3), key
    assert second.shear_center == approx(place(first.shear_center), abs=0.01 * scale)
    assert second.beta_w == approx(mirror * first.beta_w, rel=2e-3)
    assert np.trace(second.shear_flexibility) * scale**2 == approx(
        np.trace(first.shear_flexibility), rel=1e-3
    )


def test_thin_walls_converge_to_center_line_theory_as_t():
    def differences(t):
        check = solid_check(make_section(uneven_walls(t)), 1e-4)
        thin, solid = check.center_line, check.solid
        keys = ("J", "J_cells", "Cw_total", "beta_w", "shear_center", "shear_flexibility")
        pairs = [(np.array(getattr(thin, key)), np.array(getattr(solid, key))) for key in keys]
        pairs.append(tuple(np.array([each.beta_x, each.beta_y]) for each in (thin, solid)))
        return np.array([np.abs(a - b).max() / np.abs(a).max() for a, b in pairs])

    thick, thin = differences(1.0), differences(0.25)
    assert thin.max() < 0.005
    assert thick.max() / thin.max() == approx(4, rel=0.15)


def test_a_hairline_slit_opens_a_tube():
    slit = Wall(arc_points((0, 0), 50, 1e-4, math.tau - 2e-4), 2, smooth=True)
    section = solid_constants(thicken(join_walls([slit])))
    assert section.J == approx(100 * math.pi * 8 / 3 - 0.21 * 16, rel=1e-3)
    assert section.shear_center == approx((-100, 0), abs=0.05)


def test_a_round_tube_does_not_warp_and_its_cell_carries_what_the_stress_function_says():
    section = solid_constants(make_shape("circular-tube", diameter=100, t=10).outline)
    assert (section.Cw, section.beta_w) == (0, 0)
    assert section.J_cells == approx(math.pi * (50**2 - 40**2) ** 2 / (2 * math.log(50 / 40)), rel=1e-4)


def test_a_flat_bar_has_five_sixths_of_its_area_in_shear_both_ways():
    section = solid_constants(make_outline([np.multiply(SQUARE, [200, 1])]))
    assert section.shear_areas == approx((1000 / 6, 1000 / 6), rel=3e-3)


def test_a_mesh_that_hits_the_limit_says_how_good_it_is(monkeypatch):
    monkeypatch.setattr(constants, "MOST_TRIANGLES", 10)
    assert "with J within 0." in solid_constants(make_outline(LOPSIDED)).warnings[0]


def test_a_section_too_slender_to_mesh_is_refused():
    with pytest.raises(InputError, match="Too many wall thicknesses across"):
        solid_check(make_section([Wall([(0, 1000), (0, 0), (1000, 0)], 0.005)]))


@pytest.mark.parametrize(
    ("options", "ribs", "cause"),
    [
        ({"modular_ratio": 0.15}, [], "modular ratio of 0.15"),
        ({"rib_area": 50}, [], "has ribs"),
        ({"shear_only": True}, [], "bracing"),
        ({}, [Rib((0, 100), 20)], r"rib at \(0, 100\)"),
    ],
)
def test_what_has_no_outline_of_one_material_is_refused(options, ribs, cause):
    section = make_section([*uneven_walls(2), Wall([(40, 150), (90, 60)], 2, **options)], ribs)
    with pytest.raises(InputError, match=cause):
        solid_check(section)


def test_a_cancel_and_a_missing_gmsh(monkeypatch):
    def cancel(fraction, text):
        raise Cancelled

    with pytest.raises(Cancelled):
        solid_constants(make_outline([SQUARE]), progress=cancel)
    monkeypatch.setenv("WARPING_TORSION_GMSH", "no-such-gmsh")
    with pytest.raises(ProgramError, match="gmsh was not found"):
        solid_constants(make_outline([SQUARE]))


def test_a_symmetric_section_stays_exactly_symmetric():
    section = solid_constants(make_shape("I", depth=300, width=150, tw=7, tf=11).outline)
    assert (section.centroid, section.shear_center) == ((0, 0), (0, 0))
    assert (section.Ixy, section.beta_x, section.beta_y, section.beta_w) == (0, 0, 0, 0)
    assert section.Ixx == approx((150 * 300**3 - 143 * 278**3) / 12, rel=1e-12)
