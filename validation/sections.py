"""Center-line constants. "Computed" figures come from an independent calculation made for this project."""

from __future__ import annotations

import math
from collections.abc import Iterator

from validation.check import Check
from warping_torsion.model.quantities import section_constants
from warping_torsion.profile.walls import Wall, arc_wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section, flow_peak

TITLE = "Section constants"


def _rows(section: Section, tolerance: float | None, note: str = "", **references: float) -> Iterator[Check]:
    values = section_constants(section) | {"yc": section.centroid[1], "ys": section.shear_center[1]}
    for name, reference in references.items():
        yield Check(name if tolerance else f"{name}, printed", reference, values[name], tolerance, note=note)


def box(width: float, depth: float, t: float, bottom: float | None = None) -> Section:
    """A rectangular box about the origin."""
    x, y = width / 2, depth / 2
    return make_section(
        [Wall([(x, -y), (x, y), (-x, y), (-x, -y)], t), Wall([(-x, -y), (x, -y)], bottom or t)]
    )


def i_section(width: float, depth: float, tf: float, tw: float) -> Section:
    """A doubly symmetric I about the origin."""
    flanges = [Wall([(-width / 2, y), (width / 2, y)], tf) for y in (depth / 2, -depth / 2)]
    return make_section([*flanges, Wall([(0, -depth / 2), (0, depth / 2)], tw)])


def lipped_channel() -> Section:
    """200 × 75 × 20 × 3 on center lines."""
    return make_section([Wall([(75, 80), (75, 100), (0, 100), (0, -100), (75, -100), (75, -80)], 3)])


def check_tub_girder() -> Iterator[Check]:
    """The open tub girder of Hayashi and Watanabe, *Warping torsion analysis of thin-walled girder bridges
    on a personal computer*, in cm: computed, then printed."""
    webs = [Wall([(x, 20), (x, 252.5)], 1.1) for x in (32.5, 282.5)]
    flanges = [Wall([(x - 20, 252.5), (x + 20, 252.5)], 2.5) for x in (32.5, 282.5)]
    section = make_section([Wall([(20, 20), (295, 20)], 2.5), *webs, *flanges])
    yield from _rows(
        section,
        1e-3,
        yc=95.741,
        ys=-86.578,
        Ixx=1.20022e7,
        Iyy=1.54765e7,
        J=2055.26,
        Cw=1.38581e11,
        beta_x=-470.90,
    )
    yield from _rows(section, None, "The paper stops its webs at the flange faces.", Ixx=1.19e7, Cw=1.38e11)


def check_fish_belly() -> Iterator[Check]:
    """The fish belly of Terada, *A study on larger and higher-pressure hydraulic gates* (1996), in mm."""
    top, bottom = 3480 - math.sqrt(3480**2 - 3000**2), math.sqrt(9000**2 - 3000**2) - 9000
    section = make_section([arc_wall((-3000, 0), (0, y), (3000, 0), 20) for y in (top, bottom)])
    yield from _rows(section, 1e-3, area=267017, yc=451.45, ys=655.03, Ixx=1.8412e11, Iyy=8.8057e11)
    yield from _rows(section, 1e-3, J=5.2577e11, Cw=2.0862e16, Sw_max=9.20e9)
    yield from _rows(section, None, "Below the true peak, which the computed row confirms.", Sw_max=8.37e9)


def check_gate_boxes() -> Iterator[Check]:
    """Terada's box 10000 × 27500, then his square with a thin bottom."""
    yield from _rows(
        box(10000, 27500, 34),
        1e-3,
        area=2.55e6,
        Ixx=2.4641e14,
        Iyy=5.2417e13,
        J=1.3713e14,
        Cw=8.7494e20,
        Sw_max=5.909e12,
    )
    square = box(27500, 27500, 34, bottom=17)
    yield from _rows(square, 1e-3, area=3272500, yc=1964.3, ys=5316.7, Ixx=3.7038e14, Iyy=4.4193e14)
    yield from _rows(square, 1e-3, J=5.6568e14, Cw=1.5448e21, Sw_max=9.111e12)


def check_lipped_channel() -> Iterator[Check]:
    """A lipped channel 200 × 75 × 20 × 3, computed."""
    section = lipped_channel()
    yield from _rows(section, 1e-5, J=3510, Cw=7.75484e9)
    yield Check("Shear center behind the web", 34.450, -section.shear_center[0], 2e-5)


def check_closed_forms() -> Iterator[Check]:
    """Textbook formulas of thin-walled theory."""
    r, t = 100.0, 2.0
    tube = make_section([circle_wall((0, 0), r, t)])
    yield Check("Tube: J = 2πr³t (Bredt)", 2 * math.pi * r**3 * t, tube.J_cells, 1e-4)
    yield Check("Tube: shear area A/2", math.pi * r * t, section_constants(tube)["shear_area_y"], 1e-4)
    half = make_section([arc_wall((0, -r), (r, 0), (0, r), t)])
    yield Check("Half tube: shear center 4r/π", 4 * r / math.pi, half.shear_center[0], 1e-4)
    yield Check("Half tube: Cw = r⁵t(π³/12 − 8/π)", r**5 * t * (math.pi**3 / 12 - 8 / math.pi), half.Cw, 1e-4)
    angle = make_section([Wall([(150, 0), (0, 0), (0, 90)], 4)])
    yield Check("Angle: secondary Cw = t³(a³ + b³)/36", 64 * (150**3 + 90**3) / 36, angle.Cw_secondary, 1e-9)
    plate = make_section([Wall([(0, 0), (0, 200)], 10)])
    yield Check("Plate: weak Iyy = bt³/12", 200 * 1000 / 12, plate.Iyy, 1e-9)
    yield Check("Plate: shear area 5A/6", 2000 * 5 / 6, section_constants(plate)["shear_area_y"], 1e-9)
    beam = i_section(200, 400, 12, 8)
    yield Check("I: Cw = t·b³h²/24", 12 * 200**3 * 400**2 / 24, beam.Cw, 1e-9)
    yield Check("I: Sw = t·b²h/16", 12 * 200**2 * 400 / 16, section_constants(beam)["Sw_max"], 1e-9)
    peak = flow_peak(beam.walls("A flow")[1].shear_y)
    yield Check("I: peak shear flow Q/I", (200 * 12 * 200 + 8 * 200 * 100) / beam.Ixx, peak, 1e-9)
    outer = Wall([(0, 0), (300, 0), (300, 100), (0, 100)], 1, closed=True)
    cells = make_section(
        [outer, Wall([(100, 0), (100, 100)], 1)]
    )  # 400·q1 − 100·q2 = 2e4, 600·q2 − 100·q1 = 4e4
    yield Check(
        "Two cells: J from the cell equations", 2e4 * 1600 / 23 + 4e4 * 1800 / 23, cells.J_cells, 1e-9
    )
