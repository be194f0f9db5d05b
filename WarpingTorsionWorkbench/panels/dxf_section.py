"""Edited as any other section."""

from __future__ import annotations

from .section import SectionPanel


class DxfSectionPanel(SectionPanel):
    pass
