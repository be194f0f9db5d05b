"""The diagrams of a result along the member and around the section, with the shell model's beside them."""

from __future__ import annotations

from collections.abc import Callable

from ..base.arrays import Array
from ..model.quantities import DIAGRAMS, FIELDS
from ..model.result import Result
from ..profile.graph import Places, Profile
from .plots import PENS, Curve, Plot
from .survey import Survey
from .tables import point_text
from .wall_diagrams import WallDiagram

#: The most telling first: a sheet shows as many as it has room for.
_ORDER = ("twist", "uy", "bimoment", "torque", "sigma", "Mx", "distortion_angle", "ux", "My", "Vy", "Vx", "N")
_ON_THE_SHELL = ("twist", "uy", "ux", "distortion_angle")
_TITLES = {
    "twist": "Twist θ",
    "uy": "Deflection uy",
    "ux": "Deflection ux",
    "bimoment": "Bimoment B",
    "torque": "Torque T",
}


def span_plots(survey: Survey, shell: Survey | None = None) -> list[Plot]:
    """A plot for each diagram that is not zero."""
    marks, x_title = [each.z for each in survey.model.supports], f"z  [{survey.units.length}]"
    plots = []
    for name in _ORDER:
        if name == "sigma":
            title, unit, curves = _stress_curves(survey, shell)
        else:
            title, unit = _TITLES.get(name, DIAGRAMS[name].title), DIAGRAMS[name].unit(survey.units)
            curves = _curves(name, survey, shell)
        if curves:
            plots.append(Plot(title, unit, curves, x_title, marks))
    return plots


def stress_diagrams(survey: Survey, shell: Survey | None = None) -> list[tuple[Profile, WallDiagram]]:
    """The normal and the shear stress around the section, each at the station of its peak."""
    found = []
    for name, symbol in (("sigma", "σ"), ("tau", "τ")):
        if peak := survey.peaks.get(name):
            profile, _ = survey.model.section_at(peak.z, peak.side).walls("A stress")
            values = _around(survey.result, name, peak.z, peak.side)
            other = _around(shell.result, name, peak.z, peak.side) if shell else None
            title = f"Stress {symbol} at z = {peak.z:.7g}"
            found.append(
                (profile, WallDiagram(title, FIELDS[name].unit(survey.units), values, name == "tau", other))
            )
    return found


def _around(result: Result, name: str, z: float, side: int) -> Callable[[Places], Array]:
    return lambda places: getattr(result.field_at(z, places, side), name)[0]


def _curves(name: str, survey: Survey, shell: Survey | None) -> list[Curve]:
    values = survey.diagrams.get(name)
    if values is None or not values.any():
        return []
    if name == "torque":
        parts = zip(
            ("total", "St Venant", "warping"), ("torque", "torque_sv", "torque_w"), PENS, strict=False
        )
        curves = [Curve(label, survey.z, survey.diagrams[key], pen) for label, key, pen in parts]
        return curves if all(each.y.any() for each in curves) else [curves[0]._replace(label="")]
    if shell and name in _ON_THE_SHELL and name in shell.diagrams:
        return _pair(survey, values, shell, shell.diagrams[name])
    return [Curve("", survey.z, values)]


def _stress_curves(survey: Survey, shell: Survey | None) -> tuple[str, str, list[Curve]]:
    """σ along the line through its peak; where sections differ, its least and greatest at each station."""
    unit, peak = FIELDS["sigma"].unit(survey.units), survey.peaks.get("sigma")
    if peak is None:
        return "", unit, []
    if len(survey.model.sections) > 1:
        low, high = survey.envelopes["sigma"]
        return "Stress σ", unit, [Curve("greatest", survey.z, high), Curve("least", survey.z, low, PENS[1])]
    own, *other = (
        each.result.field(each.z, [peak.at], each.side).sigma[:, 0] for each in (survey, shell) if each
    )
    curves = _pair(survey, own, shell, other[0]) if shell else [Curve("", survey.z, own)]
    return f"Stress σ at {point_text(peak.at)}", unit, curves


def _pair(survey: Survey, own: Array, shell: Survey, other: Array) -> list[Curve]:
    return [Curve(survey.result.theory, survey.z, own), Curve(shell.result.theory, shell.z, other, "SHELL")]
