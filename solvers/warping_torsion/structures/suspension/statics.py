"""A suspension bridge under one load case."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.arrays import Array
from ...base.errors import InputError, SolverError
from ...model.kinematics import load_vector
from ...model.line_loads import plain_loads
from ...model.result import Diagrams, Field, Reaction, Result, follow
from ...profile.graph import Places
from ...section.constants import Section
from ...section.stress import wall_stresses
from .bridge import Bridge
from .linear import NO_WARPING, State, System
from .tension_beam import Terms
from .tensions import converge, hanger_forces, slack_warnings

_LARGE_TWIST = 0.2  # rad
_UNBALANCED = 1e-4


@dataclass(frozen=True, eq=False, kw_only=True)
class BridgeResult(Result):
    """A solved bridge. `along`, `field` and `reactions` are those of the girder alone."""

    bridge: Bridge
    state: State
    iterations: int

    @cached_property
    def cable_tension(self) -> Array:
        """(2, spans): the live-load part of the horizontal tension, in the cable at −x and at +x."""
        return self.state.system.spread(self.state.live)[0]

    @cached_property
    def hangers(self) -> tuple[Array, Array]:
        """The hangers' z, and (2, hangers) their forces, dead load included."""
        z, forces = hanger_forces(self.state)
        return z, forces[0]

    @cached_property
    def saddle_movement(self) -> Array:
        """(2, towers): how far each cable moves along z at each tower, with its top or over its roller."""
        bridge, cable = self.bridge, self.bridge.cable
        ends = self.state.derivative(-1, *_span_ends(bridge))[0]
        rise = bridge.cable_arms @ (ends[:, 1::2] - ends[:, ::2])
        opening = self.cable_tension * cable.lengths / cable.EA + rise * bridge.curvatures
        return np.cumsum(opening, axis=1)[:, :-1]

    def _along(self, z: Array, side: Array) -> Diagrams:
        system, section = self.state.system, self.bridge.section
        (uy, twist), (slope, warping), curvature, third = (self._derivative(n, z, side) for n in range(4))
        rigidity = (system.rigidity * [1, system.warps])[:, None]
        Mx, bimoment = -rigidity * curvature + 0.0
        Vy, torque_w = -rigidity * third + self._couples(z, side)
        sideways, zero = -section.Ixy / section.Iyy, np.zeros_like(z)
        motions = (sideways * uy + 0.0, uy, zero, -slope, sideways * slope + 0.0, twist, warping)
        return Diagrams(z, *motions, zero, zero, Vy, Mx, zero, system.GJ * warping, torque_w, bimoment)

    def _field(self, z: Array, side: Array, section: Section, places: Places) -> Field:
        (profile, fields), along = section.walls("A stress"), self._along(z, side)
        ux, uy, uz = follow(section, along, profile.points(places), profile.interpolate(fields.omega, places))
        return Field(**vars(wall_stresses(section, along.forces, places)), ux=ux, uy=uy, uz=uz)

    def _derivative(self, order: int, z: Array, side: Array) -> Array:
        if order and not self.state.system.warps:  # step out of the layer that stands for a kink
            z = z + side * 40 * NO_WARPING * self.bridge.length
        return self.state.derivative(order, z, side)[0]

    def _couples(self, z: Array, side: Array) -> Array:
        """(2, stations): the distributed mx and bimoment."""
        (start, end), _, couples = _load_table(self.bridge)
        inside = z + side * self.model.tolerance
        return couples @ ((start[:, None] < inside) & (inside < end[:, None]))


def solve_bridge(bridge: Bridge, case: str | None = None) -> BridgeResult:
    """Solve one load case or combination, or by default all loads together. Results do not superpose."""
    warnings = bridge.warnings
    if not bridge.loads:
        warnings.append("The bridge has no loads.")
    if case is None and len(bridge.girder.cases) > 1:
        warnings.append(f"No load case was chosen, so all act together: {', '.join(bridge.girder.cases)}.")
    bridge = bridge.for_case(case)
    system = System(bridge)
    state, steps = converge(system, _load_terms(system), np.zeros((1, system.unknown_tensions)))
    result = BridgeResult(
        theory="deflection",
        model=bridge.girder,
        reactions=(),
        case=case,
        dofs=len(system.compliance),
        bridge=bridge,
        state=state,
        iterations=steps,
    )
    reactions, residual = _balance(result)
    if not residual < _UNBALANCED:
        raise SolverError(
            "Loads and reactions do not balance: the bridge's stiffnesses are out of all proportion."
        )
    warnings += slack_warnings(*result.hangers)
    twist = float(np.abs(state.derivative(0, bridge.panel_points[1])[0, 1]).max())
    if twist > _LARGE_TWIST:
        warnings.append(f"The twist reaches {twist:.3g} rad; deflection theory assumes that it is small.")
    return replace(result, reactions=reactions, residual=residual, warnings=tuple(warnings))


def _load_table(bridge: Bridge) -> tuple[Array, Array, Array]:
    """Each (2, loads): start and end; fy and torque about the shear center; mx and bimoment."""
    rows = [
        (*load.span, *load_vector(bridge.section, load)[[1, 5]], load.mx, load.bimoment)
        for load in plain_loads(bridge.girder)
    ]
    stretches, forces, couples = np.reshape(rows, (-1, 6)).T.reshape(3, 2, len(rows))
    pier = bridge.piers[np.abs(stretches[..., None] - bridge.piers).argmin(axis=-1)]
    return np.where(np.abs(stretches - pier) <= bridge.girder.tolerance, pier, stretches), forces, couples


def _load_terms(system: System) -> list[Terms]:
    (start, end), forces, couples = _load_table(system.bridge)
    if couples[1].any() and not system.warps:
        raise InputError("A bimoment cannot act on a girder that does not warp: its Cw is zero.")
    terms = []
    for order, sizes in enumerate((forces, couples)):
        if (points := (start == end) & sizes.any(axis=0)).any():
            terms.append(system.terms(order, start[None, points], sizes[None, :, points]))
        if (lines := (start < end) & sizes.any(axis=0)).any():
            z, both = np.append(start[lines], end[lines]), np.hstack([sizes[:, lines], -sizes[:, lines]])
            terms.append(system.terms(order - 1, z[None], both[None]))
    return terms


def _span_ends(bridge: Bridge) -> tuple[Array, Array]:
    """The start and the end of each span, and the sides that point into it."""
    return np.repeat(bridge.piers, 2)[1:-1], np.tile([1, -1], len(bridge.spans))


def _balance(result: BridgeResult) -> tuple[tuple[Reaction, ...], float]:
    """The girder's reactions, and how far they and the hangers are from balancing the loads."""
    bridge = result.bridge
    (start, end), forces, _ = _load_table(bridge)
    along = result.along(*_span_ends(bridge))
    shears = np.pad([along.Vy, along.torque], ((0, 0), (1, 1)))
    on_piers = (start == end)[:, None] & (start[:, None] == bridge.piers)
    reactions = shears[:, ::2] - shears[:, 1::2] - forces @ on_piers

    slopes = bridge.cable_arms @ [-along.rx, along.warping]
    tension = bridge.cable.dead_tension + result.cable_tension
    lift = result.cable_tension * bridge.curvatures * bridge.spans + tension * (
        slopes[:, 1::2] - slopes[:, ::2]
    )
    acting = np.hstack(
        [reactions, forces * np.where(start < end, end - start, 1.0), bridge.cable_arms.T @ lift]
    )
    acting[1] /= bridge.cable.spacing
    residual = np.abs(acting.sum(axis=1)).max() / (np.abs(acting).sum() or 1.0)
    rows = zip(bridge.piers.tolist(), *(reactions + 0.0).tolist(), strict=True)
    return tuple(Reaction(z, fy=fy, torque=torque) for z, fy, torque in rows), float(residual)
