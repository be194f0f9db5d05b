"""The solid check, at its default tolerance, against exact solutions and catalogues."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from validation.check import Check
from warping_torsion.profile.outline import make_outline
from warping_torsion.profile.shapes import make_shape
from warping_torsion.profile.walls import arc_points
from warping_torsion.section.center_line import make_section
from warping_torsion.section.solid.constants import solid_constants

TITLE = "The solid check"

#: name: depth, width, tw, tf, fillet, J, Cw
ROLLED = {
    "W44X408": (44.8, 16.1, 1.22, 2.17, 0.79, 134, 691000),
    "W40X327": (40.8, 12.1, 1.18, 2.13, 1.18, 103, 239000),
    "W36X302": (37.3, 16.7, 0.945, 1.68, 0.95, 64.3, 412000),
    "W33X291": (34.8, 15.9, 0.96, 1.73, 0.79, 65.1, 319000),
    "W30X132": (30.3, 10.5, 0.615, 1, 0.65, 9.72, 42100),
    "W27X94": (26.9, 10, 0.49, 0.745, 0.595, 4.03, 21300),
    "W24X68": (23.7, 8.97, 0.415, 0.585, 0.505, 1.87, 9430),
    "W21X57": (21.1, 6.56, 0.405, 0.65, 0.5, 1.77, 3190),
    "W18X55": (18.1, 7.53, 0.39, 0.63, 0.4, 1.66, 3430),
    "W14X605": (20.9, 17.4, 2.6, 4.16, 0.6, 869, 258000),
    "W14X90": (14, 14.5, 0.44, 0.71, 0.6, 4.06, 16000),
    "W12X170": (14, 12.6, 0.96, 1.56, 0.6, 35.6, 20100),
    "W12X14": (11.9, 3.97, 0.2, 0.225, 0.3, 0.0704, 80.4),
    "W8X58": (8.75, 8.22, 0.51, 0.81, 0.39, 3.33, 1180),
    "W4X13": (4.16, 4.06, 0.28, 0.345, 0.25, 0.151, 14),
    "IPE-600": (600, 220, 12, 19, 24, 1.65e6, 2.85e12),
    "IPE-450": (450, 190, 9.4, 14.6, 21, 667000, 7.91e11),
    "IPE-330": (330, 160, 7.5, 11.5, 18, 281000, 1.99e11),
    "IPE-270": (270, 135, 6.6, 10.2, 15, 159000, 7.06e10),
    "IPE-200": (200, 100, 5.6, 8.5, 12, 69200, 1.3e10),
    "IPE-140": (140, 73, 4.7, 6.9, 7, 24000, 1.98e9),
    "IPE-80": (80, 46, 3.8, 5.2, 5, 6700, 1.2e8),
    "W10X49": (10, 10, 0.34, 0.56, 0.5, 1.39, 2070),
    "IPE-300": (300, 150, 7.1, 10.7, 15, 199000, 1.26e11),
}
CIRCLE = arc_points((0, 0), 1, 0, math.tau)[:-1]


def check_ellipse() -> Iterator[Check]:
    """St Venant's ellipse with half axes a = 2 and b = 1, solid and with a similar hole of k = 0.6 times its
    size. The warping function is xy·(a² − b²)/(a² + b²) in both, so J = πa³b³(1 − k⁴)/(a² + b²)."""
    a, b = 2, 1
    for name, k in (("solid", 0.0), ("hollow", 0.6)):
        section = solid_constants(make_outline([size * CIRCLE * (a, b) for size in (1, k) if size]))
        cubes, ratio = math.pi * a**3 * b**3, (a**2 - b**2) / (a**2 + b**2)
        yield Check(f"J, {name}", cubes * (1 - k**4) / (a**2 + b**2), section.J, 1e-3)
        yield Check(f"Cw, {name}", cubes * (1 - k**6) * ratio**2 / 24, section.Cw, 1e-3)


def check_rectangle() -> Iterator[Check]:
    """Rectangles b × 1: J and Cw from St Venant's series, and the shear area 5/6·A."""
    k = math.pi * np.arange(1, 400, 2)
    for b in (1, 2, 10):
        section = solid_constants(make_outline([[(0, 0), (b, 0), (b, 1), (0, 1)]]))
        tanh = np.tanh(k * b / 2)
        J = b / 3 - 64 * (tanh / k**5).sum()
        Cw = b**3 / 144 + ((96 * tanh / k - 16 * b * (3 - tanh**2)) / k**6).sum()
        yield Check(f"J, b = {b}", J, section.J, 1e-3)
        yield Check(f"Cw, b = {b}", Cw, section.Cw, 1e-3)
        for axis, area in zip("xy", section.shear_areas or (), strict=True):
            yield Check(f"Shear area along {axis}, b = {b}", 5 * b / 6, area, 1e-3)


def check_triangle() -> Iterator[Check]:
    """St Venant's equilateral triangle of side 1, whose warping function is a cubic: J = √3/80 and
    Cw = √3/40320."""
    section = solid_constants(make_outline([[(0, 0), (1, 0), (0.5, math.sqrt(3) / 2)]]))
    yield Check("J", math.sqrt(3) / 80, section.J, 1e-3)
    yield Check("Cw", math.sqrt(3) / 40320, section.Cw, 1e-3)
    yield Check("Shear center, y", math.sqrt(3) / 6, section.shear_center[1], 1e-3)


def check_half_circle() -> Iterator[Check]:
    """A solid half circle of radius 1: J = π/2 − 4/π, and for Poisson's ratio zero the shear center lies
    8/(5π) from the flat side."""
    section = solid_constants(make_outline([arc_points((0, 0), 1, 0, math.pi)]))
    yield Check("J", math.pi / 2 - 4 / math.pi, section.J, 1e-3)
    yield Check("Shear center, y", 8 / (5 * math.pi), section.shear_center[1], 1e-3)


def check_rolled_sections() -> Iterator[Check]:
    """W shapes, in inches, from the AISC Shapes Database v16.0, with the fillet taken as k − tf; and IPE
    shapes, in mm, with the catalogue values that the steelsnakes package lists. Catalogues use approximate
    formulas, so a few percent of difference are to be expected."""
    for name, (depth, width, tw, tf, fillet, J, Cw) in ROLLED.items():
        shape = make_shape("I", depth=depth, width=width, tw=tw, tf=tf, fillet=fillet)
        section = solid_constants(shape.outline)
        note = f"Center lines: {make_section(shape.walls).J / J - 1:+.0%}."
        yield Check(f"{name}, J", J, section.J, 0.05, note=note)
        yield Check(f"{name}, Cw", Cw, section.Cw, 0.05)
