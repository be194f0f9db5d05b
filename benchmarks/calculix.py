"""Our time is a whole Python process, from its start through gmsh to the stresses. The baseline is `ccx`
alone on two threads, on a deck of the same mesh that is already written, so its meshing and the reading of
its results are free. The member is the trapezoidal box of the validation page with no diaphragms, so that its
deck has no equations but the one that holds it along z. For equal accuracy, each solver gets the coarsest
of a series of meshes that brings σ and uy at two stations within the stated part of its own finest result.
On the coarsest mesh most of our time goes into starting Python, numpy, scipy and gmsh.
At 100,000 unknowns the ratio scatters by about 15 %, so a run can fall on either side of its target."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np

from benchmarks.harness import Measurement, best_time, whole_process
from validation.shell import trapezoidal_box
from warping_torsion.base.arrays import Array
from warping_torsion.base.programs import run_program
from warping_torsion.model.options import Options
from warping_torsion.shell.export import export_shell
from warping_torsion.shell.mesh import build_mesh
from warping_torsion.theories import solve

TITLE = "Beside CalculiX"
SIZES = (4000, 2800, 2000, 1400, 1000, 700, 500, 350, 250)


def ours(size: float) -> tuple[float, float]:
    """Seconds and megabytes."""
    code = f"""
from warping_torsion import FORK, Load, Material, Model, Support, Wall, make_section, solve
walls = [Wall([(-x, y), (x, y)], 12) for x, y in ((3000, 3400), (2000, 0))]
walls += [Wall([(2000 * side, 0), (3000 * side, 3400)], 15) for side in (-1, 1)]
loads = [Load((0, 40000), fy=-50 * side, at=(3000 * side, 3400)) for side in (-1, 1)]
model = Model(make_section(walls), Material(210000), 40000, [Support(0, FORK), Support(40000, FORK)], loads)
solve(model, "shell", mesh_size={size}).field([5000, 15000], (2000, 0))
"""
    return min(whole_process(code) for _ in range(3))


def theirs(size: float) -> float:
    """Seconds."""
    with tempfile.TemporaryDirectory() as name:
        export_shell(trapezoidal_box(), Path(name) / "box.inp", size)
        threads = {"OMP_NUM_THREADS": "2"}
        return best_time(lambda: run_program("ccx", ["-i", "box"], Path(name), environment=threads), 2)


@cache
def answers(theory: str, size: float) -> Array:
    """σ and uy at the right bottom corner."""
    field = solve(trapezoidal_box(), theory, mesh_size=size).field([5000, 15000], (2000, 0))
    return np.append(field.sigma, field.uy)


def coarsest(theory: str, accuracy: float) -> float:
    """The largest mesh size that is accurate enough."""
    finest = answers(theory, SIZES[-1])
    return next(size for size in SIZES if np.abs(answers(theory, size) / finest - 1).max() <= accuracy)


def measure() -> Iterator[Measurement]:
    """At 100,000 unknowns, and at equal accuracy."""
    counts = ((size, build_mesh(trapezoidal_box(), Options(size)).dofs) for size in range(500, 100, -10))
    size, dofs = next(each for each in counts if each[1] >= 100_000)
    (seconds, megabytes), baseline = ours(size), theirs(size)
    met = baseline >= 5 * seconds and megabytes < 1500
    yield Measurement(
        f"{dofs:,} unknowns", seconds, "ccx", baseline, "5 times faster, under 1.5 GB", met, megabytes
    )
    for accuracy in (0.01, 0.001):
        own, other = (coarsest(theory, accuracy) for theory in ("shell", "calculix"))
        (seconds, megabytes), baseline = ours(own), theirs(other)
        job = f"Within {100 * accuracy:g} %: mesh size {own}"
        yield Measurement(
            job, seconds, f"ccx, mesh size {other}", baseline, "faster", seconds < baseline, megabytes
        )
