"""Center lines grow into the right material."""

import math

import numpy as np
import pytest
from pytest import approx

from warping_torsion.profile.joining import join_walls
from warping_torsion.profile.thicken import thicken
from warping_torsion.profile.walls import Wall, arc_wall, circle_wall
from warping_torsion.section.solid.constants import solid_constants

ROOT = math.sqrt(0.5)


@pytest.mark.parametrize(
    ("walls", "area", "holes"),
    [
        ([Wall([(0, 0), (50, 0)], 2), Wall([(50, 0), (90, 0)], 6)], 340, 0),
        ([Wall([(-50, 0), (50, 0)], 2), Wall([(0, -50), (0, 50)], 6)], 788, 0),
        ([Wall([(0, 0), (50, 0)], 10), Wall([(0, 0), (0, 50)], 2)], 600, 0),
        ([Wall([(-50, 0), (50, 0)], 10), Wall([(0, 0), (0, 3)], 2)], 1000, 0),
        ([Wall([(0, 0), (100, 0), (50, 80)], 2, closed=True)], 200 + 4 * math.hypot(50, 80), 1),
        ([circle_wall((0, 0), 50, 2)], 200 * math.pi, 1),
        (
            [
                Wall([(1, 0), (1, -50)], 2),
                arc_wall((1, 0), (ROOT, ROOT), (0, 1), 2),
                Wall([(0, 1), (-50, 1)], 2),
            ],
            200 + math.pi,
            0,
        ),
    ],
    ids=["step", "cross", "unequal corner", "buried stub", "triangle", "ring", "bend without inner radius"],
)
def test_the_area_of_the_material(walls, area, holes):
    outline = thicken(join_walls(walls))
    assert (outline.area, len(outline.holes)) == (approx(area, rel=1e-4), holes)
    assert solid_constants(outline).area == approx(area, rel=1e-4)


@pytest.mark.parametrize("seed", range(10))
def test_random_crossing_walls_fill_the_points_near_them_and_no_others(seed):
    from matplotlib.path import Path

    random = np.random.default_rng(seed)
    corners = random.uniform(0, 100, (7, 2))
    walls = [Wall(corners[k : k + 2], random.uniform(1, 3)) for k in range(6)]
    profile = join_walls(walls)
    outline, points = thicken(profile), random.uniform(0, 100, (4000, 2))
    inside = sum(Path(loop.points).contains_points(points) for loop in outline.loops) == 1
    offsets = points[:, None] - profile.starts
    along, across = (offsets * profile.tangents).sum(-1), np.abs((offsets * profile.normals).sum(-1))
    expected = ((along > 0) & (along < profile.lengths) & (across < profile.t / 2)).any(axis=1)
    clear = np.linalg.norm(points[:, None] - corners, axis=-1).min(axis=1) > 6.5  # of the miters
    assert (inside == expected)[clear].all()
    assert solid_constants(outline, 5e-3).area == approx(outline.area)
