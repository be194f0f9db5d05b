"""Each job starts from its example's data, with the section's constants at hand. A gate's baseline is the
plain `solve` of the model that it makes. A bridge's is one linear solve at the dead tension, and for the
envelopes as many load cases, one by one, as they have values. Memory is that of a whole process."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from benchmarks.harness import ROOT, Measurement, about, best_time, whole_process
from warping_torsion.files.model_file import ModelFile
from warping_torsion.structures.gate.analysis import solve_gate
from warping_torsion.structures.gate.parts import Water
from warping_torsion.structures.suspension.envelopes import lane_envelopes
from warping_torsion.structures.suspension.linear import System
from warping_torsion.structures.suspension.statics import solve_bridge
from warping_torsion.theories import solve

TITLE = "Torsion gates and suspension bridges"
_MEGABYTES = 500


def _example(name: str, table: str):
    return ModelFile.open(ROOT / "examples" / f"{name}.toml").require(table)


def gates() -> dict:
    """The gates that are timed, by what the page calls them."""
    terada = _example("terada-torsion-gate", "gate")
    return {
        "Terada's gate, with all its checks": terada,
        "The same under water": replace(terada, rib_torque=0, angle=60, water=Water(5000, 1000)),
        "A stepped flap with water, silt and a parent gate": _example("flap-gate", "gate"),
    }


def bridge():
    """Watanabe and Sato's bridge, continuous and on towers."""
    return _example("watanabe-suspension-bridge", "suspension")


def _measured(job: str, seconds: float, baseline: tuple[str, float], target: float, code: str) -> Measurement:
    megabytes = whole_process(f"from benchmarks.structures import *\n{code}")[1]
    text = f"about {target:g} s" if target >= 1 else f"about {1000 * target:g} ms"
    met = about(seconds, target) and megabytes < _MEGABYTES
    return Measurement(job, seconds, *baseline, f"{text}, under {_MEGABYTES} MB", met, megabytes)


def _afresh(job: Callable, structure: object, repeats: int = 9) -> float:
    """The time of a job on a copy that has nothing cached."""
    return best_time(lambda: job(replace(structure)), repeats)


def measure() -> Iterator[Measurement]:
    for name, gate in gates().items():
        baseline = "solve", _afresh(solve, gate.model())
        yield _measured(name, _afresh(solve_gate, gate), baseline, 0.05, f"solve_gate(gates()[{name!r}])")

    system = System(bridge())
    baseline = "one linear solve", best_time(lambda: system.solve(np.zeros((1, system.unknown_tensions)), []))
    case = _afresh(lambda each: solve_bridge(each).along(np.linspace(0, 750, 61)), bridge())
    yield _measured("A bridge load case", case, baseline, 0.05, "solve_bridge(bridge())")
    count = 8 * len(lane_envelopes(bridge()).z)
    baseline = f"{count} load cases", count * case
    yield _measured(
        "Full envelopes", _afresh(lane_envelopes, bridge(), 2), baseline, 5, "lane_envelopes(bridge())"
    )
