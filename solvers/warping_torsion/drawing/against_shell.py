"""Beam against shell, as sheets and the report show it."""

from __future__ import annotations

import numpy as np

from ..base.errors import Cancelled, WarpingTorsionError
from ..base.progress import Progress, silent
from ..comparison.compare import Comparison, compare
from ..comparison.differences import QUANTITIES
from ..model.model import Model
from ..theories import SHELL_THEORIES
from .plots import PENS, Curve, Plot
from .tables import Cell, DataTable, Given

#: A comparison, or a sentence that says why there is none.
ShellCheck = Comparison | str
NOT_ASKED = "No shell model was asked for, so nothing here checks the theory's assumptions."
_HEADINGS = {
    "twist": "Twist",
    "displacement": "Displ.",
    "sigma": "σ",
    "tau": "τ",
    "sigma_s_face": "σ transv.",
}
_MEASURE = (
    "Each difference is the largest at any one place, in percent of the shell's largest twist, "
    "displacement or von Mises stress (over √3 for τ)."
)


def check_against_shell(
    model: Model,
    theory: str | None = None,
    case: str | None = None,
    mesh_size: float | None = None,
    progress: Progress = silent,
) -> ShellCheck:
    """Compare the theories with a shell model, which `theory` may name, or say why that cannot be done."""
    try:
        reference = theory if theory in SHELL_THEORIES else "shell"
        return compare(model, None, case, mesh_size, progress, str(reference))
    except Cancelled:
        raise
    except WarpingTorsionError as error:
        return f"There is no comparison with a shell model. {error}"


def out_of_tolerance(theory: str, comparison: Comparison) -> str:
    """The warning for results whose theory fails the comparison; empty if it holds."""
    judged = comparison.verdict.theories.get(theory)
    if judged is None or judged.holds:
        return ""
    better = comparison.verdict.simplest or comparison.reference
    return (
        f"These results are by {theory}, which differs from the shell model by up to {judged.percent:.1f} %. "
        f"Use the theory {better} for this member."
    )


def differences_table(comparison: Comparison) -> DataTable:
    """How far each theory is from the shell, and whether it holds."""
    rows: list[list[Cell]] = [
        [
            theory,
            *(Given(round(found[name].percent, 1)) for name in QUANTITIES),
            "yes" if comparison.verdict.theories[theory].holds else "no",
        ]
        for theory, found in comparison.differences.items()
    ]
    headings = ["Theory", *(_HEADINGS.get(name, name) for name in QUANTITIES), "Holds"]
    units = ["", *"%" * len(QUANTITIES), f"≤ {comparison.verdict.tolerance:g} %"]
    return DataTable("Differences from the shell model", headings, rows, units, _MEASURE)


def peaks_table(comparison: Comparison) -> DataTable:
    """The largest value of each quantity under each theory, and in the shell."""
    differences, units = comparison.differences, comparison.shell.model.units
    rows: list[list[Cell]] = []
    for name, quantity in QUANTITIES.items():
        found = [each[name] for each in differences.values()]
        peaks = [*(each.peak for each in found), found[0].shell_peak]
        rows.append(
            [quantity.title, quantity.unit(units), *(each * (each > 1e-7 * found[0].scale) for each in peaks)]
        )
    return DataTable(
        "Largest values",
        ["Quantity", "Unit", *differences, comparison.reference],
        rows,
        note="Places where a shell has singular peaks are left out, for every theory alike.",
    )


def differences_plot(comparison: Comparison) -> Plot:
    """The largest difference at each station, for the four most complete theories, and the tolerance."""
    model, tolerance = comparison.shell.model, comparison.verdict.tolerance
    along = {
        name: np.max([each.along for each in found.values()], axis=0)
        for name, found in comparison.differences.items()
    }
    curves = [
        Curve(name, comparison.z, along[name], pen) for name, pen in zip(reversed(along), PENS, strict=False)
    ]
    limit = Curve("tolerance", np.array([0.0, model.length]), np.full(2, tolerance), "SHELL")
    marks = [each.z for each in model.supports]
    return Plot(
        "Difference from the shell", "%", [*curves, limit], f"z  [{model.units.length}]", marks, False
    )
