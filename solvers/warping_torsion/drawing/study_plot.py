"""The plot of the diaphragm study."""

from __future__ import annotations

import numpy as np

from ..distortion.study import Study
from .plots import PENS, Curve, Plot
from .sheet import Sheet
from .stacked_plots import stacked_plots

#: The lower plot shows stresses up to so many times the limit.
_CLOSE_UP = 3.0


def study_figure(study: Study) -> Sheet:
    """Peak distortional stress against the number of diaphragms, a curve for each kind; and a close-up."""
    units, counts = study.model.units, np.array(study.counts, dtype=float)
    stresses = np.array([[peak.stress if peak else np.inf for peak in each.peaks] for each in study.curves])
    limit = Curve("", np.array([0.0, max(counts[-1], 1.0)]), np.full(2, study.allowed), "LOADS")
    marks = [] if study.fewest is None else [study.fewest]

    def plot(title: str, shown: np.ndarray, named: bool) -> Plot:
        curves = [
            Curve(each.kind.describe(units) * named, counts[on], values[on], PENS[k % len(PENS)], True)
            for k, (each, values, on) in enumerate(zip(study.curves, stresses, shown, strict=True))
            if on.any()
        ]
        lines = [*curves, limit] if named else [limit._replace(label="limit"), *curves]
        return Plot(title, units.label(-2, 1), lines, "Number of diaphragms", marks, False)

    plots = [plot("Peak distortional stress", np.isfinite(stresses), True)]
    near = stresses <= _CLOSE_UP * study.allowed
    if near.any() and not near.all():
        needed = "" if study.fewest is None else f": {study.fewest} needed"
        plots.append(plot(f"Near the limit{needed}", near, False))
    return stacked_plots("Diaphragm study", plots, 120.0 / len(plots))
