"""What supports and diaphragms do to the unknowns of their stations."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.linalg import null_space

from ..base.arrays import Array
from ..base.errors import InputError
from ..model.kinematics import WORK_SIGNS
from ..model.supports import MOTIONS, Support
from ..section.constants import rotation
from .actions import AXIAL, Actions
from .chain import Constraint, constrain
from .shapes import DeformingSection


class MechanismError(InputError):
    """The member can deform with no strain."""


@dataclass(eq=False)
class Hold:
    """Everything that holds one station.

    Attributes:
        supports: Each support there, by its index among the model's active ones.
        keeps_shape: Whether a rigid diaphragm or a support keeps the section's shape.
        diaphragms: The stiffness of the other diaphragms, on the motions.
    """

    actions: Actions
    z: float
    supports: dict[int, Support] = field(default_factory=dict)
    keeps_shape: bool = False
    diaphragms: Array | float = 0.0

    @cached_property
    def fixed(self) -> list[tuple[int, int]]:
        """The support and the motion of the first rows of `rows`."""
        return [
            (index, MOTIONS.index(motion))
            for index, support in self.supports.items()
            for motion in support.fix
            if motion != "warping" or self.actions.warps
        ]

    @cached_property
    def sprung(self) -> list[tuple[int, int, float]]:
        """The support, the motion and the stiffness of each spring."""
        return [
            (index, MOTIONS.index(motion), stiffness)
            for index, support in self.supports.items()
            for motion, stiffness in support.springs.items()
        ]

    @cached_property
    def motions(self) -> dict[int, Array]:
        """(7, unknowns) for each support."""
        return {
            index: self.actions.at(each.at, each.angle, "twist" in each.held)
            for index, each in self.supports.items()
        }

    @cached_property
    def rows(self) -> Array:
        """What is held rigidly: the supports' motions, the section's shape, and what warps it otherwise."""
        shapes = self.actions.shapes
        rows = [self.motions[index][motion] for index, motion in self.fixed]
        if self.keeps_shape:
            rows += list(np.pad(shapes.shape, ((0, 0), (shapes.V.start, shapes.smooth))))
        if any("warping" in each.fix for each in self.supports.values()):
            rows += list(self._other_warping())
        return np.reshape(rows, (-1, shapes.unknowns))

    @cached_property
    def constraint(self) -> Constraint | None:
        """The rows solved, if there are any."""
        if not len(self.rows):
            return None
        found = constrain(self.rows, typical_sizes(self.actions.shapes))
        if found is None:
            raise InputError(
                f"The supports at z = {self.z:g} hold the same motion more than once, so their reactions "
                "cannot be told apart. Let one of them hold it."
            )
        return found

    @property
    def elastic(self) -> bool:
        """Whether it has springs, plates or cross-frames."""
        return bool(self.sprung) or isinstance(self.diaphragms, np.ndarray)

    @property
    def stiffness(self) -> Array:
        """That of the springs, plates and cross-frames."""
        shapes = self.actions.shapes
        matrix = np.zeros((shapes.unknowns, shapes.unknowns))
        matrix[shapes.V, shapes.V] = self.diaphragms
        for index, motion, stiffness in self.sprung:
            matrix += stiffness * np.outer(self.motions[index][motion], self.motions[index][motion])
        return matrix

    def settle(self, settlements: Array) -> tuple[Array, Array]:
        """The unknowns and the spring forces that settlements of (supports, 7, cases) impose."""
        moved, pulled = np.zeros((2, self.actions.shapes.unknowns, settlements.shape[2]))
        if self.constraint is not None:
            for column, held in enumerate(self.fixed):
                moved += np.outer(self.constraint.moved[:, column], settlements[held])
        for index, motion, stiffness in self.sprung:
            pulled += stiffness * np.outer(self.motions[index][motion], settlements[index, motion])
        return moved, pulled

    def react(self, unknowns: Array, unbalanced: Array, settlements: Array, reactions: Array) -> Array:
        """Fill in `reactions`, (supports, 7, cases), and return the forces on V that keep the shape."""
        shapes = self.actions.shapes
        for index, motion, stiffness in self.sprung:
            stretch = self.motions[index][motion] @ unknowns - settlements[index, motion]
            reactions[index, motion] = -stiffness * stretch
        forces = self.constraint.moved.T @ unbalanced if self.constraint else unbalanced[:0]
        for row, held in enumerate(self.fixed):
            reactions[held] = forces[row]
        for index, support in self.supports.items():
            turn, own = rotation(np.radians(support.angle)).T, reactions[index]
            own[0:2], own[3:5] = turn @ own[0:2], turn @ own[3:5]
            own *= WORK_SIGNS[:, None]
        count = len(shapes.shape) * self.keeps_shape
        return shapes.shape[:count].T @ forces[len(self.fixed) : len(self.fixed) + count]

    def _other_warping(self) -> Array:
        """Rows that leave U and V′ only the motions of a rigid section."""
        shapes, scales = self.actions.shapes, typical_sizes(self.actions.shapes)
        columns = np.r_[shapes.U, shapes.fields : shapes.unknowns]
        allowed = shapes.beam_motions[columns][:, AXIAL[: 3 + self.actions.warps]] / scales[columns, None]
        rows = np.zeros((len(columns) - allowed.shape[1], shapes.unknowns))
        rows[:, columns] = null_space((allowed / np.linalg.norm(allowed, axis=0)).T).T / scales[columns]
        return rows


def typical_sizes(shapes: DeformingSection) -> Array:
    """How large each of a station's unknowns is when it moves the walls by about one unit of length."""
    along, across = shapes.motions.along, shapes.motions.across
    weights = shapes.strips.weights(np.ones_like(shapes.t_cubed))
    motions = np.sqrt(weights.sum() / np.einsum("pg,pgk->k", weights, along**2 + across**2))
    slopes = motions[len(motions) - shapes.smooth :] / shapes.strips.size
    return np.concatenate([np.ones(shapes.warpings.number), motions, slopes])


def require_no_mechanism(shapes: DeformingSection, holds: list[Hold], length: float, theory: str) -> None:
    """Refuse a member that can deform with no strain, as hinged plates can between too few supports."""
    sizes = typical_sizes(shapes)
    K, scale = shapes.stiffness, sizes[shapes.V]
    measure = np.linalg.norm(scale[:, None] * shapes.shearing * scale)
    unstrained = _unstrained(shapes, scale)
    remaining = shapes.shearing + K[1, 0][shapes.V, shapes.U] @ shapes.free_warping
    energy, directions = np.linalg.eigh(unstrained.T @ remaining @ unstrained)
    growing = unstrained @ directions[:, energy < 1e-11 * measure] / length
    rows = []
    for hold in holds:
        modes = np.zeros((shapes.unknowns, 1 + unstrained.shape[1] + growing.shape[1]))
        modes[shapes.V, 1:] = np.hstack([unstrained, growing * hold.z])
        modes[:, 0] = shapes.beam_motions[:, 2]
        tail = slice(1 + unstrained.shape[1], None)
        modes[shapes.U, tail] = shapes.free_warping @ growing
        modes[shapes.fields :, tail] = growing[len(growing) - shapes.smooth :]
        springs = [hold.motions[index][motion] for index, motion, _ in hold.sprung]
        held = np.reshape([*hold.rows, *springs], (-1, shapes.unknowns))
        rows.append(held @ modes / np.linalg.norm(held * sizes, axis=1, keepdims=True).clip(1e-300))
        if isinstance(hold.diaphragms, np.ndarray) and hold.diaphragms.any():
            scaled = scale[:, None] * hold.diaphragms
            rows.append(scaled @ modes[shapes.V] / np.linalg.norm(scaled * scale))
    work = np.vstack(rows)
    if len(work) < work.shape[1] or np.linalg.svd(work, compute_uv=False)[-1] < 1e-9:
        raise MechanismError(
            f"The member is a mechanism under the theory {theory}: its walls are hinged to each other, and "
            "nothing keeps the section from twisting or folding. Hold twist at two stations or twist and "
            f"warping at one{', add diaphragms, or use the theory distortion' * (theory == 'membrane')}."
        )


def _unstrained(shapes: DeformingSection, scale: Array) -> Array:
    """The V that neither bend a plate nor stretch a wall."""
    strips, motions = shapes.strips, shapes.motions
    strains = (motions.curvature * shapes.plates * strips.size**2, motions.stretch * strips.size)
    weights = np.sqrt(strips.weights(np.ones_like(shapes.t_cubed)) / strips.lengths.sum())[..., None]
    rows = np.vstack([(weights * each * scale).reshape(-1, len(scale)) for each in strains])
    _, strength, directions = np.linalg.svd(np.linalg.qr(rows, "r"))
    return scale[:, None] * directions[(strength > 1e-6).sum() :].T
