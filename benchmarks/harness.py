"""Timing and memory for the benchmarks.

Each other module here has a `TITLE`, a docstring that gives its method (in Markdown), and `measure()`,
which returns or yields `Measurement`s. `run.py` runs them and writes the benchmark page.
"""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[1]


@dataclass(frozen=True)
class Measurement:
    """A job's time beside that of a baseline in the same run, such as a peer or the bare sparse solve."""

    job: str
    seconds: float
    baseline: str
    baseline_seconds: float
    target: str
    met: bool
    megabytes: float | None = None


def best_time(job: Callable[[], object], repeats: int = 5) -> float:
    """The shortest wall time of several runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def about(seconds: float, target: float) -> bool:
    """Whether a time meets a target of "about" so much: at most a quarter more."""
    return seconds <= 1.25 * target


def whole_process(code: str) -> tuple[float, float]:
    """The wall time of Python code in a fresh process, and its or its children's peak memory in MB."""
    path = os.pathsep.join([str(ROOT / "solvers"), str(ROOT)])
    report = (
        "\nimport re, resource"
        "\nown = int(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1])"
        "\nprint(max(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss))"
    )
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", code + report],
        env={**os.environ, "PYTHONPATH": path},
        check=True,
        stdout=subprocess.PIPE,
        text=True,
    )
    return time.perf_counter() - start, int(done.stdout.split()[-1]) / 1024
