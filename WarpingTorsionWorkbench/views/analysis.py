"""The deformed, colored member."""

from __future__ import annotations

from ..gui.view import ResultView


class AnalysisView(ResultView):
    pass
