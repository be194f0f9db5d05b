"""`buckle`, `vibrate`, `second-order` and `collapse`."""

import pytest


@pytest.fixture
def changed(examples, tmp_path):
    def write(name, old, new):
        text = (examples / f"{name}.toml").read_text(encoding="utf-8")
        assert old in text
        (tmp_path / "model.toml").write_text(text.replace(old, new), encoding="utf-8")
        return tmp_path / "model.toml"

    return write


def test_top_bracing_gives_the_tub_its_safety(cli, examples):
    open_tub = cli("buckle", examples / "hayashi-deck-pouring.toml", "--json", "--modes", 2).json
    assert open_tub["factors"] == pytest.approx([66.77 / 40, open_tub["modes"][1]["factor"]], rel=1e-3)
    assert open_tub["critical_moment"] == pytest.approx(66.77 * 5080**2 / 8, rel=1e-3)
    braced = cli("buckle", examples / "hayashi-top-bracing.toml", "--json").json
    assert open_tub["factors"][0] < 2.5 < braced["factors"][0]
    assert "lateral-torsional" in cli("buckle", examples / "hayashi-deck-pouring.toml").out


def test_tension_has_no_factors(cli, changed):
    path = changed("hayashi-deck-pouring", "fy = -40\nat = [157.5, 269.8]", "fz = 1")
    assert cli("buckle", path, "--json").json["factors"] == []
    assert "cannot cause buckling" in cli("buckle", path).out


def test_vibrate(cli, examples):
    found = cli("vibrate", examples / "curved-two-spans.toml", "--json", "--modes", 3).json
    assert len(found["frequencies"]) == 3 and found["frequencies"] == sorted(found["frequencies"])
    assert len(found["modes"][0]["uy"]) == len(found["z"]) == 5


def test_second_order(cli, examples, changed):
    found = cli("second-order", examples / "restrained-beam-column.toml", "--json").json
    tip = found["points"][0]["ux"][-1]
    assert abs(tip) == pytest.approx(9 / (found["critical_factor"] - 1), rel=0.05)
    run = cli("second-order", changed("restrained-beam-column", "fy = 6", "fy = 60"))
    assert run.code == 2 and "above the elastic critical load" in run.err


def test_collapse_beside_the_rule(cli, examples):
    found = cli("collapse", examples / "kotoguchi-curved-girder.toml", "--json").json
    assert found["collapse_factor"] == found["curve"]["factor"][found["collapse_step"]]
    assert found["design_rule"]["strength_factor"] < found["collapse_factor"] < found["critical_factor"]


def test_a_path_cut_short_is_never_called_a_collapse(cli, changed):
    path = changed("kotoguchi-curved-girder", "[collapse]", "[collapse]\nsteps = 3")
    found = cli("collapse", path, "--json").json
    assert found["collapse_factor"] is None and found["last_converged_factor"] == found["curve"]["factor"][3]
    assert "not a collapse load" in cli("collapse", path).out


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("radius = 3125", "radius = 5", "smaller than the section"),
        ("amplitude = 0", "amplitud = 0", "Did you mean 'amplitude'"),
        ('"welded"', '"weld"', "Did you mean 'welded'"),
        ("[collapse]", "[collapse]\nsteps = 0", "number of steps"),
    ],
)
def test_bad_input(cli, changed, old, new, words):
    run = cli("collapse", changed("kotoguchi-curved-girder", old, new))
    assert run.code == 2 and words in run.err
