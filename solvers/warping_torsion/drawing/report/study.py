"""The chapter on how many diaphragms a girder needs."""

from __future__ import annotations

from ...distortion.study import Study
from ..numbers import exact, figure
from ..study_plot import study_figure
from ..tables import from_columns
from .document import Block, Chapter


def study_chapter(study: Study) -> Chapter:
    """The distortional stress for each number and kind of diaphragm, and the fewest that will do."""
    units = study.model.units
    stress = units.label(-2, 1)
    columns = [
        (curve.kind.describe(units), stress, [peak and peak.stress for peak in curve.peaks])
        for curve in study.curves
    ]
    places = ", ".join(exact(float(f"{each.z:.6g}")) for each in study.diaphragms or ())
    blocks: list[Block] = [
        f"By {study.theory}. Diaphragms are added to those at the supports, in the place of any others. The "
        f"peak bending stress is {figure(study.bending)} {stress}, and the distortional stress may reach "
        f"{figure(study.allowed)} {stress}.",
        study.verdict + f" They stand at z = {places}." * bool(places),
        study_figure(study),
        from_columns("Peak distortional stress", [("Diaphragms", "", study.counts), *columns]),
    ]
    return Chapter("Diaphragm study", blocks, [f"Diaphragm study: {study.verdict}"], study.warnings)
