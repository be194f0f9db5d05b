"""A member by beam theories and as a shell, with the verdict on which theory is good enough."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from warping_torsion.base.progress import Progress
from warping_torsion.comparison import compare as library
from warping_torsion.comparison.differences import QUANTITIES
from warping_torsion.model.result import Result
from warping_torsion.theories import SHELL_THEORIES

from ..framework.computation import LOAD_CASE, Computation, Job, create_computation
from ..framework.feature import Listing, get
from ..framework.properties import Choice, Integer, Lines, Number, Text
from ..framework.surface import surface_of
from ..framework.units import LENGTH, PERCENT, Dimension
from ..framework.words import tr

_DIFFERENCES = {
    "twist": "TwistDifference",
    "displacement": "DisplacementDifference",
    "sigma": "NormalStressDifference",
    "tau": "ShearStressDifference",
}
_MEASURE = "The largest at any one place, over the shell's peak; for stresses, that of von Mises stress"


class Comparison(Computation):
    runs_at_once = True
    properties = (
        LOAD_CASE,
        Choice(
            "Reference",
            "The shell model's solver: the built-in one, or CalculiX",
            SHELL_THEORIES,
            title="Shell solver",
        ),
        Number("MeshSize", "The shell elements' length", LENGTH, optional=True, blank="automatic"),
        Number(
            "Tolerance",
            "A theory holds if it differs from the shell by no more",
            PERCENT,
            default=library.DEFAULT_TOLERANCE,
        ),
        Lines("Verdict", "Which theories hold, where they fail, and why", output=True),
        Text(
            "SimplestTheory",
            "The simplest that is within the tolerance; empty if none is",
            output=True,
            panel=False,
        ),
        Text("BeamTheory", "The theory that the differences belong to", output=True),
        *(Number(name, _MEASURE, PERCENT, output=True) for name in _DIFFERENCES.values()),
        Integer("Unknowns", "Of the shell model", output=True),
    )

    def job(self, obj: Any) -> Job:
        model, case, size = self.model(obj), obj.Case or None, get(obj, "MeshSize") or None
        options = {"reference": obj.Reference, "tolerance": obj.Tolerance}

        def work(progress: Progress) -> library.Comparison:
            found = library.compare(model, None, case, size, progress, **options)
            for result in self.kept(found).values():
                surface_of(result)
            return found

        return work

    def kept(self, value: library.Comparison) -> Mapping[str, Result]:
        return {value.beam.theory: value.beam, value.reference: value.shell}

    def outputs(self, obj: Any, value: library.Comparison) -> Mapping[str, Any]:
        differences = value.differences[value.beam.theory]
        return {
            "Verdict": value.verdict.sentences,
            "SimplestTheory": value.verdict.simplest,
            "BeamTheory": value.beam.theory,
            "Unknowns": value.shell.dofs,
            **{name: round(differences[key].percent, 2) for key, name in _DIFFERENCES.items()},
        }

    def listings(self, obj: Any, value: library.Comparison) -> Sequence[Listing]:
        found = []
        for key, quantity in QUANTITIES.items():
            dimension, differences = (
                Dimension.of(quantity),
                {name: each[key] for name, each in value.differences.items()},
            )
            beam = differences[value.beam.theory]
            header = [
                tr("Theory"),
                f"{tr('Peak')}\n{dimension.shown()[1]}",
                tr("Difference") + "\n" + tr("% of {scale}").format(scale=dimension.number(beam.scale, 4)),
                f"{tr('At z')}\n{LENGTH.shown()[1]}",
            ]
            rows = [
                [name, dimension.number(each.peak, 4), f"{each.percent:.1f}", LENGTH.number(each.z, 4)]
                for name, each in differences.items()
            ]
            shell = [value.reference, dimension.number(beam.shell_peak, 4), "", ""]
            found.append(Listing(tr(quantity.title), header, [*rows, shell]))
        return found


def make_comparison(member: Any, **given: Any) -> Any:
    """It waits for `run`."""
    return create_computation(Comparison, member, **given)
