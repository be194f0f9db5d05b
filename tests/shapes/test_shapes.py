"""The standard shapes, against hand formulas and against each other's two forms."""

import math

import numpy as np
import pytest
from pytest import approx

from warping_torsion.base.errors import InputError
from warping_torsion.files.model_file import ModelFile
from warping_torsion.profile.shapes import SHAPES, make_shape
from warping_torsion.section.center_line import make_section
from warping_torsion.section.solid.constants import solid_constants

CORNER = 1 - math.pi / 4  # what a fillet of radius 1 adds


def bends(count, r, t):
    return -count * CORNER * ((r + t) ** 2 - r**2)


BOX = {"depth": 200, "width": 80}
#: name, dimensions, area, width and depth over the faces, cells
CASES = [
    ("I", BOX | {"tw": 3, "tf": 4, "fillet": 2}, 640 + 576 + 16 * CORNER, (80, 200), 0),
    ("I", BOX | {"tw": 3, "tf": 4, "bottom_width": 120, "bottom_tf": 5}, 320 + 600 + 573, (120, 200), 0),
    ("channel", BOX | {"tw": 3, "tf": 4, "fillet": 2}, 640 + 576 + 8 * CORNER, (80, 200), 0),
    ("channel", BOX | {"t": 2, "radius": 3}, 712 + bends(2, 3, 2), (80, 200), 0),
    ("Z", BOX | {"t": 2}, 712, (158, 200), 0),
    ("lipped-C", BOX | {"lip": 20, "t": 2, "radius": 3}, 784 + bends(4, 3, 2), (80, 200), 0),
    ("lipped-Z", BOX | {"lip": 20, "t": 2}, 784, (158, 200), 0),
    ("angle", BOX | {"t": 4, "fillet": 3}, 1104 + 9 * CORNER, (80, 200), 0),
    ("tee", BOX | {"tw": 3, "tf": 4}, 320 + 588, (80, 200), 0),
    ("hat", BOX | {"brim": 30, "t": 2, "radius": 2}, 1064 + bends(4, 2, 2), (136, 200), 0),
    ("rectangular-tube", BOX | {"t": 2, "radius": 4}, 1104 + bends(4, 4, 2), (80, 200), 1),
    ("rectangular-tube", BOX | {"t": 2, "radius": 38}, 1104 + bends(4, 38, 2), (80, 200), 1),
    ("circular-tube", {"diameter": 200, "t": 2}, 396 * math.pi, (200, 200), 1),
    ("trapezoidal-box", BOX | {"bottom_width": 80, "tw": 1, "tf": 2, "overhang": 30}, 838, (140, 202), 1),
    (
        "fish-belly",
        {"chord": 200, "top_radius": 100, "bottom_radius": 100, "t": 2},
        400 * math.pi,
        (202, 202),
        1,
    ),
]


def test_every_shape_has_a_case():
    assert {case[0] for case in CASES} == set(SHAPES)


@pytest.mark.parametrize(("name", "dimensions", "area", "size", "cells"), CASES)
def test_outline_and_center_lines_are_one_shape(name, dimensions, area, size, cells):
    shape = make_shape(name, **dimensions)
    assert (shape.outline.area, *np.ptp(shape.outline.outer.points, axis=0)) == approx(
        (area, *size), rel=3e-5
    )
    thin, solid = make_section(shape.walls), solid_constants(shape.outline)
    assert thin.cells == solid.cells == cells
    for key in ("area", "Ixx", "Iyy", "J"):
        assert getattr(thin, key) == approx(getattr(solid, key), rel=0.05 if key == "J" else 0.02), key
    assert thin.shear_center == approx(solid.shear_center, abs=0.5)


def test_teradas_fish_belly():
    section = make_section(
        make_shape("Fish Belly", chord=6000, top_radius=3480, bottom_radius=9000, t=20).walls
    )
    assert (section.area, section.shear_center[1], section.J) == approx((267017, 655.03, 5.2577e11), rel=2e-4)


@pytest.mark.parametrize(
    ("name", "dimensions", "cause"),
    [
        ("chanel", {}, "Did you mean 'channel'"),
        ("I", BOX | {"tw": 3, "tff": 4}, "Did you mean 'tf'"),
        ("I", BOX, "needs these dimensions too: tw, tf"),
        ("I", BOX | {"tw": 3, "tf": 100}, "depth must exceed"),
        ("I", BOX | {"tw": 3, "tf": 4, "fillet": 40}, "fillet is too large"),
        ("I", BOX | {"tw": math.nan, "tf": 4}, "tw of the shape must be greater than zero"),
        ("channel", BOX | {"t": 3, "tf": 4}, "either t, or both"),
        ("channel", BOX | {"tw": 3, "tf": 4, "radius": 3}, "one thickness"),
        ("angle", BOX | {"t": 3, "fillet": 4, "radius": 3}, "not both"),
        ("lipped-C", BOX | {"t": 2, "lip": 100}, "lips must be shorter"),
        ("lipped-C", BOX | {"t": 2, "lip": 5, "radius": 4}, "radius is too large"),
        ("circular-tube", {"diameter": 4, "t": 2}, "diameter must exceed"),
        ("fish-belly", {"chord": 200, "top_radius": 99, "bottom_radius": 300, "t": 2}, "half the chord"),
    ],
)
def test_a_shape_that_cannot_be_made(name, dimensions, cause):
    with pytest.raises(InputError, match=cause):
        make_shape(name, **dimensions)


def test_fillets_bring_solid_constants_unless_declined():
    def section(**keys):
        ipe = {"shape": "i", "Depth": 300, "width": 150, "tw": 7.1, "tf": "10.7"}
        return ModelFile({"section": ipe | keys}).section()

    rolled, welded, declined = section(fillet=15), section(), section(fillet=15, constants="center-line")
    assert (rolled.basis, welded.basis, declined.basis) == ("solid", "center-line", "center-line")
    assert rolled.J == approx(199000, rel=0.01)
    assert welded.J == declined.J == approx((300 * 10.7**3 + 289.3 * 7.1**3) / 3)
    assert "leave the fillets out" in declined.warnings[-1]


def test_an_outline_in_a_model_file():
    plate = {"points": [[-50, -50], [50, -50], [50, 50], [-50, 50]], "radii": [50, 50, 50, 50]}
    section = ModelFile({"section": {"outline": [plate, {"circle": {"radius": 46}}]}}).section()
    assert (section.cells, section.J) == (1, approx(math.pi / 2 * (50**4 - 46**4), rel=1e-4))
    with pytest.raises(InputError, match=r"\[section outline 1\]: The radius is too large"):
        ModelFile({"section": {"outline": [plate | {"radii": [60, 50, 0, 0]}]}}).section()


def test_an_outline_of_loose_lines_and_arcs():
    ends = [{"points": [[x, 0], [x + 4, 0]], "closed": False} for x in (-52, 48)]
    arcs = [{"arc": [[r, 0], [0, r], [-r, 0]]} for r in (48, 52)]
    section = ModelFile({"section": {"outline": ends + arcs, "constants": "center-line"}}).section()
    assert section.shear_center == approx((0, 200 / math.pi), abs=0.01)
