"""Seeded sections and members with no symmetry."""

import numpy as np

from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.supports import CLAMPED, Support
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section

STEEL = Material(210000, 0.3, yield_stress=355, density=7.85e-9)


def random_walls(seed):
    """A bent rim with spokes: open, or with up to three cells."""
    random = np.random.default_rng(seed)
    angles = (np.arange(6) + random.uniform(-0.2, 0.2, 6)) * np.pi / 3
    rim = random.uniform(150, 300, (6, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    lines = [rim[k : k + 2] for k in range(5)] + [[(0, 0), rim[k]] for k in range(seed % 5)]
    return [Wall(line, random.uniform(2, 5)) for line in lines]


def random_model(seed):
    """Eccentric, turned and elastic supports, and loads of every kind."""
    random = np.random.default_rng(seed)
    walls = random_walls(seed)
    on_wall = [wall.points[0] for wall in walls]
    supports = [
        Support(500, CLAMPED, on_wall[0]),
        Support(4000, ("uy", "uz"), on_wall[1], angle=20),
        Support(7000, ("ux",), (40, -400), {"twist": 1e9, "uy": 3e3}),
    ]
    sizes = np.array([1e3, 1e3, 1e3, 1e5, 1e5, 1e5, 0])
    loads = [Load(z, *random.normal(size=7) * sizes, at=on_wall[2]) for z in (0, 2500, 9000)]
    loads.append(Load((1000, 8000), *random.normal(size=7) * sizes / 1e3, at=on_wall[3]))
    return Model(make_section(walls), STEEL, 9000, supports, loads)
