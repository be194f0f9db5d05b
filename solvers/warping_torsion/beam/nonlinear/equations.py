"""A member's equilibrium in its deformed shape, with rotations of any size."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.arrays import Array
from ...model.model import Model
from ..elements.member import Member
from ..elements.mesh import block_diagonal
from ..elements.piece import NORMAL, SV
from ..elements.strains import CROSS, GRADIENTS, Strains, rotations
from ..elements.system import Factors, System
from .fibers import Fibers, FiberState

IN_FIBERS = [*NORMAL, SV]
#: The second derivatives by φ of ½·θ·ry and −½·θ·rx, on which the couples mx and my work.
_COUPLES = np.zeros((3, 3, 2))
_COUPLES[[1, 2], [2, 1], 0], _COUPLES[[0, 2], [2, 0], 1] = 0.5, -0.5


def turning_member(model: Model, theory: str) -> Member:
    """The member for large rotations, in which stiff springs stand for rigid continuous restraints.

    A line held rigidly ties the twist to its own derivatives once the section tilts, which elements cannot
    follow. The springs give way only over a length as short as the section's radius of gyration.
    """
    size = max(section.polar_radius_squared for section in model.sections)
    Ixx, Iyy = (
        model.material.E * max(getattr(each, name) for each in model.sections) for name in ("Ixx", "Iyy")
    )
    stiff = {"ux": Iyy / size**2, "uy": Ixx / size**2, "twist": min(Ixx, Iyy) / size}
    restraints = tuple(
        replace(each, fix=(), springs={**each.springs, **{motion: stiff[motion] for motion in each.fix}})
        for each in model.restraints
    )
    return Member(replace(model, restraints=restraints), theory)


@dataclass(frozen=True, eq=False)
class Trial:
    """The equations at one set of unknowns and one load factor.

    Attributes:
        imbalance: What the equations lack, as a right-hand side.
        growth: How that changes with the load factor.
        tangent: The factors of the equations' derivative.
    """

    unknowns: Array
    factor: float
    imbalance: Array
    growth: Array
    tangent: Factors
    fibers: FiberState | None


class Equations:
    """The nonlinear equations of a system under constant loads and a factor times growing ones.

    Args:
        initial: (nodes, 7) the imperfection.
        fibers: Without them the member stays elastic.
    """

    def __init__(self, system: System, initial: Array, fibers: Fibers | None) -> None:
        self.system, self.fibers, self._initial = system, fibers, initial * system.live
        self._at_rest = Strains(self._gradients(self._initial)).values
        self._section_strains = system.section_strains.copy()
        if fibers is not None:
            self._section_strains[:, IN_FIBERS] = 0.0
        self._held, self._hold_levers = system.holds.matrix(len(initial)), system.holds.work[:, 7:]
        self._held_at_rest = self._lever_values(_arms(self._initial[system.holds.node, 3:6])[0])
        self._constant = self._growing = (np.zeros(system.size), np.zeros((len(initial), 15)))

    def load(self, growing: Model, constant: Model | None = None) -> None:
        """Choose the loads that the factor multiplies, and those that stay."""
        self._growing = self.system.loads(growing)
        if constant is not None:
            self._constant = self.system.loads(constant)

    def at(self, unknowns: Array, factor: float, before: FiberState | None) -> Trial:
        """The equations at a trial state, which the fibers reach in one step from `before`."""
        system, weights = self.system, self.system.weights
        motions, resultants, hold_unknowns = system.split(unknowns)
        strains = Strains(self._gradients(motions + self._initial))
        strained = strains.values - self._at_rest
        forces, stiffness, state = np.einsum("nk,nkj->nj", resultants, self._section_strains), 0.0, None
        if self.fibers is not None and before is not None:
            in_fibers, tangent, state = self.fibers.respond(strained, before)
            forces, stiffness = forces + in_fibers, strains.slopes.swapaxes(1, 2) @ tangent @ strains.slopes
        inner = (
            system.from_gradients
            @ (np.einsum("nk,nkg->ng", forces, strains.slopes) * weights[:, None]).ravel()
        )

        right, work = (
            stays + factor * grows for stays, grows in zip(self._constant, self._growing, strict=True)
        )
        arms, slopes, curvatures = _arms((motions + self._initial)[:, 3:6])
        levers = system.levers(work, hold_unknowns).reshape(-1, 8, 1)
        turned, at_nodes = np.zeros_like(motions), np.zeros((len(motions), 7, 7))
        turned[:, 3:6], at_nodes[:, 3:6, 3:6] = (
            (slopes @ levers)[..., 0],
            (curvatures @ levers[:, None])[..., 0],
        )
        rows = system.holds.work[:, :7].copy()
        rows[:, 3:6] += (slopes[system.holds.node] @ self._hold_levers[..., None])[..., 0]

        gaps = np.einsum("nkj,nj->nk", self._section_strains, strained) * weights[:, None]
        held = self._held @ motions.ravel() + self._lever_values(arms[system.holds.node]) - self._held_at_rest
        found = [
            inner + turned.ravel() + hold_unknowns @ self._held,
            gaps.ravel() - system.flexibility @ resultants.ravel(),
            held - system.holds.compliance * hold_unknowns,
        ]
        growth = self._growing[0].copy()
        system.split(growth)[0][:, 3:6] += (slopes @ self._growing[1][:, 7:, None])[..., 0]
        matrix = system.assemble(
            system.between_motions(stiffness + strains.curvature(forces)) + block_diagonal(at_nodes),
            block_diagonal(weights[:, None, None] * (self._section_strains @ strains.slopes))
            @ system.to_gradients,
            system.flexibility,
            system.holds.matrix(len(motions), rows),
        )
        return Trial(
            unknowns, factor, right - np.concatenate(found), growth, Factors(matrix, system.scale), state
        )

    def with_resultants(self, trial: Trial) -> Array:
        """A trial's unknowns, with the fibers' resultants among them."""
        unknowns = trial.unknowns.copy()
        if self.fibers is not None and trial.fibers is not None:
            self.system.split(unknowns)[1][:, IN_FIBERS] = self.fibers.resultants(trial.fibers)
        return unknowns

    def _gradients(self, motions: Array) -> Array:
        return (self.system.to_gradients @ motions.ravel()).reshape(-1, GRADIENTS)

    def _lever_values(self, arms: Array) -> Array:
        return (arms * self._hold_levers).sum(axis=1)


def _arms(phi: Array) -> tuple[Array, Array, Array]:
    """What the eight levers work on beyond the linear terms, (n, 8), and its two derivatives by φ."""
    turn, first, second = (each[0].swapaxes(-1, -2) for each in rotations(phi))
    turn, first = turn - np.eye(3) - np.tensordot(phi, CROSS, 1), first - CROSS
    slopes, count = np.tensordot(phi, _COUPLES, 1), len(phi)
    return (
        np.hstack([turn[..., :2].reshape(count, 6), np.einsum("ni,nik->nk", phi, slopes) / 2]),
        np.concatenate([first[..., :2].reshape(count, 3, 6), slopes], axis=2),
        np.concatenate(
            [second[..., :2].reshape(count, 3, 3, 6), np.broadcast_to(_COUPLES, (count, 3, 3, 2))], axis=3
        ),
    )
