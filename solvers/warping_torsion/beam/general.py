"""First-order statics of members that are curved, tapered or continuously restrained."""

from __future__ import annotations

from collections.abc import Sequence

from ..model.model import Model
from ..model.options import Options
from ..model.result import Result
from .elements.layout import first_mesh
from .elements.member import Member
from .elements.states import converge, first_order
from .exact.caveats import caveats

_TOLERANCE = 1e-5


def solve_general(model: Model, theory: str, cases: Sequence[str | None], options: Options) -> list[Result]:
    """Solve any member under a rigid-section theory, for each case, on a mesh that refines itself."""
    options.progress(0.0, "Solving the member")
    member, models = Member(model, theory), [model.for_case(case) for case in cases]
    notes = [caveats(each, theory) for each in models]
    states, warnings = converge(
        member, first_mesh(member), lambda system: first_order(system, models), _TOLERANCE
    )
    return [
        state.result(case, (*own, *warnings)) for state, case, own in zip(states, cases, notes, strict=True)
    ]
