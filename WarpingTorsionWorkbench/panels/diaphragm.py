"""The diaphragm's panel."""

from __future__ import annotations

from ..gui.panel import Panel


class DiaphragmPanel(Panel):
    def refresh(self) -> None:
        """A row has no one station, and a single diaphragm no stretch."""
        super().refresh()
        for name in ("Z", "Start", "End"):
            for widget in (self.rows[name], self.titles[name]):
                widget.setVisible((name == "Z") != self.obj.Row)
