"""Drawn as any other section."""

from __future__ import annotations

from .section import SectionView


class DxfSectionView(SectionView):
    pass
