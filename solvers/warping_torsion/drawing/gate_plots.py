"""Plots of a torsion gate."""

from __future__ import annotations

from ..model.quantities import DIAGRAMS
from ..structures.gate.analysis import GateResult
from ..structures.gate.operation import OperatingCurve
from .plots import Curve, Plot
from .sheet import Sheet
from .stacked_plots import stacked_plots


def operating_figure(curve: OperatingCurve) -> Sheet:
    """The drive torque against the gate angle, and the parent gate's part of it."""
    unit, angles, x_title = curve.gate.member.units.label(1, 1), curve.angles, "Gate angle  [°]"
    curves = [Curve("", angles, curve.holding)]
    if curve.friction.any():
        curves = [
            Curve("Holding", angles, curve.holding),
            Curve("Turning counter-clockwise", angles, curve.counter_clockwise, "DIAGRAMS-2"),
            Curve("Turning clockwise", angles, curve.clockwise, "DIAGRAMS-3"),
        ]
    plots = [Plot("Operating torque", unit, curves, x_title, shaded=False)]
    if curve.parent.any():
        plots.append(
            Plot("Of that, from the parent's deflection", unit, [Curve("", angles, curve.parent)], x_title)
        )
    return stacked_plots("Operating torque", plots, 96.0 / len(plots) ** 0.5)


def gate_figure(solved: GateResult) -> Sheet:
    """Twist, torque, bimoment and bending along the gate, with and without restraint of warping."""
    units, (z, side) = solved.gate.member.units, solved.result.stations(241)
    held, free = solved.result.along(z, side), solved.free.along(z, side)
    plots = []
    for name in ("twist", "torque", "bimoment", "Mx", "My"):
        curves = [Curve(solved.result.theory, z, getattr(held, name))]
        if solved.free is not solved.result and name != "bimoment":
            curves.append(Curve("st-venant", z, getattr(free, name), "DIAGRAMS-2"))
        quantity = DIAGRAMS[name]
        plots.append(
            Plot(
                quantity.title,
                quantity.unit(units),
                curves,
                f"z  [{units.length}]",
                solved.gate.hinge_z.tolist(),
            )
        )
    return stacked_plots(f"Gate at {solved.gate.angle:g}°", plots)
