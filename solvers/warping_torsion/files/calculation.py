"""From a model file to its sheets and its report."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from ..base.errors import Cancelled, InputError, WarpingTorsionError, unknown
from ..base.progress import Progress, part, silent
from ..beam.imperfection import PERFECT
from ..comparison.compare import Comparison
from ..comparison.convergence import check_convergence
from ..distortion.study import StudyOptions, study_diaphragms
from ..drawing.against_shell import NOT_ASKED, ShellCheck, check_against_shell
from ..drawing.frame import DrawingOptions
from ..drawing.member_sheet import member_sheet
from ..drawing.model_tables import section_numbers
from ..drawing.report import member, stability
from ..drawing.report.basis import basis_chapter
from ..drawing.report.convergence import convergence_chapter
from ..drawing.report.document import Chapter, Report
from ..drawing.report.gate import gate_chapter
from ..drawing.report.section import section_chapter
from ..drawing.report.section_checks import solid_chapter, stress_chapter
from ..drawing.report.study import study_chapter
from ..drawing.report.suspension import envelopes_chapter
from ..drawing.section_sheet import section_sheet
from ..drawing.sheet import Sheet
from ..drawing.survey import Survey
from ..model.model import Model
from ..model.quantities import section_constants
from ..model.result import Result
from ..section.solid_check import solid_check
from ..stability import buckle, collapse, second_order, vibrate
from ..structures.gate.analysis import solve_gate
from ..structures.gate.operation import operating_curve
from ..structures.suspension.envelopes import lane_envelopes
from ..structures.suspension.statics import solve_bridge
from ..theories import RIGID_THEORIES, solve, solve_cases
from .model_file import ModelFile
from .solid_data import compared_rows
from .tables.collapse import CollapseSettings
from .tables.output import Output

SHEETS = ("section", "member")
#: The analyses that a report has only when asked.
EXTRAS = ("solid", "vibration", "second-order", "collapse", "study", "convergence")
_DETAILED_CASES = 6
_NO_SHELL_BRIDGE = "There is no comparison with a shell model: that is out of scope for a suspension bridge."


@dataclass(frozen=True, eq=False)
class Calculation:
    """A model file, and how to solve it for its sheets and its report.

    Attributes:
        case: A load case or combination. Without one a sheet shows all loads together, and the report each.
        shell: Whether to check the theory against a shell model.
        include: Further analyses for the report, of `EXTRAS`, beside those that the file asks for.
    """

    file: ModelFile
    theory: str | None = None
    case: str | None = None
    shell: bool = True
    mesh_size: float | None = None
    include: Sequence[str] = ()
    progress: Progress = silent

    @property
    def options(self) -> DrawingOptions:
        """The file's `[drawing]`, with the file's name as the title if it gives none."""
        options = self.file.get("drawing", DrawingOptions())
        return replace(options, title=options.title or self.file.name)

    @property
    def has_member(self) -> bool:
        """Whether there is more than a section."""
        return "member" in self.file or "suspension" in self.file

    def sheet(self, name: str, options: DrawingOptions | None = None) -> Sheet:
        """The "section" or the "member" sheet."""
        if name not in SHEETS:
            raise unknown("sheet", name, SHEETS)
        if name == "section":
            return section_sheet(self.file.section(), self.file.units, options or self.options)
        return member_sheet(*self.solved(), options or self.options)

    def solved(self) -> tuple[Result, ShellCheck]:
        """What the member sheet shows: the result, and the comparison or why there is none."""
        shell = self._against_shell(self.case, self.progress)
        known = shell.results.get(self.theory or "") if isinstance(shell, Comparison) else None
        return known or self._solve(self.case), shell

    def report(self) -> Report:
        """The report. An analysis beside the main one that cannot be done is a chapter that says why."""
        for name in self.include:
            if name not in EXTRAS:
                raise unknown("analysis", name, EXTRAS)
        chapters = self._member_chapters() if self.has_member else self._section_chapters()
        return Report(self.options, list(chapters), self.file.warnings)

    def _section_chapters(self) -> Iterator[Chapter]:
        if wanted := [name for name in self._asked() if name != "solid"]:
            raise InputError(f"The model has no [member] table, and the {wanted[0]} analysis needs one.")
        yield basis_chapter(self.file.units)
        yield section_chapter(self.file.section(), self.file.units)
        yield from self._section_checks()

    def _member_chapters(self) -> Iterator[Chapter]:
        file, model, output = self.file, self._model(), self.file.get("output", Output())
        self.progress(0.0, "Solving")
        surveys = {name: Survey(result) for name, result in self._results(model).items()}
        detailed = _detailed(surveys, model)
        main = max((surveys[name] for name in detailed), key=_severity)
        case = main.result.case
        yield basis_chapter(file.units, main.result.theory)
        sections = {number: section for section, number in section_numbers(model).items()}
        for number, section in sections.items():
            yield section_chapter(section, file.units, "Section" + f" {number}" * (len(sections) > 1))
        yield from self._section_checks()
        yield member.member_chapter(model, file.get("suspension"))
        if len(surveys) > 1:
            yield member.cases_chapter(surveys, detailed)
        yield from (member.results_chapter(surveys[name], *output) for name in detailed)
        yield member.shell_chapter(main, self._against_shell(case, part(self.progress, 0.1, 0.7)))
        if gate := file.get("gate"):
            curve = operating_curve(gate, theory=self._rigid_theory, case=case) if gate.angles else None
            yield gate_chapter(solve_gate(gate, self.theory, case, self.mesh_size), curve)
        if (bridge := file.get("suspension")) and bridge.lane:
            yield _attempt(
                "Envelopes", lambda: envelopes_chapter(lane_envelopes(bridge, progress=self.progress))
            )
        yield from self._further(
            [surveys[name].result.case for name in detailed if _can_buckle(surveys[name])], case
        )

    def _section_checks(self) -> Iterator[Chapter]:
        file = self.file
        if "solid" in self._asked() or file.section().basis == "solid":
            yield _attempt("Solid check", self._solid)
        if stress := file.get("stress"):
            allowable = stress.allowable or (file.material().yield_stress if "material" in file else None)
            yield _attempt(
                "Stress check", lambda: stress_chapter(file.section(), stress.forces, allowable, file.units)
            )

    def _solid(self) -> Chapter:
        check, units = (
            solid_check(self.file.section(), progress=part(self.progress, 0.0, 0.1)),
            self.file.units,
        )
        walls = section_constants(check.center_line) if check.center_line else None
        return solid_chapter(check, compared_rows(section_constants(check.solid), walls, units), units)

    def _further(self, cases: list[str | None], case: str | None) -> Iterator[Chapter]:
        """Buckling is for `cases`, and the other analyses are for `case`."""
        file, theory, asked, progress = (
            self.file,
            self._rigid_theory,
            self._asked(),
            part(self.progress, 0.7, 1.0),
        )
        model, output = file.model, file.get("output", Output())

        def buckling() -> Chapter:
            return stability.buckling_chapter([buckle(model(), theory, each) for each in cases])

        def vibration() -> Chapter:
            return stability.vibration_chapter(vibrate(model(), theory, progress=progress))

        def second() -> Chapter:
            found = second_order(model(), theory, case, file.get("imperfection", PERFECT), progress=progress)
            return stability.second_order_chapter(found, *output)

        def failure() -> Chapter:
            stress, steps, safety = file.get("collapse", CollapseSettings())
            found = collapse(model(), theory, case, file.get("imperfection"), stress, steps, safety, progress)
            return stability.collapse_chapter(found)

        def study() -> Chapter:
            return study_chapter(study_diaphragms(model(), file.get("study", StudyOptions()), case, progress))

        def convergence() -> Chapter:
            return convergence_chapter(check_convergence(model(), case, self.mesh_size, progress=progress))

        analyses = [
            ("Mesh convergence", convergence, "convergence" in asked),
            ("Diaphragm study", study, "study" in asked),
            ("Elastic buckling", buckling, "gate" not in file and "suspension" not in file and cases),
            ("Vibration", vibration, "vibration" in asked),
            ("Second-order analysis", second, "second-order" in asked),
            ("Collapse", failure, "collapse" in asked),
        ]
        yield from (_attempt(title, make) for title, make, wanted in analyses if wanted)

    def _asked(self) -> list[str]:
        file = self.file
        implied = ["collapse"] if "collapse" in file else ["second-order"] if "imperfection" in file else []
        implied += ["study"] * ("study" in file)
        return [*self.include, *implied * self.has_member]

    @property
    def _rigid_theory(self) -> str | None:
        return self.theory if self.theory in RIGID_THEORIES else None

    def _model(self) -> Model:
        if "suspension" not in self.file:
            return self.file.model()
        if self.theory is not None:
            raise InputError(f"A suspension bridge is solved by deflection theory, not by {self.theory}.")
        return self.file.get("suspension").girder

    def _solve(self, case: str | None) -> Result:
        model = self._model()
        if "suspension" in self.file:
            return solve_bridge(self.file.get("suspension"), case)
        return solve(model, self.theory, case, self.mesh_size, part(self.progress, 0.0, 0.1))

    def _results(self, model: Model) -> dict[str, Result]:
        """By name. Where cases have no combinations, all loads together are one more result."""
        if self.case is not None or (len(model.cases) < 2 and not model.combinations):
            return {self.case or "": self._solve(self.case)}
        if "suspension" in self.file:
            results = {name: self._solve(name) for name in (*model.cases, *model.combinations)}
        else:
            results = solve_cases(model, self.theory, self.mesh_size, part(self.progress, 0.0, 0.1))
        return results if model.combinations else results | {"(all together)": self._solve(None)}

    def _against_shell(self, case: str | None, progress: Progress) -> ShellCheck:
        if "suspension" in self.file:
            return _NO_SHELL_BRIDGE
        model = self.file.model()
        return (
            check_against_shell(model, self.theory, case, self.mesh_size, progress)
            if self.shell
            else NOT_ASKED
        )


def _severity(survey: Survey) -> float:
    """The largest von Mises stress; without walls, the largest deflection."""
    peak = survey.peaks.get("von_mises")
    return peak.value if peak else float(max(abs(survey.diagrams[name]).max() for name in ("ux", "uy")))


def _can_buckle(survey: Survey) -> bool:
    diagrams = survey.diagrams
    return bool(diagrams["Mx"].any() or diagrams["My"].any() or (diagrams["N"] < 0).any())


def _detailed(surveys: dict[str, Survey], model: Model) -> list[str]:
    """The results that get a chapter: the combinations if there are any, and of many the most severe."""
    names = [name for name in surveys if name in model.combinations] or list(surveys)
    severest = sorted(names, key=lambda name: -_severity(surveys[name]))[:_DETAILED_CASES]
    return [name for name in names if name in severest]


def _attempt(title: str, make: Callable[[], Chapter]) -> Chapter:
    try:
        return make()
    except Cancelled:
        raise
    except WarpingTorsionError as error:
        return Chapter(
            title, [f"This could not be computed. {error}"], warnings=[f"{title} is missing: {error}"]
        )
