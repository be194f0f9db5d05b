"""Fuzz the DXF reader: `python tools/fuzz_dxf.py [COUNT [FIRST_SEED]]`.

Each input is a sound drawing, spoilt by its seed. It must give finite constants or a message, in good time.
Inputs that fail are kept in build/fuzz-dxf/.
"""

import signal
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
sys.path[:0] = [str(ROOT / "solvers"), str(ROOT / "tests")]

from dxf_fuzzing import outcome, spoilt  # noqa: E402

SECONDS = 30  # of processor time


class Hang(BaseException):
    """Not an Exception, which the reader would report as damage."""


def hang(*_):
    raise Hang(f"No answer in {SECONDS} s.")


def main(count=10_000, first=0):
    warnings.simplefilter("error", RuntimeWarning)
    signal.signal(signal.SIGVTALRM, hang)
    outcomes, slowest = Counter(), (0.0, first)
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            start = time.process_time()
            signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS)
            try:
                outcomes[outcome(seed, Path(folder))] += 1
            except (Exception, Hang):
                outcomes["failed"] += 1
                print(f"Seed {seed}:", traceback.format_exc(-3), flush=True)
                kept = ROOT / "build" / "fuzz-dxf"
                kept.mkdir(parents=True, exist_ok=True)
                (kept / f"{seed}.dxf").write_bytes(spoilt(seed)[0])
            slowest = max(slowest, (time.process_time() - start, seed))
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    print(f"{dict(outcomes)}; the slowest took {slowest[0]:.1f} s, with the seed {slowest[1]}.")
    return outcomes["failed"] > 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
