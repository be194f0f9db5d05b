"""The bridge at stated cable tensions, where it is linear, for a batch of states at once.

With u = (uy, twist), each span obeys K·u⁗ − S·u″ = q, where K = diag(E·I, E·Cw) and S holds G·J and
the tensions. One turn of the axes makes both diagonal, which leaves two beams under tension. The
redundants are the live-load tensions and, in a continuous girder, the moment and bimoment at each tower.

Arrays run over (state, span, mode or component, term), in that order.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base.arrays import Array
from .bridge import Bridge
from .tension_beam import Deflection, Terms

#: A girder that does not warp is given a Cw whose effect dies out within this part of its length.
NO_WARPING = 1e-9
_VALUES_AT_ONCE = 1_000_000


class System:
    """What does not change with the tensions or the loads.

    Attributes:
        rigidity: E·I and E·Cw. I is that of a girder free to bend sideways.
        tensions: (2, spans, unknown tensions): each cable's tension in each span, from the unknown ones.
        patterns: (spans, 2, 3, redundants): the couples at a span's two ends and the uniform load, in
            bending and in torsion, that each redundant puts on the girder.
        compliance: The flexibility of the cables and towers under the redundants.
    """

    def __init__(self, bridge: Bridge) -> None:
        self.bridge, self.spans = bridge, np.array(bridge.spans, dtype=float)[:, None]
        section, material, count = bridge.section, bridge.material, len(bridge.spans)
        self.GJ = material.G * section.J
        torsion = self.GJ + bridge.cable.dead_tension * (bridge.cable_arms[:, 1] ** 2).sum()
        least = torsion * (NO_WARPING * bridge.length) ** 2
        self.warps = material.E * section.Cw_total > least
        bending = material.E * (section.Ixx - section.Ixy**2 / section.Iyy)
        self.rigidity = np.array([bending, max(material.E * section.Cw_total, least)])

        each = np.eye(2 * count) if bridge.towers else np.repeat(np.eye(2), count, axis=0)
        self.tensions = each.reshape(2, count, -1)
        self.unknown_tensions = known = each.shape[1]
        joints = count - 1 if bridge.continuous else 0
        self.patterns = np.zeros((count, 2, 3, known + 2 * joints))
        self.patterns[:, :, 2, :known] = np.einsum(
            "cm,s,csr->smr", bridge.cable_arms, bridge.curvatures, self.tensions
        )
        for joint, component in np.ndindex(joints, 2):
            self.patterns[[joint, joint + 1], component, [1, 0], known + 2 * joint + component] = 1, -1
        self.compliance = np.zeros((known + 2 * joints,) * 2)
        self.compliance[:known, :known] = each.T @ _cable_flexibility(bridge) @ each

    def terms(self, order: int, z: Array, size: Array, side: Any = 1) -> Terms:
        """Terms at `z` (states, terms) of the sizes (states, 2, terms), shared among the spans."""
        bridge = self.bridge
        at = (z[:, None] - bridge.piers[:-1, None]).clip(0, self.spans)
        inside = bridge.span_at(z, side)[:, None] == np.arange(len(self.spans))[:, None]
        return Terms(order, at[:, :, None], size[:, None] * (1.0 if order < 0 else inside[:, :, None]))

    def solve(self, live: Array, loads: Sequence[Terms], misfit: Array | None = None) -> State:
        """Solve with the tensions held at dead plus `live`, which is (states, unknown tensions).

        `misfit`, of the same shape, lengthens the cables. A unit one deflects the girder by as much as a unit
        load there adds to that tension.
        """
        k, modes = self._modes(self.bridge.cable.dead_tension + self.spread(live))
        modal = [Terms(order, at, modes.swapaxes(-1, -2) @ size) for order, at, size in loads]
        patterns = np.einsum("bscm,scpr->bsmpr", modes, self.patterns)
        flat = patterns.reshape(len(live), -1, patterns.shape[-1]).swapaxes(1, 2)
        moved = (self._flexibility(k) @ patterns).reshape(len(live), -1, patterns.shape[-1])
        matrix = flat @ moved + self.compliance
        gaps = -flat @ Deflection(k, self.spans, modal).work().reshape(len(live), -1, 1)
        if misfit is not None:
            gaps[:, : self.unknown_tensions, 0] -= misfit
        scale = np.diagonal(matrix, axis1=1, axis2=2)[..., None] ** -0.5
        redundants = scale * np.linalg.solve(scale * matrix * scale.swapaxes(1, 2), scale * gaps)
        sizes = (patterns @ redundants[:, None, None])[..., 0]
        ends = (self.spans * [0.0, 1.0])[None, :, None]
        modal += [Terms(1, ends, sizes[..., :2]), Terms(-1, ends, sizes[..., 2:] * [1.0, -1.0])]
        return State(self, redundants[:, : self.unknown_tensions, 0], k, modes, modal)

    def spread(self, live: Array) -> Array:
        """(states, 2, spans): the unknown tensions, for each cable and span."""
        return np.einsum("csr,br->bcs", self.tensions, live)

    def _modes(self, tension: Array) -> tuple[Array, Array]:
        """k of each mode, and the modes as columns. A Jacobi rotation keeps every digit of both."""
        arms = self.bridge.cable_arms / np.sqrt(self.rigidity)
        a, b, c = (
            np.einsum("bcs,c->bs", tension, arms[:, i] * arms[:, j]) for i, j in ((0, 0), (0, 1), (1, 1))
        )
        c = c + self.GJ / self.rigidity[1]
        reach = c - a + np.copysign(np.hypot(c - a, 2 * b), c - a)
        tan = np.divide(2 * b, reach, out=np.zeros_like(b), where=reach != 0)
        turn = (
            np.stack([np.ones_like(tan), tan, -tan, np.ones_like(tan)], axis=-1) / np.hypot(1, tan)[..., None]
        )
        modes = turn.reshape(*tan.shape, 2, 2) / np.sqrt(self.rigidity)[:, None]
        return np.sqrt(np.stack([a - tan * b, c + tan * b], axis=-1)), modes

    def _flexibility(self, k: Array) -> Array:
        """(states, spans, 2, 3, 3): `Deflection.work` under each of its own three loads."""
        ends = (self.spans * [0.0, 1.0])[:, None]
        couple = Deflection(k, self.spans, [Terms(1, ends[..., :1], np.ones(1))]).work()
        uniform = Deflection(k, self.spans, [Terms(-1, ends, np.array([1.0, -1.0]))]).work()
        return np.stack([couple, couple[..., [1, 0, 2]] * [1.0, 1.0, -1.0], uniform], axis=-1)


@dataclass(frozen=True, eq=False)
class State:
    """A batch of solutions. `live` holds the tensions that the loads cause, as (states, unknown tensions)."""

    system: System
    live: Array
    k: Array
    modes: Array
    loads: Sequence[Terms]

    def derivative(self, order: int, z: Array, side: Any = 1) -> Array:
        """(states, 2, stations): a derivative of uy and of the twist, at the same stations in every state."""
        bridge, sides = self.system.bridge, np.broadcast_to(side, z.shape)
        spans, values = bridge.span_at(z, sides), np.empty((len(self.k), 2, len(z)))
        step = max(1, _VALUES_AT_ONCE // (len(self.k) * sum(terms.at.shape[-1] for terms in self.loads)))
        for span in np.unique(spans):
            loads = [Terms(each.order, each.at[:, span], each.size[:, span]) for each in self.loads]
            deflection = Deflection(self.k[:, span], self.system.spans[span], loads)
            inside = np.flatnonzero(spans == span)
            for rows in np.split(inside, range(step, len(inside), step)):
                local = (z[rows] - bridge.piers[span]).clip(0, bridge.spans[span])
                values[..., rows] = self.modes[:, span] @ deflection.derivative(order, local, sides[rows])
        return values

    def derivative_each(self, order: int, z: Array, side: Array) -> Array:
        """(states, 2): the same, at one station for each state."""
        bridge, states = self.system.bridge, np.arange(len(self.k))
        span = bridge.span_at(z, side)
        loads = [
            Terms(each.order, each.at[states % len(each.at), span], each.size[states, span])
            for each in self.loads
        ]
        lengths = self.system.spans[span]
        local = (z - bridge.piers[span])[:, None].clip(0, lengths)
        modal = Deflection(self.k[states, span], lengths, loads).derivative(
            order, local[..., None], side[:, None, None]
        )
        return (self.modes[states, span] @ modal)[..., 0]


def _cable_flexibility(bridge: Bridge) -> Array:
    """How much the cables stretch and their ends close in, under a unit tension in each cable and span."""
    count = len(bridge.spans)
    matrix = np.diag(np.tile(bridge.cable.lengths, 2) / bridge.cable.EA)
    for index, pull in enumerate(np.diff(np.eye(count), axis=0) if bridge.towers else ()):
        tower = bridge.towers[index % len(bridge.towers)]
        own, other = tower.flexibility(bridge.cable.spacing, bridge.material)
        matrix += np.kron([[own, other], [other, own]], np.outer(pull, pull))
    return matrix
