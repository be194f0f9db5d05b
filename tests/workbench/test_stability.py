"""Segments, restraints, curved members, buckling, vibration, second order and collapse in FreeCAD."""

import math

import FreeCAD
import Part
import pytest
from building import reopened, sketch_of

import WarpingTorsionWorkbench as wt
from warping_torsion.files.model_file import ModelFile
from warping_torsion.stability import buckle, collapse, second_order
from warping_torsion.theories import solve

E, G = 210_000, 210_000 / 2.6


def i_section(document, depth=400, width=200):
    flanges = [[(-width / 2, y), (width / 2, y)] for y in (depth / 2, -depth / 2)]
    return wt.make_section(sketch_of(document, *flanges, [(0, -depth / 2), (0, depth / 2)]), 12)


def on_forks(member, **load):
    wt.make_support(member)
    wt.make_support(member, Position="End")
    wt.make_load(member, **(load or {"Position": "Middle", "Fy": -5e4, "Point": (0, 200)}))
    member.Document.recompute()
    return member


def girder(document, **load):
    return on_forks(wt.make_member(i_section(document), 6000, YieldStress=235), **load)


def arc_sketch(document, radius=30_000, angle=0.2):
    sketch = sketch_of(document, [(0, 0), (1000, 0)])
    circle = Part.Circle(FreeCAD.Vector(2000 - radius, 0, 0), FreeCAD.Vector(0, 0, 1), radius)
    sketch.addGeometry(Part.ArcOfCircle(circle, 0, angle))
    document.recompute()
    return sketch


def test_buckling_and_vibration_follow_the_member(document):
    member = girder(document, Position="End", Fz=-1000)
    buckling, vibration = wt.make_buckling(member), wt.make_vibration(member, Modes=3)
    section = wt.value(member.Section)
    for length in (6000, 9000):
        wt.set_values(member, Length=length)
        document.recompute()
        euler = math.pi**2 * E * section.Iyy / length**2
        assert wt.get(buckling, "CriticalAxialForce") == pytest.approx(euler, rel=1e-6)
        first = math.pi / (2 * length**2) * math.sqrt(E * section.Iyy / (7.85e-9 * section.area))
        assert vibration.LowestFrequency == pytest.approx(first, rel=1e-6)
    assert (len(buckling.Factors), len(vibration.Frequencies)) == (4, 3)


def test_a_restraint_and_a_bow_reach_the_second_order_result(document):
    member = girder(document, Position="End", Fz=-6e5)
    wt.make_restraint(member, Twist="Rigid", SpringUx=0.05)
    wt.make_imperfection(member, Ux=6)
    analysis = wt.make_second_order(member)
    document.recompute()
    critical = math.pi**2 * E * wt.value(member.Section).Iyy / 6000**2 + 0.05 * (6000 / math.pi) ** 2
    assert analysis.CriticalFactor == pytest.approx(critical / 6e5, rel=1e-6)
    assert wt.value(analysis).result.along(3000).ux[0] == pytest.approx(6 / (critical / 6e5 - 1), rel=1e-4)
    wt.set_values(member.Parts[2], Fz=-2 * critical)
    document.recompute()
    assert "above the elastic critical load" in analysis.Status


def test_a_taper_whose_end_is_deleted_is_an_error_not_a_step(document):
    member = girder(document)
    deep = i_section(document, 700)
    wt.make_segment(member, Start=0, End=3000, EndSection=deep)
    document.recompute()
    assert wt.value(member).section_at(1500).Ixx == pytest.approx(wt.value(i_section(document, 550)).Ixx)
    document.removeObject(deep.Name)
    document.recompute()
    assert "has no end section" in member.Status


@pytest.mark.parametrize("backwards", [False, True])
def test_a_member_follows_its_arc(document, backwards):
    sketch = arc_sketch(document)
    sketch.Placement = FreeCAD.Placement(FreeCAD.Vector(5, 6, 7), FreeCAD.Rotation(30, 0, 0))
    member = on_forks(wt.make_curved_member(i_section(document), sketch, Reversed=backwards))
    model, placement = wt.value(member), member.Proxy.placement(member)
    assert (model.length, model.radius) == pytest.approx((6000, -30_000 if backwards else 30_000))
    ends = [placement.multVec(FreeCAD.Vector(*model.position(0, 0, z))) for z in (0, 6000)]
    for end, vertex in zip(
        ends[:: -1 if backwards else 1], sketch.Shape.Edges[member.Edge - 1].Vertexes, strict=True
    ):
        assert end.distanceToPoint(vertex.Point) < 1e-6
    assert placement.Rotation.multVec(FreeCAD.Vector(0, 1, 0)).z == pytest.approx(1)
    member.Edge = 3 - member.Edge
    document.recompute()
    assert "not a circular arc" in member.Status


@pytest.mark.parametrize("name", ["curved-two-spans", "restrained-beam-column", "kotoguchi-curved-girder"])
def test_examples_come_back_from_a_document(document, examples, tmp_path, name):
    original = ModelFile.open(examples / f"{name}.toml")
    wt.export_model(wt.open_model(examples / f"{name}.toml", document), tmp_path / "again.toml")
    again = ModelFile.open(tmp_path / "again.toml")
    assert buckle(again.model()).factors == pytest.approx(buckle(original.model()).factors, rel=1e-5)
    twists = [solve(file.model()).along(file.model().length / 4).twist[0] for file in (original, again)]
    assert twists[0] == pytest.approx(twists[1], rel=1e-6, abs=1e-12)
    assert (again.get("imperfection"), again.get("collapse")) == (
        original.get("imperfection"),
        original.get("collapse"),
    )


def test_a_collapse_waits_to_be_run_and_is_saved(document, tmp_path):
    member = girder(document)
    analysis = wt.make_collapse(member, ResidualStress="Rolled")
    document.recompute()
    assert analysis.Status == "Not run yet"
    found = wt.run(analysis)
    assert (found.outcome, found.residual_stress[:6]) == ("limit point", "rolled")
    again = reopened(document, tmp_path).getObject("Collapse")
    assert again.CollapseFactor == pytest.approx(found.collapse_factor)
    wt.make_imperfection(again.Member, Amplitude=20)
    again.Document.recompute()
    assert (again.Status, again.CollapseFactor) == ("Out of date", 0)


def test_modes_by_commands_and_panels(gui, document):
    member, deep = girder(document), i_section(document, 700)
    gui.run("Segment", member)
    gui.enter(Tapered=True)
    gui.enter(EndSection=deep.Label)
    gui.ok()
    gui.run("Restraint", member)
    gui.enter(Ux="Elastic", AtPoint=True)
    gui.enter(SpringUx="0.02", Point=("0", "200"))
    gui.ok()
    buckling = gui.run("Buckling", member)
    gui.panel.rows["Mode"].box.setValue(2)
    gui.ok()
    model = wt.value(member)
    assert (model.segments[0].tapered, model.restraints[0].springs) == (True, {"ux": 0.02})
    assert f"Load factor {buckle(model).factors[1]:.5g}" in gui.texts(buckling)
    vibration = gui.run("Vibration", member)
    gui.ok()
    assert f"{vibration.LowestFrequency:.5g} Hz" in gui.texts(vibration)


def test_a_curved_girder_to_collapse_by_commands(gui, document):
    section, sketch = i_section(document), arc_sketch(document)
    gui.run("CurvedMember", section)
    assert "Select a circular arc" in gui.messages()[0]
    member = gui.run("CurvedMember", section, sketch)
    gui.ok()
    on_forks(member, Position="Middle", Fy=-2e4)
    gui.run("Collapse", member)
    assert "yield stress" in gui.messages()[0]
    wt.set_values(member, YieldStress=235)
    gui.run("Imperfection", member)
    gui.enter(Form="Sine bow")
    gui.enter(Ux="-6")
    gui.ok()
    elastic = gui.run("SecondOrder", member)
    gui.press("Diagrams")
    gui.ok()
    model, imperfection = wt.value(member), member.Proxy.file(member).get("imperfection")
    twist = second_order(model, imperfection=imperfection).result.along(3000).twist[0]
    assert elastic.LargestTwist == pytest.approx(abs(twist), rel=1e-4)
    analysis = gui.run("Collapse", member)
    gui.wait()
    gui.press("Load-deflection curve")
    assert {"Collapse", "Yielded part of the wall"} <= set(gui.texts(analysis))
    gui.enter(ShowYielding=False)
    gui.panel.rows["Step"].box.setValue(3)
    assert "Step 3" in gui.texts(analysis)
    gui.ok()
    assert analysis.CollapseFactor == pytest.approx(
        collapse(model, imperfection=imperfection).collapse_factor
    )
    assert 0 < analysis.RuleFactor < analysis.CollapseFactor


def test_a_collapse_can_be_cancelled(gui, document):
    from WarpingTorsionWorkbench.gui import jobs

    member = girder(document)
    for z in range(250, 6000, 250):  # many elements, so that it is still running
        wt.make_load(member, Z=z, Fy=-1e3)
    analysis = gui.run("Collapse", member)
    (worker,) = jobs.running.values()
    worker.cancel()
    gui.wait()
    assert analysis.Status != "Current" and analysis.CollapseFactor == 0
