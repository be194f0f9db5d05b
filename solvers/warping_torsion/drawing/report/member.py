"""The chapters on a member: its input, its results, and the check against a shell model."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...base.arrays import Point
from ...comparison.compare import Comparison
from ...distortion.result import DistortionResult
from ...model.model import Model
from ...model.quantities import DIAGRAMS
from ...structures.suspension.bridge import Bridge
from ...structures.suspension.statics import BridgeResult
from .. import model_tables, result_tables
from ..against_shell import ShellCheck, differences_plot, differences_table, out_of_tolerance, peaks_table
from ..elevation import draw_elevation
from ..key_views import draw_key_section, draw_plan
from ..member_sheet import case_name
from ..numbers import figure
from ..result_plots import span_plots, stress_diagrams
from ..sheet import Box, Sheet
from ..survey import Survey
from ..tables import point_text
from .document import TEXT_WIDTH, Block, Chapter, Items, plot_figures
from .section import wall_figure
from .suspension import bridge_blocks, cable_blocks

_MOST_POINTS = 24


def member_chapter(model: Model, bridge: Bridge | None = None) -> Chapter:
    """Everything that was given, apart from the sections. `model` may be the girder of a `bridge`."""
    return Chapter(
        "Bridge" if bridge else "Member",
        [
            _elevation(model, bridge),
            *(bridge_blocks(bridge) if bridge else ()),
            _key_views(model),
            model_tables.material_table(model.material, model.units),
            model_tables.member_table(model),
            model_tables.segments_table(model),
            model_tables.supports_table(model),
            model_tables.restraints_table(model),
            model_tables.diaphragms_table(model),
            model_tables.loads_table(model),
            model_tables.combinations_table(model),
        ],
    )


def cases_chapter(surveys: Mapping[str, Survey], detailed: Sequence[str]) -> Chapter:
    """The largest values of every load case and combination. Those that are `detailed` have chapters."""
    rest = " Each of the others can be reported by itself." * (len(detailed) < len(surveys))
    blocks: list[Block] = [
        result_tables.cases_table(surveys),
        f"Chapters follow for: {'; '.join(detailed)}.{rest}",
    ]
    for name, survey in surveys.items():
        if name not in detailed:
            blocks.append(replace(result_tables.reactions_table(survey), title=f"Reactions, {name}"))
    warnings = [each for survey in surveys.values() for each in survey.result.warnings]
    return Chapter("Load cases and combinations", blocks, warnings=warnings)


def results_chapter(survey: Survey, z: Sequence[float] = (), points: Sequence[Point] = ()) -> Chapter:
    """One result, with tables at the stations and points that are asked for."""
    result = survey.result
    alone = result.case is None and len(result.model.cases) < 2
    title = "Results" if alone else f"Results, {case_name(result.case)}"
    finding = f"{title}, by {result.theory}: {summary(survey)}"
    return Chapter(title, result_blocks(survey, z, points), [finding], result.warnings)


def result_blocks(survey: Survey, z: Sequence[float], points: Sequence[Point]) -> list[Block]:
    """Reactions, extremes, diagrams and stresses."""
    result = survey.result
    blocks: list[Block] = [
        f"By {result.theory}, with {result.dofs:,} unknowns. Loads and reactions balance to "
        f"{figure(max(result.residual, 1e-15), 1)} of their size.",
        result_tables.reactions_table(survey),
        result_tables.extremes_table(survey),
        *plot_figures("Diagrams along the member", span_plots(survey)),
        result_tables.stresses_table(survey),
    ]
    if diagrams := stress_diagrams(survey):
        blocks.append(wall_figure("Mid-surface stresses around the section, where each is largest", diagrams))
    if isinstance(result, DistortionResult):
        blocks.append(result_tables.diaphragm_forces_table(result))
    if isinstance(result, BridgeResult):
        blocks += cable_blocks(result)
    blocks += [
        result_tables.stations_table(survey, "Motions", result_tables.MOTION_KEYS, z),
        result_tables.stations_table(survey, "Resultants", result_tables.FORCE_KEYS, z),
        result_tables.diagrams_table(survey),
    ]
    for number, point in enumerate(points):
        blocks.append(replace(result_tables.point_table(survey, point, z), long=number >= _MOST_POINTS))
    return blocks


def shell_chapter(survey: Survey, shell: ShellCheck) -> Chapter:
    """The verdict and the figures behind it, or why there is none."""
    title = "Beam against shell"
    if not isinstance(shell, Comparison):
        return Chapter(title, [shell], [shell])
    own = survey if survey.result.theory != shell.reference else Survey(shell.beam)
    other, theory = Survey(shell.shell), own.result.theory
    plots = [plot for plot in span_plots(own, other) if any(curve.layer == "SHELL" for curve in plot.curves)]
    blocks: list[Block] = [
        f"The same member, meshed by gmsh and solved as a shell ({shell.reference}, {shell.shell.dofs:,} "
        f"unknowns). Loads: {case_name(shell.shell.case)}.",
        Items(shell.verdict.sentences),
        differences_table(shell),
        peaks_table(shell),
        *plot_figures(f"{theory} against the shell model", [*plots, differences_plot(shell)]),
    ]
    if diagrams := stress_diagrams(own, other):
        blocks.append(wall_figure(f"Stresses by {theory}, and dashed in the shell model", diagrams))
    if isinstance(deforming := shell.results.get("distortion"), DistortionResult) and theory != "distortion":
        blocks.append(result_tables.diaphragm_forces_table(deforming))
    findings, warnings = [f"Verdict: {shell.verdict.sentences[0]}"], list(shell.warnings)
    if doubt := out_of_tolerance(survey.result.theory, shell):
        warnings.insert(0, doubt)
    return Chapter(title, blocks, findings, warnings)


def summary(survey: Survey) -> str:
    """The largest motions and stress, as the end of a sentence."""
    units, parts = survey.units, []
    for name in ("twist", "uy", "ux"):
        if (values := survey.diagrams[name]).any():
            largest = figure(values[np.abs(values).argmax()])
            parts.append(f"{name} {largest} {DIAGRAMS[name].unit(units)}")
    if peak := survey.peaks.get("von_mises"):
        share = f", {100 * survey.utilization:.0f} % of the yield stress" if survey.utilization else ""
        parts.append(
            f"von Mises stress {figure(peak.value)} {units.label(-2, 1)} at z = {peak.z:.7g}, "
            f"{point_text(peak.at)}{share}"
        )
    return f"largest {'; '.join(parts)}." if parts else "nothing moves."


def _elevation(model: Model, bridge: Bridge | None) -> Sheet:
    """Drawn twice: first to learn its height."""
    sheet = Sheet(TEXT_WIDTH, 200.0)
    height = draw_elevation(sheet, model, sheet.box, 45.0, bridge=bridge).height
    sheet = Sheet(
        TEXT_WIDTH, height, f"The member from the −x side, with all loads; dimensions in {model.units.length}"
    )
    draw_elevation(sheet, model, sheet.box, 45.0, bridge=bridge)
    return sheet


def _key_views(model: Model) -> Sheet:
    sheet = Sheet(TEXT_WIDTH, 80.0, "Where supports and loads act")
    boxes: list[Box] = sheet.box.grid(2 if model.radius else 1, 1)
    draw_key_section(sheet, model, boxes[0])
    if model.radius:
        draw_plan(sheet, model, boxes[1])
    return sheet
