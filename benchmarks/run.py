"""Run the benchmarks: `make benchmarks` runs all and writes docs/benchmarks.md; name topics to only print."""

from __future__ import annotations

import inspect
import os
import platform
import re
import sys
from importlib import import_module
from pathlib import Path

import numpy as np
import scipy

from benchmarks.harness import ROOT, Measurement
from warping_torsion.base.writing import write_text

HEAD = [
    "| Job | Time | Memory | Baseline | Its time | Ratio | Target | Met |",
    "|---|--:|--:|---|--:|--:|---|---|",
]


def show_time(seconds: float) -> str:
    """Three digits, in ms or s."""
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def row(each: Measurement) -> str:
    """One line of a table."""
    memory = "" if each.megabytes is None else f"{each.megabytes:.0f} MB"
    cells = [each.job, show_time(each.seconds), memory, each.baseline, show_time(each.baseline_seconds)]
    cells += [f"{each.seconds / each.baseline_seconds:.3g}", each.target, "yes" if each.met else "**no**"]
    return f"| {' | '.join(cells)} |"


def introduction() -> str:
    """The page's head, with the hardware."""
    found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        "# Benchmarks\n\n`make benchmarks` writes this page in one run. Times are the best of several.\n"
        "The ratio is the job's time over its baseline's; it carries over to other machines better than\n"
        'the time does. "About" allows a quarter more.\n\n'
        f"Hardware: {found[1] if found else platform.machine()}, {os.cpu_count()} cores. Python "
        f"{platform.python_version()}, numpy {np.__version__}, scipy {scipy.__version__}."
    )


def main(chosen: list[str]) -> None:
    """Run the chosen topics, or all."""
    every = sorted(path.stem for path in Path(__file__).parent.glob("[a-z]*.py") if path.stem != "run")
    lines = [introduction()]
    for topic in (import_module(f"benchmarks.{name}") for name in chosen or every):
        if hasattr(topic, "TITLE"):
            lines += ["", f"## {topic.TITLE}", "", inspect.getdoc(topic) or "", "", *HEAD]
            for measurement in topic.measure():
                lines.append(row(measurement))
                print(lines[-1], flush=True)
    if not chosen:
        write_text(ROOT / "docs" / "benchmarks.md", "\n".join([*lines, ""]))


if __name__ == "__main__":
    main(sys.argv[1:])
