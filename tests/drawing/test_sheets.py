"""What the sheets show, and that it can be read."""

import numpy as np
import pytest

from drawing.cases import MEMBERS, SECTIONS, STEEL, box, collisions
from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units
from warping_torsion.drawing.formats.glyphs import glyph
from warping_torsion.drawing.frame import PAPERS, DrawingOptions
from warping_torsion.drawing.lettering import text_width, wrap
from warping_torsion.drawing.member_sheet import member_sheet
from warping_torsion.drawing.numbers import figure
from warping_torsion.drawing.section_sheet import section_sheet
from warping_torsion.drawing.sheet import Dimension, Line
from warping_torsion.drawing.survey import Survey
from warping_torsion.drawing.wall_faces import material_loops
from warping_torsion.model.loads import Load
from warping_torsion.model.model import Model
from warping_torsion.model.supports import FORK, Support
from warping_torsion.profile.cells import signed_area
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.theories import solve

WORDY = dict.fromkeys(("title", "project", "author", "number", "revision"), "Lorem ipsum 箱桁 " * 40)


def words(sheet):
    return [each.text for each in sheet.texts()]


def dimensions(sheet, axis):
    return sorted(
        each.label.text for each in sheet.items if isinstance(each, Dimension) and each.axis == axis
    )


@pytest.mark.parametrize("name", SECTIONS)
def test_labels_of_a_section_sheet_do_not_overlap(name):
    section = SECTIONS[name]()
    for options in (DrawingOptions(), DrawingOptions(paper="Letter", **WORDY), DrawingOptions(paper="A2")):
        sheet = section_sheet(section, options=options)
        assert not collisions(sheet)
        assert {"C", "S"} <= set(words(sheet)) or "C, S" in words(sheet)
        assert {"1", "2"} <= {each.text for each in sheet.texts() if each.layer == "LABELS"}
    for wall in section.profile.walls if section.profile else ():
        assert any(each.startswith(f"t = {figure(wall.t)}") for each in words(sheet))


@pytest.mark.parametrize("name", MEMBERS)
def test_labels_of_a_member_sheet_do_not_overlap(name):
    result = solve(MEMBERS[name]())
    for paper in PAPERS:
        sheet = member_sheet(result, options=DrawingOptions(paper=paper))
        assert not collisions(sheet)
        assert f"{result.model.length:g}" in dimensions(sheet, 0) or len(result.model.supports) > 2


def test_no_letter_is_wider_than_the_layout_allows():
    from matplotlib import font_manager, get_data_path

    letters = [chr(code) for code in range(32, 127)] + list("·²³⁴⁵⁶⁷⁸⁹⁻⁰¹×−ωσταβθψ°…–≤")
    for name, bold in (("DejaVuSans.ttf", False), ("DejaVuSans-Bold.ttf", True)):
        font = font_manager.get_font(f"{get_data_path()}/fonts/ttf/{name}", hinting_factor=1)
        font.set_size(100, 72)
        widths = np.array([font.load_char(ord(each)).linearHoriAdvance / 65536 for each in letters])
        allowed = np.array([text_width(each, 100, bold) for each in letters])
        assert widths.sum() <= allowed.sum()
        assert bold or (widths <= allowed + 0.5).all()
    assert glyph("箱").found


def test_japanese_wraps_without_spaces_and_loses_nothing():
    lines = wrap("薄肉断面の曲げねじり。" * 5, 30, 3)
    assert "".join(lines) == "薄肉断面の曲げねじり。" * 5
    assert all(len(line) <= 10 and line[0] != "。" for line in lines)


def test_a_channel_is_dimensioned_to_its_center_lines_and_centers():
    # A plain channel: the centroid is b²/(h + 2b) from the web, and the shear center 3b²/(h + 6b) behind it.
    sheet = section_sheet(make_section([Wall([(80, 100), (0, 100), (0, -100), (80, -100)], 4)]))
    assert dimensions(sheet, 1) == ["200"]
    assert dimensions(sheet, 0) == sorted(["80", f"{80**2 / 360:.1f}", f"{3 * 80**2 / 680:.1f}"])


def test_a_chain_shows_all_of_a_row_of_stiffeners_or_none():
    assert dimensions(section_sheet(SECTIONS["deck"]()), 0) == sorted(
        ["12000", "2800", "3200", "3200", "2800", "2500", "2500"]
    )


@pytest.mark.parametrize(
    ("units", "size", "scale"),
    [(Units("mm"), 400, "1:2"), (Units("m"), 0.4, "1:2"), (Units("m"), 9, "1:50"), (Units("ft"), 30, "1:48"),
     (Units("mm"), 16, "10:1")],
)  # fmt: skip
def test_the_scale_is_the_largest_standard_one(units, size, scale):
    section = make_section(
        [Wall([(0, 0), (size, 0), (size, size / 4), (0, size / 4)], size / 100, closed=True)]
    )
    assert scale in words(section_sheet(section, units))


@pytest.mark.parametrize(
    ("scale", "message"), [("1:1", "does not fit"), ("1:9999", "too small"), ("big", "such as")]
)
def test_a_scale_that_cannot_be_used_is_refused(scale, message):
    with pytest.raises(InputError, match=message):
        section_sheet(box(), options=DrawingOptions(section_scale=scale))


@pytest.mark.parametrize(
    ("name", "area"),
    [
        ("box", 412 * 212 - 388 * 188),
        ("angle", 103 * 6 + 57 * 6),
        ("tube", np.pi * (154**2 - 146**2)),
        ("composite", 3000 * 250 + (1200 - 125 + 200) * 16),
    ],
)
def test_the_walls_faces_enclose_their_material(name, area):
    assert -sum(map(signed_area, material_loops(SECTIONS[name]().profile))) == pytest.approx(area, rel=1e-4)


def test_the_diagrams_stand_under_the_elevation_and_carry_their_peaks():
    section = SECTIONS["rolled I"]()
    model = Model(section, STEEL, 4000, [Support(z, FORK) for z in (0, 4000)], [Load(1000, fy=-8e3)])
    sheet = member_sheet(solve(model))
    assert {"Moment Mx  [10⁶ N·mm]", "−6", "L1: fy = −8000 N"} <= set(words(sheet))  # P·a·b/L
    assert not any(each.startswith(("Twist θ", "Bimoment", "Torque T")) for each in words(sheet))
    curves = [each.points for each in sheet.items if isinstance(each, Line) and each.layer == "DIAGRAMS"]
    moment = curves[2]
    assert moment[moment[:, 1].argmin(), 0] == pytest.approx(sheet.view((1000, 0))[0])


def test_a_small_result_is_not_taken_for_rounding():
    loads = [Load(2000, fy=-1e6), Load(2000, torque=1e3)]
    survey = Survey(solve(Model(box(), STEEL, 4000, [Support(z, FORK) for z in (0, 4000)], loads)))
    assert np.abs(survey.diagrams["torque"]) == pytest.approx(500, rel=1e-5)
    assert survey.diagrams["twist"].any() and not survey.diagrams["ux"].any()
