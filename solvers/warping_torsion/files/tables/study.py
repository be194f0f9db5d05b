"""`[study]`."""

from __future__ import annotations

from ...distortion.study import THEORIES, StudyOptions
from ...model.diaphragms import FRAMES, Diaphragm
from ..model_file import ModelFile
from ..table import Table


def read(table: Table, file: ModelFile) -> StudyOptions:
    """What the diaphragm study looks for."""
    table.allow("limit", "stress", "kinds", "most", "moving", "theory")
    if "limit" in table and "stress" in table:
        raise table.error("Give either limit or stress, not both.")
    usual = StudyOptions()
    return StudyOptions(
        limit=table.number("limit", usual.limit),
        stress=table.number("stress", None),
        kinds=tuple(map(_kind, table.tables("kinds"))),
        most=table.integer("most", usual.most),
        moving=table.flag("moving", usual.moving),
        theory=table.choice("theory", THEORIES, usual.theory),
    )


def _kind(table: Table) -> Diaphragm:
    table.allow("t", "frame", "brace_area")
    with table.placing():
        frame = table.choice("frame", FRAMES, None)
        return Diaphragm(0.0, table.number("t", None), frame, table.number("brace_area", None))
