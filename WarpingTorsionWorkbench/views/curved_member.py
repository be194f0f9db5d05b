"""The undeformed member along its arc."""

from __future__ import annotations

from .member import MemberView


class CurvedMemberView(MemberView):
    pass
