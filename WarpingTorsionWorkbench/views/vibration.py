"""A mode of vibration."""

from __future__ import annotations

from ..gui.view import ModesView


class VibrationView(ModesView):
    pass
