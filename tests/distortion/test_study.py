"""The diaphragm study."""

import shutil
from dataclasses import replace

import numpy as np
import pytest

from validation.distortion import box, forks, peak
from warping_torsion.base.errors import InputError
from warping_torsion.distortion.study import StudyOptions, study_diaphragms
from warping_torsion.files.model_file import read_model
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load
from warping_torsion.model.supports import CLAMPED, FORK, Support
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.theories import solve

WHEEL = Load(1000, fy=-1e6, at=(3000, 3400))
LANE = Load((0, 40000), fy=-80, at=(3000, 3400))
QUICK = StudyOptions(theory="membrane", kinds=(Diaphragm(0), Diaphragm(0, 1.0)), most=4)


def distortional(model):
    return peak(solve(model, "membrane"), (2000, 0), "distortion")


def test_the_fewest_are_enough_and_one_less_is_not():
    study = study_diaphragms(replace(box(), loads=[LANE]), QUICK)
    assert study.allowed == pytest.approx(
        0.1 * 80 * 40000**2 / 8 / box().section.Ixx * box().section.centroid[1]
    )
    assert (
        distortional(study.placed())
        <= study.allowed
        < distortional(replace(box(study.fewest - 1), loads=[LANE]))
    )


@pytest.mark.parametrize("axles", [[0], [0, 1300]])
def test_no_position_of_the_loads_is_worse_than_the_one_found(axles):
    def girder(z):
        return replace(box(2), loads=[replace(WHEEL, z=z + offset) for offset in axles])

    found = study_diaphragms(girder(0), QUICK).curves[0].peaks[2]
    tried = [distortional(girder(z)) for z in (found.load_z, *np.linspace(3000, 21000, 10))]
    assert max(tried) == pytest.approx(found.stress, rel=0.015)
    assert tried[0] == pytest.approx(found.stress, rel=0.015)


def test_loads_can_stay_put():
    for model, options in (
        (replace(box(), loads=[WHEEL]), replace(QUICK, moving=False)),
        (replace(box(), loads=[replace(WHEEL, constant=True)]), QUICK),
    ):
        found = study_diaphragms(model, options).curves[0].peaks[0]
        assert found.load_z is None
        assert found.stress == pytest.approx(distortional(model), rel=0.005)


def test_layouts_follow_the_spans_and_close_free_ends():
    own = [Diaphragm(0, 20), Diaphragm(7000, 3)]
    model = replace(box(), supports=forks(0, 12000, 36000), loads=[LANE], diaphragms=own)
    study = study_diaphragms(model, replace(QUICK, kinds=()))
    assert study.layouts == ((), (40000,), (24000, 40000), (6000, 20000, 28000, 40000))
    assert study.model.diaphragms == (own[0],)
    assert [curve.kind.t for curve in study.curves] == [3, None, 0.3, 0.03]


def test_a_layout_that_is_a_mechanism_has_no_stress():
    model = replace(box(), supports=[Support(0, FORK), Support(40000, ("ux", "uy"))], loads=[LANE])
    study = study_diaphragms(model, QUICK)
    assert [each is None for each in study.curves[0].peaks] == [True, False, False, False, False]


def test_a_cantilever_and_a_central_load():
    study = study_diaphragms(replace(box(), supports=[Support(0, CLAMPED)], loads=[Load(5, fy=-1e5)]), QUICK)
    assert (study.fewest, study.diaphragms) == (0, ())
    assert study.verdict.startswith("No diaphragms are needed")


def test_a_limit_that_cannot_be_met():
    study = study_diaphragms(replace(box(), loads=[WHEEL]), QUICK)
    assert study.fewest is None
    assert study.verdict in study.warnings
    with pytest.raises(InputError, match="No number of diaphragms up to 4"):
        study.placed()


def test_loads_that_do_not_bend_need_a_stress():
    with pytest.raises(InputError, match="do not bend the member"):
        study_diaphragms(box(), QUICK)
    assert study_diaphragms(box(), replace(QUICK, stress=40)).fewest == 1
    with pytest.raises(InputError, match="has none"):
        study_diaphragms(replace(box(), loads=[]))


def test_the_command_plots_and_places(cli, examples, tmp_path):
    source, plot, placed = (
        examples / "okumura-box-girder.toml",
        tmp_path / "図 1.svg",
        tmp_path / "placed.toml",
    )
    words = ["study", source, "--case", "uniform", "--t", "1.5", "0.5", "--most", "4"]
    data = cli(*words, "--plot", plot, "--place", placed, "--json").json
    assert data["fewest"] == 3  # as the paper found
    assert [curve["t"] for curve in data["curves"]] == [1.5, 0.5]
    assert read_model(placed).diaphragms == tuple(Diaphragm(z, 1.5) for z in (1000, 2000, 3000))
    assert "plate, t = 1.5 cm" in plot.read_text(encoding="utf-8")
    assert "At z = 1000, 2000, 3000" in cli(*words).out
    assert "Warning: No number of diaphragms up to 4" in cli(*words, "--limit", "0.001").out


@pytest.mark.parametrize(
    ("table", "words", "message"),
    [
        ("limit = 10", [], "such as 0.1"),
        ("limit = 0.1\nstress = 5", [], "not both"),
        ("most = 0", [], "from 1 to 100"),
        ("kinds = [{ frame = 'X' }]", [], "brace_area"),
        ("limt = 1", [], "Did you mean 'limit'"),
        ("", ["--limit", "nan"], "greater than zero"),
        ("", ["--plot", "study.gif"], "must end in"),
        ("", ["--place", "girder.toml"], "name another"),
        ("most = 1", ["--place", "other.toml"], "No number of diaphragms"),
    ],
)
def test_bad_input(cli, examples, tmp_path, monkeypatch, table, words, message):
    monkeypatch.chdir(tmp_path)
    shutil.copy(examples / "okumura-box-girder.toml", "girder.toml")
    with open("girder.toml", "a") as file:
        file.write(f"[study]\n{table}\n")
    run = cli("study", "girder.toml", *words)
    assert (run.code, message in run.err) == (2, True), run.err
    assert [path.name for path in tmp_path.iterdir()] == ["girder.toml"]


def test_stiffeners_do_not_make_the_study_differ_from_a_solve():
    stiffeners = [Wall([(x, 3400), (x, 3200)], 12) for x in range(-2400, 2401, 800)]
    model = replace(box(), section=make_section([*box().section.profile.walls, *stiffeners]), loads=[WHEEL])
    found = study_diaphragms(model, replace(QUICK, theory="distortion", most=2)).curves[0].peaks[2]
    placed = replace(model, loads=[replace(WHEEL, z=found.load_z)], diaphragms=box(2).diaphragms)
    assert found.stress == pytest.approx(peak(solve(placed, "distortion"), (2000, 0), "distortion"), rel=0.01)
