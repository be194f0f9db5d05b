"""Sections and members that strain a layout, and the check that its labels are clear of one another."""

import numpy as np

from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load, Pressure, SelfWeight, Settlement
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.supports import CLAMPED, FORK, Restraint, Support
from warping_torsion.profile.outline import make_outline
from warping_torsion.profile.shapes import make_shape
from warping_torsion.profile.walls import Rib, Wall, arc_points, arc_wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.section.from_outline import section_from_outline, section_from_shape

STEEL = Material(210_000, 0.3, 355, 7.85e-9)


def box():
    return make_section([Wall([(0, 0), (400, 0), (400, 200), (0, 200)], 12, closed=True)])


def deck():
    plates = [
        Wall([(-6000, 0), (6000, 0)], 14),
        Wall([(-3200, 0), (-2500, -2400), (2500, -2400), (3200, 0)], 12),
        Wall([(0, 0), (0, -2400)], 10),
    ]
    middles = [side * x for side in (1, -1) for x in (600, 1200, 1800, 2400, 3600, 4200, 4800, 5400)]
    troughs = [Wall([(x - 150, 0), (x - 100, -250), (x + 100, -250), (x + 150, 0)], 6) for x in middles]
    return make_section(plates + troughs)


def braced_tub():
    flanges = [Wall([(side * 950, 1800), (side * 1450, 1800)], 30) for side in (1, -1)]
    bracing = Wall([(-950, 1800), (950, 1800)], 0.8, shear_only=True)
    return make_section([Wall([(-1200, 1800), (-900, 0), (900, 0), (1200, 1800)], 14), *flanges, bracing])


def random_section(seed):
    """A fan of walls of many thicknesses, at any size and far from the origin."""
    random = np.random.default_rng(seed)
    size, origin = 10 ** random.uniform(0.5, 4.5), random.uniform(-3e4, 3e4, 2)
    spine = origin + size * np.column_stack([np.linspace(0, 1, 7), random.uniform(-0.4, 0.4, 7)])
    spurs = [[point, point + size * random.uniform(-0.5, 0.5, 2)] for point in spine[: seed % 7 + 1]]
    return make_section([Wall(each, size * random.uniform(0.002, 0.02)) for each in (spine, *spurs)])


SECTIONS = {
    "box": box,
    "deck": deck,
    "braced tub": braced_tub,
    "tube": lambda: make_section([circle_wall((0, 0), 150, 8)]),
    "flat": lambda: make_section([Wall([(0, 0), (0, 300)], 10)]),
    "lying flat": lambda: make_section([Wall([(0, 0), (300, 0)], 10)]),
    "angle": lambda: make_section([Wall([(0, 100), (0, 0), (60, 0)], 6)]),
    "hooked Z": lambda: make_section(
        [Wall([(60, 100), (0, 100), (0, -100), (-60, -100)], 8), arc_wall((60, 100), (80, 80), (60, 60), 5)],
        [Rib((0, 0), 120)],
    ),
    "composite": lambda: make_section(
        [Wall([(-1500, 0), (1500, 0)], 250, modular_ratio=0.15), Wall([(0, 0), (0, -1200), (200, -1200)], 16)]
    ),
    "rolled I": lambda: section_from_shape(
        make_shape("I", depth=300, width=150, tw=7.1, tf=10.7, fillet=15), "center-line"
    ),
    "round bar": lambda: section_from_outline(make_outline([arc_points((0, 0), 20, 0, 2 * np.pi)[:-1:12]])),
    "constants": lambda: Section(1000, 2e6, 5e5, 3e3, 1e9, 2e5, shear_center=(-30, 0)),
    **{f"random {seed}": lambda seed=seed: random_section(seed) for seed in range(8)},
}


def everything():
    """One of each kind of support and load."""
    supports = [
        Support(0, CLAMPED),
        Support(5000, ("ux",), springs={"uy": 1e4}),
        Support(8000, ("twist",)),
        Support(12000, FORK, at=(200, 0)),
    ]
    loads = [
        Load(2000, fy=-2e4, at=(0, 200)),
        Load(3500, torque=4e6),
        Load(6500, mx=1e7),
        Load(9000, bimoment=1e8),
        Load(10500, fx=3e3),
        Load((0, 6000), fy=-5),
        Pressure((6000, 12000), [(400, 200), (0, 200)], [0.01, 0.02]),
        SelfWeight(),
        Settlement(3, uy=-5),
    ]
    return Model(box(), STEEL, 12000, supports, loads, [Diaphragm(2000), Diaphragm(9000, t=10)])


def crowded():
    supports = [Support(z, FORK) for z in np.linspace(0, 60_000, 41)]
    loads = [Load(z, fy=-1e3, at=(0, 200)) for z in np.linspace(10, 59_990, 300)]
    return Model(
        box(), STEEL, 60_000, supports, loads + [Load((0, 100.0 * k), torque=k) for k in range(1, 9)]
    )


MEMBERS = {
    "everything": everything,
    "crowded": crowded,
    "stub": lambda: Model(deck(), STEEL, 3000, [Support(0, CLAMPED)], [Load(3000, torque=1e9)]),
    "unloaded": lambda: Model(box(), STEEL, 3000, [Support(3000, CLAMPED)]),
    "curved": lambda: Model(
        braced_tub(), STEEL, 4e4, [Support(z, FORK) for z in (0, 4e4)], [Load((0, 4e4), fy=-30)], radius=-6e4
    ),
    "restrained": lambda: Model(
        SECTIONS["constants"](),
        STEEL,
        5000,
        [Support(z, FORK) for z in (0, 5000)],
        [Load((0, 5000), fy=-1, at=(0, 50))],
        restraints=[Restraint((0, 5000), ("ux",))],
    ),
}


def collisions(sheet):
    """The pairs of labels that overlap, and the labels that leave the paper."""
    texts = sheet.texts()
    left, bottom, right, top = np.array([each.box for each in texts]).T
    overlap = (np.minimum.outer(right, right) - np.maximum.outer(left, left) > 0.01) & (
        np.minimum.outer(top, top) - np.maximum.outer(bottom, bottom) > 0.01
    )
    off = (left < 0) | (bottom < 0) | (right > sheet.width) | (top > sheet.height)
    pairs = [(texts[i].text, texts[j].text) for i, j in zip(*np.nonzero(np.triu(overlap, 1)), strict=True)]
    return pairs + [texts[i].text for i in np.flatnonzero(off)]
