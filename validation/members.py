"""Linear statics of straight members under the rigid-section theories."""

from __future__ import annotations

import math
from collections.abc import Iterator
from decimal import Decimal, localcontext

import numpy as np

from validation.check import Check
from validation.sections import box, i_section, lipped_channel
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, FORK, Support
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.theories import solve

TITLE = "Members"
STEEL = Material(210000, 0.3)


def torsion_closed_form(ends: str, uniform: bool, kL: float) -> tuple[float, float]:
    """The largest twist times GJ, and the largest |bimoment|, of a unit span under a unit torque.

    Sixty digits keep the formulas themselves from cancelling at small kL.
    """
    with localcontext(prec=60):
        k = Decimal(kL)

        def tanh(x: Decimal) -> Decimal:
            return (1 - (-2 * x).exp()) / (1 + (-2 * x).exp())

        def sech(x: Decimal) -> Decimal:
            return 2 * (-x).exp() / (1 + (-2 * x).exp())

        if ends == "forks":
            bimoment = (1 - sech(k / 2)) / k**2 if uniform else tanh(k / 2) / (2 * k)
            twist = Decimal(1) / (8 if uniform else 4) - bimoment
        elif ends == "cantilever":
            bimoment = (k * tanh(k) - 1 + sech(k)) / k**2 if uniform else tanh(k) / k
            twist = Decimal(1) / (2 if uniform else 1) - bimoment
        elif uniform:
            twist, bimoment = Decimal(1) / 8 - tanh(k / 4) / (2 * k), (k / 2 / tanh(k / 2) - 1) / k**2
        else:
            twist, bimoment = Decimal(1) / 4 - tanh(k / 4) / k, tanh(k / 4) / (2 * k)
        return float(twist), float(bimoment)


def torsion_checks(ends: str, uniform: bool, kL: float) -> Iterator[Check]:
    """One case of `torsion_closed_form`, on a span of 6000."""
    L, J, T = 6000.0, 1e6, 1e6
    section = Section(1e4, 1e8, 1e7, J, Cw=STEEL.G * J / STEEL.E * (L / kL) ** 2)
    fix = FORK if ends == "forks" else CLAMPED
    supports = [Support(0, fix)] if ends == "cantilever" else [Support(0, fix), Support(L, fix)]
    worst = L if ends == "cantilever" else L / 2
    load = Load((0, L), torque=T / L) if uniform else Load(worst, torque=T)
    along = solve(Model(section, STEEL, L, supports, [load]), "vlasov").along(
        [worst, L / 2 if ends == "forks" else 0]
    )
    twist, bimoment = torsion_closed_form(ends, uniform, kL)
    name = f"{ends.capitalize()}, {'uniform' if uniform else 'point'} torque, kL = {kL:g}"
    yield Check(f"{name}: twist", twist * T * L / (STEEL.G * J), along.twist[0], 1e-4)
    yield Check(f"{name}: bimoment", bimoment * T * L, abs(along.bimoment[1]), 1e-4)


def check_torsion() -> Iterator[Check]:
    """The closed-form solutions of Vlasov's equation. The tests repeat them for kL from 0.001 to 100,000."""
    for ends in ("forks", "cantilever", "fixed ends"):
        for uniform in (False, True):
            yield from torsion_checks(ends, uniform, 2.5)


def check_aisc() -> Iterator[Check]:
    """AISC Design Guide 9, example 5.1: a W10×49 on forks with 90 kip·in at midspan, by its closed form."""
    section = Section(14.4, 272, 93.4, 1.39, Cw=2070)
    supports = [Support(0, FORK), Support(180, FORK)]
    along = solve(
        Model(section, Material.from_moduli(29000, 11200), 180, supports, [Load(90, torque=90)])
    ).along(90)
    yield Check("Twist, rad", 0.0994, along.twist[0], 0.00005 / 0.0994, note="To the digits given")
    yield Check("Warping stress, ksi", 28.5, along.bimoment[0] * 23.6 / 2070, 0.05 / 28.5, note="Likewise")


def check_lipped_channel() -> Iterator[Check]:
    """The lipped channel as a cantilever of 2000 under a tip torque of 1e5, computed."""
    model = Model(lipped_channel(), STEEL, 2000, [Support(0, CLAMPED)], [Load(2000, torque=1e5)])
    yield Check(
        "Tip twist", 0.128165, solve(model).along(2000).twist[0], 1e-3, note="Ours counts Cw_secondary."
    )


def check_benscoter() -> Iterator[Check]:
    """A cantilever box 10000 × 27500: Benscoter's closed form with μ = 1 − J/Ip, and Timoshenko's beam."""
    section, L, T = box(10000, 27500, 34), 1e5, 1e12
    model = Model(section, STEEL, L, [Support(0, CLAMPED)], [Load(L, fy=1e6, torque=T)])
    mu, GJ = (17500 / 37500) ** 2, STEEL.G * section.J
    k = math.sqrt(mu * GJ / (STEEL.E * section.Cw_total))
    along = solve(model, "benscoter").along([0, L])
    yield Check("Tip twist", T / GJ * (L - mu * math.tanh(k * L) / k), along.twist[1], 1e-4)
    yield Check("Bimoment at the clamp", -mu * T * math.tanh(k * L) / k, along.bimoment[0], 1e-4)
    ratio = solve(model, "vlasov").along(0).bimoment[0] / along.bimoment[0]
    yield Check("Vlasov's bimoment over it, 1/√μ", 1 / math.sqrt(mu), ratio, 1e-4)
    shear = 1e6 * L / (STEEL.G * (section.shear_areas or (0, 0))[1])
    yield Check("Tip deflection", 1e6 * L**3 / (3 * STEEL.E * section.Ixx) + shear, along.uy[1], 1e-9)


def check_bending() -> Iterator[Check]:
    """Beam formulas: two equal spans, a spring at midspan, and a Z section that deflects sideways."""
    section, L, w = i_section(200, 400, 12, 8), 8000.0, 10.0
    forks = [Support(z, FORK) for z in (0, L, 2 * L)]
    result = solve(Model(section, STEEL, 2 * L, forks, [Load((0, 2 * L), fy=-w)]))
    yield Check("Two spans: middle reaction 5wL/4", 1.25 * w * L, result.reactions[1].fy, 1e-9)
    yield Check("Two spans: moment there wL²/8", w * L**2 / 8, result.along(L).Mx[0], 1e-9)
    spring = 48 * STEEL.E * section.Ixx / L**3
    supports = [*forks[:2], Support(L / 2, springs={"uy": spring})]
    result = solve(Model(section, STEEL, L, supports, [Load(L / 2, fy=-1000)]))
    yield Check("A spring as stiff as the beam takes half", 500, result.reactions[2].fy, 1e-9)
    zed = make_section([Wall([(70, 100), (0, 100), (0, -100), (-70, -100)], 3)])
    tip = solve(Model(zed, STEEL, L, [Support(0, CLAMPED)], [Load(L, fy=1)])).along(L)
    scale = L**3 / (3 * STEEL.E * (zed.Ixx * zed.Iyy - zed.Ixy**2))
    yield Check("Z cantilever: uy", scale * zed.Iyy, tip.uy[0], 1e-9)
    yield Check("Z cantilever: ux", -scale * zed.Ixy, tip.ux[0], 1e-9)


def check_step() -> Iterator[Check]:
    """A cantilever whose thickness halves at midspan, under a tip torque: the two closed forms, matched."""
    a, T = 1500.0, 1e6
    thick, thin = i_section(200, 400, 20, 12), i_section(200, 400, 10, 6)
    model = Model(
        thin, STEEL, 2 * a, [Support(0, CLAMPED)], [Load(2 * a, torque=T)], segments=[Segment((0, a), thick)]
    )
    (g1, e1), (g2, e2) = ((STEEL.G * each.J, STEEL.E * each.Cw_total) for each in (thick, thin))
    k1, k2 = math.sqrt(g1 / e1), math.sqrt(g2 / e2)
    c1, s1, c2, s2 = math.cosh(k1 * a), math.sinh(k1 * a), math.cosh(k2 * a), math.sinh(k2 * a)
    # θ′ is T/g1·(1 − cosh k1·z) + A·sinh k1·z, and then T/g2 + C·cosh k2·(L − z).
    A, C = np.linalg.solve(
        [[s1, -c2], [e1 * k1 * c1, e2 * k2 * s2]], [T / g2 - T / g1 * (1 - c1), T * s1 / k1]
    )
    twist = T / g1 * (a - s1 / k1) + A * (c1 - 1) / k1 + T * a / g2 + C * s2 / k2
    along = solve(model).along([0, 2 * a])
    yield Check("Tip twist", twist, along.twist[1], 1e-9)
    yield Check("Bimoment at the clamp", -e1 * k1 * A, along.bimoment[0], 1e-9)
