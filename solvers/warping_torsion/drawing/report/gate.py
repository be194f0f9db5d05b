"""The chapter on a torsion gate."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np

from ...model.quantities import FIELDS
from ...structures.gate.analysis import GateResult
from ...structures.gate.gate import Gate
from ...structures.gate.operation import OperatingCurve
from ..gate_plots import operating_figure
from ..member_sheet import case_name
from ..model_tables import values_table
from ..numbers import exact, figure, without_noise
from ..tables import Cell, DataTable, Given, from_columns, given, point_text
from .document import Block, Chapter

_PANELS = 8


def gate_chapter(solved: GateResult, curve: OperatingCurve | None) -> Chapter:
    """The gate as given, its hinges and drive, its end walls and skin, and its operating torque."""
    gate, units = solved.gate, solved.gate.member.units
    torque = units.label(1, 1)
    loads: list[list[Cell]] = [
        [name, *without_noise(each, np.abs(each[:2]).max()).tolist()]
        for name, each in solved.resultants.items()
    ]
    drive: list[tuple[str, Cell, str]] = [
        *((f"Drive at z = {exact(z)}", value, torque) for z, value in solved.drive_torques.items()),
        ("From the parent gate's deflection", solved.parent.torque if solved.parent else None, torque),
        ("Holding torque", solved.holding_torque, torque),
        ("Friction, either way", solved.friction_torque or None, torque),
    ]
    blocks: list[Block] = [
        "The gate is a member on a row of hinges, kept from turning by its drive. Its ribs are diaphragms. "
        f"Forces and torques are those that act on it. Loads: {case_name(solved.result.case)}; theory "
        f"{solved.result.theory}.",
        values_table("The gate as given", list(_input(gate))),
        DataTable(
            "Loads, unfactored",
            ["Load", "Horizontal", "Vertical", "About the hinge"],
            loads,
            ["", units.force, units.force, torque],
        ),
        _hinges(solved),
        values_table("Drive torque", drive),
        _peaks(solved),
        *_end_walls(solved),
        _panels(solved),
    ]
    findings = [f"Gate at {exact(gate.angle)}°: holding torque {figure(solved.holding_torque)} {torque}."]
    if solved.panels:
        findings.append(
            f"The weakest skin panel fails in shear at {figure(solved.panels[0].factor, 3)} times the load."
        )
    if curve:
        columns = {
            "Holding": curve.holding,
            "Counter-clockwise": curve.counter_clockwise,
            "Clockwise": curve.clockwise,
        }
        listed = [
            ("Angle", "°", curve.angles.tolist()),
            *((name, torque, each.tolist()) for name, each in columns.items()),
        ]
        blocks += [operating_figure(curve), from_columns("Operating torque", listed, long=True)]
        largest = np.maximum(np.abs(curve.clockwise), np.abs(curve.counter_clockwise))
        findings.append(
            f"Largest operating torque {figure(largest.max())} {torque}, at "
            f"{figure(curve.angles[largest.argmax()])}°."
        )
    return Chapter("Gate", blocks, findings, solved.warnings)


def _input(gate: Gate) -> Iterator[tuple[str, Cell, str]]:
    units = gate.member.units
    length, torque, weight = units.length, units.label(1, 1), units.label(-3, 1)
    for name, point in (("Hinge line", gate.hinge), ("Seal", gate.seal), ("Lip", gate.lip)):
        yield name, point and point_text(point), length
    yield "Driven end", gate.drive, ""
    yield "Upstream side", gate.upstream, ""
    yield "Gate angle", Given(gate.angle), "°"
    yield "Travel", gate.angles and " to ".join(map(exact, gate.angles)), "°"
    yield "Upstream water above the hinge", given(gate.water.upstream), length
    yield "Downstream water above the hinge", given(gate.water.downstream), length
    yield "Unit weight of water", given(gate.water.unit_weight), weight
    yield "Cells flooded from", gate.water.flooded, ""
    if silt := gate.silt:
        yield "Silt above the hinge", Given(silt.level), length
        yield "Unit weight of silt under water", Given(silt.unit_weight), weight
        yield "Silt pressure coefficient", Given(silt.coefficient), ""
    yield "Torque at each rib", given(gate.rib_torque or None), torque
    for name, values in asdict(gate.parent).items() if gate.parent else ():
        yield f"Parent gate's deflection {name}", ", ".join(map(exact, values)), length
    yield "Hinge pin radius", given(gate.friction.pin_radius or None), length
    yield "Friction coefficient", given(gate.friction.coefficient or None), ""
    yield "Seal friction torque", given(gate.friction.seal_torque or None), torque
    yield "End wall thickness", given(gate.end_wall.t if gate.end_wall else None), length
    yield "Stiffener spacing", given(gate.stiffener_spacing), length
    yield "Warping at the drive", "held" if gate.restrain_warping else "free", ""


def _hinges(solved: GateResult) -> DataTable:
    gate, forces = solved.gate, solved.hinge_forces
    units, values = gate.member.units, np.vstack([forces.T, gate.ground @ forces.T])
    names = ("fx", "fy", "Horizontal", "Vertical")
    columns = zip(names, [units.force] * 4, without_noise(values, np.abs(values).max()).tolist(), strict=True)
    return from_columns(
        "Hinge reactions",
        [("z", units.length, map(Given, gate.hinge_z)), *columns],
        note="fx and fy are along the drawn axes.",
    )


def _peaks(solved: GateResult) -> DataTable:
    rows: list[list[Cell]] = [
        [FIELDS[name].title, peak.value, peak.z, solved.free_peaks[name].value, solved.free_peaks[name].z]
        for name, peak in solved.peaks.items()
    ]
    units = solved.gate.member.units
    headings = ["Stress", solved.result.theory, "at z", "st-venant", "at z"]
    return DataTable(
        "With and without restraint of warping", headings, rows, ["", *[units.label(-2, 1), units.length] * 2]
    )


def _end_walls(solved: GateResult) -> Iterator[DataTable]:
    units = solved.gate.member.units
    for wall in solved.end_walls:
        rows: list[tuple[str, Cell, str]] = [
            ("Torque", wall.torque, units.label(1, 1)),
            ("Arm from hinge to bearing", wall.arm, units.length),
            ("Force at the bearing", point_text(wall.bearing_force), units.force),
            ("Force at the hinge", point_text(wall.hinge_force), units.force),
            ("Largest shear", wall.shear, units.force),
            ("Largest moment", wall.moment, units.label(1, 1)),
            ("Width", wall.width, units.length),
            ("Nominal shear stress", wall.tau, units.label(-2, 1)),
            ("Nominal bending stress", wall.sigma, units.label(-2, 1)),
        ]
        yield values_table(f"End wall at z = {exact(wall.z)}, as a deep beam", rows)


def _panels(solved: GateResult) -> DataTable:
    units = solved.gate.member.units
    rows: list[list[Cell]] = [
        [*each.z, point_text(each.at), each.width, each.t, each.tau, each.critical, each.factor]
        for each in solved.panels[:_PANELS]
    ]
    return DataTable(
        "The weakest skin panels in shear",
        ["From z", "To z", "Middle", "Width", "t", "τ", "Critical τ", "Factor"],
        rows,
        [*[units.length] * 5, *[units.label(-2, 1)] * 2, ""],
        "Each is taken as flat and simply supported. The critical stress is the elastic one, or that of "
        "yield if less.",
    )
