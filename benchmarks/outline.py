"""Outlines are given as sampled loops, and the time runs from there to the finished profile.

The baseline is one bare joining of the same walls, with no healing. The deck has 333 cells; its spoiled
copy has every end moved by up to a fiftieth of the wall's thickness.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from benchmarks.harness import Measurement, about, best_time
from warping_torsion.profile.build import make_profile
from warping_torsion.profile.center_lines import center_lines
from warping_torsion.profile.joining import join_walls
from warping_torsion.profile.loops import Stroke
from warping_torsion.profile.outline import Outline, make_outline
from warping_torsion.profile.shapes import make_shape
from warping_torsion.profile.thicken import thicken
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section

TITLE = "Outlines and healing"
_BARE = "joining without healing"


def deck(cells: int) -> list[Wall]:
    plates = [Wall([(100 * k, y), (100 * k + 100, y)], 4) for k in range(cells) for y in (0, 80)]
    return plates + [Wall([(100 * k, 0), (100 * k, 80)], 3) for k in range(cells + 1)]


def spoiled(walls: list[Wall]) -> list[Wall]:
    random = np.random.default_rng(0)
    return [Wall(wall.points + random.uniform(-0.04, 0.04, (2, 2)), wall.t) for wall in walls]


def extraction(job: str, outline: Outline, target: float | None) -> Measurement:
    strokes = [Stroke(loop.points, True, loop.smooth) for loop in outline.loops]
    walls = center_lines(outline).walls
    seconds = best_time(lambda: center_lines(make_outline(strokes)), 3)
    wanted, met = (f"about {target:g} s", about(seconds, target)) if target else ("none", True)
    return Measurement(job, seconds, _BARE, best_time(lambda: join_walls(walls)), wanted, met)


def measure() -> Iterator[Measurement]:
    rolled = make_shape("I", depth=300, width=150, tw=7.1, tf=10.7, fillet=15)
    yield extraction("Center lines of an IPE 300", rolled.outline, 0.2)
    walls = deck(333)
    yield extraction("Center lines of a 1,000-wall deck", thicken(make_profile(walls)), None)

    bare, seconds = best_time(lambda: join_walls(walls)), best_time(lambda: make_section(walls))
    job = "Constants of a 1,000-wall deck, healing included"
    yield Measurement(job, seconds, _BARE, bare, "about 0.05 s", about(seconds, 0.05))
    careless = spoiled(walls)
    yield Measurement(
        "The same, spoiled", best_time(lambda: make_section(careless)), _BARE, bare, "none", True
    )
    larger = deck(3333)
    grown = best_time(lambda: make_section(larger), 3)
    job = "Constants of a 10,000-wall deck, healing included"
    yield Measurement(job, grown, "the 1,000-wall deck", seconds, "at most 20 times", grown <= 20 * seconds)
