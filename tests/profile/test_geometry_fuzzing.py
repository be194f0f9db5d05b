"""A quick part of tools/fuzz_geometry.py. The faults that it found have tests beside this file."""

import runpy
from pathlib import Path

FUZZER = runpy.run_path(str(Path(__file__).parents[2] / "tools" / "fuzz_geometry.py"))


def test_bad_drawings_are_computed_or_refused():
    outcomes = [FUZZER["try_seed"](seed) for seed in range(240)]
    assert 100 < outcomes.count("computed") < 220
