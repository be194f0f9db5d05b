"""The study's panel, which offers to place the diaphragms."""

from __future__ import annotations

from ..framework.feature import CURRENT
from ..framework.words import tr
from ..gui.panel import Panel


class DiaphragmStudyPanel(Panel):
    def extend(self) -> None:
        self.place_button = self.add_button(
            "Results", tr("Place the diaphragms"), self._place_them, "diaphragm"
        )
        self.place_button.setToolTip(tr("They replace the diaphragms between the member's supports"))

    def refresh(self) -> None:
        super().refresh()
        self.place_button.setVisible(self.obj.Status == CURRENT and self.obj.Fewest > 0)

    def _place_them(self) -> None:
        self.apply("objects.diaphragm_study.place_diaphragms", self.obj)
