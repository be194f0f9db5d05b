"""A model file in other units is the same model."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units
from warping_torsion.drawing.survey import Survey
from warping_torsion.files.calculation import Calculation
from warping_torsion.files.conversion import in_units
from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.quantities import DIAGRAMS

EXAMPLES = Path(__file__).parents[2] / "examples"
ODD = Units("ft", "kip")
SPRUNG = """
material = { E = 210000, G = 81000, density = 7.85e-9 }
section = { shape = "channel", depth = 200, width = 80, tw = 6, tf = 9, ribs = [{ at = [3, 99], area = 9 }] }
member = { length = 5000 }
support = [
  { z = 0, fix = ["ux", "uy", "uz"], springs = { twist = 1e8, rx = 1e9, warping = 1e12 } },
  { z = 5000, fix = ["ux", "twist"], springs = { uy = 300 }, angle = 10 },
]
restraint = [{ z = [0, 2000], springs = { ux = 0.1, twist = 900 } }]
load = [
  { z = [0, 5000], fy = -2, torque = 50, bimoment = 800, at = [40, 195] },
  { z = [3000], fx = 100, Mx = 1e5 },
  { type = "self-weight", factor = 1.3 },
  { type = "settlement", support = 2, ux = 3, twist = 0.01 },
  { type = "pressure", z = [0, 900], points = [[3, 10], [3, 190]], values = [0.01, 0.02] },
]
"""


def assert_same(data):
    files = ModelFile(data, EXAMPLES), ModelFile(in_units(data, ODD), EXAMPLES)
    before, after = (Survey(Calculation(each, shell=False).solved()[0]) for each in files)
    for name in ("uy", "twist", "Mx", "bimoment"):
        factor = before.units.factor(ODD, *DIAGRAMS[name][1:3])
        expected = np.ptp(before.diagrams[name]) * factor
        assert np.ptp(after.diagrams[name]) == pytest.approx(expected, rel=1e-4, abs=1e-12), name


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_an_example_gives_the_same_results(path):
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    if "file" in data["section"]:
        with pytest.raises(InputError, match="cannot be put into other units"):
            in_units(data, ODD)
    elif "member" in data or "suspension" in data:
        assert_same(data)
    else:
        before, after = ModelFile(data), ModelFile(in_units(data, ODD))
        assert after.section().J == pytest.approx(before.section().J * before.units.factor(ODD, 4), rel=1e-3)


def test_springs_and_every_kind_of_load():
    assert_same(tomllib.loads(SPRUNG))


def test_a_key_of_unknown_dimension_is_refused():
    with pytest.raises(InputError, match=r"'camber' of \[member\]"):
        in_units({"member": {"camber": 3}}, ODD)
