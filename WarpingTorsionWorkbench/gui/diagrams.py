"""Diagrams along the span, for the plot window."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from warping_torsion.model.quantities import DIAGRAMS, Quantity
from warping_torsion.model.result import Result

from ..framework.units import LENGTH, Dimension
from ..framework.words import tr
from ..scene.colors import BLUE, GREEN, INK, ORANGE, PURPLE, RED, SKY

LINE_COLORS = (BLUE, RED, GREEN, PURPLE, ORANGE, SKY, INK)
#: In the order of interest.
_SHOWN = (
    "twist",
    "bimoment",
    "torque_sv",
    "torque_w",
    "uy",
    "Mx",
    "distortion_angle",
    "ux",
    "My",
    "Vy",
    "Vx",
    "N",
)
_MOST = 8


def plot_diagrams(figure: Any, results: Sequence[Result]) -> None:
    """The motions and resultants that are not zero, with a line for each result. The last is dashed."""
    z, sides = results[0].stations(161)
    curves = [_curves(result, z, sides) for result in results]
    names = _worth_showing(curves, results[0].model.length) or ["twist"]
    columns = 3 if len(names) in (5, 6) else min(len(names), 4)
    for number, name in enumerate(names):
        axes = figure.add_subplot(-(-len(names) // columns), columns, number + 1)
        factor = Dimension.of(DIAGRAMS[name]).shown()[0]
        for k, (result, found) in enumerate(zip(results, curves, strict=True)):
            if name in found:
                style = "--" if k and k == len(results) - 1 else "-"
                axes.plot(
                    z * LENGTH.shown()[0],
                    found[name] * factor,
                    style,
                    color=LINE_COLORS[k % 7],
                    label=result.theory,
                )
        axes.axhline(0, color=INK, linewidth=0.6)
        axis_title(axes, DIAGRAMS[name])
        axes.margins(x=0)
        if number + columns >= len(names):
            axes.set_xlabel(f"z [{LENGTH.shown()[1]}]")
        if number == 0:
            axes.legend()


def axis_title(axes: Any, quantity: Quantity) -> None:
    """Name what a diagram shows, with the user's unit."""
    axes.set_title(f"{tr(quantity.title)} [{Dimension.of(quantity).shown()[1]}]", loc="right")


def _curves(result: Result, z: Any, sides: Any) -> dict[str, Any]:
    along = result.along(z, sides)
    return {name: each for name, each in {**vars(along), **along.extra}.items() if name in _SHOWN}


def _worth_showing(curves: Sequence[dict[str, Any]], length: float) -> list[str]:
    """Leave out what is only rounding beside the largest motion or force, compared through the length."""
    sizes = {
        name: max(float(np.abs(each.get(name, 0.0)).max()) for each in curves)
        / length ** DIAGRAMS[name].length
        for name in _SHOWN
    }
    peaks = [max(size for name, size in sizes.items() if DIAGRAMS[name].force == force) for force in (0, 1)]
    return [name for name, size in sizes.items() if size > 1e-6 * peaks[DIAGRAMS[name].force]][:_MOST]
