"""Documents saved by FreeCAD 0.20 in each of our formats open with the results they were saved with."""

import json
import re
import shutil
import zipfile
from pathlib import Path

import FreeCAD
import pytest
from building import cantilever, summary

import WarpingTorsionWorkbench as wt
from WarpingTorsionWorkbench.framework.feature import FORMAT, is_a
from WarpingTorsionWorkbench.framework.properties import Lines, Text

STORED = Path(__file__).parent / "stored"


def _is_wording_or_mesh(document, key):
    name, declared = re.match(r"(\w+)\.(\w+)", key).groups()
    each = document.getObject(name).Proxy.declared()[declared]
    wording = each.output and isinstance(each, Lines | Text) and declared not in ("Status", "Fingerprint")
    return wording or declared in ("Triangles", "ErrorBound", "Unknowns")


@pytest.mark.parametrize("version", range(1, FORMAT + 1))
def test_it_opens_with_the_same_results(gui, version, tmp_path):
    path = STORED / f"format-{version}.FCStd"
    expected = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    document = FreeCAD.openDocument(str(shutil.copy(path, tmp_path)))
    ours = list(filter(is_a, document.Objects))
    assert {obj.Name for obj in ours} == {key.partition(".")[0] for key in expected}
    for obj in document.Objects:
        obj.touch()
    found = summary(document)
    assert [obj.getStatusString() for obj in ours if not obj.isValid()] == []

    # Sentences may be reworded, and meshes refined.
    kept = {key: each for key, each in expected.items() if not _is_wording_or_mesh(document, key)}
    close = {
        key: pytest.approx(each, rel=2e-3, abs=1e-6) for key, each in kept.items() if type(each) is float
    }
    assert {key: found.get(key) for key in kept} == kept | close

    document.Comparison.ViewObject.Visibility = True
    assert {"vlasov", "shell"} <= set(gui.texts(document.Comparison))


def test_a_document_saved_without_the_window_is_drawn(gui, document, tmp_path):
    wt.make_analysis(cantilever(document))
    document.recompute()
    document.saveAs(str(tmp_path / "with.FCStd"))
    with zipfile.ZipFile(document.FileName) as full, zipfile.ZipFile(tmp_path / "without.FCStd", "w") as bare:
        for name in full.namelist()[: full.namelist().index("GuiDocument.xml")]:
            bare.writestr(name, full.read(name))
    opened = FreeCAD.openDocument(bare.filename)
    assert gui.texts(opened.Analysis) == gui.texts(document.Analysis) != []
    assert gui.edit(opened.Load).rows["Torque"].edits[0].text() == "100000"
