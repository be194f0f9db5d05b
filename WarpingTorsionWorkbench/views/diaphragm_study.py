"""The study, which shows as a plot only."""

from __future__ import annotations

from itertools import cycle
from typing import Any

import numpy as np

from ..framework.diaphragms import describe
from ..framework.feature import value
from ..framework.units import STRESS
from ..framework.words import tr
from ..gui.diagrams import LINE_COLORS
from ..gui.view import View
from ..scene.colors import INK


class DiaphragmStudyView(View):
    plot_title = "Plot"

    def plot(self, obj: Any, figure: Any) -> None:
        study, axes, (factor, unit) = value(obj), figure.add_subplot(), STRESS.shown()
        for curve, color, marker in zip(study.curves, cycle(LINE_COLORS), cycle("os^v")):
            stresses = np.array([peak.stress if peak else np.nan for peak in curve.peaks])
            axes.plot(
                study.counts, stresses * factor, color=color, marker=marker, ms=4, label=describe(curve.kind)
            )
        axes.axhline(study.allowed * factor, color=INK, linestyle="--", label=tr("limit"))
        if study.fewest is not None:
            axes.axvline(
                study.fewest, color=INK, linestyle=":", label=tr("fewest: {count}").format(count=study.fewest)
            )
        axes.set_yscale("log", subs=[2, 5])
        axes.set_ylim(bottom=max(axes.get_ylim()[0], study.allowed * factor / 20))
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter("{x:g}")
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.set_title(f"{tr('Peak distortional stress')} [{unit}]", loc="left")
        axes.set_xlabel(tr("Number of diaphragms"))
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
