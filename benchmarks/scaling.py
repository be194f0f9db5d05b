"""Each job at ten times its usual size, with the usual size as the baseline. Memory is the peak that Python
and numpy allocate during the job, without the interpreter's own and without SuperLU's factors. Work that
grows with the size alone gives a ratio of 10. The target, for time and for memory, is at most 15, which
leaves room for sorting and for caches. Buckling grows faster: the modes of equal spans lie ever closer
together, and take more iterations to tell apart."""

from __future__ import annotations

import tempfile
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import ezdxf

from benchmarks.core import continuous_beam, deck, solve_beam
from benchmarks.harness import Measurement, best_time
from warping_torsion.files.dxf.section import read_dxf
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.supports import FORK, Support
from warping_torsion.stability import buckle
from warping_torsion.theories import solve

TITLE = "Ten times the usual size"
_MOST_GROWTH = 15

Job = Callable[[], object]


def drawn_deck(folder: Path, walls: int) -> Job:
    """Reading the deck from a DXF file that has a line for each wall."""
    profile, _ = deck(walls).walls("The benchmark")
    drawing, path = ezdxf.new(units=4), folder / f"{walls}.dxf"
    for start, end in profile.nodes[profile.edges].tolist():
        drawing.modelspace().add_line(start, end)
    drawing.saveas(path)
    return lambda: read_dxf(path, t=10)


def loaded_span(loads: int) -> Job:
    """Solving one span under so many point loads."""
    forces = [Load(4000 * (k + 0.5) / loads, fy=-10, at=(0, 100)) for k in range(loads)]
    return partial(solve, replace(continuous_beam(1), loads=forces))


def box_bridge(spans: int) -> Job:
    """Solving a two-cell box whose spans all differ, each with three plate diaphragms."""
    piers = [20_000.0 * k + 10.0 * k**2 for k in range(spans + 1)]
    plates = [Diaphragm(z + offset, 10) for z in piers[:-1] for offset in (5000, 10_000, 15_000)]
    loads = [Load((0, piers[-1]), fy=-10, at=(0, 800))]
    supports = [Support(z, FORK) for z in piers]
    return lambda: solve(Model(deck(6), Material(210000), piers[-1], supports, loads, plates), "distortion")


def peak_megabytes(job: Job) -> float:
    """The most memory that a job holds at once."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


def growth(title: str, usual: int, prepare: Callable[[int], Job]) -> Measurement:
    """A job at ten times its usual size, beside the usual one."""
    jobs = prepare(usual), prepare(10 * usual)
    before, after = (best_time(job, 3) for job in jobs)
    small, large = map(peak_megabytes, jobs)
    met = max(after / before, large / small) <= _MOST_GROWTH
    baseline = f"With {usual:,}: {small:.2g} MB"
    return Measurement(
        title.format(10 * usual), after, baseline, before, f"at most {_MOST_GROWTH}", met, large
    )


def measure() -> Iterator[Measurement]:
    """Sections, DXF files, beams, buckling and distortion."""
    yield growth("Constants of a deck of {:,} walls", 1000, lambda walls: partial(deck, walls))
    with tempfile.TemporaryDirectory() as folder:
        yield growth("A section from a DXF of {:,} lines", 1000, partial(drawn_deck, Path(folder)))
    yield growth("A beam of {:,} spans", 100, lambda spans: partial(solve_beam, spans))
    yield growth("A span with {:,} point loads", 100, loaded_span)
    yield growth("Buckling of {:,} spans", 10, lambda spans: partial(buckle, continuous_beam(spans)))
    yield growth("Distortion of {:,} spans", 3, box_bridge)
