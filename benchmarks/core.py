"""The baseline is the bare sparse factorization and solve of the job's own equations, or for the comparison
a Python process that only imports numpy and scipy."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.sparse import coo_matrix, csc_matrix, identity
from scipy.sparse.csgraph import laplacian
from scipy.sparse.linalg import splu

from benchmarks.harness import ROOT, Measurement, about, best_time, whole_process
from warping_torsion.beam.exact.system import BaySystem
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.supports import FORK, Support
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.theories import solve

TITLE = "Sections, beams and the comparison"


def deck(walls: int) -> Section:
    """A multi-cell deck of about so many separate walls, made from nothing."""
    cells = walls // 3
    webs = [Wall([(500 * k, 0), (500 * k, 800)], 8) for k in range(cells + 1)]
    plates = [Wall([(500 * k, y), (500 * k + 500, y)], 10) for k in range(cells) for y in (0, 800)]
    return make_section([*webs, *plates])


def continuous_beam(spans: int) -> Model:
    """A channel over equal spans, with a uniform load and an eccentric point load in each span."""
    section = make_section([Wall([(75, 100), (0, 100), (0, -100), (75, -100)], 3)])
    loads = [Load(4000.0 * k + 1500, fy=-1000, at=(0, 100)) for k in range(spans)]
    supports = [Support(4000.0 * k, FORK) for k in range(spans + 1)]
    return Model(
        section, Material(210000), 4000.0 * spans, supports, [*loads, Load((0, 4000.0 * spans), fy=-1)]
    )


def solve_beam(spans: int) -> object:
    """Build and solve it, and evaluate its diagrams."""
    result = solve(continuous_beam(spans))
    return result.along(*result.stations(10 * spans))


def bare_solve(matrix: csc_matrix) -> float:
    """The time to factorize a matrix and solve with it."""
    return best_time(lambda: splu(matrix).solve(np.ones(matrix.shape[0])))


def measure() -> Iterator[Measurement]:
    """The three targets of the main job."""
    profile, _ = deck(1000).walls("The benchmark")
    count = len(profile.nodes)
    links = coo_matrix((profile.t / profile.lengths, tuple(profile.edges.T)), shape=(count, count))
    bare = bare_solve(csc_matrix(laplacian(links + links.T) + identity(count)))
    seconds = best_time(lambda: deck(1000))
    yield Measurement(
        "Constants of a 1,000-wall deck", seconds, "Sparse solve", bare, "about 50 ms", about(seconds, 0.05)
    )

    bare = bare_solve(BaySystem(continuous_beam(100), "vlasov")._matrix)
    seconds = best_time(lambda: solve_beam(100))
    yield Measurement(
        "A beam of 100 spans", seconds, "Sparse solve", bare, "about 50 ms", about(seconds, 0.05)
    )

    bare = min(whole_process("import scipy.sparse.linalg")[0] for _ in range(3))
    example = str(ROOT / "examples" / "lipped-channel.toml")
    code = f"from warping_torsion.cli.main import main; assert not main(['compare', {example!r}])"
    seconds, megabytes = min(whole_process(code) for _ in range(3))
    met = about(seconds, 3) and megabytes < 1000
    job = "The demo's comparison, whole process"
    yield Measurement(job, seconds, "Starting Python", bare, "about 3 s, under 1 GB", met, megabytes)
