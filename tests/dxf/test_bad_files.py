"""Empty, damaged and oversized drawings get a message with the cause."""

import itertools

import pytest

import dxf_cases as cases
from warping_torsion.base.errors import InputError
from warping_torsion.files.dxf import blocks, document
from warping_torsion.files.dxf.section import read_dxf


@pytest.fixture
def refusal(save, cli):
    def message(content, *options):
        run = cli("section", save(content), *(options or ("--t", 3)))
        assert (run.code, run.out) == (2, "")
        return run.err

    return message


def entities(*records):
    """A bare DXF file of records such as "LINE 10 0 20 0"."""
    words = ["0", "SECTION", "2", "ENTITIES"]
    for record in records:
        words += ["0", *record.split()]
    return "\n".join([*words, "0", "ENDSEC", "0", "EOF", ""])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (" \r\n", "is empty"),
        ("<html>", "not a DXF file"),
        (bytes(range(256)), "not a DXF file"),
        (b"AC1027\0\0\0", "DWG file"),
        (b"AutoCAD Binary DXF\r\n\x1a\0\0\0SEC", "damaged"),
        (entities(), "drawing is empty"),
        (entities("TEXT 10 0 20 0 1 Hello"), "drawing is empty"),
        (entities("LINE 10 1 20 1 11 1 21 1"), "no lines"),
        (entities("3DFACE 8 steel"), "1 3DFACE on the layer 'steel'"),
        (
            entities("LINE 10 0 20 0 11 7,5 21 1"),
            "line 12 should hold a number, with a decimal point, not '7,5'",
        ),
        (entities("LINE 10 0 20 0 11 21 1"), "line 15 should hold a group code"),
        (entities("LINE 10 5 20 5"), "has no end"),
        (entities("LINE 10 0 20 0 11 nan 21 1"), "not finite"),
        (entities("CIRCLE 10 0 20 0 40 inf"), "not finite"),
        (entities("ARC 10 0 20 0 40 5 50 0 51 1e300"), "not finite"),
        (
            entities("LWPOLYLINE 90 3 10 0 20 0 10 9 20 9"),
            "polyline at line 6 does not have as many vertices",
        ),
        (entities("INSERT 2 gone 10 0 20 0"), "block 'gone', which is missing"),
        (entities("LINE 10 4 20 5 30 0 11 4 21 9 31 50"), "LINE at (4, 5) on the layer '0' is not parallel"),
        (entities("LINE 10 0 20 0 11 90 21 0", "LINE 10 0 20 50 11 0 21 90"), "the wall at (0, 50) is loose"),
    ],
)
def test_the_cause_is_named(refusal, content, cause):
    assert cause in refusal(content)


@pytest.mark.parametrize("share", [0.01, 0.5, 0.9, 0.999])
def test_a_file_that_is_cut_short(refusal, share):
    text = cases.text_of(cases.channel())
    assert "cut short" in refusal(text[: int(share * len(text))])


def test_an_outline_that_crosses_itself(refusal):
    drawing, space = cases.new()
    space.add_lwpolyline([(0, 0), (40, 20), (40, 0), (0, 40)], close=True)
    assert "crosses itself at (26.66" in refusal(drawing, "--solid")


@pytest.mark.parametrize("t", [0, -1, "nan"])
def test_a_bad_thickness(refusal, t):
    assert "must be greater than zero" in refusal(cases.channel(), "--t", t)


def test_a_width_in_an_unevenly_scaled_block(refusal):
    drawing, space = cases.new()
    drawing.blocks.new("part").add_lwpolyline(cases.CHANNEL, dxfattribs={"const_width": 3})
    space.add_blockref("part", (0, 0), {"xscale": 2})
    assert "scaled unevenly" in refusal(drawing, "--json")


def chained_blocks(depth, copies):
    drawing, space = cases.new()
    layouts = [space, *(drawing.blocks.new(f"b{k}") for k in range(depth))]
    for outer, inner in itertools.pairwise(layouts):
        for _ in range(copies):
            outer.add_blockref(inner.name, (0, 0))
    layouts[-1].add_lwpolyline(cases.CHANNEL)
    return drawing


def test_blocks_nest_up_to_the_limit(save, cli, refusal):
    assert cli("section", save(chained_blocks(blocks.NESTING, 1)), "--t", 3, "--json").json["area"] == 1050
    assert "levels of blocks" in refusal(chained_blocks(blocks.NESTING + 1, 1))


def test_a_block_that_contains_itself(refusal):
    drawing = chained_blocks(3, 1)
    drawing.blocks.get("b2").add_blockref("B0", (1, 1))
    assert "contains itself" in refusal(drawing)


def test_blocks_that_expand_without_end(refusal):
    assert "once the blocks are expanded" in refusal(chained_blocks(20, 10))
    drawing = chained_blocks(1, 1)
    drawing.modelspace()[0].grid(size=(30000, 30000), spacing=(1, 1))
    assert "once the blocks are expanded" in refusal(drawing)


def test_too_many_curves(refusal):
    drawing = chained_blocks(1, 1)
    drawing.blocks.get("b0").add_circle((0, 0), 1)
    drawing.modelspace()[0].grid(size=(100, 100), spacing=(5, 5))
    assert "Too many straight pieces" in refusal(drawing)


def test_a_file_past_the_limits(refusal):
    assert "larger than the limit" in refusal(b" " * (document.FILE_BYTES + 1))
    assert "Too many lines" in refusal("999\n-\n" * (document.FILE_LINES // 2 + 1))
    assert "Too many entities" in refusal("0\nLINE\n" * (document.RECORDS + 1))


def test_stray_bytes_in_a_binary_file_stay_out_of_the_message(save):
    path = save(cases.channel("R12"), fmt="bin")
    path.write_bytes(path.read_bytes().replace(b"LINE\0\x05", b"LINE\0\x05\x90"))
    with pytest.raises(InputError, match="damaged") as caught:
        read_dxf(path, t=3)
    assert str(caught.value).isprintable()
