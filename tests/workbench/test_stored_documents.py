"""Documents saved by FreeCAD 0.20 in each of our formats open with the results they were saved with."""

import json
import shutil
from pathlib import Path

import FreeCAD
import pytest
from building import summary

from WarpingTorsionWorkbench.framework.feature import FORMAT, is_a

STORED = Path(__file__).parent / "stored"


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

    # The wording of warnings may change. A solid's constants depend a little on gmsh's version.
    kept = {key: each for key, each in expected.items() if ".Warnings" not in key}
    close = {
        key: pytest.approx(each, rel=2e-3, abs=1e-6) for key, each in kept.items() if type(each) is float
    }
    assert {key: found.get(key) for key in kept} == kept | close

    document.Comparison.ViewObject.Visibility = True
    assert {"vlasov", "shell"} <= set(gui.texts(document.Comparison))
