"""First-order statics of members that are curved in plan, tapered or continuously restrained."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from scipy.integrate import quad

from validation.check import Check
from validation.sections import i_section
from validation.stability import STEEL, E, G, forks
from warping_torsion.model.loads import Load
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, Restraint, Support
from warping_torsion.section.constants import Section
from warping_torsion.theories import solve

TITLE = "Curved, tapered and restrained members"


def check_curved_girder() -> Iterator[Check]:
    """Flanges 300 × 20, 600 apart, web 12; arc 12000, radius 60000, forks; 1e5 N at midspan."""
    model = Model(
        i_section(300, 600, 20, 12), STEEL, 12000, forks(0, 12000), [Load(6000, fy=-1e5)], radius=6e4
    )
    found, note = solve(model).along(6000), "Its web distorts, and its free edges lose J"
    yield Check("Deflection, independent beam solution", 66.31, -found.uy[0], 0.005)
    yield Check("Twist, independent beam solution", 0.2186, found.twist[0], 0.005)
    yield Check("Deflection, CalculiX shells", 68.25, -found.uy[0], None, note=note)
    yield Check("Twist, CalculiX shells", 0.2244, found.twist[0], None, note=note)


def check_unsymmetric_quarter_circle() -> Iterator[Check]:
    """A curved cantilever with Ixy ≠ 0 under a vertical tip load, by virtual work."""
    section, R = Section(area=3000, Ixx=2e7, Iyy=4e6, Ixy=6e6, J=3e6), 2000
    L, determinant = math.pi * R / 2, 2e7 * 4e6 - 6e6**2
    tip = solve(Model(section, STEEL, L, [Support(0, CLAMPED)], [Load(L, fy=1)], radius=R)).along(L)
    bending = math.pi / 4 * R**3 / (E * determinant)
    yield Check("uy", bending * 4e6 + (3 * math.pi / 4 - 2) * R**3 / (G * 3e6), tip.uy[0], 1e-5)
    yield Check("ux", -bending * 6e6, tip.ux[0], 1e-5)


def check_two_curved_spans() -> Iterator[Check]:
    """Two equal spans of 0.5 rad on forks under a uniform load, without warping, by the force method."""
    section, R, angle = Section(area=1e5, Ixx=4e10, Iyy=8e10, J=1e10), 60000, 0.5

    def work(first: tuple, second: tuple) -> float:
        def integrand(a: float) -> float:
            return first[0](a) * second[0](a) / (E * 4e10) + first[1](a) * second[1](a) / (G * 1e10)

        return quad(integrand, 0, angle)[0]

    # Moment and torque of one span, with dT/da = M: under the load, under an end moment, under a torque.
    half = angle / 2
    loaded = (
        lambda a: R**2 * (math.cos(a - half) / math.cos(half) - 1),
        lambda a: R**2 * (math.sin(a - half) / math.cos(half) - (a - half)),
    )
    unit = (lambda a: math.sin(a) / math.sin(angle), lambda a: 1 / angle - math.cos(a) / math.sin(angle))
    L = 2 * angle * R
    found = solve(Model(section, STEEL, L, forks(0, L / 2, L), [Load((0, L), fy=-1)], radius=R))
    yield Check("Moment over the pier", work(loaded, unit) / work(unit, unit), found.along(L / 2).Mx[0], 1e-5)


def check_taper() -> Iterator[Check]:
    """An I-cantilever whose depth falls from 900 to 300, under a tip load and a tip torque.

    The deflection is by virtual work. The twist is a Ritz solution with each flange as a beam of its own.
    """
    L, taper = 4000, Segment((0, 4000), i_section(200, 900, 15, 6), i_section(200, 300, 15, 6))
    tip = solve(
        Model(taper.section, STEEL, L, [Support(0, CLAMPED)], [Load(L, fy=1, torque=1)], segments=[taper])
    )

    def depth(z: np.ndarray) -> np.ndarray:
        return 900 - 600 * z / L

    exact = quad(lambda z: (L - z) ** 2 / (E * (1500 * depth(z) ** 2 + depth(z) ** 3 / 2)), 0, L)[0]
    yield Check("Deflection", exact, tip.along(L).uy[0], 1e-5)
    points, weights = np.polynomial.legendre.leggauss(30)
    s, n = (points[:, None] + 1) / 2, np.arange(2, 11)
    slope, bend = n * s ** (n - 1) / L, n * (n - 1) * s ** (n - 2) / L**2
    flange = depth(s * L) / 2 * bend - 600 / L * slope
    J = (400 * 15**3 + depth(s * L) * 6**3) / 3
    stiffness = (2 * E * 1e7 * flange.T * weights @ flange + (G * J * slope).T * weights @ slope) * L / 2
    yield Check("Twist", np.linalg.solve(stiffness, np.ones(len(n))).sum(), tip.along(L).twist[0], 1e-3)


def check_restraints() -> Iterator[Check]:
    """Closed forms for continuous restraints."""
    section, L = i_section(300, 600, 20, 12), 60000
    bed = [Restraint((0, L), springs={"ux": 50.0})]
    found = solve(Model(section, STEEL, L, forks(0, L), [Load(L / 2, fx=1)], restraints=bed)).along(L / 2)
    rate = (50 / (4 * E * section.Iyy)) ** 0.25
    yield Check("Long beam on an elastic foundation: deflection", rate / 100, found.ux[0], 1e-5)
    yield Check("Its moment", -1 / (4 * rate), found.My[0], 1e-5)
    held = [Restraint((0, L / 2), ("ux",))]
    found = solve(Model(section, STEEL, L, forks(0, L), [Load((0, L), fx=1)], restraints=held))
    yield Check(
        "Half held rigidly, so a propped cantilever: reaction", -3 * L / 16, found.reactions[1].fx, 1e-6
    )
