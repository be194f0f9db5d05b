"""DXF drawings for the tests and the fuzzer."""

import io
import math

import ezdxf

VERSIONS = ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018")
CHANNEL = [(75, 100), (0, 100), (0, -100), (75, -100)]
QUARTER = math.tan(math.pi / 8)  # the bulge of a quarter circle


def new(version="R2010", units=4):
    document = ezdxf.new(version)
    if version != "R12":
        document.header["$INSUNITS"] = units
    return document, document.modelspace()


def text_of(document):
    """ezdxf, like AutoCAD, makes no layer with = in its name, so ≈ stands for it until now."""
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().replace("≈", "=")


def channel(version="R2010", layer="0", units=4):
    document, space = new(version, units)
    layer = layer.replace("=", "≈")
    if layer not in document.layers:
        document.layers.new(layer)
    for k in range(3):
        space.add_line(CHANNEL[k], CHANNEL[k + 1], dxfattribs={"layer": layer})
    return document


def wide_polyline(version="R2010"):
    """A tube 200 × 100 × 4 with corners of radius 10."""
    document, space = new(version)
    rows = [
        (10, 0, 0),
        (190, 0, QUARTER),
        (200, 10, 0),
        (200, 90, QUARTER),
        (190, 100, 0),
        (10, 100, QUARTER),
    ]
    rows += [(0, 90, 0), (0, 10, QUARTER)]
    if version == "R12":
        widths = {"default_start_width": 4, "default_end_width": 4}
        space.add_polyline2d(rows, format="xyb", close=True, dxfattribs=widths)
    else:
        space.add_lwpolyline(rows, format="xyb", close=True, dxfattribs={"const_width": 4})
    return document


def tube_outline(version="R2010"):
    """200 × 100 × 5 over the faces."""
    document, space = new(version)
    for inset in (0, 5):
        x, y = 100 - inset, 50 - inset
        space.add_polyline2d([(x, y), (-x, y), (-x, -y), (x, -y)], close=True)
    return document


def curves():
    """An open wall of an arc, half an ellipse and two splines, with annotation."""
    document, space = new()
    wall = {"layer": "t≈2"}
    space.add_arc((0, 0), 50, 90, 270, dxfattribs=wall)
    space.add_ellipse((100, 50), (100, 0), 0.3, 0, math.pi, dxfattribs=wall)
    space.add_rational_spline([(0, -50), (40, -50), (40, -90)], [1, 0.7, 1], degree=2, dxfattribs=wall)
    space.add_spline([(200, 50), (220, 0), (200, -40), (230, -90)], dxfattribs=wall)
    annotate(space)
    return document


def nested_blocks(version="R2010"):
    """A plate 400 × 10 with four ribs 50 × 5, from an array of a block in a mirrored block."""
    document, space = new(version)
    document.blocks.new("rib", base_point=(7, 7)).add_line((7, 7), (7, -18))
    half = document.blocks.new("half")
    half.add_line((0, 0), (200, 0), dxfattribs={"layer": "t_10"})
    ribs = half.add_blockref("rib", (50, 0), dxfattribs={"layer": "t_5", "xscale": 2, "yscale": 2})
    ribs.grid(size=(1, 2), spacing=(0, 100))
    space.add_blockref("half", (0, 0))
    space.add_blockref("half", (0, 0), dxfattribs={"xscale": -1})
    return document


def annotate(space):
    space.add_text("t=99")
    space.add_mtext("Section A-A")
    space.add_point((3, 3))
    space.add_xline((0, 0), (1, 1))
    space.add_hatch().paths.add_polyline_path([(0, 0), (30, 0), (30, 30)])
    space.add_leader([(0, 0), (40, 40), (60, 40)])
    space.add_linear_dim(base=(0, 130), p1=(0, 100), p2=(75, 100), dimstyle="Standard").render()
