"""A document exports to a model file, and a model file opens as a document."""

import tomllib
from pathlib import Path

import FreeCAD
import numpy as np
import pytest
from building import loaded_box

import WarpingTorsionWorkbench as wt
from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units
from warping_torsion.files.model_file import ModelFile, read_model
from warping_torsion.model.loads import Load, Pressure, SelfWeight, Settlement
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.supports import FORK, Support
from warping_torsion.theories import solve

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.toml"))


def motions(model, case=None):
    """Twist, and the deflections over the length, which depend on no units."""
    along = solve(model, case=case).along(np.linspace(0, model.length, 13))
    return np.array([along.twist, along.ux / model.length, along.uy / model.length])


def assert_same(first, second):
    assert first == pytest.approx(second, abs=2e-5 * np.abs(second).max())


def test_the_objects_make_the_model_that_a_script_would(document):
    member = loaded_box(document)
    by_hand = Model(
        wt.value(member.Section),
        Material(210_000, 0.3, 355, 7.85e-9),
        6000,
        supports=[Support(0, FORK), Support(6000, ("ux", "twist"), springs={"uy": 5e4})],
        loads=[
            Load(2000, fy=-2e4, at=(200, 100), case="live"),
            Load((1000, 5000), fx=1.5, torque=800, case="live"),
            Pressure((0, 6000), [(200, 100), (-200, 100)], [0.01, 0.02], case="live"),
            SelfWeight(case="dead"),
            Settlement(1, uy=-3, case="dead"),
        ],
        combinations={"ultimate": {"dead": 1.35, "live": 1.5}},
    )
    model = wt.value(member)
    assert (model.supports, model.loads) == (by_hand.supports, by_hand.loads)
    assert (model.material, model.combinations) == (by_hand.material, by_hand.combinations)


def test_export_and_open_again(document, tmp_path):
    member = loaded_box(document)
    member.Label = 'Träger "1" <b>& 桁'
    wt.make_stress_check(member.Section, Mx=1e7, Allowable=200)
    first, second = tmp_path / "箱 1.toml", tmp_path / "second.toml"
    wt.export_model(member, first)
    assert_same(motions(read_model(first), "ultimate"), motions(wt.value(member), "ultimate"))
    wt.export_model(wt.open_model(first), second)
    assert tomllib.loads(second.read_text("utf-8")) == tomllib.loads(first.read_text("utf-8"))
    assert ModelFile.open(second).name == member.Label and "stress" in ModelFile.open(second)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_opens_and_exports_with_the_same_results(document, path, tmp_path):
    file, made = ModelFile.open(path), wt.open_model(path, document)
    assert [obj.getStatusString() for obj in document.Objects if not obj.isValid()] == []
    wt.export_model(made, tmp_path / "again.toml")
    again = ModelFile.open(tmp_path / "again.toml")
    assert set(file.data) <= set(again.data)
    assert again.section().J == pytest.approx(file.section().J * file.units.factor(Units(), 4), rel=1e-4)
    if "member" in file or "gate" in file:
        assert_same(motions(again.model()), motions(file.model()))


def test_curved_walls_and_other_units_and_spellings(document, tmp_path):
    path = tmp_path / "typed.toml"
    path.write_text("""
        Units = { length = "in", force = "kip" }
        [Material]
        e = "29000"
        G = 11200
        [section]
        t = 0.2
        walls = [
          { arc = [[0, 5], [-5, 0], [0, -5]] },
          { points = [[0, 5], [6, 5], [6, 3]], t = 0.3, rib_area = 0.8 },
          { circle = { center = [2, -5], radius = 2 }, modular_ratio = 0.5 },
        ]
        ribs = [{ at = [6, 5], area = 0.5 }]
        [member]
        length = 120
        [[support]]
        z = 0
        type = "Fork"
        fix = "WARPING"
        [[support]]
        z = 120
        fix = ["ux", "twist"]
        springs = { uy = 40 }
        angle = 20
        [[load]]
        z = [0, 60]
        Torque = 0.1
        fy = -0.05
    """)
    member = wt.open_model(path, document)
    kinds = [type(each).__name__ for each in member.Section.Source.Geometry]
    assert kinds == ["ArcOfCircle", "LineSegment", "LineSegment", "Circle"]
    assert_same(motions(wt.value(member)), motions(read_model(path)))


def test_a_refused_file_leaves_nothing_behind(document, tmp_path):
    path = tmp_path / "bad.toml"
    section = "[section]\nwalls = [{ points = [[0, 0], [100, 0], [100, 50]], t = 2 }]\n"
    for text, words in [
        (f"format = 9\n{section}", "format 9"),
        (f"{section}[[load]]\nz = 1\nfy = 1", "not a member"),
    ]:
        path.write_text(text)
        for target in (None, document):
            with pytest.raises(InputError, match=words):
                wt.open_model(path, target)
    assert list(FreeCAD.listDocuments()) == [document.Name] and not document.Objects


def test_a_failed_export_leaves_the_file_as_it_was(document, tmp_path):
    member, path = loaded_box(document), tmp_path / "model.toml"
    path.write_text("old")
    member.Length = 100
    with pytest.raises(InputError, match="off the span"):
        wt.export_model(member, path)
    assert path.read_text() == "old"


def test_the_commands_and_the_file_menu(gui, document, tmp_path):
    member = loaded_box(document)
    gui.run("ExportModel", member, file=tmp_path / "box")
    gui.run("OpenModel", file=tmp_path / "box.toml")
    assert FreeCAD.ActiveDocument is not document
    assert_same(motions(wt.value(FreeCAD.ActiveDocument.Member)), motions(wt.value(member)))
    FreeCAD.loadFile(str(tmp_path / "box.toml"), document.Name)
    assert_same(motions(wt.value(document.Member001)), motions(wt.value(member)))
