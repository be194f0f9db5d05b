"""The result of a collapse analysis: the path, how it ended, and the yielded zones."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...base.arrays import Array
from ...model.model import Model
from ...model.result import Field
from ...profile.graph import Places
from ...section.constants import Section
from ..design_rule import DesignRule
from ..elements.piece import Piece
from ..elements.result import ElementResult
from .fibers import Layout

LIMIT_POINT, MECHANISM, BIFURCATION = "limit point", "plastic mechanism", "bifurcation"
NO_CONVERGENCE, LARGE_DEFORMATION, SHEAR_YIELD = "no convergence", "large deformation", "shear yield"
#: Each way a path can end, and what it means. Only the first two give a collapse load.
OUTCOMES = {
    LIMIT_POINT: "The load reached a peak and fell",
    MECHANISM: "The load leveled off as plastic hinges formed a mechanism",
    BIFURCATION: "The member became unstable in a shape that its imperfection lacks",
    NO_CONVERGENCE: "The path failed to converge before any peak",
    LARGE_DEFORMATION: "The load was still rising at a deflection of 1/8 of the length or a turn of 1 rad",
    SHEAR_YIELD: "The load was still rising when a shear force yielded a wall, which fibers cannot follow",
}


class Zone(NamedTuple):
    """A stretch in which fibers have yielded, and the largest yielded part of a section's area there."""

    start: float
    end: float
    share: float


@dataclass(frozen=True, eq=False, kw_only=True)
class PlasticResult(ElementResult):
    """A state on the path. Its normal stress is that of the nearest fiber, residual stress included.

    Attributes:
        yielded_share: For each Gauss point, the part of the section's area that has yielded.
    """

    factor: float
    yielded_share: Array
    fiber_stress: Array
    fiber_yielded: Array
    layouts: dict[Piece, Layout]

    def yielded_zones(self) -> list[Zone]:
        """The stretches in which fibers have yielded."""
        ends = np.append(0.0, np.cumsum(self.mesh.at_points[1])).clip(max=self.model.length)
        changes = np.flatnonzero(np.diff(np.concatenate([[0], self.yielded_share > 0, [0]]))).reshape(-1, 2)
        return [
            Zone(float(ends[a]), float(ends[b]), float(self.yielded_share[a:b].max())) for a, b in changes
        ]

    def yielded_at(self, z: Any, places: Places, side: Any = 1) -> Array:
        """(stations, places): the yielded part of the wall's thickness. The stations lie in one piece."""
        return self._nearest(self.fiber_yielded, *self._checked(z, side), places).mean(axis=0)

    def _field(self, z: Array, side: Array, section: Section, places: Places) -> Field:
        elastic = super()._field(z, side, section, places)
        sigma, tau = (self._nearest(each, z, side, places) for each in self.fiber_stress)
        mean, parts = sigma.mean(axis=0), elastic.parts
        return replace(
            elastic,
            sigma=mean,
            sigma_face=(sigma[-1] - sigma[0]) / 2,
            tau_face=(tau[-1] - tau[0]) / 2,
            parts=parts | {"bending": mean - parts["axial"] - parts["warping"]},
        )

    def _nearest(self, values: Array, z: Array, side: Array, places: Places) -> Array:
        """(layers, stations, places): the values of the fibers nearest to places."""
        layout, mesh = self.layouts[self.member.piece_at(z[0], side[0])], self.mesh
        profile = self.model.section_at(z[0], side[0]).walls("Fibers")[0]
        element, _ = mesh.locate(z, side, self.model.tolerance)
        point = mesh.degree * element + np.abs(mesh.at_points[0][element] - z[:, None]).argmin(axis=1)
        count = int((~np.isnan(layout.level)).sum()) // layout.layers
        apart = profile.points(places)[:, None] - profile.points(layout.places)[:count]
        elsewhere = profile.wall[places.edge][:, None] != profile.wall[layout.places.edge[:count]]
        fiber = (np.linalg.norm(apart, axis=2) + profile.size * elsewhere).argmin(axis=1)
        return np.array(
            [values[point[:, None], layer * count + fiber] for layer in range(layout.layers)], float
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Collapse:
    """An equilibrium path. Every step on it has converged.

    Attributes:
        outcome: How the path ended, one of `OUTCOMES`.
        peak: The step of the collapse load; None if the path ended without one.
        critical_factor: The lowest elastic buckling factor, if the loads have one.
        imperfection, residual_stress: What was assumed, in words.
        design_rule: Kotoguchi's rule; where it does not apply, `design_rule_note` says why.
    """

    theory: str
    model: Model
    case: str | None
    steps: tuple[PlasticResult, ...]
    outcome: str
    peak: int | None
    critical_factor: float | None
    imperfection: str
    residual_stress: str
    design_rule: DesignRule | None = None
    design_rule_note: str = ""
    warnings: tuple[str, ...] = ()

    @property
    def collapse_factor(self) -> float | None:
        """The factor on the growing loads at collapse; None if the path ended without it."""
        return None if self.peak is None else self.steps[self.peak].factor

    @property
    def governing(self) -> PlasticResult:
        """The state at collapse, or else the last one that converged."""
        return self.steps[-1 if self.peak is None else self.peak]

    def curve(self, z: float | None = None) -> dict[str, Any]:
        """The load-deflection curve: `factor`, `ux`, `uy`, `uz` and `twist` of each step at the station `z`.

        By default that is where the governing state has moved most.
        """
        if z is None:
            found = self.governing.along(*self.governing.stations(201))
            turned = found.twist * self.governing.member.radius_of_gyration
            moved = np.linalg.norm([found.ux, found.uy, found.uz, turned], axis=0)
            z = float(found.z[(moved >= (1 - 1e-6) * moved.max()).argmax()])
        each = [step.along(z) for step in self.steps]
        motions = {
            name: np.concatenate([getattr(one, name) for one in each]) for name in ("ux", "uy", "uz", "twist")
        }
        return {"z": z, "factor": np.array([step.factor for step in self.steps]), **motions}
