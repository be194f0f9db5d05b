"""Thickness, layers and units, in the library, the model file and on the command line."""

import pytest
from pytest import approx

import dxf_cases as cases
from warping_torsion.base.errors import InputError
from warping_torsion.files.dxf.drawing import DxfDrawing
from warping_torsion.files.dxf.section import read_dxf
from warping_torsion.files.dxf.thickness import layer_thickness
from warping_torsion.files.model_file import ModelFile


@pytest.mark.parametrize(
    ("name", "t"),
    [
        *[
            (name, 12)
            for name in ("t=12", "T = 12", "web t=12 S355", "deck_t=1.2cm", "ｔ＝１２", "t_12", "THICK_12")
        ],
        *[("t=1,5", 1.5), ("t=.5in", 12.7), ("t=0,012 m", 12)],
        *[(name, None) for name in ("0", "Layer1", "part 12", "height=12", "text", "Sheet12")],
    ],
)
def test_thickness_in_a_layer_name(name, t):
    assert layer_thickness(name, 1e-3) == approx(t)


@pytest.mark.parametrize(
    "name", ["t=", "t=thin", "t=1,200", "t=3/8", "t=1 1/2", "t=12yd", 't=0.5"', "t=1e-3", "t=0"]
)
def test_an_unclear_thickness_is_refused(name):
    with pytest.raises(InputError, match="not clear"):
        layer_thickness(name, 1e-3)


def test_a_layer_gives_the_thickness_and_t_overrides_it(save, cli):
    path = save(cases.channel(layer="t=3"))
    assert cli("section", path, "--json").json["J"] == approx(3150)
    data = cli("section", path, "--t", 2, "--json").json
    assert data["area"] == approx(700)
    assert "layer names are not used" in data["warnings"][0]


def test_a_line_without_thickness_among_others_is_not_dropped(save, cli):
    document = cases.channel(layer="t=3")
    document.modelspace().add_line((0, 20), (50, 20), dxfattribs={"layer": "axis"})
    run = cli("section", save(document))
    assert run.code == 2
    assert "LINE at (0, 20) on the layer 'axis' has no thickness" in run.err
    assert cli("section", save(document), "--layers", "T=3", "--json").json["area"] == approx(1050)
    assert "Did you mean 'axis'" in cli("section", save(document), "--layers", "t=3,axes").err


def test_hidden_layers_are_read_only_if_chosen(save):
    document = cases.channel()
    document.layers.new("Old").freeze()
    document.layers.new("lid").off()
    document.blocks.new("old").add_line((0, 0), (40, 0), dxfattribs={"layer": "lid"})
    document.modelspace().add_blockref("old", (0, 0), {"layer": "OLD"})
    document.modelspace().add_line((75, -100), (75, 100), dxfattribs={"layer": "lid"})
    path = save(document)
    assert (DxfDrawing(path).layers, DxfDrawing(path).hidden) == ({"0": 3, "lid": 2}, ["lid"])
    shown, chosen = read_dxf(path, 3), read_dxf(path, 3, ["0", "lid"])
    assert (shown.area, chosen.area) == approx((1050, 1650))
    assert "not read: lid" in shown.warnings[0]


def test_closed_loops_are_an_outline_with_solid_constants(save, cli):
    path = save(cases.tube_outline())
    data = cli("section", path, "--json").json
    thin = cli("section", path, "--constants", "center-line", "--json").json
    assert (data["basis"], data["cells"], data["area"]) == ("solid", 1, approx(2900))
    assert thin["J_cells"] == approx(4 * (195 * 95) ** 2 * 5 / 580)
    assert thin["J"] < data["J"] < 1.02 * thin["J"]
    assert any("solid ones" in each for each in data["warnings"])


def test_an_outline_may_have_widths(save, cli):
    document = cases.tube_outline()
    for polyline in document.modelspace():
        polyline.dxf.layer = "T1"
    assert "not connected" in cli("section", save(document)).err
    assert cli("section", save(document), "--outline", "--json").json["area"] == approx(2900)


def test_center_lines_without_a_thickness_are_not_taken_for_material_quietly(save, cli):
    run = cli("section", save(cases.channel()))
    assert run.code == 2
    assert "open at (75, " in run.err
    document, space = cases.new()
    space.add_circle((0, 0), 50)
    assert "If it holds center lines, give t" in cli("section", save(document)).out


@pytest.mark.parametrize(
    ("code", "unit", "factor"), [(1, "in", 1), (6, "m", 1), (14, "mm", 100), (0, "mm", 1)]
)
def test_results_come_in_the_drawings_unit(save, cli, code, unit, factor):
    data = cli("section", save(cases.channel(layer="t=3", units=code)), "--json").json
    assert (data["units"]["length"], data["area"]) == (unit, approx(1050 * factor**2))
    assert bool(data["warnings"]) == (code in (0, 14))


def test_units_can_be_chosen_and_overridden(save, cli):
    path = save(cases.channel(units=1))
    assert cli("section", path, "--t", 10, "--unit", "mm", "--json").json["area"] == approx(350 * 254)
    assert cli("section", path, "--t", 1, "--drawn-in", "mm", "--unit", "cm", "--json").json[
        "area"
    ] == approx(35)


def test_a_file_without_a_header_has_no_unit(save):
    path = save("0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n10\n0\n20\n0\n40\n50\n0\nENDSEC\n0\nEOF\n")
    assert DxfDrawing(path).unit is None
    assert read_dxf(path, t=1, unit="cm").area == approx(314.159, rel=1e-5)


def test_a_model_file_converts_the_drawing_to_its_units(save):
    path = save(cases.channel())
    table = {"file": path.name, "t": 0.003, "layers": "0", "ribs": [{"at": [0, 0], "area": 1e-4}]}
    section = ModelFile({"units": {"length": "m"}, "section": table}, path.parent).section()
    assert (section.area, section.J) == approx((1150e-6, 3150e-12), rel=1e-9, abs=0)
    assert "converted to m" in section.warnings[0]
    with pytest.raises(InputError, match=r"\[section\]: gone.dxf: Cannot read"):
        ModelFile({"section": {"file": "gone.dxf"}}, path.parent).section()


def test_options_for_a_dxf_are_refused_with_a_model_file(cli, examples):
    run = cli("section", examples / "lipped-channel.toml", "--t", 3)
    assert (run.code, "--t is for a DXF" in run.err) == (2, True)


@pytest.mark.parametrize(
    "save_as",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.replace("\n", "\r\n").encode() + b"\r\n\x1a",
        lambda text: ("\n" + text.replace("\n", " \r")).encode(),
        lambda text: text.replace("ANSI_1252", "ANSI_932").encode("cp932"),
        lambda text: text.replace("鋼", "\\U+92FC").encode(),
    ],
)
def test_a_file_as_other_programs_save_it(save, save_as):
    path = save(save_as(cases.text_of(cases.channel("R2000", "鋼 t=3"))))
    assert read_dxf(path, layers=["鋼 t=3"]).J == approx(3150)


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("name", ["t=3", "\\U+92FC|a t=3"])
def test_a_polyline_and_a_block_on_a_layer_whose_name_autocad_forbids(save, form, name):
    document, space = cases.new("R12")
    document.blocks.new("part").add_polyline2d(cases.CHANNEL[:2])
    space.add_blockref("part", (0, 0), {"layer": "forbidden"}).add_attrib("mark", "A")
    space.add_polyline2d(cases.CHANNEL[1:], dxfattribs={"layer": "forbidden"})
    raw = save(document, fmt=form).read_bytes().replace(b"forbidden", name.encode())
    assert read_dxf(save(raw)).J == approx(3150)
