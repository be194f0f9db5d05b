"""Feed seeded, mostly bad drawings to healing and to center-line extraction.

    PYTHONPATH=solvers:tests python tools/fuzz_geometry.py [COUNT] [FIRST_SEED]

Each drawing must give a sound section or an InputError, without a traceback, a NaN or a long wait.
"""

import collections
import itertools
import math
import sys
import time
import traceback
import warnings

import numpy as np

import profile_cases as cases
from warping_torsion.base.errors import InputError
from warping_torsion.profile.build import make_profile
from warping_torsion.profile.center_lines import center_lines
from warping_torsion.profile.loops import Stroke
from warping_torsion.profile.outline import make_outline
from warping_torsion.profile.walls import Rib, Wall, arc_points
from warping_torsion.section.center_line import make_section

LONGEST_SECONDS = 5.0


def shaken(random, points):
    """Some of the points moved, by anything from rounding to a wall's thickness."""
    points = np.array(points, dtype=float)
    chosen = random.random((len(points), 1)) < random.choice([0.0, 0.3, 1.0])
    return points + chosen * random.normal(size=points.shape) * 10 ** random.uniform(-8, 0.5)


def grid_points(random, count):
    """Few distinct places, so that points coincide and lines overlap."""
    return 20.0 * random.integers(0, 5, (count, 2))


def arc(random):
    start, sweep = random.integers(1, 9, 2) * math.pi / 4
    points = arc_points(grid_points(random, 1)[0], random.choice([3, 20, 20, 40]), start, sweep)
    return points[:: random.choice([1, 3, 7, 30])]


def scribbled_walls(random):
    lines = [shaken(random, grid_points(random, random.integers(2, 7))) for _ in range(random.integers(1, 7))]
    return [(line, 10 ** random.uniform(-1, 1.5), False) for line in lines]


def curved_walls(random):
    arcs = [arc(random) for _ in range(random.integers(1, 4))]
    arcs += [arcs[0][random.integers(0, 2) :: 2] + random.normal(size=2) * 0.1] * random.integers(0, 2)
    return [(each, random.uniform(0.5, 5), random.random() < 0.7) for each in arcs] + scribbled_walls(random)[
        :1
    ]


def spoiled_walls(random):
    walls = cases.spoiled(cases.random_graph(int(random.integers(1e6))), random.integers(1e6))
    return [(shaken(random, wall.points), wall.t * random.choice([1, 1, 2]), False) for wall in walls]


def scribbled_outline(random):
    count = random.integers(1, 4)
    return [Stroke(grid_points(random, random.integers(1, 8)), random.random() < 0.8) for _ in range(count)]


def star_outline(random):
    angles = np.sort(random.uniform(0, math.tau, random.integers(3, 25)))
    rim = random.uniform(random.choice([1, 45]), 50, (len(angles), 1)) * np.c_[np.cos(angles), np.sin(angles)]
    return [Stroke(rim * scale, True, random.random() < 0.1) for scale in (1, random.uniform(0.5, 1))][
        : random.integers(1, 3)
    ]


def plate_outline(random):
    stops = grid_points(random, random.integers(2, 8))
    plates = [cases.plate(a, b, random.choice([2, 4, 20])) for a, b in itertools.pairwise(stops)]
    plates = [shaken(random, each) if random.random() < 0.3 else each for each in plates]
    return cases.loose_lines(*plates) if random.random() < 0.3 else [Stroke(each, True) for each in plates]


def graph_outline(random):
    walls = cases.random_graph(int(random.integers(1e6)))
    return [Stroke(shaken(random, cases.plate(*w.points, w.t * random.uniform(1, 5))), True) for w in walls]


def curved_outline(random):
    center, radius, every = grid_points(random, 1)[0], random.uniform(5, 50), random.choice([4, 9, 45])
    rings = [
        cases.circle(radius, center),
        cases.circle(radius * random.uniform(0.2, 1), shaken(random, [center])),
    ]
    strokes = [Stroke(ring.points[::every], True, random.random() < 0.7) for ring in rings]
    return strokes + [
        Stroke(cases.plate(center, end, 3), True) for end in grid_points(random, random.integers(3))
    ]


def rolled_outline(random):
    t, radius = random.uniform(1, 8, 2)
    shape = (
        cases.rolled_i(100, 60, t, 8, radius)
        if random.random() < 0.5
        else cases.lipped_channel(t, radius, 20)
    )
    keep = ~shape.smooth | (np.arange(len(shape.smooth)) % random.choice([6, 20]) == 0)
    points = shape.points[keep] if random.random() < 0.5 else shaken(random, shape.points[keep])
    return (
        cases.loose_lines(points)[random.integers(0, 2) :]
        if random.random() < 0.3
        else [Stroke(points, True)]
    )


WALLS = (scribbled_walls, curved_walls, spoiled_walls)
OUTLINES = (scribbled_outline, star_outline, plate_outline, graph_outline, curved_outline, rolled_outline)
KINDS = (*WALLS, *WALLS, *OUTLINES)


def profile_of(seed):
    """The profile of a seed's drawing, turned, scaled and moved far away."""
    random = np.random.default_rng(seed)
    kind = KINDS[seed % len(KINDS)]
    drawing = kind(random)
    angle, scale, shift = (
        random.choice([0, 0.7]),
        random.choice([1, 1, 1e-3, 1e4]),
        random.choice([0, 0, 1e9]),
    )

    def placed(points):
        return cases.turned(points, angle) * scale + shift * min(scale, 1)

    if kind in WALLS:
        walls = [Wall(placed(points), t * scale, smooth=smooth) for points, t, smooth in drawing]
        return make_profile(walls, [Rib(walls[0].points[0], scale**2)] * (random.random() < 0.1))
    outline = make_outline(Stroke(placed(each.points), each.closed, each.smooth) for each in drawing)
    assert outline.outer.area >= outline.area > 0
    return center_lines(outline)


def try_seed(seed):
    """Whether the drawing was "computed" or "refused". Anything else raises."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        try:
            section = make_section(profile_of(seed))
        except InputError as error:
            assert "nan" not in str(error).split() and "(nan" not in str(error), error
            return "refused"
    assert np.isfinite([section.area, section.J, section.Cw, *section.shear_center]).all()
    assert np.isfinite(section.fields.omega).all() and section.profile.lengths.min() > 0
    assert np.isfinite([repair.at for repair in section.profile.repairs]).all()
    return "computed"


def main(count=10_000, first=0):
    tally, slowest = collections.Counter(), 0.0
    for seed in range(first, first + count):
        start = time.process_time()
        try:
            outcome = try_seed(seed)
        except Exception:
            outcome = "FAULT"
            print(f"Seed {seed}:", traceback.format_exc(limit=-2))
        seconds = time.process_time() - start
        if seconds > LONGEST_SECONDS:
            outcome = "FAULT"
            print(f"Seed {seed} took {seconds:.1f} s.")
        tally[KINDS[seed % len(KINDS)].__name__, outcome] += 1
        slowest = max(slowest, seconds)
    for (kind, outcome), number in sorted(tally.items()):
        print(f"{kind:20}{outcome:10}{number:6}")
    print(f"The slowest took {slowest:.2f} s.")
    return int(any(outcome == "FAULT" for _, outcome in tally))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
