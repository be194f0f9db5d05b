"""Spoil the example model files at random, and look for a traceback, a hang or a NaN.

PYTHONPATH=solvers python tools/fuzz_model_files.py [COUNT [FIRST_SEED]]
"""

from __future__ import annotations

import contextlib
import io
import random
import re
import shutil
import signal
import sys
import tempfile
import traceback
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from warping_torsion.cli.main import main

EXAMPLES = Path(__file__).parents[1] / "examples"
SECONDS = 30
JOBS = {
    "[suspension]": ["suspension"],
    "[gate]": ["gate", "solve"],
    "[member]": [*["solve"] * 6, "solve --theory st-venant", "solve --theory benscoter", "buckle", "vibrate"],
}
JOBS["[member]"] += ["solve --theory distortion", "solve --theory membrane", "second-order", "section"]
#: Slower jobs, which take the place of those above for every tenth seed. OUT is a scratch folder.
PAPERWORK = ["draw -o OUT/a.svg", "draw -o OUT/a.dxf", "report -o OUT/a.html"]
NUMBER = re.compile(r"(?<![\w.])-?\d+\.?\d*(e-?\d+)?")
VALUES = [
    "0",
    "-1",
    "1",
    "1e-9",
    "1e-30",
    "1e9",
    "1e30",
    "1e308",
    "nan",
    "inf",
    "true",
    '""',
    '"x"',
    "[]",
    "{}",
]
VALUES += ["[[]]", "[1]", "[1, 2, 3]", "[[0, 0]]", "{ a = 1 }", "1979-05-27", "9" * 400, '"1,5"', "0.5"]


def spoil(text: str, chance: random.Random) -> bytes:
    """One to three changes to numbers, values, lines or bytes."""
    for _ in range(chance.choice([1, 1, 2, 3])):
        lines, numbers = text.split("\n"), list(NUMBER.finditer(text))
        row, kind = chance.randrange(len(lines)), chance.random()
        if kind < 0.75 and numbers:
            found = chance.choice(numbers)
            scaled = repr(float(found[0]) * chance.choice([-1, 1e-6, 1e-3, 0.5, 1 + 1e-9, 2, 1e3, 1e6]))
            new = chance.choice([scaled, scaled, chance.choice(numbers)[0], chance.choice(VALUES)])
            text = text[: found.start()] + new + text[found.end() :]
            continue
        if kind < 0.85:
            lines[row] = f"{lines[row].partition('=')[0]}= {chance.choice(VALUES)}"
        elif kind < 0.95:
            del lines[row]
        else:
            lines.insert(row, chance.choice(lines))
        text = "\n".join(lines)
    raw = bytearray(text.encode())
    if chance.random() < 0.05:
        raw[chance.randrange(len(raw))] = chance.randrange(256)
    return bytes(raw[: chance.randrange(len(raw))] if chance.random() < 0.02 else raw)


def outcomes(seeds: Iterable[int]) -> Iterator[tuple[int, str]]:
    """For each seed: "solved", "refused", or the fault."""
    texts = [re.sub("#.*", "", path.read_text(encoding="utf-8")) for path in sorted(EXAMPLES.glob("*.toml"))]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copytree(EXAMPLES, Path(folder) / "examples")) / "spoiled.toml"
        for seed in seeds:
            chance = random.Random(seed)
            text = chance.choice(texts)
            path.write_bytes(spoil(text, chance))
            jobs = next((jobs for table, jobs in JOBS.items() if table in text), ["section"])
            words = chance.choice(PAPERWORK if seed % 10 == 9 else jobs).split()
            yield seed, _run([*(word.replace("OUT", folder) for word in words), str(path)])


def _run(words: list[str]) -> str:
    def hang(*_: object) -> None:
        raise TimeoutError(f"still running after {SECONDS} s")

    previous, output = signal.signal(signal.SIGALRM, hang), io.StringIO()
    signal.alarm(SECONDS)
    try:
        with (
            contextlib.redirect_stdout(output),
            contextlib.redirect_stderr(output),
            warnings.catch_warnings(),
        ):
            warnings.simplefilter("error", RuntimeWarning)
            code = main(words)
    except Exception:
        return traceback.format_exc(-3)
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, previous)
    if "A result is not a finite number" in output.getvalue():
        return output.getvalue()
    return "refused" if code else "solved"


if __name__ == "__main__":
    count, first = (int(word) for word in [*sys.argv[1:], *["10000", "0"][len(sys.argv) - 1 :]])
    tally: Counter[str] = Counter()
    for seed, outcome in outcomes(range(first, first + count)):
        fine = outcome in ("solved", "refused")
        tally[outcome if fine else "faults"] += 1
        if not fine:
            print(f"Seed {seed}: {outcome}", flush=True)
    print(dict(tally))
    sys.exit(bool(tally["faults"]))
