"""The member sheet, on a TechDraw page that follows the member."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import astuple, replace
from typing import Any, ClassVar

from warping_torsion.base.errors import WarpingTorsionError
from warping_torsion.drawing.member_sheet import member_sheet
from warping_torsion.drawing.sheet import Sheet
from warping_torsion.files.calculation import Calculation
from warping_torsion.theories import RIGID_THEORIES, THEORIES

from ..framework.computation import LOAD_CASE, NOT_RUN, OUT_OF_DATE, Computation, Job, create_computation
from ..framework.feature import digest, fingerprint, get, linked
from ..framework.properties import Choice, Data, Flag, Number
from ..framework.sheets import SheetFeature, model_file, scale_property, usual_values, with_page
from ..framework.tables import Table
from ..framework.units import INTERNAL, LENGTH
from .analysis import AUTOMATIC

_WAITING = "The shell model has not been solved for this input. Run the sheet to add it."
_SOLVED_FROM = ("Member", "Theory", "Case", "AgainstShell", "MeshSize", "LengthUnit", "ForceUnit")


class MemberSheet(SheetFeature, Computation):
    """Its value is the result and the shell check, so editing the title block solves nothing again."""

    properties: ClassVar[tuple[Any, ...]] = (
        Choice(
            "Theory",
            "Automatic is vlasov for an open section, and benscoter for one with cells",
            (AUTOMATIC, *THEORIES),
        ),
        LOAD_CASE,
        Flag("AgainstShell", "Compare the theories with a shell model, when the sheet is run", default=True),
        Number(
            "MeshSize",
            "The shell elements' length",
            LENGTH,
            optional=True,
            blank="automatic",
            when=("AgainstShell", True),
        ),
        scale_property("member_scale"),
        Data("Layout", "A digest of the title block and paper on the page", output=True, panel=False),
    )
    runs_at_once = True

    @classmethod
    def accepts(cls, table: Table) -> bool:
        """The section sheet reads `[drawing]` for both."""
        return False

    def subject(self, obj: Any) -> Any:
        return obj.Member

    def inputs(self, obj: Any) -> Any:
        return {name: each for name, each in super().inputs(obj).items() if name in _SOLVED_FROM}

    def is_quick(self, obj: Any) -> bool:
        return not obj.AgainstShell and obj.Theory in (AUTOMATIC, *RIGID_THEORIES)

    def calculation(self, obj: Any) -> Calculation:
        """The library's view of what is to be solved."""
        units, theory = self.units(obj), None if obj.Theory == AUTOMATIC else obj.Theory
        size = get(obj, "MeshSize") * INTERNAL.factor(units, 1) * obj.AgainstShell
        file = model_file(linked(obj, "Member"), units)
        return Calculation(file, theory, obj.Case or None, obj.AgainstShell, size or None)

    def job(self, obj: Any) -> Job:
        calculation = self.calculation(obj)
        return lambda progress: replace(calculation, progress=progress).solved()

    def sheet(self, obj: Any) -> Sheet:
        (result, shell), options = self.value(obj), self.options(obj)
        key = digest([fingerprint(obj), id(result), astuple(options)])
        return self.cached("sheet", key, lambda: member_sheet(result, shell, options))

    def update(self, obj: Any) -> None:
        """A reopened sheet keeps its saved page until something on it changes."""
        if get(obj, "Layout") != digest(astuple(self.options(obj))):
            obj.Fingerprint = ""
        super().update(obj)

    def outputs(self, obj: Any, value: Any) -> Mapping[str, Any]:
        return {**super().outputs(obj, value), "Layout": digest(astuple(self.options(obj)))}

    def stand_in(self, obj: Any, reason: str) -> Sheet:
        """While only the shell is missing, the page follows the member by its beam theory."""
        if reason in (NOT_RUN, OUT_OF_DATE) and obj.Theory in (AUTOMATIC, *RIGID_THEORIES):
            try:
                return self._without_shell(obj)
            except WarpingTorsionError as error:
                reason = str(error)
        return super().stand_in(obj, reason)

    def _without_shell(self, obj: Any) -> Sheet:
        def draw() -> Sheet:
            result, _ = replace(self.calculation(obj), shell=False).solved()
            return member_sheet(result, _WAITING, self.options(obj))

        return self.cached("stand-in", digest([fingerprint(obj), astuple(self.options(obj))]), draw)


def make_member_sheet(member: Any, **given: Any) -> Any:
    """The sheet of a member, with its TechDraw page in `Page`. `run` adds the shell model to it."""
    return with_page(create_computation(MemberSheet, member, **usual_values(member.Document) | given))
