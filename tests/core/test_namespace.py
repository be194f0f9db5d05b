import doctest
import re
from pathlib import Path

import warping_torsion as wt
from warping_torsion import cli
from warping_torsion.base.discovery import module_names
from warping_torsion.cli import commands
from warping_torsion.files import tables
from warping_torsion.section import center_line

DOCS = Path(cli.__file__).parents[3] / "docs"


def quoted(page):
    return set(re.findall(r"`\[*([\w-]+)\]*`", (DOCS / page).read_text(encoding="utf-8")))


def test_every_public_name_exists_and_is_in_the_manual():
    assert all(getattr(wt, name) is not None for name in wt.__all__)
    assert set(wt.__all__) - quoted("python.md") == set()


def test_every_command_and_table_is_in_the_manual():
    assert {name.replace("_", "-") for name in module_names(commands)} - quoted("command-line.md") == set()
    assert set(module_names(tables)) - quoted("model-file.md") == set()


def test_the_examples_in_docstrings_run():
    for module in (wt, center_line):
        failed, tried = doctest.testmod(module)
        assert (failed, tried > 0) == (0, True)
