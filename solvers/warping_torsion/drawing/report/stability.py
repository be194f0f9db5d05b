"""The chapters on buckling, vibration, second-order effects and collapse."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...base.arrays import Point
from ...beam.design_rule import DesignRule
from ...beam.nonlinear.outcome import OUTCOMES, Collapse
from ...beam.second_order import SecondOrder
from ...model.modes import Buckling, Modes, Vibration
from ...model.quantities import DIAGRAMS
from ...theories import RIGID_THEORIES
from ..member_sheet import case_name
from ..model_tables import values_table
from ..numbers import figure
from ..plots import PENS, Curve, Plot
from ..stacked_plots import stacked_plots
from ..survey import Survey
from ..tables import Cell, DataTable
from .document import Block, Chapter, plot_figures
from .member import result_blocks, summary

_SHAPES = 3


def buckling_chapter(every: Sequence[Buckling]) -> Chapter:
    """The lowest factor of each load case; and for the case with the least, more factors and their shapes."""
    found = min(every, key=lambda each: min(each.factors, default=np.inf))
    by_case: list[list[Cell]] = [[case_name(each.case), min(each.factors, default=None)] for each in every]
    units, title = found.model.units, "Elastic buckling"
    scope = " Local and distortional buckling are not covered." * (found.theory in RIGID_THEORIES)
    intro = (
        f"Linear buckling of the perfect, elastic member, by {found.theory}. Loads: "
        f"{case_name(found.case)}. The factor is on those that are not marked constant.{scope}"
    )
    if not found.modes:
        return Chapter(title, [intro, "These loads cannot cause buckling."], warnings=found.warnings)
    rows: list[list[Cell]] = [[str(k), mode.value, mode.label] for k, mode in enumerate(found.modes, 1)]
    critical: list[tuple[str, Cell, str]] = [
        ("Critical moment", found.critical_moment or None, units.label(1, 1)),
        ("Critical axial force", found.critical_axial_force or None, units.force),
    ]
    blocks: list[Block] = [
        DataTable("Lowest factors", ["Loads", "Factor"], by_case * (len(every) > 1)),
        intro,
        DataTable("Load factors", ["Mode", "Factor", "Kind"], rows),
    ]
    blocks += [values_table("At the lowest factor", critical), *_shapes(found, "factor {}")]
    lowest = found.modes[0]
    finding = (
        f"Elastic buckling{f' ({found.case})' * bool(found.case)} at {figure(lowest.value)} times the loads: "
        f"{lowest.label}."
    )
    below = ["The member buckles before it reaches its loads, so the first-order results do not hold."]
    return Chapter(title, blocks, [finding + scope], [*below * (lowest.value < 1), *found.warnings])


def vibration_chapter(found: Vibration) -> Chapter:
    """The natural frequencies and the first shapes."""
    rows: list[list[Cell]] = [
        [str(k), each.value, 1 / each.value, each.label] for k, each in enumerate(found.modes, 1)
    ]
    blocks: list[Block] = [
        f"Free vibration of the unloaded member under its own mass, by {found.theory}.",
        DataTable("Natural frequencies", ["Mode", "Frequency", "Period", "Kind"], rows, ["", "Hz", "s", ""]),
        *_shapes(found, "{} Hz"),
    ]
    findings = [
        f"Lowest natural frequency {figure(each.value)} Hz: {each.label}." for each in found.modes[:1]
    ]
    return Chapter("Vibration", blocks, findings, found.warnings)


def second_order_chapter(
    found: SecondOrder, z: Sequence[float] = (), points: Sequence[Point] = ()
) -> Chapter:
    """The result in the deformed shape, and how much larger it is than by first order."""
    first, second = Survey(found.first_order), Survey(found.result)
    rows: list[list[Cell]] = []
    for name in ("ux", "uy", "twist", "Mx", "My", "bimoment"):
        before, after = (float(np.abs(each.diagrams[name]).max()) for each in (first, second))
        if after:
            rows.append(
                [
                    DIAGRAMS[name].title,
                    DIAGRAMS[name].unit(first.units),
                    before,
                    after,
                    after / before if before else None,
                ]
            )
    critical = (
        f" The elastic critical factor is {figure(found.critical_factor)}." if found.critical_factor else ""
    )
    blocks: list[Block] = [
        f"Elastic equilibrium in the deformed shape. Loads: {case_name(found.case)}. Imperfection: "
        f"{found.imperfection}. Motions count from the imperfect shape.{critical}",
        DataTable(
            "First and second order", ["Largest", "Unit", "First order", "Second order", "Ratio"], rows
        ),
        *result_blocks(second, z, points),
    ]
    return Chapter("Second-order analysis", blocks, [f"By second order: {summary(second)}"], found.warnings)


def collapse_chapter(found: Collapse) -> Chapter:
    """The path, how it ended, the yielded zones and the design rule."""
    units, curve, rule = found.model.units, found.curve(), found.design_rule
    last = found.steps[-1].factor
    strengths: list[tuple[str, Cell, str]] = [
        ("Elastic buckling", found.critical_factor, ""),
        (f"Collapse ({found.outcome})", found.collapse_factor, ""),
        ("Last converged step; not a collapse load", last if found.peak is None else None, ""),
        ("Kotoguchi's rule, no safety factor", rule.strength_factor if rule else None, ""),
        ("Kotoguchi's rule, with its safety factor", rule.allowable_factor if rule else None, ""),
    ]
    moves = [
        name
        for name in ("ux", "uy", "twist")
        if np.abs(curve[name]).max() > 1e-9 * max(np.abs(curve["uy"]).max(), 1e-30)
    ]
    plots = [
        Plot(
            "Load factor",
            "",
            [Curve("", curve[name], curve["factor"], dots=True)],
            f"{DIAGRAMS[name].title}  [{DIAGRAMS[name].unit(units)}]",
            shaded=False,
        )
        for name in moves
    ]
    zones: list[list[Cell]] = [
        [zone.start, zone.end, 100 * zone.share] for zone in found.governing.yielded_zones()
    ]
    path = list(zip(curve["factor"].tolist(), *(curve[name].tolist() for name in moves), strict=True))
    blocks: list[Block] = [
        f"Yielding fibers and large deflections, by {found.theory}. Loads: {case_name(found.case)}. "
        f"Imperfection: {found.imperfection}. Residual stress: {found.residual_stress}. "
        f"{OUTCOMES[found.outcome].rstrip('.')}.",
        DataTable(
            "Factors on the loads", ["State", "Factor"], [row[:2] for row in strengths if row[1] is not None]
        ),
        *(stacked_plots(f"The path at z = {curve['z']:.6g}", [plot], 48.0) for plot in plots),
        DataTable(
            "Path", ["Factor", *moves], path, ["", *(DIAGRAMS[name].unit(units) for name in moves)], long=True
        ),
        DataTable(
            "Yielded zones",
            ["From z", "To z", "Of the area, up to"],
            zones,
            [units.length, units.length, "%"],
        ),
        _rule_table(rule, units.label(-2, 1), units.length)
        if rule
        else f"No design rule: {found.design_rule_note}",
    ]
    finding = (
        f"No collapse load was found ({found.outcome}); the last converged factor is {figure(last)}."
        if found.collapse_factor is None
        else f"Collapse at {figure(found.collapse_factor)} times the loads ({found.outcome})."
    )
    return Chapter("Collapse", blocks, [finding], found.warnings)


def _rule_table(rule: DesignRule, stress: str, length: str) -> DataTable:
    rows: list[tuple[str, Cell, str]] = [
        ("Central angle Φ between lateral supports", rule.angle, "rad"),
        ("Slenderness α = √(σy/σcr)", rule.slenderness, ""),
        ("Reduction ψ1", rule.reduction, ""),
        ("Safety factor", rule.safety_factor, ""),
        ("Allowable bending stress σba", rule.allowable_stress, stress),
        ("Governing z", rule.z, length),
        ("Bending stress σb", rule.bending_stress, stress),
        ("Warping stress σw", rule.warping_stress, stress),
        ("Utilization σb/σba + σw/σbao", rule.utilization, ""),
    ]
    return values_table("Kotoguchi's design rule", rows)


def _shapes(found: Modes, value: str) -> list[Block]:
    """ux, uy, and the twist times the radius of gyration, scaled to a largest value of 1."""
    section, plots = found.model.sections[0], []
    for number, mode in enumerate(found.modes[:_SHAPES], 1):
        along = mode.shape.along(*mode.shape.stations(121))
        motions = {"ux": along.ux, "uy": along.uy, "r₀·θ": along.twist * section.polar_radius_squared**0.5}
        sizes = {name: np.abs(each).max() for name, each in motions.items()}
        largest = max(sizes.values()) or 1.0
        names = sorted(
            (name for name in motions if sizes[name] > 1e-3 * largest), key=lambda name: -sizes[name]
        )
        curves = [
            Curve(name, along.z, motions[name] / largest, PENS[list(motions).index(name)]) for name in names
        ]
        title = f"Mode {number}, {value.format(figure(mode.value))}"
        marks = [each.z for each in found.model.supports]
        plots += [Plot(title, "", curves, f"z  [{found.model.units.length}]", marks, False)] * bool(curves)
    return list(plot_figures("Mode shapes, each scaled to 1; r₀ is the polar radius of gyration", plots))
