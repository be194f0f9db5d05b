"""Torsion gates and suspension bridges, as document objects and in the window."""

import numpy as np
import pytest
from building import reopened, sketch_of

import WarpingTorsionWorkbench as wt
from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units
from warping_torsion.files.model_file import ModelFile
from warping_torsion.structures.gate.analysis import solve_gate
from warping_torsion.structures.suspension.statics import solve_bridge

FLAP = [(0, 0), (1500, 250), (3000, 0), (2200, -550), (700, -600), (0, 0)]
DECK = [(-10000, 0), (-10000, 3000), (10000, 3000), (10000, 0)]
MORE_GATE = """hinges = [0, 4, 10, 16]
upstream = "-x"
sliding = { on_ground = true }
seal = [0, 0]
rib_t = 0.012
self_weight = 1.3
restrain_warping = true
separate_cases = true"""
PORTAL = "{ height = 90, leg_I = 60, leg_J = 90, beam_I = 20, E = 3e6 }"


def flap(document, **given):
    section = wt.make_section(sketch_of(document, FLAP), 12)
    return wt.make_gate(section, "12 m", (-100, 0), **{"Angle": 60, "UpstreamLevel": 2400, **given})


def variant(examples, folder, name, old, new):
    text = (examples / f"{name}.toml").read_text(encoding="utf-8")
    assert old in text
    (folder / "variant.toml").write_text(text.replace(old, new), encoding="utf-8")
    return folder / "variant.toml"


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("terada-torsion-gate", "", ""),
        ("flap-gate", "", ""),
        ("flap-gate", "bays = 8", MORE_GATE),
        ("flap-gate", "downstream = 0.4", "downstream = 0, flooded = 'upstream'"),
    ],
)
def test_a_gate_file_opens_and_exports_unchanged(document, examples, tmp_path, name, old, new):
    path = variant(examples, tmp_path, name, old, new)
    file, gate = ModelFile.open(path), wt.open_model(path, document)
    analysis = wt.make_gate_analysis(gate)
    document.recompute()
    wt.export_model(gate, tmp_path / "out.toml")
    expected = solve_gate(file.require("gate")).hinge_forces * file.units.factor(Units(), 0, 1)
    for solved in (wt.value(analysis), solve_gate(ModelFile.open(tmp_path / "out.toml").require("gate"))):
        assert solved.hinge_forces == pytest.approx(expected, abs=1e-6 * np.abs(expected).max())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("", ""),
        ("tower = { flexibility = [2e-4, 1e-4] }", ""),
        ("{ flexibility = [2e-4, 1e-4] }", PORTAL),
        ("{ flexibility = [2e-4, 1e-4] }", f"[{PORTAL}, {{ flexibility = [2e-4, 0] }}]"),
    ],
)
def test_a_bridge_file_opens_and_exports_unchanged(document, examples, tmp_path, old, new):
    path = variant(examples, tmp_path, "watanabe-suspension-bridge", old, new)
    bridge = wt.open_model(path, document)
    analysis = wt.make_bridge_analysis(bridge)
    document.recompute()
    wt.export_model(bridge, tmp_path / "out.toml")
    expected = solve_bridge(ModelFile.open(path).require("suspension")).cable_tension * 9806.65
    exported = ModelFile.open(tmp_path / "out.toml").require("suspension")
    assert wt.value(analysis).cable_tension == pytest.approx(expected)
    assert solve_bridge(exported).cable_tension == pytest.approx(expected)
    assert (exported.lane.fy, exported.lane.x) == pytest.approx((-98.0665, 5000))


def test_a_gate_follows_its_angle_and_survives_saving(document, tmp_path):
    gate = flap(document, Travel=True, FirstAngle=40, LastAngle=60)
    analysis, plain = wt.make_gate_analysis(gate), wt.make_analysis(gate)
    curve = wt.run(wt.make_operating_torque(gate, Angles=3))
    assert wt.get(analysis, "HoldingTorque") == pytest.approx(curve.holding[2])
    assert plain.LargestTwist == pytest.approx(analysis.LargestTwist, rel=1e-3)
    name = analysis.Name
    again = reopened(document, tmp_path)
    wt.set_values(again.Gate, Angle=40)
    again.recompute()
    assert wt.get(again.getObject(name), "HoldingTorque") == pytest.approx(curve.holding[0])
    assert again.OperatingTorque.Status == "Out of date"


def test_what_is_wrong_is_said(document, examples):
    gate = flap(document, Hinges=[0, 13000])
    analysis = wt.make_gate_analysis(gate)
    bridge = wt.open_model(examples / "watanabe-suspension-bridge.toml", document)
    plain = wt.make_analysis(bridge)
    document.recompute()
    assert "Hinge 2 at z = 13000 is off the span" in gate.Status and analysis.Status != "Current"
    assert "use Bridge analysis" in plain.Status
    wt.set_values(bridge, OwnFlexibility=[1e-5] * 2, OtherFlexibility=[0] * 3)
    document.recompute()
    assert "differ in length" in bridge.Status
    with pytest.raises(InputError, match="is not a"):
        wt.make_gate_analysis(bridge)


def test_a_gate_from_a_sketch(gui, document):
    section = wt.make_section(sketch_of(document, FLAP), 12)
    document.recompute()
    gate = gui.run("Gate", section)
    gui.enter(Length="12 m", UpstreamLevel="2.4 m", WaterDownstream=True, DownstreamLevel="500", Silt=True)
    gui.enter(SiltLevel="700", PinRadius="50", PinFriction="0.2", ParentHorizontal="5", EndWall=True)
    gui.ok()
    assert "Upstream 2400 mm" in gui.texts(gate)
    analysis = gui.run("GateAnalysis", gate)
    gui.press("Diagrams")
    gui.enter(WarpingFree=True)
    assert "st-venant" in gui.texts(analysis)
    gui.ok()
    torque = gui.run("OperatingTorque", gate)
    gui.wait()
    gui.ok()
    assert wt.value(torque).holding[-1] == pytest.approx(wt.get(analysis, "HoldingTorque"))


def test_a_bridge_from_a_sketch(gui, document):
    section = wt.make_section(sketch_of(document, DECK), 30)
    document.recompute()
    bridge = gui.run("SuspensionBridge", section)
    gui.enter(
        Continuous=True, Saddles="Pinned, by flexibility", OwnFlexibility="2e-5", OtherFlexibility="1e-5"
    )
    gui.enter(LaneOffCenter=True, LaneX="5 m")
    gui.ok()
    gui.run("LineLoad", bridge)
    gui.enter(Fy="-40", WholeLength=False, Start="125 m", End="375 m", AtPoint=True, Point=("8000", "3000"))
    gui.ok()
    analysis = gui.run("BridgeAnalysis", bridge)
    gui.ok()
    assert "deflection theory" in gui.texts(analysis) and wt.get(analysis, "LeastHangerForce") > 0
    lines = gui.run("BridgeInfluence", bridge)
    gui.enter(Z="250 m", Quantity="Bimoment")
    gui.press("Plot")
    gui.ok()
    assert any("Bimoment at z = 250000 mm" in text for text in gui.texts(lines))
    envelopes = gui.run("BridgeEnvelopes", bridge)
    gui.wait()
    gui.press("Plot")
    gui.ok()
    assert wt.get(
        envelopes, "LargestTwist"
    ) > 0 and "Displacement uy: envelope under the lane load" in gui.texts(envelopes)
    wt.make_load(bridge, Position="Middle", Fy=3e7)
    document.recompute()
    analysis.ViewObject.Visibility = True
    assert any("would go slack" in text for text in gui.texts(analysis))
