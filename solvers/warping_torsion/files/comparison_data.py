"""A comparison as plain data, in the shape the command line prints with `--json`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from ..base.arrays import Point
from ..comparison.compare import Comparison
from .json_data import default_points, envelope, result_data


def comparison_data(
    comparison: Comparison, z: Sequence[float] = (), points: Sequence[Point] = ()
) -> dict[str, Any]:
    """Each theory's result at the same stations and points, the differences and the verdict."""
    points = points or default_points(comparison.shell)
    differences = {
        theory: {name: {**asdict(each), "peak_percent": each.peak_percent} for name, each in found.items()}
        for theory, found in comparison.differences.items()
    }
    return envelope(
        comparison.shell.model.units,
        comparison.warnings,
        reference=comparison.reference,
        results={name: result_data(result, z, points) for name, result in comparison.results.items()},
        differences=differences,
        stations=comparison.z,
        verdict={**asdict(comparison.verdict), "text": comparison.verdict.text},
        refused=comparison.refused,
    )
