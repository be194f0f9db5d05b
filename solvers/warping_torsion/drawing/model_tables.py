"""A model's input as tables."""

from __future__ import annotations

from ..base.units import Units
from ..model.loads import AnyLoad, Load, Pressure
from ..model.material import Material
from ..model.model import Model
from ..model.quantities import DIAGRAMS, REACTIONS, section_constants
from ..model.supports import ACTIONS, MOTIONS, Restraint, Support
from ..section.constants import Section
from .elevation import support_name
from .load_symbols import describe_load
from .numbers import exact
from .tables import Cell, DataTable, Given, from_columns, given, point_text


def values_table(title: str, rows: list[tuple[str, Cell, str]], note: str = "") -> DataTable:
    """Names, values and units, without the rows that have no value."""
    return DataTable(
        title, ["Quantity", "Value", "Unit"], [row for row in rows if row[1] is not None], note=note
    )


def material_table(material: Material, units: Units) -> DataTable:
    """The moduli, and the yield stress and density if given."""
    stress = units.label(-2, 1)
    rows: list[tuple[str, Cell, str]] = [
        ("Young's modulus E", Given(material.E), stress),
        ("Shear modulus G", material.G, stress),
        ("Poisson's ratio ν", material.nu, ""),
        ("Yield stress", given(material.yield_stress), stress),
        ("Density", given(material.density), f"{units.force}·s²/{units.label(4)}"),
    ]
    return values_table("Material", rows)


def member_table(model: Model) -> DataTable:
    """The length and the radius, and how far warping reaches along a prismatic member."""
    section, length = model.sections[0], model.units.length
    warps = len(model.sections) == 1 and section.Cw > 0
    reach = (model.material.E * section.Cw_total / (model.material.G * section.J)) ** 0.5
    rows: list[tuple[str, Cell, str]] = [
        ("Length L", Given(model.length), length),
        ("Radius in plan", given(model.radius), length),
        ("Torsion length a = √(E·Cw/(G·J))", reach if warps else None, length),
        ("L / a", model.length / reach if warps else None, ""),
    ]
    return values_table("Member", rows)


def section_numbers(model: Model) -> dict[Section, int]:
    """A number for each section, from 1 along the member. Sections that are alike share one."""
    numbers: dict[tuple[object, ...], int] = {}
    return {
        each: numbers.setdefault(
            (*section_constants(each).values(), each.profile and each.profile.walls, each.warnings),
            len(numbers) + 1,
        )
        for each in model.sections
    }


def segments_table(model: Model) -> DataTable:
    """Where each section applies."""
    number = {section: str(index) for section, index in section_numbers(model).items()}
    rows: list[list[Cell]] = [
        [
            *map(Given, each.z),
            number[each.section] + (f", tapering to {number[each.end_section]}" if each.end_section else ""),
        ]
        for each in model.pieces
    ]
    length = model.units.length
    return DataTable(
        "Segments", ["From z", "To z", "Section"], rows if len(number) > 1 else [], [length, length, ""]
    )


def supports_table(model: Model) -> DataTable:
    """What each support holds, and where."""
    supports, length = model.supports, model.units.length
    added = len(model.active_supports) > len(supports)
    return from_columns(
        "Supports",
        [
            ("No.", "", map(str, range(1, len(supports) + 1))),
            ("z", length, [Given(each.z) for each in supports]),
            ("Holds", "", map(support_name, supports)),
            ("Springs", "", [_springs(each, model.units) for each in supports]),
            ("At", length, [each.at and point_text(each.at) for each in supports]),
            ("Angle", "°", [given(each.angle or None) for each in supports]),
        ],
        note="A fork holds ux, uy and twist; a clamp, all seven motions. With no point given, a support acts "
        "at the shear center." + " Support 1 also holds uz, at the centroid." * added,
    )


def restraints_table(model: Model) -> DataTable:
    """The continuous restraints."""
    restraints, length = model.restraints, model.units.length
    return from_columns(
        "Continuous restraints",
        [
            ("z", length, [_stretch(each.z) for each in restraints]),
            ("Holds", "", [", ".join(each.fix) for each in restraints]),
            ("Springs", f"per {length} of length", [_springs(each, model.units) for each in restraints]),
            ("At", length, [each.at and point_text(each.at) for each in restraints]),
        ],
    )


def loads_table(model: Model, brief: bool = False) -> DataTable:
    """Each load, numbered as on the elevation. `brief` rounds the values and leaves out the cases."""
    loads, length = model.loads, model.units.length
    several = len(model.cases) > 1 and not brief
    return from_columns(
        "Loads",
        [
            ("No.", "", [f"L{number}" for number in range(1, len(loads) + 1)]),
            ("Case", "", [each.case * several for each in loads]),
            ("z", length, [_stretch(each.z) if isinstance(each, Load | Pressure) else "" for each in loads]),
            ("Load", "", [describe_load(each, model.units, brief) for each in loads]),
            ("At", length, [_place(each, brief) for each in loads]),
            ("Remark", "", ["constant" * each.constant for each in loads]),
        ],
        note="With no point given, a load acts at the shear center, and fz at the centroid.",
    )


def combinations_table(model: Model) -> DataTable:
    """The factor on each load case."""
    rows: list[list[Cell]] = [
        [name, *(given(factors.get(case)) for case in model.cases)]
        for name, factors in model.combinations.items()
    ]
    return DataTable("Combinations", ["Combination", *model.cases], rows)


def diaphragms_table(model: Model) -> DataTable:
    """Where each diaphragm stands, and what it is."""
    found, units = model.diaphragms, model.units
    kinds = ["rigid" if each.rigid else f"{each.frame} frame" if each.frame else "plate" for each in found]
    return from_columns(
        "Diaphragms",
        [
            ("z", units.length, [Given(each.z) for each in found]),
            ("Kind", "", kinds),
            ("t", units.length, [given(each.t) for each in found]),
            ("Brace area", units.label(2), [given(each.brace_area) for each in found]),
        ],
    )


def _stretch(z: float | tuple[float, float]) -> str:
    return " to ".join(map(exact, z)) if isinstance(z, tuple) else exact(z)


def _place(load: AnyLoad, brief: bool) -> str:
    if isinstance(load, Pressure):
        ends = f"{point_text(load.points[0])} … {point_text(load.points[-1])}"
        return ends if brief or len(load.points) > 12 else " ".join(map(point_text, load.points))
    return point_text(load.at) if isinstance(load, Load) and load.at else ""


def _springs(holder: Support | Restraint, units: Units) -> str:
    def unit(motion: str) -> str:
        action, moves = REACTIONS[ACTIONS[MOTIONS.index(motion)]], DIAGRAMS[motion]
        return units.label(action.length - moves.length, 1) + "/rad" * bool(moves.plain)

    return ", ".join(f"{motion} {exact(value)} {unit(motion)}" for motion, value in holder.springs.items())
