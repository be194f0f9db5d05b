"""Plots of a suspension bridge."""

from __future__ import annotations

import numpy as np

from ..model.quantities import DIAGRAMS, Quantity
from ..structures.suspension.bridge import Bridge
from ..structures.suspension.envelopes import Envelopes
from ..structures.suspension.influence import QUANTITIES, InfluenceLines
from ..structures.suspension.statics import BridgeResult
from ..structures.suspension.tensions import SIDES
from .plots import PENS, Curve, Plot
from .sheet import Sheet
from .stacked_plots import stacked_plots


def bridge_figure(result: BridgeResult) -> Sheet:
    """Deflection, twist, moment, bimoment and the hangers' forces under one load case."""
    bridge, along = result.bridge, result.along(*result.stations(301))
    plots = [_plot(bridge, DIAGRAMS[name], [Curve("", along.z, getattr(along, name))]) for name in QUANTITIES]
    z, forces = result.hangers
    hangers = [
        Curve(f"Cable at {SIDES[side]}", z, forces[side], PENS[side])
        for side in np.argsort(-forces.max(axis=1))
    ]
    return stacked_plots(
        "Suspension bridge", [*plots, _plot(bridge, Quantity("Hanger force", 0, 1), hangers)]
    )


def influence_figure(lines: InfluenceLines) -> Sheet:
    """The influence lines at their station, and those of the cable tensions in its span."""
    bridge, plots = lines.bridge, []
    for name, values in lines.lines.items():
        quantity = DIAGRAMS[name]
        per_force = Quantity(f"{quantity.title} at z = {lines.at:g}", quantity.length, quantity.force - 1)
        plots.append(_plot(bridge, per_force, [Curve("", lines.z, values)]))
    span = int(bridge.span_at(lines.at))
    tensions = lines.cable_tension[:, span]
    cables = [
        Curve(f"Cable at {SIDES[side]}", lines.z, tensions[side], PENS[side])
        for side in np.argsort(-tensions.max(axis=1))
    ]
    plots.append(_plot(bridge, Quantity(f"Cable tension in span {span + 1}"), cables))
    place = f"z of a unit downward force at x = {lines.x:g}  [{bridge.units.length}]"
    return stacked_plots("Influence lines", [plot._replace(x_title=place) for plot in plots])


def envelope_figure(envelopes: Envelopes) -> Sheet:
    """The band between the least and the greatest of each quantity."""
    order, plots = np.argsort(envelopes.z), []
    for name in QUANTITIES:
        around = np.append(envelopes.greatest[name].values[order], envelopes.least[name].values[order[::-1]])
        band = Curve("", envelopes.z[np.append(order, order[::-1])], around)
        quantity = DIAGRAMS[name]._replace(title=f"{DIAGRAMS[name].title}, envelope")
        plots.append(_plot(envelopes.bridge, quantity, [band]))
    return stacked_plots("Envelopes under the lane load", plots, 56.0)


def _plot(bridge: Bridge, quantity: Quantity, curves: list[Curve]) -> Plot:
    """Over the bridge's whole length. One curve alone is shaded."""
    x_title, ends = f"z  [{bridge.units.length}]", Curve("", bridge.piers[[0, -1]], np.zeros(2), "TABLES")
    return Plot(
        quantity.title,
        quantity.unit(bridge.units),
        [*curves, ends],
        x_title,
        bridge.piers.tolist(),
        len(curves) == 1,
    )
