"""package.xml, as FreeCAD and its Addon Manager read it."""

import ast
import datetime
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD

from warping_torsion.base.version import VERSION

ROOT = Path(__file__).parents[2]
SPACE = {"": "https://wiki.freecad.org/Package_Metadata"}
#: Of the packages that the Addon Manager agrees to install, those that we use.
ALLOWED = {"numpy", "scipy", "matplotlib", "ezdxf"}


def metadata():
    return FreeCAD.Metadata(str(ROOT / "package.xml"))


def test_it_has_all_that_the_addon_manager_requires():
    found, package = metadata(), ElementTree.parse(ROOT / "package.xml").getroot()
    assert package.get("format") == "1"
    assert found.Name and not set(found.Name) & set('/\\?%*:|"<>')
    assert found.Description and found.Version == VERSION
    assert datetime.date.fromisoformat(package.findtext("date", namespaces=SPACE)).year >= 2026
    assert found.Maintainer[0]["name"]
    assert found.License == [{"name": "LGPL-2.1-or-later", "file": "LICENSE"}]
    assert "LESSER GENERAL PUBLIC LICENSE" in (ROOT / "LICENSE").read_text(encoding="utf-8")
    assert ElementTree.parse(ROOT / found.Icon).getroot().tag.endswith("svg")
    assert package.find("url[@type='repository']", SPACE).get("branch")
    assert found.supportsCurrentFreeCAD()


def test_it_names_the_workbench_that_is_registered():
    (workbench,) = metadata().Content["workbench"]
    start = (ROOT / workbench.Subdirectory / "InitGui.py").read_text(encoding="utf-8")
    calls = [ast.unparse(each) for each in ast.parse(start).body]
    assert f"FreeCADGui.addWorkbench({workbench.Classname}())" in calls


def test_it_asks_for_what_pip_asks_for_but_for_the_program_gmsh():
    (workbench,) = metadata().Content["workbench"]
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed = {each.split(">=")[0] for each in project["dependencies"]} - {"gmsh"}
    assert {each["package"] for each in workbench.Depend} == needed <= ALLOWED
    oldest = ElementTree.parse(ROOT / "package.xml").findtext("pythonmin", namespaces=SPACE)
    assert project["requires-python"] == f">={oldest}"
