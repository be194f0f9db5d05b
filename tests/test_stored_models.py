"""Model files of every format so far open with the results that they had, and a newer format is refused.

The results are this program's own at the time of each format. They guard against change; `validation/`
shows that they are right.
"""

import re
import sys
from collections import defaultdict

import pytest

from stored_models import MODELS, commands, results, stored
from warping_torsion.base.discovery import module_names
from warping_torsion.base.version import FORMAT
from warping_torsion.files import sections, tables
from warping_torsion.files.model_file import ModelFile
from warping_torsion.files.table import Table
from warping_torsion.profile.shapes import SHAPES
from warping_torsion.theories import THEORIES

#: Jobs whose results rest on a mesh or on steps, which another gmsh or a better solver may choose otherwise.
MESHED = re.compile(r"membrane|distortion|shell|calculix|study|collapse|outline")
NEWEST = [model for model in MODELS if model.parent.name == f"format-{FORMAT}"]


@pytest.mark.parametrize(
    ("model", "command"),
    [
        pytest.param(each, command, id=f"{each.stem}: {command}")
        for each in MODELS
        for command in commands(each)
    ],
)
def test_the_results_are_the_stored_ones(model, command):
    expected, found = stored(model)[command], results(model, command)
    tolerance = 1e-2 if MESHED.search(f"{model.stem} {command}") else 1e-4
    assert expected
    for name, values in expected.items():
        assert found[name] == pytest.approx(values, abs=tolerance * max(map(abs, values))), name


def test_no_stored_result_has_lost_its_command():
    for model in MODELS:
        assert commands(model) and set(stored(model)) == set(commands(model)), model.name


def test_the_files_use_every_table_and_key():
    """Each reader tells `Table.allow` its keys; a profile hook notes them, and which of them a file has."""
    known, used = defaultdict(set), defaultdict(set)

    def note(frame, event, argument):
        if event == "call" and frame.f_code is Table.allow.__code__:
            table, keys, caller = frame.f_locals["self"], frame.f_locals["known"], frame.f_back
            reader = caller.f_globals["__name__"]
            known[reader] |= set(keys)
            used[reader] |= {key for key in keys if key in table}

    sys.setprofile(note)
    try:
        for model in NEWEST:
            ModelFile.open(model)
    finally:
        sys.setprofile(None)
    readers = {f"{each.__name__}.{name}" for each in (tables, sections) for name in module_names(each)}
    assert readers - set(known) == {"warping_torsion.files.tables.section"}  # it only picks a reader
    assert {reader: keys - used[reader] for reader, keys in known.items() if keys - used[reader]} == {}


def test_the_files_use_every_shape_and_theory():
    text = "".join(model.read_text(encoding="utf-8") for model in NEWEST)
    assert set(re.findall(r'shape = "(.*?)"', text)) == set(SHAPES)
    assert set(re.findall(r"solve --theory (\S+)", text)) == set(THEORIES)


@pytest.mark.parametrize("words", ["solve", "section", "draw -o out.svg", "study --place newer.toml"])
def test_a_newer_format_is_refused_and_left_untouched(cli, tmp_path, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    girder = NEWEST[0].with_name("girder.toml").read_text(encoding="utf-8")
    text = girder.replace(f"format = {FORMAT}", f"format = {FORMAT + 1}") + "\n[not_yet_known]\nkey = 1\n"
    path = tmp_path / "newer.toml"
    path.write_text(text, encoding="utf-8")
    command, *options = words.split()
    run = cli(command, path, *options)
    assert (run.code, run.out) == (2, "")
    assert f"has format {FORMAT + 1}" in run.err and "Update the program" in run.err
    assert list(tmp_path.iterdir()) == [path] and path.read_text(encoding="utf-8") == text
