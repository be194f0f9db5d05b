"""Add a diaphragm, or a row of them."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..framework.feature import is_a
from ..gui.command import AddObject
from ..objects import diaphragm


class Diaphragm(AddObject):
    text = "Diaphragm"
    tooltip = "Keep the section's shape with a rigid diaphragm, a plate or a cross-frame, single or in a row"
    group, order = "Member", 30

    def arguments(self, target: Any) -> dict[str, Any]:
        """In the middle of the longest bay."""
        taken = [
            z for part in target.Parts if is_a(part, diaphragm.Diaphragm) for z in part.Proxy.stations(part)
        ]
        ends = np.unique([0.0, target.Proxy.length(target), *taken])
        longest = np.diff(ends).argmax() if taken else None
        return {} if longest is None else {"Z": float(ends[longest : longest + 2].mean())}
