"""SVG, PDF, PNG and DXF: true to scale, with text as text, and written all or nothing."""

import ezdxf
import pytest

from drawing import reading
from drawing.cases import MEMBERS, box
from drawing.reading import AWKWARD
from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units
from warping_torsion.drawing.export import write_sheets
from warping_torsion.drawing.frame import DrawingOptions
from warping_torsion.drawing.member_sheet import member_sheet
from warping_torsion.drawing.section_sheet import section_sheet
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.theories import solve


@pytest.mark.parametrize("kind", ["svg", "pdf", "png", "dxf"])
@pytest.mark.parametrize(
    ("unit", "scale", "per_unit", "paper"), [("mm", "1:2", 0.5, "A3"), ("in", "1:48", 25.4 / 48, "Tabloid")]
)
def test_a_measured_length_is_true_to_scale(tmp_path, kind, unit, scale, per_unit, paper):
    path = tmp_path / f"箱 girder.{kind}"
    write_sheets(section_sheet(box(), Units(unit), DrawingOptions(paper=paper, section_scale=scale)), path)
    measured = getattr(reading, f"material_in_{kind}")(path)
    assert measured == pytest.approx([412 * per_unit, 212 * per_unit], rel=0.002)


@pytest.mark.parametrize("kind", ["svg", "pdf", "dxf"])
def test_labels_stay_text(tmp_path, kind):
    fields = dict(zip(("company", "author", "number", "checker", "project"), AWKWARD, strict=True))
    sheet = section_sheet(box(), options=DrawingOptions(title="first\r\nsecond\x00\x1b\ud800", **fields))
    assert write_sheets(sheet, tmp_path / f"labels.{kind}") == []
    text = getattr(reading, f"text_in_{kind}")(tmp_path / f"labels.{kind}")
    for label in (*AWKWARD, "first\nsecond", "Warping constant Cw", "mm⁶"):
        assert label in text


def test_a_letter_that_no_font_has_is_reported_and_still_there(tmp_path):
    sheet = section_sheet(box(), options=DrawingOptions(title="rare \U00030edd"))
    assert "\U00030edd" in write_sheets(sheet, tmp_path / "rare.pdf")[0]
    assert "rare \U00030edd" in reading.text_in_pdf(tmp_path / "rare.pdf")


def test_a_dxf_has_layers_and_dimensions_that_measure_the_model(tmp_path):
    section = make_section([Wall([(5, 1), (5.4, 1), (5.4, 1.25), (5, 1.25)], 0.01, closed=True)])
    write_sheets(section_sheet(section, Units("m")), tmp_path / "box.dxf")
    document = ezdxf.readfile(tmp_path / "box.dxf")
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.M
    space = document.modelspace()
    assert {"OUTLINE", "DIMENSIONS", "AXES", "TITLE-BLOCK"} <= {each.dxf.layer for each in space}
    found = sorted(space.query("DIMENSION"), key=lambda each: each.get_measurement())
    assert [each.get_measurement() for each in found] == pytest.approx([0.25, 0.4])
    assert [each.get_geometry_block().query("MTEXT")[0].text.lstrip("0") for each in found] == [".25", ".4"]
    assert tuple(found[1].dxf.defpoint2)[:2] == pytest.approx((5, 1.25))


def test_a_pdf_has_a_page_for_each_sheet(tmp_path):
    sheets = [section_sheet(box()), member_sheet(solve(MEMBERS["everything"]()))]
    write_sheets(sheets, tmp_path / "both.pdf")
    first, second, _ = reading.text_in_pdf(tmp_path / "both.pdf").split("\f")
    assert "Section constants" in first and "Elevation" in second
    with pytest.raises(InputError, match="only a PDF"):
        write_sheets(sheets, tmp_path / "both.svg")


@pytest.mark.parametrize("kind", ["svg", "pdf", "dxf"])
def test_a_write_that_fails_halfway_leaves_the_file_as_it_was(tmp_path, kind):
    import resource

    path, sheet = tmp_path / f"sheet.{kind}", section_sheet(box())
    write_sheets(sheet, path)
    before, limits = path.read_bytes(), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, limits[1]))
    try:
        with pytest.raises(InputError, match=r"Cannot write .*too large"):
            write_sheets(sheet, path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert path.read_bytes() == before
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("name", "message"),
    [("sheet.docx", "must end in"), ("no/sheet.pdf", "no folder"), ("taken.svg", "directory")],
)
def test_a_name_that_cannot_be_written_is_explained(tmp_path, name, message):
    (tmp_path / "taken.svg").mkdir()
    with pytest.raises(InputError, match=message):
        write_sheets(section_sheet(box()), tmp_path / name)
