"""Plots that share their abscissa, one above the other."""

from __future__ import annotations

from collections.abc import Sequence

from .plots import Plot, draw_plot
from .sheet import Box, Sheet

_WIDTH, _MARGIN, _AXIS = 190.0, 5.0, 7.5


def stacked_plots(title: str, plots: Sequence[Plot], height: float = 48.0) -> Sheet:
    """A figure with `height` millimeters for each plot. The lowest carries the axis."""
    sheet = Sheet(_WIDTH, len(plots) * height + _AXIS + 2 * _MARGIN, title)
    for row, plot in enumerate(plots, 1):
        top, last = sheet.height - _MARGIN - (row - 1) * height, row == len(plots)
        draw_plot(sheet, plot, Box(_MARGIN, top - height - _AXIS * last, _WIDTH - _MARGIN, top), last)
    return sheet
