"""A trapezoidal box girder with a mesh size of 500, in a fresh process from meshing to stresses. Each row's
baseline is the first, scaled up in proportion to the unknowns: a ratio of 1 would be linear growth."""

from __future__ import annotations

from collections.abc import Iterator

from benchmarks.harness import Measurement, whole_process
from validation.shell import trapezoidal_box
from warping_torsion.shell.blocks import Sizing
from warping_torsion.shell.plan import plan_mesh

TITLE = "The shell model's growth with the member's length"
_SIZE = 500.0
_JOB = """
from validation.shell import trapezoidal_box
from warping_torsion.theories import solve
result = solve(trapezoidal_box({length}, {diaphragms}), "shell", mesh_size={size})
assert result.residual < 1e-6 and result.field(result.stations()[0], (2000, 0)).sigma.any()
"""


def _run(length: float, diaphragms: tuple[float, ...] = ()) -> tuple[float, float, float]:
    plans = plan_mesh(trapezoidal_box(length, diaphragms), Sizing(_SIZE))
    code = _JOB.format(length=length, diaphragms=diaphragms, size=_SIZE)
    return sum(plan.unknowns() for plan in plans), *min(whole_process(code) for _ in range(2))


def measure() -> Iterator[Measurement]:
    """One span of growing length, and the longest again with a diaphragm every 10 m."""
    first = _run(40000)
    for length, diaphragms in (
        (40000, ()),
        (130000, ()),
        (440000, ()),
        (350000, range(10000, 350000, 10000)),
    ):
        unknowns, seconds, megabytes = first if length == 40000 else _run(length, tuple(diaphragms))
        growth = unknowns / first[0]
        job = f"{length / 1000:g} m{', with diaphragms' if diaphragms else ''}: {unknowns:,.0f} unknowns"
        met = seconds <= growth * first[1] and megabytes <= min(growth * first[2], 1500)
        target = "time and memory at most linear, under 1.5 GB"
        yield Measurement(job, seconds, "Linear growth", growth * first[1], target, met, megabytes)
