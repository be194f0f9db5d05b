"""The theories `membrane` and `distortion`, diaphragms, and the diaphragm study. Stresses and displacements
are in each model's own units."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from validation.check import Check
from warping_torsion.base.units import Units
from warping_torsion.distortion.study import StudyOptions, study_diaphragms
from warping_torsion.files.model_file import read_model
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load, Pressure, SelfWeight
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.result import Result
from warping_torsion.model.supports import FORK, Support
from warping_torsion.profile.walls import Wall, arc_points, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.theories import solve

TITLE = "Distortion and diaphragms"
EXAMPLES = Path(__file__).parents[1] / "examples"
STEEL = Material(210000, 0.3, density=7.85e-9)
#: Load, its z, diaphragms; printed σ and τ; computed σ at the top and the bottom corner, and τ.
_OKUMURA = (
    ("Uniform", (0, 4000), 6, (5.5, 140.1), (8.2, 14.3, 146.0)),
    ("Point at L/2", 2000, 6, (53.0, 64.0), (34.6, 60.2, 63.9)),
    ("Point at L/3", 4000 / 3, 6, (41.0, 85.5), (30.6, 53.2, 85.7)),
    ("Point at L/6", 4000 / 6, 8, (37.3, 93.5), (28.1, 48.8, 89.5)),
)
#: By the number of diaphragms: σ at z = 5000 and 15000, and uy there.
_CALCULIX = {
    0: ((64.19, 135.75), (-30.25, -71.81)),
    1: ((20.56, 2.95), (-2.742, -2.952)),
    3: ((7.28, 4.83), (-0.983, -1.734)),
}


def forks(*stations: float) -> list[Support]:
    """A fork at each station."""
    return [Support(z, FORK) for z in stations]


def row(length: float, count: int, **kind) -> list[Diaphragm]:
    """Evenly spaced diaphragms."""
    return [Diaphragm(length * k / (count + 1), **kind) for k in range(1, count + 1)]


def couple(z, force: float, x: float, y: float) -> list[Load]:
    """Up on the left corner and down on the right."""
    return [Load(z, fy=force, at=(-x, y)), Load(z, fy=-force, at=(x, y))]


def okumura(z, count: int, **kind) -> Model:
    """The paper's girder under the antisymmetric half of its uniform or its point load."""
    girder = read_model(EXAMPLES / "okumura-box-girder.toml")
    loads = couple(z, 44 if isinstance(z, tuple) else 5e4, 300, 340)
    return replace(girder, loads=loads, diaphragms=row(4000, count, **kind), combinations={})


def box(count: int = 0, **kind) -> Model:
    """A trapezoid, 6000 and 4000 wide and 3400 deep, over 40000, with ±50 N/mm on its top corners."""
    walls = [
        Wall([(-3000, 3400), (3000, 3400)], 12),
        Wall([(-2000, 0), (2000, 0)], 12),
        *(Wall([(2000 * side, 0), (3000 * side, 3400)], 15) for side in (-1, 1)),
    ]
    loads = couple((0, 40000), 50, 3000, 3400)
    return Model(make_section(walls), STEEL, 40000, forks(0, 40000), loads, row(40000, count, **kind))


def rectangle(length: float, diaphragms: Sequence[Diaphragm] = ()) -> Model:
    """A box 2000 wide, 1200 deep and 10 thick, with 1 N/mm up and down on its top corners."""
    section = make_section([Wall([(-1000, 0), (1000, 0), (1000, 1200), (-1000, 1200)], 10, closed=True)])
    return Model(section, STEEL, length, forks(0, length), couple((0, length), 1, 1000, 1200), diaphragms)


def peak(result: Result, point, part: str | None = None) -> float:
    """The largest normal stress along a point of the section, or the largest of one of its parts."""
    z, side = result.stations(401)
    field = result.field(z, [point], side)
    return float(np.abs(field.parts[part] if part else field.sigma).max())


def check_okumura_and_sakai() -> Iterator[Check]:
    """Okumura and Sakai (1972), table 3: their girder (b) under `membrane`, in kgf/cm². The references are an
    independent solution of the paper's equations, with its printed figures below them. τ is the web's, at the
    support or 100 cm before a point load."""
    for name, z, count, printed, computed in _OKUMURA:
        result = solve(okumura(z, count), "membrane")
        top, bottom = peak(result, (300, 340)), peak(result, (200, 0))
        tau = abs(result.field(0 if name == "Uniform" else z - 100, [(250, 170)]).tau[0, 0])
        label = f"{name}, {count} diaphragms"
        for what, reference, value in zip(
            ("σ top", "σ bottom", "τ"), computed, (top, bottom, tau), strict=True
        ):
            yield Check(f"{label}: {what}", reference, value, 0.01)
        note = "A short sine series rounds the peak off, and the true layout of the ribs is unknown"
        yield Check(f"{label}: σ, printed", printed[0], bottom, None, note=note)
        yield Check(f"{label}: τ, printed", printed[1], tau, None)
    middle = np.abs(solve(okumura((0, 4000), 6), "membrane").field(2000, [(300, 340), (200, 0)]).sigma[0])
    yield Check("Uniform, at midspan: σ top", 4.6, middle[0], 0.01)
    yield Check("Uniform, at midspan: σ bottom", 8.0, middle[1], 0.01)


def check_shear_in_a_diaphragm() -> Iterator[Check]:
    """The same girder with its point load on a rigid diaphragm: the shear flow over 1.5 cm. The paper prints
    58.8 kgf/cm², as if that diaphragm took all the distortion; the independent solution gave 58.3 to 58.7."""
    for count, computed in ((1, 58.7), (3, 58.3)):
        forces = solve(okumura(2000, count), "membrane").diaphragm_forces[count // 2]
        yield Check(f"{count} diaphragms", computed, forces.shear_flow / 1.5, 0.01)
        yield Check(f"{count} diaphragms, printed", 58.8, forces.shear_flow / 1.5, None)


def check_box_against_calculix() -> Iterator[Check]:
    """A trapezoidal box under ±50 N/mm on its top corners, by `distortion`, against CalculiX with S8R shells
    converged to 0.3 %: the right bottom corner. Differences are parts of each layout's larger value."""
    for count, references in _CALCULIX.items():
        field = solve(box(count), "distortion").field([5000, 15000], [(2000, 0)])
        for name, tolerance, values in zip(("sigma", "uy"), (0.05, 0.03), references, strict=True):
            for z, reference, value in zip((5000, 15000), values, getattr(field, name)[:, 0], strict=True):
                label = f"{count} diaphragms: {name} at z = {z}"
                yield Check(label, reference, value, tolerance, max(map(abs, values)))


def against_shell(
    model: Model, z: Sequence[float], names: Sequence[str] = ("sigma", "tau")
) -> Iterator[Check]:
    """The worst difference from the shell model among all corners and free ends at these stations."""
    profile = model.section.profile
    points = profile.nodes[~profile.smooth]
    shell, ours = (solve(model, theory).field(z, points) for theory in ("shell", "distortion"))
    motion = np.hypot(shell.ux, shell.uy).max()
    for name in ("ux", "uy", *names):
        references, values = (getattr(each, name).ravel() for each in (shell, ours))
        if name == "tau":  # where walls meet, the two may pick different ones
            references, values = np.abs(references), np.abs(values)
        worst = np.abs(values - references).argmax()
        tolerance, scale = (0.03, motion) if name in ("ux", "uy") else (0.05, np.abs(references).max())
        yield Check(f"{name}, at its worst", references[worst], values[worst], tolerance, scale)


def check_two_cells_against_the_shell() -> Iterator[Check]:
    """The lopsided two-cell section with overhangs of `two-cell-bridge.toml`, on one span of 30 m with three
    rigid diaphragms, against the built-in shell model. Differences are parts of the peak, at every corner and
    free end and at twelve stations clear of the diaphragms."""
    section = read_model(EXAMPLES / "two-cell-bridge.toml").section
    loads = [Load((0, 30000), fy=-60, at=(3400, 2500))]
    z = np.add.outer([0, 7500, 15000, 22500], [1500, 3750, 6000]).ravel()
    yield from against_shell(Model(section, STEEL, 30000, forks(0, 30000), loads, row(30000, 3)), z)


def check_two_spans_against_the_shell() -> Iterator[Check]:
    """`two-cell-bridge.toml` itself: two spans, with plate diaphragms and X and V frames."""
    z = [3000, 6000, 9000, 15000, 18000, 27000, 30000, 33000, 40000, 50000, 60000]
    yield from against_shell(read_model(EXAMPLES / "two-cell-bridge.toml"), z)


def check_point_load_against_the_shell() -> Iterator[Check]:
    """The trapezoidal box over spans of 30 and 20 m, with a point load on one top corner between diaphragms.
    The last row is the corner right below the load."""
    load = Load(12000, fy=-1e6, at=(3000, 3400))
    model = replace(
        box(), length=50000, supports=forks(0, 30000, 50000), loads=[load], diaphragms=[Diaphragm(20000)]
    )
    yield from against_shell(model, [4000, 10000, 14000, 25000, 40000])
    shell, ours = (
        solve(model, theory).field(12000, [(2000, 0)]).sigma[0, 0] for theory in ("shell", "distortion")
    )
    yield Check("sigma below the load", shell, ours, 0.05)


def check_frame_action() -> Iterator[Check]:
    """Far from its ends, a long rectangular box under ±p on its corners bends as a closed frame: the corner
    moment is p·b/8, and the distortion angle is M·(b + h)/6D."""
    result, moment = solve(rectangle(400000), "distortion"), 2000 / 8
    rigidity = STEEL.E * 10**3 / (12 * (1 - STEEL.nu**2))
    stress = abs(result.field(200000, [(1000, 0)]).sigma_s_face[0, 0])
    yield Check("Transverse bending stress", 6 * moment / 10**2, stress, 1e-3)
    angle = result.along(200000).extra["distortion_angle"][0]
    yield Check("Distortion angle", -moment * 3200 / (6 * rigidity), angle, 1e-3)


def check_cross_frame_as_a_plate() -> Iterator[Check]:
    """In a rectangle b × h with the diagonal d, an X frame is as stiff as a plate of t = 2·(E/G)·A·b·h/d³,
    and its braces carry τ·t·d/2 (Okumura and Sakai, equations 47 and 48). The plate here is slightly stiffer,
    as it also meets the right angles that the walls keep at the corners."""
    diagonal, area = math.hypot(2000, 1200), 5.0
    t = 2 * STEEL.E / STEEL.G * area * 2000 * 1200 / diagonal**3
    plate, frame = (
        solve(rectangle(20000, row(20000, 1, **kind)), "membrane")
        for kind in ({"t": t}, {"frame": "X", "brace_area": area})
    )
    angles = [each.along(10000).extra["distortion_angle"][0] for each in (frame, plate)]
    yield Check("Distortion angle with the plate", *angles, 1e-3)
    force = plate.diaphragm_forces[0].shear_flow * diagonal / 2
    yield Check("Brace force", force, frame.diaphragm_forces[0].brace_force, 0.005)


def check_curved_walls() -> Iterator[Check]:
    """The Scordelis-Lo roof, with its published sag of 0.3024; and the hoop stress
    p·R/t of a pipe."""
    arc = arc_points((0, 0), 25, math.radians(50), math.radians(80))
    section = make_section([Wall(arc, 0.25, smooth=True)])
    weight = SelfWeight(90 / 0.25 / (1e-9 * Units().gravity))  # 90 per area
    roof = Model(section, Material(4.32e8, 0.0, density=1e-9), 50, forks(0, 50), [weight])
    yield Check(
        "Sag of the roof's free edge", -0.3024, solve(roof, "distortion").field(25, arc[:1]).uy[0, 0], 0.01
    )
    wall = circle_wall((0, 0), 500, 8)
    inside = Pressure((0, 6000), wall.path[::-1], [2.0] * len(wall.path))
    pipe = solve(Model(make_section([wall]), STEEL, 6000, forks(0, 6000), [inside]), "distortion")
    yield Check("Hoop stress", 2 * 500 / 8, pipe.field(3000, [(0, 500)]).sigma_s[0, 0], 1e-3)


def check_very_many_diaphragms() -> Iterator[Check]:
    """The trapezoidal box with 99 rigid diaphragms, against `benscoter`: under its torque, and under a
    central load."""
    twisted, bent = box(99), replace(box(99), loads=[Load((0, 40000), fy=-80)])
    twist, sag = (
        solve(twisted, "benscoter").along(20000).twist[0],
        solve(bent, "benscoter").along(20000).uy[0],
    )
    for theory in ("membrane", "distortion"):
        result = solve(twisted, theory)
        yield Check(f"Twist by {theory}", twist, result.along(20000).twist[0], 0.005)
        without = peak(solve(box(), theory), (2000, 0), "distortion")
        yield Check(
            f"Distortional stress by {theory}, of that with none",
            0,
            peak(result, (2000, 0), "distortion"),
            0.005,
            without,
        )
    webs = 2 * 15 * 3400**2 / math.hypot(1000, 3400)
    by_hand = -80 * 40000**2 * (5 * 40000**2 / (384 * STEEL.E * bent.section.Ixx) + 1 / (8 * STEEL.G * webs))
    note = "Against a beam that shears in its webs only, as membrane has no shear lag"
    yield Check(
        "Deflection by membrane", by_hand, solve(bent, "membrane").along(20000).uy[0], 0.002, note=note
    )
    note = "The diaphragms keep the walls from narrowing, which stiffens them by up to ν², as in a shell"
    yield Check(
        "Deflection by distortion", sag, solve(bent, "distortion").along(20000).uy[0], None, note=note
    )
    plain = replace(bent, material=Material(STEEL.E, 0.0))
    sags = (solve(plain, theory).along(20000).uy[0] for theory in ("benscoter", "distortion"))
    yield Check("The same with ν = 0", *sags, 0.005)


def check_thick_and_thin_plates() -> Iterator[Check]:
    """The trapezoidal box with one diaphragm: a plate 100 m thick against a rigid one, and one of 0.01 μm
    against none. The value is uy of the bottom corner at z = 15000."""
    for theory in ("membrane", "distortion"):
        for name, limit, plate in (("Thick", box(1), box(1, t=1e5)), ("Thin", box(), box(1, t=1e-5))):
            values = (solve(each, theory).field(15000, [(2000, 0)]).uy[0, 0] for each in (limit, plate))
            yield Check(f"{name}, {theory}", *values, 0.005)


def check_the_study() -> Iterator[Check]:
    """The study of Okumura and Sakai's girder under both its loads, against full `distortion` solutions with
    the point load where the study put it; and its bending stress against the paper's 428 + 243 kgf/cm²."""
    model = read_model(EXAMPLES / "okumura-box-girder.toml")
    study = study_diaphragms(model, StudyOptions(kinds=(Diaphragm(0), Diaphragm(0, 1.0)), most=8))
    yield Check("Bending stress", 671.0, study.bending, 0.002)
    uniform, point = model.loads
    for curve, count in ((study.curves[0], 0), (study.curves[0], 8), (study.curves[1], 4)):
        found, diaphragms = curve.peaks[count], [replace(curve.kind, z=z) for z in study.layouts[count]]
        placed = replace(model, loads=[uniform, replace(point, z=found.load_z)], diaphragms=diaphragms)
        full = peak(solve(placed, "distortion"), (200, 0), "distortion")
        yield Check(f"{count} diaphragms, {curve.kind.describe(model.units)}", full, found.stress, 0.01)
