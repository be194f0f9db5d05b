"""Curves of a gate or a bridge for the plot window."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.model.quantities import Quantity

from ..framework.units import Dimension
from ..framework.words import tr
from ..scene.colors import INK
from .diagrams import LINE_COLORS


def plot_curves(
    figure: Any, along: Quantity, x: Any, plots: Sequence[tuple[Quantity, Mapping[str, Any]]]
) -> None:
    """A plot for each quantity, side by side, of its curves by their labels. Values are in mm and N."""
    x_factor, x_unit = Dimension.of(along).shown()
    columns = min(len(plots), 3 if len(plots) > 4 else 2)
    for number, (quantity, curves) in enumerate(plots, 1):
        axes = figure.add_subplot(-(-len(plots) // columns), columns, number)
        factor, unit = Dimension.of(quantity).shown()
        for (label, y), color in zip(curves.items(), LINE_COLORS, strict=False):
            axes.plot(
                x * x_factor, y * factor, color=color, label=tr(label), marker="." if len(x) < 12 else ""
            )
        axes.axhline(0, color=INK, linewidth=0.6)
        axes.set_title(f"{tr(quantity.title)} [{unit}]" if unit else tr(quantity.title), loc="right")
        axes.margins(x=0)
        if number + columns > len(plots):
            axes.set_xlabel(f"{tr(along.title)} [{x_unit}]")
        if len(curves) > 1:
            axes.legend()
