import pytest

BRIDGE, TERADA, FLAP = "watanabe-suspension-bridge.toml", "terada-torsion-gate.toml", "flap-gate.toml"


@pytest.fixture
def edited(examples, tmp_path):
    def edit(name, old, new):
        text = (examples / name).read_text(encoding="utf-8")
        assert old in text
        (tmp_path / name).write_text(text.replace(old, new), encoding="utf-8")
        return tmp_path / name

    return edit


def test_suspension_json(cli, examples):
    data = cli("suspension", examples / BRIDGE, "--json").json
    middle = data["z"].index(375)
    assert [data[name][middle] for name in ("uy", "twist", "bimoment")] == pytest.approx(
        [-1.1473, -0.04684, -6255], rel=2e-3
    )
    assert data["cable_tension"][0] == pytest.approx([1521.7, 1461.6, 1521.7], rel=2e-3)
    assert data["cable_tension"][1] == pytest.approx([3204.1, 4115.3, 3204.1], rel=2e-3)
    assert data["units"] == {"length": "m", "force": "tf"} and data["warnings"] == []


@pytest.mark.parametrize(
    ("words", "printed", "plotted"),
    [
        (("suspension", BRIDGE), "4115.28", "Hanger force"),
        (
            ("suspension", BRIDGE, "--influence", 250, "--tension", 1e4, 12e3),
            "Influence lines at z = 250",
            "Cable tension in span 2",
        ),
        (("suspension", BRIDGE, "--envelopes"), "bimoment max", "Twist, envelope"),
        (("gate", TERADA), "Warping efficiency", "Bimoment"),
        (("gate", FLAP, "--operating", "--angle", 30), "Gate at 30°", "Operating torque"),
    ],
)
def test_tables_and_plots(cli, examples, tmp_path, words, printed, plotted):
    run = cli(words[0], examples / words[1], *words[2:], "--plot", tmp_path / "plot.svg")
    assert run.code == 0 and printed in run.out
    assert plotted in (tmp_path / "plot.svg").read_text(encoding="utf-8")


def test_a_gate_is_a_member_like_any_other(cli, examples):
    gate, member = (
        cli(command, examples / TERADA, "--theory", "vlasov", "--json").json for command in ("gate", "solve")
    )
    assert member["twist"] == gate["twist"] and member["twist"][-1] == pytest.approx(0.007253, rel=1e-3)
    assert [each["fx"] for each in member["reactions"]] == [each["fx"] for each in gate["hinges"]]
    assert gate["drives"] == [{"z": 0, "torque": pytest.approx(-8 * 3.08e8)}]


def test_towers_as_portals(cli, edited):
    portals = "[{ height = 90, leg_I = 20, leg_J = 10, beam_I = 5 }, { flexibility = [1e-4, 0] }]"
    near = cli("suspension", edited(BRIDGE, "{ flexibility = [2e-4, 1e-4] }", portals), "--json").json[
        "cable_tension"
    ][1]
    assert near[2] < near[0] < near[1]


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        (TERADA, 'drive = "start"', 'drive = "none"', "free to turn"),
        (TERADA, 'drive = "start"', "", "free to turn"),
        (TERADA, "bays = 8", "hinges = [0, 12000, 26000]", "Hinge 3 at z = 26000 is off the span"),
        (TERADA, "bays = 8", "bays = 1e9", "Too many bays"),
        (TERADA, "bays = 8", "bays = 0", "greater than zero"),
        (TERADA, "bays = 8", "bay = 8", "Did you mean 'bays'"),
        (TERADA, "[output]", "[[support]]\nz = 0\ntype = 'fork'\n[output]", "leave that out"),
        (FLAP, "ux = 0.012", "ux = [0, 0.012, 0]", "9 hinges, but 3 values of the parent's ux"),
        (FLAP, "level = 0.6, ", "", "'level' is missing"),
        (FLAP, "upstream = 2.8", "upstrem = 2.8", "Did you mean 'upstream'"),
        (BRIDGE, "sags = [3.125, 50, 3.125]", "sags = [3.125, 50]", "3 spans, but 2 sags"),
        (BRIDGE, "[180, 540, 180]", "[900]", "3 spans, but 1 cable lengths"),
        (BRIDGE, "[3.125, 50, 3.125]", "[3.125, 0, 3.125]", "sag of span 2 must be greater than zero"),
        (BRIDGE, "fy = -10\n", "fy = 40\n", "loses its tension"),
        (BRIDGE, "fy = -10\n", "fx = 1\n", "Load 1 cannot act"),
        (BRIDGE, "z = [125, 625]", "z = [125, 800]", "off the span"),
        (BRIDGE, "[2e-4, 1e-4]", "[1e-4, 2e-4]", "is impossible"),
        (BRIDGE, "[2e-4, 1e-4]", "[2e-4, 1e-4], height = 3", "either its flexibility"),
        (BRIDGE, "[suspension]", "[member]\nlength = 750\n[suspension]", "leave out [member]"),
    ],
)
def test_bad_input_is_named(cli, edited, name, old, new, words):
    run = cli("suspension" if name == BRIDGE else "gate", edited(name, old, new))
    assert run.code == 2 and words in run.err and not run.out


def test_an_iteration_that_fails_is_reported(cli, edited):
    run = cli("suspension", edited(BRIDGE, "continuous = true", "iterations = 2"))
    assert run.code != 0 and "did not converge in 2 iterations" in run.err


def test_each_command_says_what_it_needs(cli, examples):
    assert "`suspension`" in cli("solve", examples / BRIDGE).err
    assert "no [gate]" in cli("gate", examples / BRIDGE).err
    assert "travel" in cli("gate", examples / TERADA, "--operating").err
    assert "greater than zero" in cli("suspension", examples / BRIDGE, "--influence", 9, "--tension", 0).err
