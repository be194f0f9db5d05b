"""Shell buckling and vibration, beside beam theory where the mode is global."""

from dataclasses import replace

import numpy as np
import pytest

from core_cases import STEEL
from validation.sections import box, i_section, lipped_channel
from validation.shell import on_forks
from warping_torsion.base.errors import InputError
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load
from warping_torsion.model.modes import NO_BUCKLING
from warping_torsion.model.supports import Support
from warping_torsion.profile.walls import Rib, Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.stability import buckle, vibrate

GIRDER = on_forks(i_section(150, 300, 7, 6), 9000)
BRACED = make_section(
    [
        Wall([(-100, 50), (100, 50)], 0.3, shear_only=True),
        Wall([(-100, 50), (-100, -50), (100, -50), (100, 50)], 4, rib_area=300),
    ],
    [Rib((100, 50), 200), Rib((-100, 50), 200)],
)


def test_modes_that_need_too_much_memory_are_refused_with_a_size_that_fits(monkeypatch):
    monkeypatch.setattr("warping_torsion.shell.factors.MOST_BYTES", 5e7)
    with pytest.raises(InputError, match="Try a mesh size of") as refusal:
        vibrate(GIRDER, "shell", count=1, mesh_size=25)
    size = float(str(refusal.value).split()[-1].rstrip("."))
    assert vibrate(GIRDER, "shell", count=1, mesh_size=size).frequencies[0] > 0


def uniform(at):
    return Load((0, 9000), fy=-1, at=at)


def column(section, length):
    return on_forks(section, length, Load(length, fz=-1e3))


GLOBAL = {
    "on the top flange": replace(GIRDER, loads=[uniform((0, 150))]),
    "at the shear center": replace(GIRDER, loads=[uniform(None)]),
    "high above": replace(GIRDER, loads=[uniform((0, 500))]),
    "through a diaphragm": replace(
        GIRDER, loads=[Load(4500, fy=-1e3, at=(0, 150))], diaphragms=[Diaphragm(4500)]
    ),
    "through a plate": replace(
        GIRDER, loads=[Load(4500, fy=-1e3, at=(0, 150))], diaphragms=[Diaphragm(4500, t=6)]
    ),
    "with a constant force": replace(GIRDER, loads=[uniform(None), Load(9000, fz=-5e4, constant=True)]),
    "on low supports": replace(
        GIRDER,
        loads=[uniform(None)],
        supports=[Support(z, ("ux", "uy"), (0, -300), {"twist": 4e6}) for z in (0, 9000)],
    ),
    "with bracing and ribs": column(BRACED, 8000),
}


@pytest.mark.parametrize("name", GLOBAL)
def test_a_global_mode_has_the_beams_factor(name):
    (mode,) = buckle(GLOBAL[name], "shell", count=1, mesh_size=250).modes
    assert mode.label == "global"
    assert mode.value == pytest.approx(buckle(GLOBAL[name], count=1).factors[0], rel=0.02)
    assert np.linalg.norm(mode.shape.displacements[:, :3], axis=1).max() == pytest.approx(1)


def test_a_channel_column_buckles_locally_distortionally_or_globally():
    squat = make_section([Wall([(75, 40), (75, 50), (0, 50), (0, -50), (75, -50), (75, -40)], 2)])
    for label, model in (("local", column(lipped_channel(), 1000)), ("distortional", column(squat, 1000))):
        found = buckle(model, "shell", count=1)
        assert found.modes[0].label == label
        assert any("None of these modes is global" in each for each in found.warnings)
    found = buckle(column(lipped_channel(), 4000), "shell", count=3)
    assert [mode.label for mode in found.modes] == ["global", "global", "local"]


def test_equal_factors_are_both_found():
    model = column(box(100, 100, 4), 5000)
    assert buckle(model, "shell", count=2, mesh_size=200).factors == pytest.approx(
        buckle(model, count=2).factors, rel=0.005
    )


@pytest.mark.parametrize(
    "model", [on_forks(lipped_channel(), 5000), on_forks(BRACED, 8000), replace(GIRDER, radius=6e4)]
)
def test_global_frequencies_are_the_beams(model):
    found = vibrate(model, "shell", count=3, mesh_size=250)
    assert {mode.label for mode in found.modes} == {"global"}
    assert found.frequencies == pytest.approx(vibrate(model, "benscoter", count=3).frequencies, rel=0.015)


def test_the_resultants_of_a_mode_come_from_its_stresses():
    (mode,) = buckle(column(box(100, 60, 4), 5000), "shell", count=1, mesh_size=200).modes
    middle = mode.shape.along(2500)
    assert middle.Mx == pytest.approx(mode.value * 1e3 * middle.uy, rel=0.01)


def test_tension_cannot_buckle_a_member():
    found = buckle(on_forks(lipped_channel(), 1000, Load(1000, fz=1e3)), "shell", count=1, mesh_size=200)
    assert not found.modes and NO_BUCKLING in found.warnings


def test_what_cannot_be_asked_is_refused():
    with pytest.raises(InputError, match="constant loads alone buckle"):
        buckle(
            replace(GIRDER, loads=[uniform(None), Load(9000, fz=-5e5, constant=True)]), "shell", mesh_size=500
        )
    with pytest.raises(InputError, match="needs the material's density"):
        vibrate(replace(GIRDER, material=replace(STEEL, density=None)), "shell")
