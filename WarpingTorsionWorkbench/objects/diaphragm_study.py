"""The study of how many diaphragms a member needs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from warping_torsion.distortion.study import THEORIES, Study, StudyOptions, study_diaphragms
from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.diaphragms import Diaphragm as LibraryDiaphragm
from warping_torsion.model.quantities import Quantity

from ..framework.computation import LOAD_CASE, Computation, Job, create_computation
from ..framework.diaphragms import describe
from ..framework.feature import Listing, discard, get, is_a, linked, set_values, value
from ..framework.listings import listing
from ..framework.properties import Choice, Data, Flag, Integer, Lines, Number
from ..framework.tables import Table, naming
from ..framework.units import INTERNAL, PERCENT, STRESS
from ..framework.words import tr
from ._diaphragms import KIND, kind_table, kind_values
from .diaphragm import Diaphragm, make_diaphragm

_USUAL = StudyOptions()


class DiaphragmStudy(Computation):
    table_name = "study"
    runs_at_once = True
    properties = (
        Number("Limit", "The allowed distortional stress, of the peak bending stress", PERCENT, default=10),
        Number(
            "Stress",
            "The allowed distortional stress itself, in place of the limit",
            STRESS,
            title="Or as a stress",
            optional=True,
            blank="by the limit",
        ),
        LOAD_CASE,
        Flag("Moving", "To their worst position", default=True, key="moving", title="Point loads travel"),
        Integer("Most", "The most diaphragms to try", default=_USUAL.most, key="most", title="Try up to"),
        Choice("Theory", "Membrane leaves out the walls' bending", THEORIES, key="theory"),
        *KIND,
        Data("OtherKinds", "The kinds to compare with, if a model file names them"),
        Lines("Verdict", "The outcome in words", output=True),
        Integer("Fewest", "How many are needed; −1 if no number is enough", output=True, panel=False),
        Number("BendingStress", "The peak over all positions of the loads", STRESS, output=True),
        Number("AllowedStress", "The limit on the distortional stress", STRESS, output=True),
    )

    def table(self, obj: Any) -> Table:
        stress = get(obj, "Stress")
        limit = {"stress": stress} if stress else {"limit": get(obj, "Limit") / 100}
        return {**limit, "kinds": [kind_table(obj), *get(obj, "OtherKinds")], **super().table(obj)}

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        options, millimeters = file.get(self.table_name), file.units.factor(INTERNAL, 1)
        first, *others = options.kinds or (*file.get("diaphragm"), LibraryDiaphragm(0.0))[:1]
        kinds = []
        for kind in others:
            set_values(obj, **kind_values(kind, millimeters))
            kinds.append(kind_table(obj))
        stress = (options.stress or 0.0) * file.units.factor(INTERNAL, -2, 1)
        set_values(
            obj, Limit=100 * options.limit, Stress=stress, OtherKinds=kinds, **kind_values(first, millimeters)
        )

    def inputs(self, obj: Any) -> Any:
        """Diaphragms between the supports do not count, so placing them leaves the study current."""
        member = linked(obj, "Member")
        tables, near = dict(member.Proxy.inputs(member)), 1e-9 * member.Proxy.length(member)
        tables["diaphragm"] = [
            each
            for each in tables.get("diaphragm", ())
            if any(abs(each["z"] - support["z"]) <= near for support in tables.get("support", ()))
        ]
        return {**super().inputs(obj), "Member": tables}

    def job(self, obj: Any) -> Job:
        model, case = self.model(obj), obj.Case or None
        with naming({self.table_name: obj.Label}):
            options = self.file(obj).get(self.table_name)
        return lambda progress: study_diaphragms(model, options, case, progress)

    def outputs(self, obj: Any, value: Study) -> Mapping[str, Any]:
        verdict = value.say(lambda stress: STRESS.show(stress, 4), describe(value.curves[0].kind))
        return {
            "Verdict": [verdict],
            "Fewest": -1 if value.fewest is None else value.fewest,
            "BendingStress": value.bending,
            "AllowedStress": value.allowed,
            "Warnings": [verdict if each == value.verdict else each for each in value.warnings],
        }

    def listings(self, obj: Any, value: Study) -> Sequence[Listing]:
        quantities = {"count": Quantity("Diaphragms"), "z": Quantity("Load at z", 1)}
        columns: dict[str, Any] = {
            "count": value.counts,
            "z": [peak and peak.load_z for peak in value.curves[0].peaks],
        }
        for number, curve in enumerate(value.curves):
            quantities[str(number)] = Quantity(describe(curve.kind), -2, 1)
            columns[str(number)] = [peak and peak.stress for peak in curve.peaks]
        return [listing(tr("Peak distortional stress"), quantities, columns)]


def make_diaphragm_study(member: Any, **given: Any) -> Any:
    """It waits for `run`. Then `place_diaphragms` puts the fewest into the member."""
    return create_computation(DiaphragmStudy, member, **given)


def place_diaphragms(study: Any) -> list[Any]:
    """Put the study's diaphragms, a row for each span, in place of those between the member's supports."""
    member, found = linked(study, "Member"), value(study)
    model = found.placed()

    def among(z: float, diaphragms: Sequence[LibraryDiaphragm]) -> bool:
        return any(abs(z - each.z) <= model.tolerance for each in diaphragms)

    missing = list(model.diaphragms)
    for part in [each for each in member.Parts if is_a(each, Diaphragm)]:
        stations = part.Proxy.stations(part)
        if all(among(z, found.model.diaphragms) for z in stations):
            missing = [each for each in missing if not any(among(z, [each]) for z in stations)]
        else:
            discard(part)
    made = []
    for start, end in pairwise(sorted({0.0, model.length, *(each.z for each in model.supports)})):
        if row := [each for each in missing if start + model.tolerance < each.z < end - model.tolerance]:
            ends = {"Start": start, "End": end if end < model.length else 0.0}
            made.append(make_diaphragm(member, Count=len(row), **ends, **kind_values(row[0])))
            missing = [each for each in missing if each not in row]
    return made + [make_diaphragm(member, Z=each.z, **kind_values(each)) for each in missing]
