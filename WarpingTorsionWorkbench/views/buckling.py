"""A buckling mode."""

from __future__ import annotations

from ..gui.view import ModesView


class BucklingView(ModesView):
    pass
