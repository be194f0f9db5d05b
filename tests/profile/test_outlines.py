"""From drawn lines to the loops around the material."""

import math

import numpy as np
import pytest

from profile_cases import circle, loose_lines, rectangle, rolled_i, turned
from warping_torsion.base.errors import InputError
from warping_torsion.profile.loops import Stroke
from warping_torsion.profile.outline import make_outline
from warping_torsion.profile.walls import arc_points

TUBE = [rectangle(0, 0, 90, 90), rectangle(5, 5, 85, 85)]
BUILT_UP = {
    "tube": (TUBE, 1700, 1),
    "tee, touching": ([rectangle(0, 0, 90, 5), rectangle(40, 5, 45, 90)], 875, 0),
    "angle, sharing a corner": ([rectangle(0, 0, 90, 5), rectangle(0, 5, 5, 90)], 875, 0),
    "butt, sharing a side": ([rectangle(0, 0, 40, 5), rectangle(40, 0, 90, 5)], 450, 0),
    "cross, overlapping": ([rectangle(0, 40, 90, 45), rectangle(40, 0, 45, 90)], 875, 0),
    "box of four plates": (
        [rectangle(0, y, 90, y + 5) for y in (0, 85)] + [rectangle(x, 5, x + 5, 85) for x in (0, 85)],
        1700,
        1,
    ),
    "web touching inside a tube": ([*TUBE, rectangle(40, 5, 45, 85)], 2100, 2),
    "web let into a tube": ([*TUBE, rectangle(40, 2, 45, 88)], 2100, 2),
    "web through a tube": ([*TUBE, rectangle(40, 0, 45, 90)], 2100, 2),
    "two tubes side by side": ([*TUBE, *(np.add(each, (90, 0)) for each in TUBE)], 3400, 2),
    "tube drawn twice": (TUBE + TUBE, 1700, 1),
}


@pytest.mark.parametrize("name", BUILT_UP)
@pytest.mark.parametrize("loose", [False, True])
@pytest.mark.parametrize(("angle", "shift", "mirror"), [(0, 0, 1), (0.7, 1e9, -1)])
def test_plates_unite_and_holes_are_found(name, loose, angle, shift, mirror):
    polygons, area, holes = BUILT_UP[name]
    polygons = [turned(each, angle, shift, mirror) for each in polygons]
    paths = loose_lines(*polygons) if loose else polygons
    outline = make_outline(paths[k] for k in np.random.default_rng(1).permutation(len(paths)))
    assert (outline.area, len(outline.holes)) == (pytest.approx(area, rel=1e-7), holes)
    assert outline.outer.area > 0 and all(hole.area < 0 for hole in outline.holes)


@pytest.mark.parametrize("seed", range(30))
def test_a_spoiled_outline_gives_the_clean_one(seed):
    random, strokes = np.random.default_rng(seed), []
    for line in loose_lines(*TUBE):
        a, b = line.points
        cut, slip = random.uniform(0.3, 0.7), random.uniform(-1e-3, 1e-3, 4)
        spans = [(slip[0], cut + slip[1]), (cut + slip[2], 1 + slip[3])]
        spans += [spans[0], (0.1, 0.9)][: random.integers(0, 3)]
        strokes += [Stroke((a + np.outer(span, b - a))[:: random.choice([1, -1])]) for span in spans]
    outline = make_outline(strokes[k] for k in random.permutation(len(strokes)))
    assert outline.area == pytest.approx(1700, rel=1e-9)
    assert [len(loop.points) for loop in outline.loops] == [4, 4] and outline.repairs


def test_curves_keep_their_smooth_points():
    outline = make_outline([rolled_i(300, 150, 7.1, 10.7, 15)])
    assert (~outline.outer.smooth).sum() == 16
    assert outline.area == pytest.approx(2 * 150 * 10.7 + 278.6 * 7.1 + (4 - math.pi) * 15**2, rel=1e-5)
    arc = arc_points((0, 0), 10, 0, math.pi)
    half = make_outline(
        [Stroke(arc, smooth=True), Stroke([(10, 0), (-10, 0)]), Stroke(arc[::-2], smooth=True)]
    )
    assert (~half.outer.smooth).sum() == 2 and len(half.repairs) == 1


def test_a_circle_drawn_twice_with_other_points_counts_once():
    again = Stroke(arc_points((0, 0), 45, 0.1, math.tau), smooth=True)
    outline = make_outline([circle(50), circle(45), again])
    assert outline.area == pytest.approx(475 * math.pi, rel=1e-4) and len(outline.repairs) == 1


@pytest.mark.parametrize(("gap", "holes"), [(0, 1), (0.001, 1), (0.2, 1), (0.5, 0)])
def test_a_hairline_seam_closes_and_a_slit_does_not(gap, holes):
    outer, inner = [(90, 0), (90, 90), (0, 90), (0, 0)], [(5, 5), (5, 85), (85, 85), (85, 5)]
    outline = make_outline([[(40 + gap, 0), *outer, (40, 0), (40, 5), *inner, (40 + gap, 5)]])
    assert len(outline.holes) == holes
    assert outline.area == pytest.approx(1700 - 5 * gap * (not holes))
    assert bool(outline.repairs) == bool(holes and gap)


def test_a_web_a_hairline_short_is_joined():
    outline = make_outline([*TUBE, rectangle(40, 5.01, 45, 84.9)])
    assert len(outline.holes) == 2 and outline.area == pytest.approx(2100) and len(outline.repairs) == 2


@pytest.mark.parametrize(
    ("paths", "message"),
    [
        ([], "empty"),
        (loose_lines(rectangle(0, 0, 90, 5))[1:], r"open at \(0, 0\).*nearest loose end is at \(0, 5\)"),
        ([Stroke([(2, 0), (900, 0), (900, 5), (0, 5), (0, 0)])], r"open at \(0, 0\): there is a gap of 2"),
        ([*TUBE, Stroke([(90, 45), (120, 45)])], r"open at \(120, 45\)"),
        ([[(0, 0), (90, 10), (90, 0), (0, 10)]], r"crosses itself at \(45, 5\)"),
        (loose_lines([(0, 0), (90, 30), (90, 0), (0, 15)]), r"crosses itself at \(30, 10\)"),
        ([*TUBE, rectangle(100, 0, 105, 30)], r"2 parts.*\(100, 0\) is loose"),
        ([*TUBE, rectangle(20, 20, 30, 25)], r"2 parts.*\(20, 20\) is loose"),
        ([rectangle(0, 0, 50, 5), rectangle(50, 5, 55, 50)], r"narrows to a point at \(50, 5\)"),
        ([rectangle(0, 0, 99, 50), rectangle(5, 5, 50, 45), rectangle(50, 5, 94, 45)], r"holes.*at \(50, "),
        ([rectangle(0, 0, 90, 90), rectangle(5, 5, 90, 85)], r"inside another touches it at \(90, "),
        ([[(0, 0), (5, 0), (9, 0)]] * 2, "no area"),
    ],
)
def test_a_bad_outline_is_refused_with_cause_and_place(paths, message):
    with pytest.raises(InputError, match=message) as caught:
        make_outline(paths)
    assert (caught.value.at is None) == (not paths)


def test_coordinates_must_be_finite():
    with pytest.raises(InputError, match="finite"):
        make_outline([[(0, 0), (1, math.nan), (0, 1)]])


@pytest.mark.parametrize("seed", range(10))
def test_lines_and_arcs_that_all_miss_and_are_partly_doubled(seed):
    random, shape = np.random.default_rng(seed), rolled_i(300, 150, 7.1, 10.7, 15)
    stops, strokes = np.flatnonzero(~shape.smooth), []
    for k, side in enumerate(np.split(shape.points, stops[1:])):
        side = np.vstack([side, shape.points[stops[(k + 1) % len(stops)]]])
        for _ in range(1 + (random.random() < 0.3)):
            strokes.append(Stroke(side + random.uniform(-0.01, 0.01, 2), smooth=True))
    assert make_outline(strokes).area == pytest.approx(make_outline([shape]).area, rel=2e-3)


@pytest.mark.parametrize("gap", [0, 0.05])
def test_a_small_step_between_plates_is_kept(gap):
    outline = make_outline([rectangle(0, 0, 90, 10), rectangle(90 + gap, 0.1, 180, 9.9)])
    assert outline.area == pytest.approx(900 + 90 * 9.8, rel=1e-5)
    assert len(outline.repairs) == bool(gap)
