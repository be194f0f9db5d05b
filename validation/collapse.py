"""Collapse of members with yielding fibers."""

from __future__ import annotations

import math
from collections.abc import Iterator

from validation.check import Check
from validation.sections import box, i_section
from validation.stability import STEEL, end_moments, forks
from warping_torsion.beam.design_rule import curvature_reduction
from warping_torsion.beam.imperfection import PERFECT, Imperfection
from warping_torsion.beam.nonlinear.residual_stress import ResidualStress
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.supports import CLAMPED, FORK, Restraint, Support
from warping_torsion.stability import collapse

TITLE = "Collapse"
STRESS_FREE = ResidualStress("none")
#: Kotoguchi, Kubo and Nakai, table 2: for each flange width and central angle, the test and their analysis.
KOTOGUCHI = {
    6: {0.5: (4.6, 3.6), 0.17: (6.7, 7.4), 0.08: (8.2, 8.7)},
    8: {0.5: (5.4, 6.0), 0.17: (8.8, 9.8), 0.08: (11.2, 11.6)},
    10: {0.5: (6.3, 9.1), 0.17: (11.6, 11.2), 0.08: (13.9, 13.4)},
    12: {0.5: (7.8, 11.8), 0.17: (14.2, 13.7), 0.08: (18.0, 15.4)},
    14: {0.17: (18.1, 15.9), 0.08: (19.7, 17.3)},
}


def kotoguchi_girder(width: float, angle: float, also_held: tuple[str, ...] = ()) -> Model:
    """A test girder in cm and kgf, under end moments of 1 tf·m."""
    supports = [Support(z, (*FORK, "ry", "warping", *also_held)) for z in (0, 250)]
    steel = Material(2.1e6, 0.3, yield_stress=2400)
    return Model(i_section(width, 39, 1, 1), steel, 250, supports, end_moments(250, 1e5), radius=250 / angle)


def check_plastic_limits() -> Iterator[Check]:
    """Rigid-plastic theory, for flanges 200 × 15, 300 apart, and a web of 10, with welding stresses."""
    section, plastic = i_section(200, 300, 15, 10), 235 * (200 * 15 * 300 + 10 * 300**2 / 4)
    found = collapse(Model(section, STEEL, 600, forks(0, 600), end_moments(600)))
    yield Check("Stocky girder, 600 long and crooked: plastic moment", plastic, found.collapse_factor, 0.015)
    L = 8000
    held = [Restraint((0, L), ("ux", "twist"))]
    found = collapse(
        Model(
            section,
            STEEL,
            L / 2,
            forks(0, L / 2),
            [Load(L / 4, fy=-1)],
            restraints=[Restraint((0, L / 2), ("ux", "twist"))],
        )
    )
    yield Check("Held sideways, point load: one hinge", 8 * plastic / L, found.collapse_factor, 0.01)
    ends = [Support(0, CLAMPED), Support(L, (*FORK, "rx"))]
    found = collapse(Model(section, STEEL, L, ends, [Load((0, L), fy=-1)], restraints=held))
    yield Check(
        "Held sideways, clamped, uniform load: three hinges", 16 * plastic / L**2, found.collapse_factor, 0.01
    )
    found = collapse(
        Model(box(200, 300, 5), STEEL, 3000, [Support(0, (*FORK, "rx", "ry"))], [Load(3000, torque=1)])
    )
    yield Check(
        "Box in torsion: 2·A·t·fy/√3", 2 * 200 * 300 * 5 * 235 / math.sqrt(3), found.collapse_factor, 0.01
    )


def check_slender_members() -> Iterator[Check]:
    """Slender members collapse near their elastic critical load. Flanges 120 × 10, 400 apart, web 6."""
    section, L = i_section(120, 400, 10, 6), 6000
    girder = Model(section, STEEL, L, forks(0, L), end_moments(L))
    found = collapse(girder)
    yield Check("Girder, crooked by L/1000 and welded", found.critical_factor, found.collapse_factor, 0.12)
    nearly_ideal = {"imperfection": Imperfection(L / 20000), "residual_stress": STRESS_FREE}
    found = collapse(girder, **nearly_ideal)
    yield Check("Girder, crooked by L/20,000", found.critical_factor, found.collapse_factor, 0.02)
    found = collapse(Model(section, STEEL, L, forks(0, L), [Load(L, fz=-1)]), **nearly_ideal)
    yield Check("Column, crooked by L/20,000", found.critical_factor, found.collapse_factor, 0.02)


def check_against_solid_elements() -> Iterator[Check]:
    """Four of Kotoguchi's girders without residual stress, in tf·m, against CalculiX 2.20.

    `validation/solid_girder.py` makes its models, of 560 quadratic bricks with large deformation.
    """
    for width, angle, solid in ((6, 0.08, 5.527), (8, 0.17, 5.761), (10, 0.5, 4.303), (12, 0.08, 14.801)):
        found = collapse(kotoguchi_girder(width, angle), imperfection=PERFECT, residual_stress=STRESS_FREE)
        yield Check(f"Flange {width} cm, Φ = {angle}", solid, found.collapse_factor, 0.03)


def check_kotoguchi_tests() -> Iterator[Check]:
    """The 14 tests of Kotoguchi, Kubo and Nakai: collapse moments in tf·m, with the test as the reference.

    I-girders 40 cm deep and 250 cm long, of 1 cm plates, under equal end moments; simply supported about
    the strong axis, and fixed for twist, warping and weak-axis bending. The paper's text gives no yield
    stress and no residual stresses. Assumed, and not tuned: 2400 kgf/cm² with no hardening, welding stresses
    of fy and −0.25·fy, no crookedness beyond the curve, and one end free to slide. For the 10 cm flange at
    Φ = 0.08 the scan reads 18.9 and 18.4, which breaks the trend; we read 13.9 and 13.4.

    We follow the tests' trends, but **lie well below them**, by more than the 20 % that the paper's own
    analysis keeps to. Solid elements agree with us under the same assumptions (above), so the gap is in
    those. The next table points to the sliding end.
    """
    for width, row in KOTOGUCHI.items():
        for angle, (test, analysis) in row.items():
            ours = collapse(kotoguchi_girder(width, angle), imperfection=PERFECT).collapse_factor
            note = f"The paper's analysis: {analysis}"
            yield Check(f"Flange {width} cm, Φ = {angle}", test, ours, None, note=note)


def check_kotoguchi_tests_with_ends_held() -> Iterator[Check]:
    """The tests with Φ ≤ 0.17 again, with one assumption changed: both ends are held along the axis.

    We do not know how the rig held them, and chose this case after seeing the gap above, so it explains
    and does not validate. It comes near the paper's own analysis. The three narrowest girders at Φ = 0.17
    are missing: they go on to carry load as a tie, and reach no peak.
    """
    for width, row in KOTOGUCHI.items():
        for angle in (0.17, 0.08):
            test, analysis = row[angle]
            ours = collapse(kotoguchi_girder(width, angle, ("uz",)), imperfection=PERFECT).collapse_factor
            if ours is not None:
                note = f"The paper's analysis: {analysis}"
                yield Check(f"Flange {width} cm, Φ = {angle}", test, ours, None, note=note)


def check_design_rule() -> Iterator[Check]:
    """Kotoguchi's reduction for curvature, worked by hand."""
    yield Check("ψ1 at α = 0.5, Φ = 0.1", 0.8922, curvature_reduction(0.5, 0.1), 1e-4)
