"""The manual's code runs, and its links lead somewhere."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FREECAD = re.compile(r"\b(FreeCAD|WarpingTorsionWorkbench)\b|^from \.", re.M)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("warping-torsion ")]


def library_code(page):
    """Blocks that need FreeCAD are run by the workbench's tests."""
    return [code for code in blocks(page, "python") if not FREECAD.search(code)]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if commands(page) or library_code(page)], ids=lambda page: page.name
)
def test_code_and_commands_run(page, cli, examples, tmp_path, monkeypatch):
    shutil.copytree(examples, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in library_code(page):
        exec(compile(code, page.name, "exec"), names)
    for words in commands(page):
        run = cli(*words)
        assert run.code == 0, f"{words}: {run.err}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_toml_are_sound(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    links = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [link for link in links if not (page.parent / link).exists()] == []
    for text in blocks(page, "toml"):
        assert tomllib.loads(text)
