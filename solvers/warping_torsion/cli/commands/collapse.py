"""`collapse`: the inelastic path past the limit point."""

from __future__ import annotations

import argparse
import sys
from typing import Any

from ...base.progress import silent
from ...base.units import Units
from ...files.model_file import ModelFile
from ...files.stability_data import collapse_data
from ...files.tables.collapse import CollapseSettings
from ...model.quantities import DIAGRAMS, Quantity
from ...stability import collapse
from ...theories import RIGID_THEORIES
from ..modes import heading
from ..options import add_case, add_theory
from ..text import columns, show, table

HELP = "Follow a yielding member to collapse, with residual stresses and an imperfection."
_COLUMNS = DIAGRAMS | {"factor": Quantity("Load factor"), "yielded": Quantity("Yielded part of a section")}


def configure(parser: argparse.ArgumentParser) -> None:
    """The theory and the load case."""
    add_theory(parser, RIGID_THEORIES)
    add_case(parser)


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The path and its outcome. A terminal shows the progress."""
    file = ModelFile.open(arguments.file)
    model, imperfection = file.model(), file.get("imperfection")
    residual, steps, safety = file.get("collapse", CollapseSettings())
    progress = _show_progress if sys.stderr.isatty() else silent
    try:
        found = collapse(
            model, arguments.theory, arguments.case, imperfection, residual, steps, safety, progress
        )
    finally:
        progress(1.0, "")
    data = collapse_data(found)
    data["warnings"] += file.warnings
    return data


def _show_progress(fraction: float, text: str) -> None:
    print(f"\r{text:<50}\r", end="", file=sys.stderr, flush=True)


def render(data: dict[str, Any]) -> str:
    """The assumptions, the load-deflection curve, the yielded zones and the strengths side by side."""
    units, curve = Units(**data["units"]), dict(data["curve"])
    blocks = [
        f"{heading(data)}\nImperfection: {data['imperfection']}\nResidual stress: {data['residual_stress']}",
        f"Path at z = {show(curve.pop('z'))}\n{columns(curve, _COLUMNS, units)}",
    ]
    if data["yielded_zones"]:
        when = "in the last step" if data["collapse_factor"] is None else "at collapse"
        rows = [(zone["start"], zone["end"], f"{zone['share']:.0%}") for zone in data["yielded_zones"]]
        blocks.append(f"Yielded zones {when}\n{table([('From z', 'To z', 'Of the area, up to'), *rows])}")
    return "\n\n".join([*blocks, table(_strengths(data), left=1), _rule(data, units)])


def _strengths(data: dict[str, Any]) -> list[tuple[str, Any]]:
    rows = [("", "Load factor"), ("Elastic buckling", data["critical_factor"])]
    if data["collapse_factor"] is None:
        rows.append(
            (f"Last converged step ({data['outcome']}; not a collapse load)", data["last_converged_factor"])
        )
    else:
        rows.append((f"Collapse ({data['outcome']})", data["collapse_factor"]))
    if rule := data["design_rule"]:
        rows.append(("Kotoguchi's rule, no safety factor", rule["strength_factor"]))
        rows.append((f"Kotoguchi's rule, safety factor {rule['safety_factor']:g}", rule["allowable_factor"]))
    return rows


def _rule(data: dict[str, Any], units: Units) -> str:
    if not (rule := data["design_rule"]):
        return f"No design rule: {data['design_rule_note']}"
    return (
        f"Kotoguchi's rule: Φ = {rule['angle']:.4g}, α = {rule['slenderness']:.4g}, "
        f"ψ1 = {rule['reduction']:.4g}, σ_ba = {rule['allowable_stress']:.4g} {units.label(-2, 1)}.\n"
        f"Under the given loads, at z = {rule['z']:g}: σ_b = {rule['bending_stress']:.4g}, "
        f"σ_w = {rule['warping_stress']:.4g}, utilization {rule['utilization']:.3g}."
    )
