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
from .wall_faces import section_extent

_PLOT_HEIGHTS = (28.0, 52.0)
_NARROWEST_COLUMN, _NARROWEST_TABLE = 52.0, 85.0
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

    survey = Survey(result)
    beside = (
        Survey(shell.shell) if isinstance(shell, Comparison) and shell.reference != result.theory else None
    )
    left_out = _draw_plots(
        sheet, span_plots(survey, beside), room._replace(right=elevation.right, top=elevation.bottom)
    )
    sheet.line("TITLE-BLOCK", [(side.left, side.bottom), (side.left, side.top)])
    notes = Columns(sheet, [side.inset(4, 2, 4, 2)])
    between = Box(elevation.right + 4, room.bottom, side.left - 4, room.top)
    views = Columns(sheet, [between]) if between.width >= _NARROWEST_COLUMN else notes

    doubts = (
        (out_of_tolerance(result.theory, shell), *shell.warnings) if isinstance(shell, Comparison) else ()
    )
    sheet.warnings = tuple(dict.fromkeys(filter(None, [*doubts, *result.warnings])))
    notes.notes("Basis", _basis(result, left_out))
    notes.notes("Warnings", sheet.warnings, numbered=True, most_lines=14)
    _draw_verdict(notes, shell, result.theory)
    if views is not notes:
        _draw_views(sheet, views, survey, beside)
    for table in [
        *(cable_tables(result) if isinstance(result, BridgeResult) else ()),
        stresses_table(survey),
    ]:
        notes.table(table)
    notes.table(reactions_table(survey), most_rows=14)
    loads = loads_table(model, brief=True)
    if views.width < _NARROWEST_TABLE or not views.table(loads, most_rows=12):
        notes.table(loads, most_rows=12)
    if views is notes:
        _draw_views(sheet, views, survey, beside)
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


def _draw_verdict(notes: Columns, shell: ShellCheck, theory: str) -> None:
    """The table says how the other theories fare, so their sentences are left out."""
    sentences = [shell] if isinstance(shell, str) else list(shell.verdict.sentences)
    if isinstance(shell, Comparison):
        notes.table(differences_table(shell))
        sentences = [each for each in sentences if each.split()[0] not in shell.results.keys() - {theory}]
    notes.notes("Beam against shell", sentences, most_lines=20)


def _draw_views(sheet: Sheet, views: Columns, survey: Survey, shell: Survey | None) -> None:
    model = survey.model
    if box := views.take(_height_for(section_extent(model.sections[0]), views.width), 36):
        draw_key_section(sheet, model, box)
    if model.radius and (box := views.take(40)):
        draw_plan(sheet, model, box)
    for profile, diagram in stress_diagrams(survey, shell):
        if box := views.take(_height_for(Box.around(profile.nodes), views.width), 48):
            draw_wall_diagram(sheet, profile, diagram, box)


def _height_for(extent: Box, width: float) -> float:
    return min(max(40 + (width - 36) * extent.height / max(extent.width, 1e-3 * extent.height), 50), 78)


def _basis(result: Result, left_out: list[str]) -> list[str]:
    model = result.model
    theory = describe_theory(result.theory).lower() if result.theory in THEORIES else "girder on two cables"
    return [
        f"Theory {result.theory}: {theory}.",
        *[f"Loads: {case_name(result.case)}."] * (result.case is not None or len(model.cases) > 1),
        "Seen from −x. Twist and torque are positive about +z.",
        *["Heavy lines across the member are diaphragms."] * bool(model.diaphragms),
        *["The towers' height is not to scale."] * isinstance(result, BridgeResult),
        *[f"Only in the report: {', '.join(left_out)}."] * bool(left_out),
    ]
