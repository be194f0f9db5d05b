"""The document that uses every feature. Run this file to store it, with its results, in a new format.

A stored document is never written again: all later versions must open it with the same results.
"""

import json
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "examples"


def every_feature(document):
    """Sections of every kind, and four structures with all their parts and computations."""
    import FreeCAD
    import Part
    from building import cantilever, loaded_box, sketch_of

    import WarpingTorsionWorkbench as wt

    box = loaded_box(document)
    wt.make_analysis(box, Case="ultimate")
    wt.make_stress_check(box.Section, Mx=5e7, Vy=2e4, StVenantTorque=1e6, Allowable=235)
    wt.make_section_sheet(box.Section, Project="Footbridge")
    wt.make_member_sheet(box, Case="dead")

    channel = cantilever(document, Fy=-500)
    wt.make_diaphragm(channel, Position="End")
    wt.make_comparison(channel, MeshSize=100)
    wt.make_convergence(channel, MeshSize=200)
    wt.make_solid_check(channel.Section)

    shape = wt.make_standard_shape(document, "I", Depth=300, Width=150)
    beam = wt.make_member(shape, 6000, YieldStress=235)
    wt.make_support(beam), wt.make_support(beam, Position="End"), wt.make_line_load(beam, Fy=-5)
    wt.make_imperfection(beam)
    for make in (wt.make_buckling, wt.make_vibration, wt.make_second_order, wt.make_collapse):
        make(beam)

    plan = sketch_of(document)
    plan.addGeometry(Part.ArcOfCircle(Part.Circle(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), 20_000), 0, 0.3))
    outline = sketch_of(
        document, [(0, 0), (90, 0), (90, 6), (6, 6), (6, 194), (90, 194), (90, 200), (0, 200), (0, 0)]
    )
    curved = wt.make_curved_member(wt.make_section(outline), plan)
    wt.make_support(curved, Type="Clamped"), wt.make_load(curved, Fy=-100)
    wt.make_segment(curved, channel.Section, Start=4000, End=5000)
    wt.make_restraint(curved, SpringTwist=100)
    wt.make_analysis(curved)

    wt.make_diaphragm_study(wt.open_model(EXAMPLES / "okumura-box-girder.toml", document))
    gate = wt.open_model(EXAMPLES / "flap-gate.toml", document)
    wt.make_gate_analysis(gate), wt.make_operating_torque(gate)
    bridge = wt.open_model(EXAMPLES / "watanabe-suspension-bridge.toml", document)
    (
        wt.make_bridge_analysis(bridge),
        wt.make_bridge_influence(bridge, 375_000),
        wt.make_bridge_envelopes(bridge),
    )


def store():
    """In FreeCAD's window."""
    import FreeCAD
    from building import summary

    import WarpingTorsionWorkbench as wt
    from WarpingTorsionWorkbench.framework.computation import Computation
    from WarpingTorsionWorkbench.framework.feature import FORMAT, is_a

    path = HERE / "stored" / f"format-{FORMAT}.FCStd"
    assert not path.exists(), f"{path} is stored already."
    document = FreeCAD.newDocument()
    every_feature(document)
    for obj in document.Objects:
        if is_a(obj, Computation) and obj.Proxy.waits_for_run(obj):
            wt.run(obj)
    assert not [obj.getStatusString() for obj in document.Objects if not obj.isValid()]
    path.with_suffix(".json").write_text(
        json.dumps(summary(document), indent=0, ensure_ascii=False) + "\n", "utf-8"
    )
    document.saveAs(str(path))


if __name__ == "__main__":
    sys.path.append(str(HERE.parents[1] / "tools"))
    import pytest
    from freecad_window import run_in_window

    run_in_window("every_feature:store", paths=[str(HERE), str(Path(pytest.__file__).parents[1])])
