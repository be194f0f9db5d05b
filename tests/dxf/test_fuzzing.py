"""A quick part of tools/fuzz_dxf.py."""

from collections import Counter

from dxf_fuzzing import outcome


def test_spoilt_drawings_are_read_or_refused(tmp_path):
    outcomes = Counter(outcome(seed, tmp_path) for seed in range(150))
    assert min(outcomes["read"], outcomes["refused"]) > 30
