"""The short cut past healing gives what healing gives."""

import numpy as np

from warping_torsion.profile.build import require_one_piece
from warping_torsion.profile.healing import heal
from warping_torsion.profile.stockiness import stockiness_warnings
from warping_torsion.profile.tidy import tidy_profile
from warping_torsion.profile.walls import Wall


def test_the_short_cut_is_taken_only_where_healing_changes_nothing():
    random, taken = np.random.default_rng(0), 0
    for _ in range(600):
        points = random.integers(0, 5, (7, 2)) * 25 + random.normal(0, random.choice([0, 0.05, 3]), (7, 2))
        paths = [
            points[random.choice(7, random.integers(2, 5), replace=False)]
            for _ in range(random.integers(1, 4))
        ]
        walls = [
            Wall(path, random.uniform(0.5, 8), random.random() < 0.3)
            for path in paths
            if np.ptp(path, axis=0).any()
        ]
        if (quick := tidy_profile(walls)) is not None:
            taken += 1
            healed = heal(walls)
            require_one_piece(healed)
            assert not (healed.repairs or healed.warnings or stockiness_warnings(healed))
            for name in ("nodes", "edges", "wall", "smooth", "rib_area"):
                assert np.array_equal(getattr(quick, name), getattr(healed, name)), name
    assert 50 < taken < 400
