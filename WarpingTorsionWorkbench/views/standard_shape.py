"""Drawn as any other section."""

from __future__ import annotations

from .section import SectionView


class StandardShapeView(SectionView):
    pass
