"""Terada, *A study on larger and higher-pressure hydraulic gates* (1996), section 3.1, and hand statics.

Example 1 is `examples/terada-torsion-gate.toml`, in mm and kgf. "Computed" references are from an
independent calculation of the thesis's equations. Its printed table 3.1-4 comes out only when both second
moments are divided by 6, which its own equation 7 does not do; see [gates](gates.md#teradas-example-1).
Hinge forces are measured against the largest of their row, and given with the first one positive.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from validation.check import Check
from warping_torsion.base.units import Units
from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.segments import Segment
from warping_torsion.profile.walls import Wall, arc_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.structures.gate.analysis import GateResult, solve_gate
from warping_torsion.structures.gate.gate import Gate, even_ribs
from warping_torsion.structures.gate.panels import warping_efficiency
from warping_torsion.structures.gate.parts import EndWall, Water

TITLE = "Torsion gates"
_EXAMPLE = Path(__file__).parents[1] / "examples" / "terada-torsion-gate.toml"
_STEEL, _METERS = Material(2.1e8), Units("m", "kN")
_COMPUTED = {
    "st-venant": ((23593, -15400, -5442, -2098, -1305), (59900, -39099, -13817, -5328, -3314)),
    "vlasov": ((23277, -15045, -5380, -2162, -1378), (59099, -38199, -13660, -5490, -3499)),
}
_PRINTED = {
    "st-venant": ((6059, -6070, 11, 0, 0), (15381, -15408, 27, 0, 0)),
    "vlasov": ((5843, -5684, -112, -47, 2), (14832, -14429, -285, -120, 5)),
}


def _example() -> Gate:
    return ModelFile.open(_EXAMPLE).require("gate")


def _box(width: float, height: float, t: float) -> Section:
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * [width / 2, height / 2]
    return make_section([Wall(corners.tolist(), t, closed=True)])


def _hinge_rows(gate: Gate, table: dict) -> Iterator[Check]:
    for theory, rows in table.items():
        forces = solve_gate(gate, theory).hinge_forces.T[:, :5] * [[1], [-1]]
        for direction, references, values in zip(("along", "across"), rows, forces, strict=True):
            for rib, (reference, value) in enumerate(zip(references, values, strict=True)):
                yield Check(f"{theory}, rib {rib}, {direction}", reference, value, 0.003, abs(references[0]))


def check_example_1() -> Iterator[Check]:
    """Hinge forces along and across the chord, and the free end's twist, against the computed values."""
    yield from _hinge_rows(_example(), _COMPUTED)
    yield Check(
        "Free-end twist", 0.007253, solve_gate(_example(), "vlasov").result.along(25000).twist[0], 0.003
    )


def check_example_1_as_printed() -> Iterator[Check]:
    """The same with `constants` whose Ixx and Iyy are a sixth, against the printed table 3.1-4."""
    gate = _example()
    true = gate.member.section
    sixth = Section(
        true.area, true.Ixx / 6, true.Iyy / 6, true.J, true.Cw, 0, true.centroid, true.shear_center
    )
    yield from _hinge_rows(replace(gate, member=replace(gate.member, section=sixth)), _PRINTED)
    value = -solve_gate(gate, "vlasov").hinge_forces[0, 1]
    yield Check(
        "vlasov, rib 0, across, true section", 14832, value, None, note="The print is a quarter of it."
    )


def check_warping_efficiency() -> Iterator[Check]:
    """Against the table under equation 47 of the thesis."""
    yield Check("Box", 3.71, warping_efficiency(_box(10000, 27500, 34)), 0.003)
    fish_belly = warping_efficiency(_example().member.section)
    yield Check("Fish belly, from the computed max Sw", 9.20e9 * 2 * 9366848 / 2.0862e16, fish_belly, 0.003)
    yield Check("Fish belly, printed", 7.50, fish_belly, None, note="The printed max Sw, 8.37e9, is low.")


def _against_statics(
    solved: GateResult, horizontal: float, vertical: float, moment: float
) -> Iterator[Check]:
    reactions = [*solved.gate.ground @ solved.hinge_forces.sum(axis=0), solved.holding_torque]
    names, references = ("Horizontal", "Vertical", "Moment"), (horizontal, vertical, moment)
    for name, reference, load, held in zip(
        names, references, solved.resultants["water"], reactions, strict=True
    ):
        yield Check(f"{name} load", reference, load, 1e-4)
        yield Check(f"{name} reaction", -reference, held, 1e-4)


def check_water_on_a_flat_skin() -> Iterator[Check]:
    """A plate 4 m high and 10 m long at 60°, with 3 m of water upstream and 1 m downstream, of 10 kN/m³.

    Each side pushes with γh²/(2 sin α) per meter, at h/(3 sin α) from the hinge.
    """
    member = Model(make_section([Wall([(0, 0), (4, 0)], 0.2)]), _STEEL, 10, units=_METERS)
    gate = Gate(member, (0, 0), even_ribs(10, 4), angle=60, water=Water(3, 1, 10))
    sin, cos = math.sin(math.radians(60)), 0.5
    force, moment = 100 * (3**2 - 1) / (2 * sin), 100 * (3**3 - 1) / (6 * sin**2)
    return _against_statics(solve_gate(gate), force * sin, -force * cos, -moment)


def check_water_on_a_circular_skin() -> Iterator[Check]:
    """A quarter circle of radius 3 m that bulges upstream from the hinge at its foot, closed by its chord.

    Water to its top pushes with γr²/2 per meter and weighs γr²(1 − π/4); the whole passes through the center.
    """
    walls = [arc_wall((0, 0), (3 - 4.5**0.5, 4.5**0.5), (3, 3), 0.02), Wall([(0, 0), (3, 3)], 0.02)]
    member = Model(make_section(walls), _STEEL, 10, units=_METERS)
    gate = Gate(member, (0, 0), even_ribs(10, 4), drive="both", water=Water(3, unit_weight=10))
    vertical = -900 * (1 - math.pi / 4)
    return _against_statics(solve_gate(gate), 450, vertical, 3 * vertical)


def check_equal_steps() -> Iterator[Check]:
    """Example 1 in three segments of the same section, against the uniform gate, by `vlasov`."""
    gate = _example()
    steps = [Segment(z, _example().member.section) for z in ((0, 6250), (6250, 11000))]
    uniform = solve_gate(gate, "vlasov")
    stepped = solve_gate(replace(gate, member=replace(gate.member, segments=steps)), "vlasov")
    yield Check("First hinge, across", uniform.hinge_forces[0, 1], stepped.hinge_forces[0, 1], 1e-9)
    yield Check(
        "Bimoment at a step", *(each.result.along(6250).bimoment[0] for each in (uniform, stepped)), 1e-9
    )


def _stepped_box(hinge: tuple[float, float], theory: str) -> tuple[GateResult, Section, Section]:
    """A box 4 × 1 m, 30 mm thick for 3 m and then 15 mm for 3 m, with 1000 kN·m at its free end."""
    thick, thin = _box(4, 1, 0.03), _box(4, 1, 0.015)
    member = Model(
        thin, _STEEL, 6, loads=[Load(6, torque=1000)], segments=[Segment((0, 3), thick)], units=_METERS
    )
    return solve_gate(Gate(member, hinge, (0, 3, 6)), theory), thick, thin


def check_a_real_step_with_warping() -> Iterator[Check]:
    """A box 4 × 1 m whose walls halve at midlength, hinged on its axis, under an end torque T, by `vlasov`.

    In each half θ′ = T/GJ + C·cosh kx from its outer end, and θ′ and the bimoment are continuous at the step.
    """
    solved, *sections = _stepped_box((0, 0), "vlasov")
    GJ, ECw = np.array([(_STEEL.G * each.J, _STEEL.E * each.Cw_total) for each in sections]).T
    k = np.sqrt(GJ / ECw)
    bimoment = -1000 * (1 / GJ[1] - 1 / GJ[0]) / (1 / (ECw * k * np.tanh(3 * k))).sum()
    twist = 3000 * (1 / GJ).sum() + bimoment * (1 / GJ[1] - 1 / GJ[0])
    yield Check("Bimoment at the step", bimoment, solved.result.along(3).bimoment[0], 1e-6)
    yield Check("Free-end twist", twist, solved.result.along(6).twist[0], 1e-6)


def check_a_real_step_on_offset_hinges() -> Iterator[Check]:
    """The same box on three hinges e = −2.5 m from its axis, by `st-venant`: one redundant, by least work.

    R = −(e·l·T/2)(1/GJ₁ − 1/GJ₂) / Σ(l³/12EI + e²l/4GJ).
    """
    solved, *sections = _stepped_box((-2.5, 0), "st-venant")
    GJ, EI = np.array([(_STEEL.G * each.J, _STEEL.E * each.Ixx) for each in sections]).T
    middle = 2.5 * 3 * 500 * (1 / GJ[0] - 1 / GJ[1]) / (27 / (12 * EI) + 2.5**2 * 3 / (4 * GJ)).sum()
    yield Check("Middle hinge", middle, solved.hinge_forces[1, 1], 1e-6)


def check_end_wall() -> Iterator[Check]:
    """A box b = 2 m wide and h = 6 m high, hinged 1 m below it, with the bearing on top; equation 33.

    With the flow q and the arm L = 7 m, the shear is 2qbh/L below the box and the moment that times 1 m.
    """
    member = Model(_box(2, 6, 0.02), _STEEL, 20, loads=[Load(20, torque=2400)], units=_METERS)
    wall = solve_gate(Gate(member, (0, -4), (0, 20), end_wall=EndWall(0.05, (0, 3)))).end_walls[0]
    shear = 2 * (2400 / (2 * 12)) * 2 * 6 / 7
    yield Check("Shear", shear, wall.shear, 1e-6)
    yield Check("Moment", shear * 1, wall.moment, 1e-6)


def _against_shell(gate: Gate, z: float, points: list, held: int) -> Iterator[Check]:
    """The first `held` figures of `benscoter` must be within 3 %; the rest are reported."""

    def figures(theory: str) -> dict[str, float]:
        solved = solve_gate(gate, theory)
        field, forces = solved.result.field(z, points), np.hypot(*solved.hinge_forces.T)
        return {
            "free-end twist": solved.result.along(gate.member.length).twist[0],
            "τ": field.tau[0, 0],
            "force in the second hinge": forces[1],
            "largest hinge force": forces.max(),
            "σ": field.sigma[0, 1],
        }

    shell = figures("shell")
    for number, (name, value) in enumerate(figures("benscoter").items()):
        yield Check(f"benscoter, {name}", shell[name], value, 0.03 if number < held else None)
    for theory in ("vlasov", "st-venant"):
        for name, value in figures(theory).items():
            yield Check(f"{theory}, {name}", shell[name], value, None)


def check_example_1_against_shell() -> Iterator[Check]:
    """Beam theories against the built-in shell model, with stresses on top in the middle of the fourth bay.

    The bays are half as long as the section is wide, so the walls' shear strain matters. The thesis's two
    theories leave it out, and overstate the hinge forces.
    """
    return _against_shell(_example(), 10937.5, [(0, 1716.3674)] * 2, 5)


def check_stepped_box_gate_against_shell() -> Iterator[Check]:
    """After the box gate of the thesis's section 3.1.4.3: 27.5 m high, 10 m thick, 100 m long, in ten bays.

    The thesis compares a stepped shell model with uniform beams, as it has no stepped one. Here both have
    walls of 34, 18 and 12 mm, stepping at 20 and 50 m, and water to the top that acts at the ribs. Stresses
    are on the upstream face in the eighth bay: τ in its middle and σ near its top. The bays are a third as
    long as the face is wide, and shear lag draws σ to its edges. No beam theory gives that or the hinge
    forces, so as the thesis concludes, such a gate needs the shell model.
    """
    steps = [Segment((0, 20), _box(10, 27.5, 0.034)), Segment((20, 50), _box(10, 27.5, 0.018))]
    member = Model(_box(10, 27.5, 0.012), _STEEL, 100, segments=steps, units=_METERS)
    gate = Gate(member, (0, -15.75), even_ribs(100, 10), water=Water(29.5), loads_at_ribs=True)
    return _against_shell(gate, 75, [(-5, 0), (-5, 13)], 2)
