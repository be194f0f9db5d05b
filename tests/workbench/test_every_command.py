"""Every command is run and every panel opened, and whatever a command makes goes through a user's day."""

from pathlib import Path

import FreeCAD
import Part
import pytest
from building import BOX, LIPPED_CHANNEL, assert_unchanged, reopened, sketch_of, summary

import WarpingTorsionWorkbench as wt
from WarpingTorsionWorkbench import ICONS
from WarpingTorsionWorkbench.framework.discovery import all_classes, classes_in, module_name, module_names
from WarpingTorsionWorkbench.framework.feature import Feature, is_a

EXAMPLES = Path(__file__).parents[2] / "examples"


def gate(member):
    return [wt.make_gate(member.Section, 3000, (-200, -100), Angle=60, UpstreamLevel=300)]


def bridge(member):
    return [wt.open_model(EXAMPLES / "watanabe-suspension-bridge.toml", member.Document)]


def solved_shell(member):
    analysis = wt.make_analysis(member, "shell", MeshSize=400)
    wt.run(analysis)
    return [analysis]


def section_and_arc(member):
    sketch = sketch_of(member.Document)
    sketch.addGeometry(Part.ArcOfCircle(Part.Circle(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), 9000), 0, 0.5))
    return [member.Section, sketch]


#: What to select for a command that needs something else than the member.
SELECTIONS = {
    "Section": lambda member: [sketch_of(member.Document, LIPPED_CHANNEL)],
    "ConvertToSketch": lambda member: [wt.make_standard_shape(member.Document)],
    "CurvedMember": section_and_arc,
    "Settlement": lambda member: member.Parts[:1],
    "Run": lambda member: [wt.make_analysis(member, "membrane")],
    "ExportSheet": lambda member: [wt.make_section_sheet(member.Section)],
    "SendToFem": solved_shell,
    "ExportShell": solved_shell,
    **dict.fromkeys(("GateAnalysis", "OperatingTorque"), gate),
    **dict.fromkeys(("BridgeAnalysis", "BridgeEnvelopes", "BridgeInfluence"), bridge),
}
READ = {"OpenModel": EXAMPLES / "lipped-channel.toml", "DxfSection": EXAMPLES / "deck.dxf"}
WRITTEN = {"ExportModel": "a.toml", "ExportSheet": "a.svg", "Report": "a.csv", "ExportShell": "a.msh"}


@pytest.fixture
def member(document):
    made = wt.make_member(wt.make_section(sketch_of(document, BOX), 6), 4000, YieldStress=355)
    wt.make_support(made), wt.make_support(made, Position="End")
    wt.make_line_load(made, Fy=-10, Point=(200, 100))
    return made


def end_jobs(gui, finish):
    from WarpingTorsionWorkbench.gui import jobs

    for worker in () if finish else jobs.running.values():
        worker.cancel()
    gui.wait()


@pytest.mark.parametrize("module", module_names("commands"))
def test_the_command(gui, document, member, module, tmp_path):
    from WarpingTorsionWorkbench.gui.command import Command

    for kind in classes_in("commands", module, Command):
        name = kind.__name__
        assert kind.text and kind.tooltip and Path(ICONS, f"{module}.svg").exists()
        selection = SELECTIONS.get(name, lambda member: [member])(member)
        before = summary(document)
        made = gui.run(name, *selection, file=tmp_path / WRITTEN[name] if name in WRITTEN else READ.get(name))
        end_jobs(gui, finish=made is None and module != "examples")
        assert gui.messages() == []
        assert all(obj.isValid() for obj in FreeCAD.ActiveDocument.Objects)
        if name == "DxfSection":
            made = accept_dxf(gui)
        assert name not in WRITTEN or (tmp_path / WRITTEN[name]).stat().st_size
        if made is not None:
            gui.ok()
            survives(gui, made, before, tmp_path)


def accept_dxf(gui):
    from PySide import QtCore

    from WarpingTorsionWorkbench.gui.dxf_dialog import DxfDialog

    dialog = gui.window.findChild(DxfDialog)
    dialog.layers.item(0).setCheckState(QtCore.Qt.Unchecked)  # the drawing's axis
    dialog.accept()
    gui.settle()
    return gui.panel.obj


def survives(gui, obj, before, folder):
    """Undo, redo, saving, reopening, the panel by double-click, and the loss of every sketch."""
    document, name, after = obj.Document, obj.Name, summary(obj.Document)
    document.undo()
    assert_unchanged(document, before)
    document.redo()
    assert_unchanged(document, after)
    texts = gui.texts(obj)

    document = reopened(document, folder)
    obj = document.getObject(name)
    assert not [
        each.Name for each in document.Objects if is_a(each) and "Touched" in each.State and each.isValid()
    ]
    assert_unchanged(document, after)
    assert gui.texts(obj) == texts

    document.openTransaction("Delete")
    for sketch in document.findObjects("Sketcher::SketchObject"):
        document.removeObject(sketch.Name)
    document.recompute()
    document.commitTransaction()
    assert "has no source" in document.Member.Status
    assert gui.edit(obj).obj is obj
    gui.cancel()
    document.undo()
    assert_unchanged(document, after)


def test_every_object_has_a_command_a_factory_and_an_icon(gui):
    import FreeCADGui

    from WarpingTorsionWorkbench.gui.menus import commands

    assert {each.name for each in commands()} <= set(FreeCADGui.listCommands())
    for name in map(module_name, all_classes("objects", Feature)):
        assert callable(getattr(wt, f"make_{name}")) and Path(ICONS, f"{name}.svg").exists()
        assert name in module_names("commands")
