"""Each kind of entity lands where it was drawn."""

import math

import numpy as np
import pytest
from ezdxf import disassemble
from ezdxf.path import make_path
from pytest import approx
from scipy.spatial import cKDTree
from scipy.special import ellipe

import dxf_cases as cases
from warping_torsion.files.dxf.drawing import DxfDrawing
from warping_torsion.files.dxf.section import read_dxf

MIRRORED = {"extrusion": (0, 0, -1)}


def points_of(path):
    return np.vstack([wall.path for wall in DxfDrawing(path).lines(t=1).walls])


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("version", cases.VERSIONS)
def test_every_version_gives_the_channel(save, version, form):
    section = read_dxf(save(cases.channel(version), fmt=form), t=3)
    assert (section.area, section.J) == approx((1050, 3150))
    assert section.shear_center == approx((-3 * 75**2 / (6 * 75 + 200), 0), abs=1e-9)


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_bulges_and_widths_give_bredts_tube(save, version):
    section = read_dxf(save(cases.wide_polyline(version)))
    length, inside = 520 + 20 * math.pi, 20000 - (4 - math.pi) * 100
    assert (section.area, section.J_cells) == approx((4 * length, 16 * inside**2 / length), rel=1e-5)


@pytest.mark.parametrize(
    ("start", "end", "sweep"), [(300, 60, 120), (-90, 90, 180), (400, 730, 330), (10, 370, 360)]
)
@pytest.mark.parametrize("side", [1, -1])
def test_arcs_of_any_angles_and_either_normal(save, start, end, sweep, side):
    document, space = cases.new()
    space.add_arc((30, 20), 100, start, end, dxfattribs={"extrusion": (0, 0, side)})
    section = read_dxf(save(document), t=2)
    half, middle = math.radians(sweep / 2), math.radians(start + sweep / 2)
    reach = 100 * math.sin(half) / half
    assert (section.area, section.cells) == (approx(400 * half, rel=1e-5), sweep == 360)
    assert section.centroid == approx(
        (side * (30 + reach * math.cos(middle)), 20 + reach * math.sin(middle)), abs=1e-3
    )


def test_an_elliptic_tube(save):
    document, space = cases.new()
    space.add_ellipse((5, 5), (60, 80), 0.5)
    section = read_dxf(save(document), t=1)
    length = 400 * ellipe(0.75)
    assert (section.area, section.J_cells) == approx((length, 4 * (5000 * math.pi) ** 2 / length), rel=1e-4)


def test_a_rational_spline_is_an_exact_circle(save):
    document, space = cases.new()
    corners = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
    knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]
    space.add_rational_spline(100 * np.array(corners), [1, 0.5**0.5] * 4 + [1], 2, knots)
    path = save(document)
    assert np.hypot(*points_of(path).T) == approx(100)
    assert read_dxf(path, t=2).J_cells == approx(4e6 * math.pi, rel=1e-4)


def test_a_spline_of_degree_one_keeps_its_corners(save):
    document, space = cases.new()
    space.add_open_spline(cases.CHANNEL, degree=1)
    section = read_dxf(save(document), t=3)
    assert (section.area, len(section.profile.edges), section.profile.smooth.any()) == (
        approx(1050),
        3,
        False,
    )


@pytest.mark.parametrize("closed", [False, True])
def test_a_spline_passes_through_its_fit_points(save, closed):
    document, space = cases.new()
    fit = [(100 * math.cos(a), 100 * math.sin(a)) for a in np.arange(12) * math.pi / 6]
    space.add_spline(fit).closed = closed
    path = save(document)
    assert cKDTree(points_of(path)).query(fit)[0].max() < 1e-9
    section = read_dxf(path, t=1)
    assert (section.cells, section.area) == (closed, approx((11 + closed) * 100 * math.pi / 6, rel=2e-3))


def test_a_tapered_polyline_keeps_its_area_and_torsion_constant(save):
    document, space = cases.new()
    space.add_lwpolyline([(0, 100, 2, 6), (0, 0, 3, 3), (80, 0, 0, 0)], format="xyse")
    section = read_dxf(save(document))
    assert section.area == approx(640)
    assert section.J == approx(100 * (6**4 - 2**4) / 48 + 720, rel=1e-3)


def test_a_flat_three_dimensional_polyline(save):
    document, space = cases.new()
    space.add_polyline3d([(x, y, 40) for x, y in cases.CHANNEL], close=True)
    section = read_dxf(save(document), t=2)
    assert (section.area, section.cells) == approx((1100, 1))


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_nested_scaled_arrayed_and_mirrored_blocks(save, version):
    section = read_dxf(save(cases.nested_blocks(version)))
    assert (section.area, *section.centroid) == approx((5000, 0, -5))
    assert section.Iyy == approx(10 * 400**3 / 12 + 500 * (50**2 + 150**2))


@pytest.mark.parametrize("seed", range(6))
def test_curves_in_turned_and_mirrored_blocks_lie_where_ezdxf_puts_them(save, seed):
    random = np.random.default_rng(seed)
    document, space = cases.new()
    inner, outer = document.blocks.new("inner", (3, 4)), document.blocks.new("outer", (-5, 9))
    own = MIRRORED if seed % 2 else {}
    inner.add_arc((10, 5), 20, 200, 30, dxfattribs=own)
    inner.add_ellipse((0, 40), (20, 10), 0.4, 5, 2, dxfattribs=own)
    inner.add_lwpolyline([(0, 0, -0.7), (30, 0, 2), (30, 20, 0), (50, 25, 0)], format="xyb", dxfattribs=own)
    inner.add_open_spline([(0, 0), (10, 30), (40, -20), (50, 10), (70, 0)])
    for layout, name in ((outer, "inner"), (space, "outer")):
        size, (x, y, z) = random.uniform(0.5, 2), random.choice([-1, 1], 3)
        options = {"xscale": size * x, "yscale": size * y, "zscale": size, "extrusion": (0, 0, z)}
        layout.add_blockref(name, random.uniform(-50, 50, 2), options | {"rotation": random.uniform(0, 360)})
    theirs = [
        (point.x, point.y)
        for entity in disassemble.recursive_decompose(space)
        for point in make_path(entity).flattening(1.0, segments=300)
    ]
    assert cKDTree(theirs).query(points_of(save(document)))[0].max() < 0.5


def test_an_unevenly_scaled_block_turns_a_circle_into_an_ellipse(save):
    document, space = cases.new()
    document.blocks.new("ring").add_circle((0, 0), 50)
    space.add_blockref("ring", (0, 0), {"xscale": 2, "rotation": 90})
    x, y = points_of(save(document)).T
    assert (x / 50) ** 2 + (y / 100) ** 2 == approx(1)


def test_a_block_scales_a_width(save):
    document, space = cases.new()
    document.blocks.new("part").add_lwpolyline(cases.CHANNEL, dxfattribs={"const_width": 3})
    space.add_blockref("part", (1e9, -1e9), {"xscale": -2, "yscale": 2, "rotation": 33})
    assert read_dxf(save(document)).J == approx(16 * 3150, rel=1e-7)


def test_annotation_is_no_wall(save):
    document = cases.channel()
    space = document.modelspace()
    cases.annotate(space)
    document.blocks.new("*X1").add_line((0, 0), (50, 50))
    space.add_blockref("*X1", (0, 0))
    space.add_line((0, 0), (60, 0), dxfattribs={"layer": "unseen"})
    document.layout().add_line((0, 0), (420, 0))
    section = read_dxf(save(cases.text_of(document).replace("\nunseen\n", "\n0\n60\n1\n")), t=3)
    assert (section.area, section.warnings) == (approx(1050), ())


def test_what_cannot_be_read_is_named(save):
    document = cases.channel()
    document.modelspace().add_solid([(0, 0), (9, 0), (0, 9)], dxfattribs={"layer": "plates"})
    text = cases.text_of(document)
    assert "1 SOLID on the layer 'plates'" in read_dxf(save(text), t=3).warnings[0]
    assert (
        "1 BEAM on the layer 'plates'"
        in read_dxf(save(text.replace("\nSOLID\n", "\nBEAM\n")), t=3).warnings[0]
    )
