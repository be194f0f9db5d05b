"""The chapter on the error of the shell model's mesh."""

from __future__ import annotations

from ...comparison.convergence import Convergence
from ...comparison.differences import QUANTITIES
from ..tables import Cell, Given, from_columns
from .document import Block, Chapter


def convergence_chapter(found: Convergence) -> Chapter:
    """Each quantity's peak on the mesh and on the halved mesh, and its estimated error."""
    units, differences = found.result.model.units, found.differences
    columns: list[tuple[str, str, list[Cell]]] = [
        ("Quantity", "", [QUANTITIES[name].title for name in differences]),
        ("Unit", "", [QUANTITIES[name].unit(units) for name in differences]),
        ("Peak", "", [each.peak for each in differences.values()]),
        ("Peak, refined", "", [each.shell_peak for each in differences.values()]),
        ("Estimated error", "%", [Given(round(found.errors[name], 2)) for name in differences]),
    ]
    blocks: list[Block] = [
        f"The shell model has {found.result.dofs:,} unknowns. It was solved again with every element halved, "
        f"which gives {found.refined.dofs:,}, and its error is extrapolated from the two.",
        found.summary,
        from_columns("Error of the shell mesh", columns),
    ]
    return Chapter("Mesh convergence", blocks, [found.summary], [] if found.converged else [found.summary])
