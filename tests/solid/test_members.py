"""Solid constants on recovered walls: the stresses still add up to their resultants."""

import numpy as np
import pytest
from pytest import approx

from warping_torsion.base.arrays import cross
from warping_torsion.base.errors import InputError
from warping_torsion.files.model_file import ModelFile
from warping_torsion.profile.graph import Places
from warping_torsion.profile.outline import make_outline
from warping_torsion.profile.shapes import make_shape
from warping_torsion.section.from_outline import section_from_outline
from warping_torsion.section.stress import Forces, check_stress, wall_stresses
from warping_torsion.theories import solve

IPE = {"depth": 300, "width": 150, "tw": 7.1, "tf": 10.7, "fillet": 15}


def torque_of_the_flow(section, forces):
    profile = section.profile
    edges = np.arange(len(profile.edges))
    stresses = [wall_stresses(section, forces, Places(edges, np.full(len(edges), s))) for s in (0, 0.5, 1)]
    mean = (stresses[0].tau + 4 * stresses[1].tau + stresses[2].tau) / 6
    return (
        mean * profile.t @ cross(profile.starts - section.shear_center, profile.ends - section.shear_center)
    )


@pytest.mark.parametrize(
    ("name", "dimensions"),
    [
        ("I", IPE),
        ("angle", {"depth": 100, "width": 75, "t": 8, "fillet": 10}),
        ("rectangular-tube", {"depth": 200, "width": 100, "t": 8}),
    ],
)
def test_flows_carry_their_shares_of_the_torque(name, dimensions):
    section = section_from_outline(make_shape(name, **dimensions).outline)
    assert (section.basis, section.J, section.Cw_total) == (
        "solid",
        section.solid.J,
        approx(section.solid.Cw),
    )
    assert torque_of_the_flow(section, Forces(torque_sv=1)) == approx(section.J_cells / section.J, abs=1e-9)
    warping = section.Cw / section.Cw_total
    share = warping + (1 - warping) * section.J_cells / section.J
    assert torque_of_the_flow(section, Forces(torque_w=1)) == approx(share, abs=1e-9)
    assert check_stress(section, Forces(torque_w=1e6)).von_mises > 0


def test_design_guide_9_from_the_dimensions_of_its_W10x49():
    """AISC Design Guide 9, example 5.1: 0.0994 rad and 28.5 ksi with the catalogue's constants."""
    data = {
        "units": {"length": "in", "force": "kip"},
        "material": {"E": 29000, "G": 11200},
        "section": {"shape": "I", "depth": 10, "width": 10, "tw": 0.34, "tf": 0.56, "fillet": 0.5},
        "member": {"length": 180},
        "support": [{"z": 0, "type": "fork"}, {"z": 180, "type": "fork"}],
        "load": [{"z": 90, "torque": 90}],
    }
    result = solve(ModelFile(data).model())
    assert result.along([90]).twist[0] == approx(0.0994, rel=0.01)
    assert abs(result.field([90], [(5, 4.72)]).sigma[0, 0]) == approx(28.5, rel=0.01)
    assert any("solid ones" in each for each in result.warnings)


def test_a_stocky_outline_has_constants_but_no_walls():
    outline = make_outline([[(0, 0), (10, 0), (5, 9)]])
    section = section_from_outline(outline)
    assert (section.area, section.profile) == (approx(45), None)
    assert "no walls" in section.warnings[-1]
    with pytest.raises(InputError, match="too stocky"):
        section_from_outline(outline, "center-line")


def test_the_command_shows_both_columns(cli, examples):
    data = cli("section", examples / "lipped-channel.toml", "--solid", "--json").json
    assert data["J"] == data["solid"]["J"] == approx(3510, rel=0.005)
    assert (data["basis"], data["center_line"]["J"]) == ("solid", approx(3510))
    line = next(
        each
        for each in cli("section", examples / "lipped-channel.toml", "--solid").out.split("\n")
        if " J " in each
    )
    assert line.split()[-2:] == ["3510", "-0.19%"]


def test_a_section_by_constants_has_nothing_to_check(cli, tmp_path):
    path = tmp_path / "given.toml"
    path.write_text("section.constants = { area = 1, Ixx = 1, Iyy = 1, J = 1 }")
    run = cli("section", path, "--solid")
    assert (run.code, "given by its constants" in run.err) == (2, True)
