"""Section constants beside sectionproperties 3.10.2 and sectalix 1.0.1, in the same run. The peers are
installed with their default dependencies into `build/peers`, and are timed inside their own process, without
their imports. Each time runs from plain coordinates to the area, second moments, shear center, J and Cw;
ours includes checking and joining the walls, the shear areas and the Wagner coefficients.

- **Center lines.** sectalix gets the same walls, already split at their junctions, and must agree with us.
  sectionproperties gets the thickened walls and its coarsest quality mesh, which is its fastest setting.
  A peer is stopped after two minutes, and the ratio is then an upper bound.
- **The solid check** runs at its default tolerance, gmsh's start included. sectionproperties gets the
  coarsest mesh, of a series that halves the triangles' area, whose J and Cw are both within that tolerance,
  0.05 %, of converged values. Each row gives the errors that the two really reached. Its fillets have 32
  facets each, and its errors are measured against that same polygon.
"""

from __future__ import annotations

import json
import math
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks.harness import ROOT, Measurement, best_time
from warping_torsion.profile.outline import Outline, make_outline
from warping_torsion.profile.shape import runs
from warping_torsion.profile.shapes import make_shape
from warping_torsion.profile.thicken import thicken
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.section.solid.constants import TOLERANCE, solid_constants

TITLE = "Beside other section tools"
PEERS = ("sectionproperties==3.10.2", "sectalix==1.0.1")
PATIENCE = 120.0  # seconds
ENVIRONMENT = ROOT / "build" / "peers"

Walls = list[tuple[tuple[float, float], tuple[float, float], float]]


class Answer(NamedTuple):
    """A peer's best time and its constants, which are NaN if it was stopped."""

    seconds: float
    J: float = math.nan
    Cw: float = math.nan


def channel() -> Walls:
    """200 × 75 × 3."""
    return [((75, 100), (0, 100), 3), ((0, 100), (0, -100), 3), ((0, -100), (75, -100), 3)]


def three_cell_box() -> Walls:
    """3000 × 800, with flanges of 20 and webs of 15."""
    flanges = [((x, y), (x + 1000, y), 20) for x in (0, 1000, 2000) for y in (0, 800)]
    return flanges + [((x, 0), (x, 800), 15) for x in (0, 1000, 2000, 3000)]


def deck(ribs: int = 200) -> Walls:
    """A plate with trough ribs, each of which adds five walls and a cell."""
    walls: Walls = []
    for x in range(0, 600 * ribs, 600):
        a, b, c, d, e = (x, 0), (x + 65, -250), (x + 235, -250), (x + 300, 0), (x + 600, 0)
        walls += [(a, b, 8), (b, c, 8), (c, d, 8), (a, d, 14), (d, e, 14)]
    return walls


def section_of(walls: Walls) -> Section:
    """Our center-line constants."""
    return make_section([Wall((start, end), t) for start, end, t in walls])


def install_peers() -> None:
    """Make the peers' environment. pip does nothing if it is complete."""
    if not ENVIRONMENT.exists():
        subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True)
    subprocess.run([ENVIRONMENT / "bin" / "python", "-m", "pip", "install", "--quiet", *PEERS], check=True)


def ask(peer: str, **job: Any) -> Answer:
    """Have a peer do one job."""
    command = [ENVIRONMENT / "bin" / "python", "-I", Path(__file__).with_name("_peer_jobs.py")]
    order = json.dumps({"peer": peer, **job}, default=np.ndarray.tolist)
    try:
        done = subprocess.run(
            command, input=order, stdout=subprocess.PIPE, text=True, check=True, timeout=PATIENCE + 5
        )
    except subprocess.TimeoutExpired:
        return Answer(PATIENCE)
    return Answer(**json.loads(done.stdout))


def polygons(outline: Outline) -> list[np.ndarray]:
    """The loops, with each fillet cut down to 32 facets."""
    loops = []
    for loop in outline.loops:
        points = []
        for run in runs(loop):
            places = np.linspace(0, len(run) - 1, min(len(run), 33))[:-1]
            points.append(run[places.round().astype(int)])
        loops.append(np.vstack(points))
    return loops


def error(answer: Answer | Section, exact: Section) -> float:
    """The larger of the relative errors in J and Cw."""
    return max(abs(answer.J / exact.J - 1), abs(answer.Cw / exact.Cw - 1))


def center_lines(name: str, walls: Walls, kind: str, factor: int) -> Iterator[Measurement]:
    """Center-line constants beside both peers."""
    section, seconds = (
        section_of(walls),
        best_time(lambda: section_of(walls), 200 if len(walls) < 100 else 20),
    )
    thin = ask("sectalix", kind=kind, walls=walls)
    if error(thin, section) > 0.01:  # it leaves Σbt³/3 out of a closed section's J
        raise RuntimeError(f"sectalix gives {thin} for the {name}, and we give {section.J}, {section.Cw}.")
    solid = ask("sectionproperties", loops=polygons(thicken(section.profile)), mesh_area=0)
    target = "faster" if factor == 1 else f"{factor} times faster"
    for peer, answer in (("sectalix", thin), ("sectionproperties", solid)):
        baseline = peer + ", stopped" * math.isnan(answer.J)
        yield Measurement(
            f"Center lines, {name}",
            seconds,
            baseline,
            answer.seconds,
            target,
            factor * seconds < answer.seconds,
        )


def solid(name: str, outline: Outline) -> Measurement:
    """The solid check beside sectionproperties at equal accuracy."""
    ours = error(solid_constants(outline), solid_constants(outline, 2e-6))
    seconds = best_time(lambda: solid_constants(outline))
    loops = polygons(outline)
    exact, mesh_area = solid_constants(make_outline(loops), 2e-6), outline.mean_thickness**2
    while error(answer := ask("sectionproperties", loops=loops, mesh_area=mesh_area), exact) > TOLERANCE:
        mesh_area /= 2
    reached = "stopped" if math.isnan(answer.J) else f"error {error(answer, exact):.3%}"
    met = ours <= TOLERANCE and 3 * seconds <= answer.seconds
    job = f"Solid check, {name}, error {ours:.3%}"
    return Measurement(job, seconds, f"sectionproperties, {reached}", answer.seconds, "3 times faster", met)


def measure() -> Iterator[Measurement]:
    """Every row."""
    install_peers()
    yield from center_lines("channel", channel(), "Section", 1)
    yield from center_lines("3-cell box", three_cell_box(), "ClosedSection", 1)
    yield from center_lines("1,000-wall deck", deck(), "MixedSection", 100)
    yield solid("channel", thicken(section_of(channel()).profile))
    yield solid("3-cell box", thicken(section_of(three_cell_box()).profile))
    yield solid("IPE 300", make_shape("I", depth=300, width=150, tw=7.1, tf=10.7, fillet=15).outline)
