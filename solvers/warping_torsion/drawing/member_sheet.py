"""The member sheet: the elevation, the diagrams under it, and the beam theory against the shell model."""

from __future__ import annotations

from ..comparison.compare import Comparison
from ..model.result import Result
from ..structures.suspension.statics import BridgeResult
from ..theories import THEORIES, describe_theory
from .against_shell import NOT_ASKED, ShellCheck, differences_table, out_of_tolerance
from .columns import Columns
from .elevation import draw_elevation
from .frame import BLOCK_HEIGHT, DrawingOptions, framed_sheet, side_width, title_block
from .key_views import draw_key_section, draw_plan
from .model_tables import loads_table
from .plots import Plot, draw_plot
from .result_plots import span_plots, stress_diagrams
from .result_tables import cable_tables, reactions_table, stresses_table
from .sheet import Box, Sheet
from .survey import Survey
from .wall_diagrams import draw_wall_diagram

_PLOT_HEIGHTS = (28.0, 52.0)
_NARROWEST_PLOT = 112.0
_NARROWEST_COLUMN = 78.0
_X_AXIS = 7.5


def member_sheet(
    result: Result, shell: ShellCheck = NOT_ASKED, options: DrawingOptions | None = None
) -> Sheet:
    """Lay out the member sheet. `shell` is a comparison under the same loads, or the reason there is none."""
    model, options = result.model, options or DrawingOptions()
    sheet, frame = framed_sheet(options, model.units)
    side = Box(frame.right - side_width(frame), frame.bottom + BLOCK_HEIGHT, frame.right, frame.top)
    room = frame._replace(right=side.left).inset(2, 2, 1, 2)
    bridge = result.bridge if isinstance(result, BridgeResult) else None
    elevation = draw_elevation(sheet, model, room, 0.16 * room.height, options.ratio("member"), bridge)
    edge = max(elevation.right, room.left + _NARROWEST_PLOT)

    survey = Survey(result)
    beside = (
        Survey(shell.shell) if isinstance(shell, Comparison) and shell.reference != result.theory else None
    )
    left_out = _draw_plots(sheet, span_plots(survey, beside), room._replace(right=edge, top=elevation.bottom))
    sheet.line("TITLE-BLOCK", [(side.left, side.bottom), (side.left, side.top)])
    notes = Columns(sheet, [side.inset(4, 2, 4, 2)])
    between = Box(edge + 4, room.bottom, side.left - 4, room.top)
    views = Columns(sheet, [between]) if between.width >= _NARROWEST_COLUMN else notes

    doubts = (
        (out_of_tolerance(result.theory, shell), *shell.warnings) if isinstance(shell, Comparison) else ()
    )
    sheet.warnings = tuple(dict.fromkeys(filter(None, [*doubts, *result.warnings])))
    notes.notes("Basis", _basis(result, left_out))
    notes.notes("Warnings", sheet.warnings, numbered=True, most_lines=14)
    if isinstance(shell, Comparison):
        notes.table(differences_table(shell))
    notes.notes(
        "Beam against shell",
        shell.verdict.sentences if isinstance(shell, Comparison) else [shell],
        most_lines=20,
    )
    if box := views.take(62, 45):
        draw_key_section(sheet, model, box)
    if model.radius and (box := views.take(45)):
        draw_plan(sheet, model, box)
    for table in cable_tables(result) if isinstance(result, BridgeResult) else ():
        notes.table(table)
    notes.table(stresses_table(survey))
    notes.table(reactions_table(survey), most_rows=12)
    notes.table(loads_table(model, brief=True), most_rows=12)
    for profile, diagram in stress_diagrams(survey, beside):
        if box := views.take(80, 50):
            draw_wall_diagram(sheet, profile, diagram, box)
    title_block(sheet, frame, options, model.units, "Member")
    return sheet


def case_name(case: str | None) -> str:
    """Which loads a result is for."""
    return "all together" if case is None else case


def _draw_plots(sheet: Sheet, plots: list[Plot], room: Box) -> list[str]:
    """Draw as many plots as fit, and return the titles of the others."""
    count = min(len(plots), int((room.height - _X_AXIS) / _PLOT_HEIGHTS[0]))
    height = min((room.height - _X_AXIS) / max(count, 1), _PLOT_HEIGHTS[1])
    for row, plot in enumerate(plots[:count], 1):
        top, last = room.top - (row - 1) * height, row == count
        draw_plot(sheet, plot, room._replace(top=top, bottom=top - height - _X_AXIS * last), last)
    return [plot.title for plot in plots[count:]]


def _basis(result: Result, left_out: list[str]) -> list[str]:
    model = result.model
    theory = f": {describe_theory(result.theory).lower()}" if result.theory in THEORIES else ""
    return [
        f"Theory {result.theory}{theory}.",
        f"Loads: {case_name(result.case)}.",
        "Seen from −x. Twist and torque are positive about +z.",
        *[f"Heavy lines across the member: {len(model.diaphragms)} diaphragms."] * bool(model.diaphragms),
        *[f"Only in the report: {', '.join(left_out)}."] * bool(left_out),
    ]
