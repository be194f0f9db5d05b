"""Thin-walled members in torsion: section constants, beam theories, distortion, buckling and shell checks.

>>> import warping_torsion as wt
>>> section = wt.make_section([wt.Wall([(75, 100), (0, 100), (0, -100), (75, -100)], t=3)])
>>> supports, loads = [wt.Support(0, wt.CLAMPED)], [wt.Load(2000, torque=1e5)]
>>> result = wt.solve(wt.Model(section, wt.Material(E=210000), 2000, supports, loads))
>>> round(float(result.along(2000).twist[0]), 3)
0.212

Each name's module is imported when the name is first used.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

from .base.version import VERSION as __version__  # noqa: F401

_NAMES = {
    "base.errors": "WarpingTorsionError InputError SolverError ProgramError Cancelled",
    "base.units": "Units",
    "profile.walls": "Wall Rib arc_wall circle_wall",
    "profile.outline": "make_outline",
    "profile.shapes": "make_shape",
    "section.constants": "Section",
    "section.center_line": "make_section",
    "section.from_outline": "section_from_outline section_from_shape",
    "section.solid.constants": "solid_constants",
    "section.solid_check": "solid_check",
    "section.stress": "Forces check_stress",
    "model.material": "Material",
    "model.supports": "Support Restraint FORK CLAMPED",
    "model.loads": "Load SelfWeight Pressure Settlement",
    "model.diaphragms": "Diaphragm",
    "model.segments": "Segment",
    "model.model": "Model",
    "model.result": "Result",
    "theories": "solve solve_cases",
    "stability": "buckle vibrate second_order collapse design_rule",
    "beam.imperfection": "Imperfection",
    "beam.nonlinear.residual_stress": "ResidualStress",
    "distortion.study": "study_diaphragms StudyOptions",
    "shell.export": "export_shell",
    "comparison.convergence": "check_convergence",
    "comparison.compare": "compare",
    "structures.gate.gate": "Gate",
    "structures.gate.analysis": "solve_gate",
    "structures.gate.operation": "operating_curve",
    "structures.suspension.bridge": "Bridge Cable Lane",
    "structures.suspension.towers": "Tower Portal",
    "structures.suspension.statics": "solve_bridge",
    "structures.suspension.influence": "influence_lines",
    "structures.suspension.envelopes": "lane_envelopes",
    "drawing.section_sheet": "section_sheet",
    "drawing.member_sheet": "member_sheet",
    "drawing.export": "write_sheets",
    "drawing.report.page": "write_report",
    "files.calculation": "Calculation",
    "files.csv_tables": "write_csv",
    "drawing.frame": "DrawingOptions",
    "files.dxf.section": "read_dxf",
    "files.model_file": "ModelFile read_model",
}
_HOMES = {name: module for module, names in _NAMES.items() for name in names.split()}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
