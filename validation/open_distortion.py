"""The length over which an open section distorts, and what a rigid section misses in spans of a few such
lengths. [The theory page](theory.md#when-an-open-section-distorts) says when a warning comes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from validation.check import Check
from validation.distortion import STEEL, forks
from warping_torsion.model.loads import Load, SelfWeight
from warping_torsion.model.model import Model
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.stability import buckle, vibrate
from warping_torsion.theories import solve

TITLE = "Open sections that distort"


def tub(top: float = 2400) -> Section:
    """1500 deep and 1800 wide below, with t = 12. Its 400 × 25 flanges are `top` apart."""
    walls = [Wall([(-top / 2, 1500), (-900, 0), (900, 0), (top / 2, 1500)], 12)]
    return make_section(walls + [Wall([(x - 200, 1500), (x + 200, 1500)], 25) for x in (-top / 2, top / 2)])


def check_distortion_length() -> Iterator[Check]:
    """A tub with upright webs, against the closed form for a chord on U-frames: π·(E·I/k)^¼, with the
    flange's own I and the frame's k = D/(h³/3 + h²·b/2). Plate theory's 1 − ν² is left out of D."""
    spring = 12**3 / 12 / (1500**3 / 3 + 1500**2 * 1800 / 2)
    by_hand = math.pi * (25 * 400**3 / 12 / spring) ** 0.25
    yield Check("Distortion length", by_hand, tub(1800).distortion_length, 1e-6)


def check_tub_against_shell() -> Iterator[Check]:
    """`vlasov` against the built-in shell model: a tub on forks with no diaphragms, 1500 deep, 1800 wide
    below and 2400 above, with t = 12 and flanges of 400 × 25. The stress is the largest at midspan under
    self-weight, the curve's radius is five spans, and buckling is under uniform moment. At six distortion
    lengths, where the warning ends, the two should agree within the comparison's usual 5 %."""
    section = tub()
    for lengths, tolerance, note in ((2, None, "With a warning"), (6, 0.05, "")):
        span = lengths * section.distortion_length
        model = Model(section, STEEL, span, forks(0, span), [SelfWeight()])
        bent = replace(model, loads=[Load(0, mx=1e9), Load(span, mx=-1e9)])

        def figures(theory: str, model: Model = model, bent: Model = bent) -> dict[str, float]:
            straight, curved = (
                np.abs(solve(each, theory).field(model.length / 2, section.profile.nodes).sigma).max()
                for each in (model, replace(model, radius=5 * model.length))
            )
            return {
                "σ": straight,
                "σ in a curve": curved,
                "buckling factor": buckle(bent, theory, count=1).factors[0],
                "frequency": vibrate(model, theory, count=1).frequencies[0],
            }

        shell = figures("shell")
        for name, value in figures("vlasov").items():
            yield Check(f"{lengths} lengths, {name}", shell[name], value, tolerance, note=note)
