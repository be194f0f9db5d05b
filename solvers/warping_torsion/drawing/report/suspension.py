"""The chapters on a suspension bridge: what was given, the cables, and the envelopes."""

from __future__ import annotations

from ...model.quantities import DIAGRAMS
from ...structures.suspension.bridge import Bridge
from ...structures.suspension.envelopes import Envelopes
from ...structures.suspension.statics import BridgeResult
from ...structures.suspension.tensions import SIDES
from ...structures.suspension.towers import Portal
from ..model_tables import values_table
from ..numbers import exact, figure
from ..plots import PENS, Curve, Plot
from ..result_tables import cable_tables
from ..suspension_plots import envelope_figure
from ..tables import Cell, DataTable, Given, from_columns, given
from .document import Block, Chapter, plot_figures


def bridge_blocks(bridge: Bridge) -> list[Block]:
    """The spans, cables, towers and lane, as given."""
    units, cable, lane = bridge.units, bridge.cable, bridge.lane
    length, force = units.length, units.force
    spans = {"Span": bridge.spans, "Sag": bridge.sags, "Cable length ∫(ds/dz)³ dz": cable.lengths}
    rows: list[tuple[str, Cell, str]] = [
        ("Girder at the towers", "continuous" if bridge.continuous else "hinged", ""),
        ("Saddles", "fixed to the towers" if bridge.towers else "on rollers", ""),
        ("Cables at x", " and ".join(map(exact, bridge.cable_x.round(9))), length),
        ("EA of each cable", Given(cable.EA), force),
        ("Dead-load tension of each cable", Given(cable.dead_tension), force),
        ("Hanger spacing", given(bridge.hanger_spacing), length),
        ("Lane load", given(lane.fy if lane else None), units.label(-1, 1)),
        ("Lane point load", given(lane.point_fy if lane else None), force),
        ("Lane at x", given(lane.x if lane else None), length),
    ]
    towers: list[list[Cell]] = [
        [
            str(number) if len(bridge.towers) > 1 else "all",
            *tower.flexibility(cable.spacing, bridge.material),
            ", ".join(f"{key} = {exact(value)}" for key, value in vars(tower).items() if value)
            * isinstance(tower, Portal),
        ]
        for number, tower in enumerate(bridge.towers, 1)
    ]
    return [
        from_columns("Spans", [(name, length, map(Given, values)) for name, values in spans.items()]),
        values_table("Cables and lane", rows),
        DataTable(
            "Towers",
            ["Tower", "Loaded leg", "Other leg", "Portal frame"],
            towers,
            ["", *[units.label(1, -1)] * 2, ""],
            "The flexibility is how far a leg's top moves along z under a unit force on one leg.",
        ),
    ]


def cable_blocks(result: BridgeResult) -> list[Block]:
    """The cable tensions, the saddles' movement and the hangers' forces."""
    units, (z, forces) = result.bridge.units, result.hangers
    names = [f"Cable at {side}" for side in SIDES]

    curves = [Curve(name, z, each, pen) for name, each, pen in zip(names, forces, PENS, strict=False)]
    curves.sort(key=lambda curve: -curve.y.max())
    plot = Plot(
        "Hanger force", units.force, curves, f"z  [{units.length}]", result.bridge.piers[1:-1].tolist(), False
    )
    return [
        f"The cable tensions converged in {result.iterations} iterations.",
        *cable_tables(result),
        *plot_figures("Forces in the hangers, dead load included", [plot]),
        from_columns(
            "Hangers",
            [("z", units.length, z.tolist()), *zip(names, [units.force] * 2, forces.tolist(), strict=True)],
            long=True,
        ),
    ]


def envelopes_chapter(envelopes: Envelopes) -> Chapter:
    """The worst that the lane load can do at each station."""
    units, z = envelopes.bridge.units, envelopes.z
    rows: list[list[Cell]] = []
    columns = [("z", units.length, z.tolist())]
    for name in envelopes.least:
        low, high, unit = (
            envelopes.least[name].values,
            envelopes.greatest[name].values,
            DIAGRAMS[name].unit(units),
        )
        rows.append([DIAGRAMS[name].title, unit, low.min(), z[low.argmin()], high.max(), z[high.argmax()]])
        columns += [(f"least {name}", unit, low.tolist()), (f"greatest {name}", unit, high.tolist())]
    blocks: list[Block] = [
        "The lane load alone, placed for each station and quantity where it does most, with the cable "
        "tensions that go with that placing.",
        DataTable(
            "Extremes of the envelopes", ["Quantity", "Unit", "Least", "at z", "Greatest", "at z"], rows
        ),
        envelope_figure(envelopes),
        from_columns("Envelopes", columns, long=True),
    ]
    least, greatest = envelopes.least["uy"].values.min(), envelopes.greatest["uy"].values.max()
    finding = f"Under the lane load, uy lies between {figure(least)} and {figure(greatest)} {units.length}."
    return Chapter("Envelopes under the lane load", blocks, [finding], envelopes.warnings)
