"""Each way to install runs the main job, outside the checkout and in a folder with an awkward name."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from warping_torsion.base.version import VERSION

pytestmark = pytest.mark.install

ROOT = Path(__file__).parents[1]
EXAMPLE = "lipped-channel.toml"
#: FreeCAD exits with 0 whatever happens, so the script's last act is to write what it found.
IN_FREECAD = """
import json
import FreeCAD, Part
import WarpingTorsionWorkbench as wt

document = FreeCAD.newDocument()
sketch = document.addObject("Sketcher::SketchObject", "Sketch")
corners = [(75, 80), (75, 100), (0, 100), (0, -100), (75, -100), (75, -80)]
corners = [FreeCAD.Vector(x, y, 0) for x, y in corners]
sketch.addGeometry(list(map(Part.LineSegment, corners, corners[1:])))
document.recompute()
member = wt.make_member(wt.make_section(sketch, 3), 2000)
wt.make_support(member, Type="Clamped")
wt.make_diaphragm(member, Position="End")
wt.make_load(member, Position="End", Torque=1e5)
comparison = wt.make_comparison(member)
document.recompute()
wt.run(comparison)

import warping_torsion

with open("found.json", "w") as file:
    twist = float(wt.value(comparison).shell.along([2000]).twist[0])
    json.dump({"library": warping_torsion.__file__, "twist": twist, "verdict": comparison.Verdict}, file)
"""


def run(folder, *words, **variables):
    """The output of a command that knows nothing of the checkout, and keeps its scratch in `folder`."""
    clean = {name: text for name, text in os.environ.items() if not name.startswith(("PYTHON", "WARPING"))}
    environment = clean | {"TMPDIR": folder / "scratch", "LC_ALL": "C.UTF-8"} | variables
    done = subprocess.run(
        words, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=900
    )
    output = done.stdout.decode()
    assert done.returncode == 0, output + done.stderr.decode()
    return output


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("install") / "Brücke 橋 no 1"
    (made / "scratch").mkdir(parents=True)
    shutil.copy(ROOT / "examples" / EXAMPLE, made)
    yield made
    shutil.rmtree(made)


@pytest.fixture(scope="module")
def repository(folder):
    """The checkout as it is now, committed to another repository, so that no build touches it."""
    made = folder / "origin.git"
    run(folder, "git", "init", "--bare", made)
    git = ("git", "-C", ROOT, "--git-dir", made, "--work-tree", ROOT, "-c", "commit.gpgsign=false")
    run(folder, *git, "add", "--all")
    run(folder, *git, "-c", "user.name=test", "-c", "user.email=", "commit", "--no-verify", "-m", "Test")
    return made


@pytest.fixture(scope="module")
def venv(folder):
    run(folder, sys.executable, "-m", "venv", "venv")
    return folder / "venv"


@pytest.fixture(scope="module")
def wheel(folder, repository, venv):
    run(folder, "git", "clone", repository, "source")
    run(folder, venv / "bin/pip", "wheel", "--no-deps", "--wheel-dir", "wheels", "./source")
    (built,) = (folder / "wheels").iterdir()
    return built


def check_the_command(folder, venv, expected):
    """With an empty PATH, neither the system's gmsh nor its Python can be used."""
    command, bare = venv / "bin/warping-torsion", {"PATH": folder / "scratch"}
    where = "import warping_torsion.base.programs as p; print(p.__file__); print(p.find_program('gmsh'))"
    library, gmsh = map(Path, run(folder, venv / "bin/python", "-c", where, **bare).splitlines())
    assert library.is_relative_to(venv) and gmsh.is_relative_to(venv)
    assert run(folder, command, "--version", **bare).split() == ["warping-torsion", VERSION]
    assert "buckle" in run(folder, command, "--help", **bare)

    found = json.loads(run(folder, command, "compare", EXAMPLE, "--json", **bare))
    assert found["verdict"]["text"] == expected["verdict"]["text"]
    assert list(found["results"]) == list(expected["results"])
    for theory, result in found["results"].items():
        assert result["twist"][-1] == pytest.approx(expected["results"][theory]["twist"][-1], rel=1e-3)
    assert list((folder / "scratch").iterdir()) == []


@pytest.fixture
def expected(cli):
    return cli("compare", ROOT / "examples" / EXAMPLE, "--json").json


def test_the_wheel_holds_the_whole_library_and_nothing_else(folder, wheel):
    assert wheel.name == f"warping_torsion-{VERSION}-py3-none-any.whl"
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    tracked = run(folder, "git", "-C", "source/solvers", "ls-files").splitlines()
    assert {name for name in names if ".dist-info/" not in name} == set(tracked)
    assert any(name.endswith("/LICENSE") for name in names)
    assert run(folder, "git", "-C", "source", "status", "--porcelain") == ""


def test_the_wheel_brings_all_that_it_needs(folder, venv, wheel, expected):
    run(folder, venv / "bin/pip", "install", "--no-compile", wheel)
    check_the_command(folder, venv, expected)
    run(folder, venv / "bin/warping-torsion", "draw", EXAMPLE, "-o", "Blatt ü.dxf")
    assert "ENTITIES" in (folder / "Blatt ü.dxf").read_text(encoding="utf-8")


def test_pip_installs_from_a_git_address(folder, venv, repository, expected):
    run(folder, venv / "bin/pip", "uninstall", "--yes", "warping-torsion")
    assert not (venv / "bin/warping-torsion").exists()
    run(folder, venv / "bin/pip", "install", "--no-compile", f"git+{repository.as_uri()}")
    check_the_command(folder, venv, expected)


def test_a_clone_in_the_mod_folder_needs_no_further_step(folder, repository, expected):
    clone = folder / "FreeCAD" / "Mod" / "Warping Torsion"
    run(folder, "git", "clone", repository, clone)
    (folder / "job.py").write_text(IN_FREECAD, encoding="utf-8")
    log = run(folder, "freecadcmd", "job.py", FREECAD_USER_HOME=folder / "FreeCAD")
    assert (folder / "found.json").exists(), log
    found = json.loads((folder / "found.json").read_text(encoding="utf-8"))
    assert Path(found["library"]).is_relative_to(clone)
    assert found["twist"] == pytest.approx(expected["results"]["shell"]["twist"][-1], rel=1e-3)
    assert found["verdict"][0] in expected["verdict"]["text"]
    assert run(folder, "git", "-C", clone, "status", "--porcelain") == ""
