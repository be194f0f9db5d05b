"""Elastic buckling, vibration and second-order theory of members with a rigid section."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from scipy.integrate import solve_bvp
from scipy.linalg import eigh

from validation.check import Check
from validation.sections import box, i_section
from warping_torsion.beam.imperfection import Imperfection
from warping_torsion.files.model_file import read_model
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, FORK, Restraint, Support
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.stability import buckle, second_order, vibrate

TITLE = "Buckling, vibration and second order"
STEEL = Material(210000, 0.3, yield_stress=235, density=7.85e-9)
E, G = STEEL.E, STEEL.G
EXAMPLES = Path(__file__).parents[1] / "examples"
#: Anderson and Trahair's γ for each K and ε, at each of the δ.
DELTAS = (-0.6, -0.3, -0.1, 0, 0.1, 0.3, 0.6)
GAMMAS = {
    (1, 0.6): (9.72, 10.8, 11.62, 12.07, 12.54, 13.58, 15.36),
    (1, 0.3): (12.96, 14.7, 16.04, 16.76, 17.53, 19.19, 21.97),
    (1, 0): (18.21, 21.01, 23.1, 24.22, 25.37, 27.78, 31.62),
    (1, -0.3): (26.45, 30.49, 33.34, 34.8, 36.27, 39.25, 43.75),
    (1, -0.6): (37.8, 42.7, 45.95, 47.57, 49.18, 52.38, 57.12),
    (3, 0.6): (34.74, 36.82, 38.29, 39.05, 39.83, 41.45, 44.02),
    (3, 0.3): (40.64, 43.19, 44.98, 45.91, 46.86, 48.82, 51.91),
    (3, 0): (47.86, 50.94, 53.09, 54.2, 55.33, 57.64, 61.25),
    (3, -0.3): (56.54, 60.16, 62.67, 63.95, 65.25, 67.89, 71.97),
    (3, -0.6): (66.71, 70.79, 73.62, 75.05, 76.49, 79.41, 83.87),
}


def forks(*stations: float) -> list[Support]:
    """A fork at each station."""
    return [Support(z, FORK) for z in stations]


def end_moments(length: float, sagging: float = 1.0) -> list[Load]:
    """A uniform moment that compresses the top."""
    return [Load(0, mx=sagging), Load(length, mx=-sagging)]


def monosymmetric(top: float = 300, bottom: float = 200) -> Section:
    """Flanges 20 thick on top and 15 below, 600 apart, and a web of 10."""
    flanges = [Wall([(-b / 2, y), (b / 2, y)], t) for b, y, t in ((top, 300, 20), (bottom, -300, 15))]
    return make_section([*flanges, Wall([(0, -300), (0, 300)], 10)])


def channel() -> Section:
    """200 × 75 × 6 on center lines."""
    return make_section([Wall([(75, 100), (0, 100), (0, -100), (75, -100)], 6)])


def check_deck_pouring() -> Iterator[Check]:
    """The open tub girder of Hayashi and Watanabe under wet concrete, in kgf/cm."""
    model = read_model(EXAMPLES / "hayashi-deck-pouring.toml")
    critical = -model.loads[0].fy * buckle(model).factors[0]
    yield Check("Critical load, converged independent solution", 66.77, critical, 0.003)
    yield Check("Critical load, the paper's one-term formula", 66.8, critical, 0.003)


def check_monosymmetric_girder() -> Iterator[Check]:
    """Flanges 300 × 20 and 200 × 15, 600 apart, web 10; span 12000 on forks; load on the top flange, N/mm."""
    model = Model(monosymmetric(), STEEL, 12000, forks(0, 12000), [Load((0, 12000), fy=-1, at=(0, 300))])
    critical = buckle(model).factors[0]
    yield Check("Independent beam solution", 23.19, critical, 0.003)
    yield Check("CalculiX shells", 22.70, critical, None, note="Its web distorts, and its free edges lose J")


def check_anderson_and_trahair() -> Iterator[Check]:
    """Anderson and Trahair (1972), table 1, from a public transcription: γ = P·L²/√(E·Iyy·G·J).

    A point load at midspan between forks. K is the warping parameter, ε the load height, δ the monosymmetry.
    """
    for (K, height), gammas in GAMMAS.items():
        for delta, gamma in zip(DELTAS, gammas, strict=True):
            section = Section(area=1, Ixx=100, Iyy=1, J=2.6, Cw=(K / math.pi) ** 2, beta_x=delta)
            model = Model(section, Material(1, 0.3), 1, forks(0, 1), [Load(0.5, fy=-1, at=(0, height))])
            yield Check(f"K {K}, ε {height}, δ {delta}", gamma, buckle(model, count=1).factors[0], 0.003)


def check_beam_closed_forms() -> Iterator[Check]:
    """The classical closed forms of lateral-torsional buckling."""
    section, L = monosymmetric(), 9000
    euler, half = math.pi**2 * E * section.Iyy / L**2, section.beta_x / 2
    torsion = G * section.J + math.pi**2 * E * section.Cw_total / L**2
    for sign, flange in ((1, "larger"), (-1, "smaller")):
        found = buckle(Model(section, STEEL, L, forks(0, L), end_moments(L, sign)))
        exact = euler * (sign * half + math.sqrt(half**2 + torsion / euler))
        yield Check(f"Uniform moment, {flange} flange compressed", exact, found.critical_moment, 1e-3)

    section = i_section(300, 600, 20, 12)
    euler = math.pi**2 * E * section.Iyy / L**2
    torsion = G * section.J + math.pi**2 * E * section.Cw_total / L**2
    loads = [*end_moments(L), Load(L, fz=-0.6 * euler, constant=True)]
    exact = math.sqrt(0.4 * euler * (torsion - 0.6 * euler * section.polar_radius_squared))
    found = buckle(Model(section, STEEL, L, forks(0, L), loads))
    yield Check("Uniform moment, with 0.6 of Euler's load constant", exact, found.factors[0], 1e-3)

    held = [Restraint((0, L), ("ux",), at=(0, -400), springs={"twist": 500})]
    exact = (euler * 400**2 + torsion + 500 * (L / math.pi) ** 2) / (2 * 400)
    found = buckle(Model(section, STEEL, L, forks(0, L), end_moments(L), restraints=held))
    yield Check("Uniform moment, held along a line 400 below", exact, found.factors[0], 1e-3)

    bar = Section(area=5000, Ixx=1e8, Iyy=1e6, J=1e5)
    found = buckle(Model(bar, STEEL, L, [Support(0, CLAMPED)], [Load(L, fy=-1)]))
    yield Check("Prandtl's cantilever", 4.0126 * math.sqrt(E * 1e6 * G * 1e5) / L**2, found.factors[0], 1e-3)

    bar, R = Section(area=5000, Ixx=1e6, Iyy=1e8, J=1e5), 8000
    mean, difference = (E * 1e6 + G * 1e5) / (2 * R), (E * 1e6 - G * 1e5) / (2 * R)
    root = math.sqrt(difference**2 + E * 1e6 * G * 1e5 * (math.pi / L) ** 2)
    supports = [Support(0, FORK), Support(L, FORK)]
    for sign, what in ((1, "opened"), (-1, "closed")):
        found = buckle(Model(bar, STEEL, L, supports, [Load(0, my=sign), Load(L, my=-sign)], radius=R))
        yield Check(f"Circular bar, {what} by end moments", root - sign * mean, found.factors[0], 1e-3)


def check_column_closed_forms() -> Iterator[Check]:
    """The classical closed forms for columns on forks."""
    section, L = channel(), 1200
    r2, offset = section.polar_radius_squared, section.shear_center[0] - section.centroid[0]
    strong, weak = (math.pi**2 * E * each / L**2 for each in (section.Ixx, section.Iyy))
    twisting = (G * section.J + math.pi**2 * E * section.Cw_total / L**2) / r2
    coupled = min(np.roots([1 - offset**2 / r2, -(strong + twisting), strong * twisting]))
    found = buckle(Model(section, STEEL, L, forks(0, L), [Load(L, fz=-1)]))
    lowest = {mode.label: mode.value for mode in reversed(found.modes)}
    yield Check("Channel, flexural", weak, lowest["flexural"], 1e-3)
    yield Check("Channel, flexural-torsional", coupled, lowest["flexural-torsional"], 1e-3)

    section, L = box(200, 400, 4), 3000
    euler = math.pi**2 * E * section.Iyy / L**2
    found = buckle(Model(section, STEEL, L, forks(0, L), [Load(L, fz=-1)]), "benscoter")
    yield Check(
        "Box with shear (Engesser)",
        1 / (1 / euler + 1 / (G * section.shear_areas[0])),
        found.factors[0],
        1e-3,
    )

    section, L = i_section(300, 600, 20, 12), 20000
    bedded = [Restraint((0, L), ("uy", "twist"), springs={"ux": 3.0})]
    waves = np.arange(1, 30) * math.pi / L
    found = buckle(Model(section, STEEL, L, forks(0, L), [Load(L, fz=-1)], restraints=bedded))
    yield Check(
        "On an elastic foundation", min(E * section.Iyy * waves**2 + 3 / waves**2), found.factors[0], 1e-3
    )


def _ritz_limit(section_at: Callable, top: Callable, L: float) -> float:
    """Sine series close in on these solutions as 1/terms, so extrapolate."""
    return 2 * _ritz_moment(section_at, top, L, 120) - _ritz_moment(section_at, top, L, 60)


def _ritz_moment(section_at: Callable, top: Callable, L: float, terms: int) -> float:
    """The critical uniform moment from sine series, with each flange as a beam of its own."""
    z = (np.arange(1200) + 0.5) * L / 1200
    k = np.arange(1, terms + 1) * math.pi / L
    shape, slope, zero = np.sin(np.outer(z, k)), k * np.cos(np.outer(z, k)), np.zeros((len(z), terms))
    height, rise = top(z)[:, None], np.gradient(top(z), z)[:, None]
    upper, lower, torsion, wagner = np.array([section_at(each) for each in z]).T
    stiffness = np.hstack([zero, slope]).T * (G * torsion) @ np.hstack([zero, slope])
    for sign, inertia in ((1, upper), (-1, lower)):
        bend = np.hstack([-(k**2) * shape, -sign * (-(k**2) * height * shape + 2 * rise * slope)])
        stiffness += bend.T * (E * inertia) @ bend
    sway, twist = np.hstack([slope, zero]), np.hstack([zero, slope])
    softening = twist.T * wagner @ twist - sway.T @ twist - twist.T @ sway
    return 1 / eigh(softening, stiffness, eigvals_only=True)[-1]


def check_changing_sections() -> Iterator[Check]:
    """Uniform moment between forks, against Ritz solutions in which each flange is a beam of its own.

    Their energy has the whole lateral curvature of a sloping flange, and no shear center.
    """
    L, flange = 6000, 15 * 200**3 / 12
    taper = Segment((0, L), i_section(200, 900, 15, 6), i_section(200, 300, 15, 6))
    exact = _ritz_limit(
        lambda z: (flange, flange, (400 * 15**3 + (900 - z / 10) * 6**3) / 3, 0.0), lambda z: 450 - z / 20, L
    )
    found = buckle(Model(taper.section, STEEL, L, forks(0, L), end_moments(L), segments=[taper]))
    yield Check("Web tapered from 900 to 300", exact, found.factors[0], 2e-3)

    def stepped(z: float) -> tuple[float, ...]:
        top, bottom = (400, 200) if 2000 < z < 4000 else (250, 300)
        areas, heights = np.array([20 * top, 15 * bottom]), np.array([300, -300])
        center = areas @ heights / (areas.sum() + 6000)
        Ixx = areas @ (heights - center) ** 2 + 6000 * (600**2 / 12 + center**2)
        polar = (
            areas * (heights - center) @ (heights**2 + np.array([top, bottom]) ** 2 / 12)
            - center * 10 * 600**3 / 12
        )
        return 20 * top**3 / 12, 15 * bottom**3 / 12, (top * 20**3 + bottom * 15**3 + 600e3) / 3, polar / Ixx

    step = Segment((2000, 4000), monosymmetric(400, 200))
    found = buckle(Model(monosymmetric(250, 300), STEEL, L, forks(0, L), end_moments(L), segments=[step]))
    exact = _ritz_limit(stepped, lambda z: 300 + 0 * z, L)
    yield Check("Steps that move the shear center", exact, found.factors[0], 2e-3)


def check_frequencies() -> Iterator[Check]:
    """Frequencies on forks in Hz, where every mode is a sine wave."""
    section, L = channel(), 3000
    mass, offset = STEEL.density * section.area, section.centroid[0] - section.shear_center[0]
    inertia = mass * np.array([[1, offset], [offset, section.polar_radius_squared]])
    squares = []
    for k in np.arange(1, 5) * math.pi / L:
        stiffness = np.diag([E * section.Ixx * k**4, E * section.Cw_total * k**4 + G * section.J * k**2])
        squares += [*eigh(stiffness, inertia, eigvals_only=True), E * section.Iyy * k**4 / mass]
    found = vibrate(Model(section, STEEL, L, forks(0, L)))
    for square, mode in zip(sorted(squares), found.modes, strict=False):
        yield Check(f"Channel, {mode.label}", math.sqrt(square) / math.tau, mode.value, 1e-3)

    section, k = box(200, 400, 4), math.pi / L
    shear = G * section.shear_areas[0]
    stiffness = [[shear * k**2, -shear * k], [-shear * k, shear + E * section.Iyy * k**2]]
    square = eigh(stiffness, STEEL.density * np.diag([section.area, section.Iyy]), eigvals_only=True)[0]
    found = vibrate(Model(section, STEEL, L, forks(0, L)), "benscoter")
    yield Check("Box as Timoshenko's beam", math.sqrt(square) / math.tau, found.frequencies[0], 1e-3)


def check_amplification() -> Iterator[Check]:
    """An imperfection in the shape of the mode grows by 1/(1 − P/Pcr)."""
    section, L = monosymmetric(), 12000
    for name, loads in (("Column", [Load(L, fz=-1)]), ("Beam", [Load((0, L), fy=-1, at=(0, 300))])):
        critical = buckle(Model(section, STEEL, L, forks(0, L), loads)).factors[0]
        for level in (0.3, 0.6, 0.95):
            model = Model(section, STEEL, L, forks(0, L), [load.scaled(level * critical) for load in loads])
            result = second_order(model, imperfection=Imperfection(amplitude=10)).result
            tips = result.field(L / 2, [(0, 300), (0, -300), (150, 300), (100, -300)])
            rigid = result.along(L / 2)
            added = np.hypot(tips.ux, tips.uy - rigid.uy[:, None]).max()
            yield Check(f"{name} at {level} of its critical load", 1 / (1 - level), 1 + added / 10, 1e-3)


def check_elastica() -> Iterator[Check]:
    """Large rotations: a cantilever under a tip load of 3·EI/L², against the elastica's equation."""

    def rates(s: np.ndarray, y: np.ndarray) -> np.ndarray:
        return np.array([y[1], -3 * np.cos(y[0]), np.sin(y[0]), 1 - np.cos(y[0])])

    s = np.linspace(0, 1, 30)
    exact = solve_bvp(rates, lambda a, b: [a[0], b[1], a[2], a[3]], s, np.zeros((4, 30)), tol=1e-8).y[:, -1]
    bar, L = Section(area=1e4, Ixx=1e4, Iyy=1e6, J=1e6), 1000
    model = Model(bar, STEEL, L, [Support(0, CLAMPED)], [Load(L, fy=-3 * E * 1e4 / L**2)])
    tip = second_order(model, large_rotations=True).result.along(L)
    yield Check("Tip rotation", exact[0], tip.rx[0], 1e-3)
    yield Check("Deflection over length", exact[2], -tip.uy[0] / L, 1e-3)
    yield Check("Shortening over length", exact[3], -tip.uz[0] / L, 1e-3)
