"""The workbench as an add-on: its metadata, its start, its manual and its translations."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD
import pytest
from building import cantilever

from warping_torsion.base.version import VERSION

ROOT = Path(__file__).parents[2]


def code_of(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PAGES = [
    page
    for page in PAGES
    if page.exists() and re.search(r"\b(FreeCAD|WarpingTorsionWorkbench)\b", "".join(code_of(page)))
]


def test_freecad_reads_the_metadata():
    metadata = FreeCAD.Metadata(str(ROOT / "package.xml"))
    (workbench,) = metadata.Content["workbench"]
    assert metadata.Version.startswith(VERSION) and (ROOT / metadata.Icon).exists()
    assert (workbench.Classname, metadata.License[0]["name"]) == (
        "WarpingTorsionWorkbench",
        "LGPL-2.1-or-later",
    )


def test_importing_the_workbench_loads_nothing_else():
    code = "import sys, WarpingTorsionWorkbench; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert not {"numpy", "scipy", "warping_torsion"} & set(loaded)


def test_a_script_works_in_freecad_without_its_window(tmp_path):
    script = tmp_path / "script.py"
    script.write_text("""
import FreeCAD, Part
import WarpingTorsionWorkbench as wt
sketch = FreeCAD.newDocument().addObject("Sketcher::SketchObject")
sketch.addGeometry(Part.LineSegment(FreeCAD.Vector(), FreeCAD.Vector(100, 0, 0)))
section = wt.make_section(sketch, 3)
sketch.Document.recompute()
print("area", round(section.Area.Value), flush=True)
""")
    environment = {**os.environ, "PYTHONPATH": ""}
    assert "area 300" in subprocess.check_output(
        ["freecadcmd", script], cwd=tmp_path, env=environment, text=True, timeout=120
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manual_s_scripts_run(document, page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in code_of(page):
        exec(compile(code, page.name, "exec"), names)
    assert all(obj.isValid() for each in FreeCAD.listDocuments().values() for obj in each.Objects)


def test_panels_are_translated_from_the_collected_strings(gui, document, tmp_path):
    import translation_strings
    from PySide import QtCore, QtGui

    path = tmp_path / "WarpingTorsion_xx.ts"
    translation_strings.update(str(path))
    known = {each.text for each in ElementTree.parse(path).iter("source")}

    class Marking(QtCore.QTranslator):
        def isEmpty(self):
            return False

        def translate(self, context, text, *_):
            return f"«{text}»" if context == "WarpingTorsion" and text in known else text

    load, translator = cantilever(document).Parts[1], Marking()
    QtGui.QApplication.installTranslator(translator)
    try:
        panel = gui.edit(load)
        words = [each.text() for each in panel.titles.values()] + [
            each.windowTitle() for each in panel.form[1:]
        ]
        words += [each.text() for box in panel.form for each in box.findChildren(QtGui.QAbstractButton)]
    finally:
        QtGui.QApplication.removeTranslator(translator)
    assert len(words) > 12 and [each for each in words if each and each[0] != "«"] == []
