"""The page of limits states the code's figures, and input past them is refused in little time and memory."""

import os
import re
import resource
import subprocess
import sys
from importlib import import_module
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import dxf_cases
from warping_torsion.base import limits
from warping_torsion.files.dxf import blocks, document
from warping_torsion.files.toml_writer import to_toml

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
STATED = {name: figure for figure, name in re.findall(r"\| ([\d,.e-]+) \| `([\w.]+)` \|", PAGE)}
CPU_SECONDS, ADDRESS_SPACE = 10, 1_000_000_000
LENGTH = 30_000
BOX = [[0, 0], [2000, 0], [2000, 1000], [0, 1000]]


def test_the_page_states_the_figures_of_the_code():
    assert len(STATED) == PAGE.count("` |")
    for name, figure in STATED.items():
        module, constant = f"warping_torsion.{name}".rsplit(".", 1)
        assert getattr(import_module(module), constant) == float(figure.replace(",", "")), name
    drawn = (ROOT / "WarpingTorsionWorkbench/objects/_drawn.py").read_text(encoding="utf-8")
    assert f"at most {int(re.search(r'SKETCH_EDGES = ([0-9_]+)', drawn)[1]):,} lines" in PAGE


def test_the_page_leaves_out_no_limit():
    wanted = {name for name in vars(limits) if name.isupper()}
    for path in (ROOT / "solvers").rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        wanted |= set(re.findall(r"^(MOST_\w+) =", source, re.M))
        wanted |= set(re.findall(r"require_within\(.*, (?:limits\.)?([A-Z_]+)\)", source))
    assert wanted - {name.rsplit(".", 1)[1] for name in STATED} == set()


def capped(*words):
    """The command line in a child process that the system ends, or denies memory, past the caps."""

    def set_caps():
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
        resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))

    return subprocess.run(
        [sys.executable, "-m", "warping_torsion", *map(str, words)],
        env=os.environ | {"PYTHONPATH": str(ROOT / "solvers"), "OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=set_caps,
        capture_output=True,
        text=True,
        timeout=600,
    )


def assert_refused(run, words):
    assert run.returncode == 2 and not run.stdout, run.stderr
    assert re.search(words, run.stderr) and "limit" in run.stderr and run.stderr.count("\n") == 1, run.stderr


def along(count):
    return np.linspace(0, LENGTH, count).tolist()


def girder(**tables):
    return {
        "material": {"E": 210_000, "nu": 0.3},
        "section": {"walls": [{"points": BOX, "closed": True, "t": 12}]},
        "member": {"length": LENGTH},
        "support": [{"z": z, "type": "fork"} for z in along(2)],
        "load": [{"z": along(2), "fy": -10, "at": BOX[2]}],
    } | tables


def spans(count):
    return girder(support=[{"z": z, "type": "fork"} for z in along(count + 1)])


def point_loads(count):
    return girder(load=[{"z": z, "fy": 1} for z in along(count)])


def grid(count):
    """So many walls each way, which all cross."""
    lines = [line for x in along(count) for line in ([[x, 0], [x, LENGTH]], [[0, x], [LENGTH, x]])]
    return girder(section={"t": 1, "walls": [{"points": line} for line in lines]})


def gate(bays):
    return girder(
        support=None, load=None, gate={"hinge": BOX[0], "bays": bays, "drive": "start", "rib_torque": 1}
    )


def bridge(count, **keys):
    cable = {"spacing": 2e4, "EA": 4e10, "dead_tension": 1e8, "lengths": [1.1e5] * count}
    suspension = {"spans": [1e5] * count, "sags": [1e4] * count, "cable": cable, **keys}
    return girder(member=None, support=None, suspension=suspension)


#: The words of the refusal, the command, and the model.
TOO_LARGE = [
    (
        "wall segments",
        "section",
        lambda: girder(section={"t": 1, "walls": [{"points": [[0, 0], [1, 1]] * 100_001}]}),
    ),
    ("crossings of walls", "section", lambda: grid(500)),
    ("walls that lie close", "section", lambda: grid(10_000)),
    ("supports", "solve", lambda: spans(limits.SUPPORTS)),
    ("loads", "solve", lambda: point_loads(limits.LOADS + 1)),
    ("load cases", "solve", lambda: girder(load=[{"z": z, "fy": 1, "case": str(z)} for z in along(201)])),
    ("diaphragms", "solve", lambda: girder(diaphragm=[{"z": z} for z in along(limits.DIAPHRAGMS + 1)])),
    ("output values", "solve", lambda: girder(output={"z": along(2001), "points": BOX * 250})),
    ("beam elements", "buckle", lambda: point_loads(5100)),
    ("shapes|GB", "solve --theory distortion", lambda: grid(30)),
    ("unknowns", "compare --mesh-size 0.01", girder),
    ("unknowns for modes", "buckle --theory shell --mesh-size 30", girder),
    ("bays", "gate", lambda: gate(10**9)),
    ("spans", "suspension", lambda: bridge(31)),
    ("hangers", "suspension", lambda: bridge(3, hanger_spacing=1e-6)),
]


@pytest.mark.parametrize(("words", "command", "model"), TOO_LARGE, ids=[each[0] for each in TOO_LARGE])
def test_a_model_past_a_limit_is_refused_quickly(tmp_path, words, command, model):
    path = tmp_path / "model.toml"
    path.write_text(to_toml(model()), encoding="utf-8")
    assert_refused(capped(*command.split(), path), words)


@pytest.mark.parametrize(
    ("name", "limit"), [("a.toml", limits.MODEL_FILE_BYTES), ("a.dxf", document.FILE_BYTES)]
)
def test_a_file_larger_than_memory_is_refused_unread(tmp_path, name, limit):
    with (tmp_path / name).open("wb") as file:
        file.truncate(2 * ADDRESS_SPACE)  # sparse: it takes no room on the disk
    assert_refused(capped("section", tmp_path / name), f"{limit:,} bytes")


@pytest.mark.parametrize(
    ("words", "levels", "copies"), [("levels of blocks", blocks.NESTING + 1, 1), ("expanded", 12, 10)]
)
def test_nested_blocks_are_refused_before_they_are_expanded(tmp_path, words, levels, copies):
    drawing, space = dxf_cases.new()
    layouts = [space, *(drawing.blocks.new(f"level {k}") for k in range(levels))]
    for outer, inner in pairwise(layouts):
        for k in range(copies):
            outer.add_blockref(inner.name, (k, 0))
    layouts[-1].add_line((0, 0), (0, 100))
    drawing.saveas(tmp_path / "blocks.dxf")
    assert_refused(capped("section", tmp_path / "blocks.dxf", "--t", 1), words)


def test_a_large_model_within_the_limits_is_solved_under_the_same_caps(tmp_path):
    path = tmp_path / "model.toml"
    path.write_text(to_toml(spans(1000)), encoding="utf-8")
    run = capped("solve", path)
    assert run.returncode == 0, run.stderr
