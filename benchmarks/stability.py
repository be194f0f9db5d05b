"""Whole analyses from the model, with the mesh that they choose themselves.

The baseline for buckling is LAPACK's dense eigenvalue solve of the size that 64 classical elements with
14 unknowns give. That for collapse is one buckling analysis of the same girder. Memory is the peak of a
fresh process.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.linalg import eigh

from benchmarks.harness import Measurement, about, best_time, whole_process
from validation.stability import EXAMPLES
from warping_torsion.files.model_file import read_model
from warping_torsion.stability import buckle, collapse

TITLE = "Buckling and collapse"
_MEGABYTES = 300


def _megabytes(function: str, example: str) -> float:
    return whole_process(
        f"from warping_torsion.stability import {function}\n"
        "from warping_torsion.files.model_file import read_model\n"
        f"{function}(read_model({str(EXAMPLES / example)!r}))"
    )[1]


def measure() -> Iterator[Measurement]:
    """The deck-pouring check, and the path of a curved test girder."""
    tub, curved = "hayashi-deck-pouring.toml", "kotoguchi-curved-girder.toml"
    model, random = read_model(EXAMPLES / tub), np.random.default_rng(0).standard_normal((455, 455))
    softening, stiffness = random + random.T, random @ random.T + np.eye(455)
    seconds, memory = best_time(lambda: buckle(model)), _megabytes("buckle", tub)
    yield Measurement(
        "Buckling of the tub girder, 4 modes",
        seconds,
        "dense eigenvalue solve",
        best_time(lambda: eigh(softening, stiffness)),
        f"about 50 ms, under {_MEGABYTES} MB",
        about(seconds, 0.05) and memory < _MEGABYTES,
        memory,
    )
    girder = read_model(EXAMPLES / curved)
    seconds, memory = best_time(lambda: collapse(girder), 3), _megabytes("collapse", curved)
    yield Measurement(
        "Collapse of a curved girder, past its peak",
        seconds,
        "its buckling analysis",
        best_time(lambda: buckle(girder)),
        f"about 3 s, under {_MEGABYTES} MB",
        about(seconds, 3.0) and memory < _MEGABYTES,
        memory,
    )
