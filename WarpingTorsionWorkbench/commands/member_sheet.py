"""Add a member sheet."""

from __future__ import annotations

from typing import Any

from ..framework.feature import is_a
from ..gui.command import AddObject, selected
from ..gui.pages import show_page
from ..objects.analysis import Analysis


class MemberSheet(AddObject):
    text = "Member sheet"
    tooltip = "Draw the member on a TechDraw page, with its loads, its diagrams, and beam against shell"
    group, order = "Output", 15

    def arguments(self, target: Any) -> dict[str, Any]:
        """The theory and the load case of the member's analysis, if one is selected or there is only one."""
        analysis = selected(Analysis)
        if not is_a(analysis) or analysis.Member != target:
            return {}
        return {"Theory": analysis.Theory, "Case": analysis.Case}

    def created(self, obj: Any) -> None:
        show_page(obj)
