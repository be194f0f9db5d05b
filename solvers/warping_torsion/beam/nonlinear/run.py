"""One path of an imperfect member: its scales, its progress, and what is kept of each step."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...base.arrays import Array
from ...base.errors import InputError, SolverError
from ...base.progress import Progress
from ...model.model import Model
from ...section.constants import flow_at
from ..elements.piece import TW, VX, VY, Piece
from ..elements.result import element_result
from ..elements.states import State, first_order
from ..validity import stress_levels
from .equations import Equations
from .fibers import Fibers
from .outcome import LARGE_DEFORMATION, SHEAR_YIELD, PlasticResult
from .path import Path
from .stepper import Point, Stepper, mean_square_weights

_LARGEST_DEFLECTION, _LARGEST_TURN = 1 / 8, 1.0


class Run:
    """`models` holds the growing loads, then any constant ones; `critical` is their buckling factor."""

    def __init__(
        self,
        equations: Equations,
        fibers: Fibers,
        models: list[Model],
        critical: float | None,
        progress: Progress,
    ) -> None:
        self.equations, self.fibers, self.system, self._models = equations, fibers, equations.system, models
        self._progress, self._done, self._factor = progress, 0, 0.0
        self._states = first_order(self.system, models)
        self._stepper = self._scaled(self._states[0], critical)
        self._flows = {piece: _shear_flows(fibers, piece) for piece in fibers.layouts}

    def follow(self, most_steps: int) -> Path:
        """Apply the constant loads, then follow the path of the growing ones."""
        carried = None
        if len(self._models) > 1:
            self.equations.load(self._models[1])
            stepper = self._scaled(self._states[1], 1.0)
            carried = stepper.reach(_started(stepper.start()), 1.0).trial
            if carried.factor < 1:
                raise SolverError(
                    f"The member does not carry the constant loads: no equilibrium was found beyond "
                    f"{carried.factor:.3g} times their size."
                )
        self.equations.load(*self._models)
        path = Path(self._stepper, self._record, self._halt)
        path.follow(_started(self._stepper.start(carried)), most_steps)
        return path

    def shear_level(self, step: PlasticResult) -> float:
        """The largest shear stress from shear forces and warping torque, over the yield stress in shear."""
        mesh, peak = self.system.mesh, 0.0
        shears = step.resultants[:, [VX, VY, TW]].reshape(mesh.count, mesh.degree, 3)
        means = np.einsum("ep,epk->ek", mesh.at_points[1], shears) / mesh.lengths[:, None]
        for piece, elements in self.system.member.spans(mesh):
            flows = piece.interpolate(self._flows[piece], mesh.middles[elements])
            peak = max(peak, float(np.abs(np.einsum("ek,ekf->ef", means[elements], flows)).max()))
        return peak * math.sqrt(3) / self.fibers.yield_stress

    def _scaled(self, state: State, critical: float | None) -> Stepper:
        """A stepper whose unit is the first-order state at first yield or at buckling."""
        system = self.system
        motions, resultants, _ = system.split(state.unknowns)
        strains = np.einsum("nij,nj->ni", system.compliance, resultants)
        shear = np.abs(self.fibers.G * self.fibers.twisting * strains[:, 5:6]).max()
        stress = max(stress_levels(system, resultants)[0], math.sqrt(3) * shear)
        section = state.model.section_at(0.0)
        if stress * section.area * system.member.radius_of_gyration <= 1e-3 * state.moment_scale:
            if state is self._states[0]:
                raise InputError("The loads that grow put no stress into the member, so it cannot collapse.")
            stress = self.fibers.yield_stress
        factor = min(self.fibers.yield_stress / stress, critical or math.inf)
        distance = factor * math.sqrt(mean_square_weights(system.member, system.mesh) @ motions.ravel() ** 2)
        return Stepper(self.equations, max(distance, 2e-4 * state.model.length), factor, self._poll)

    def _poll(self) -> None:
        self._progress(1 - 0.96**self._done, f"Step {self._done}, load factor {self._factor:.4g}")

    def _record(self, point: Point) -> PlasticResult:
        trial, (growing, *constant) = point.trial, self._models
        assert trial.fibers is not None
        self._done, self._factor = self._done + 1, trial.factor
        loads = [load.scaled(trial.factor) for load in growing.loads]
        model = replace(growing, loads=(*loads, *(load for each in constant for load in each.loads)))
        elastic = element_result(
            self.system, model, self.equations.with_resultants(trial), residual=self._stepper.imbalance(trial)
        )
        return PlasticResult(
            **vars(elastic),
            factor=float(trial.factor),
            yielded_share=self.fibers.yielded_share(trial.fibers),
            fiber_stress=trial.fibers.stress.astype(np.float32),
            fiber_yielded=trial.fibers.yielded,
            layouts=self.fibers.layouts,
        )

    def _halt(self, step: PlasticResult) -> str | None:
        moved, turned = (np.linalg.norm(step.motions[:, k : k + 3], axis=1).max() for k in (0, 3))
        if moved > _LARGEST_DEFLECTION * step.model.length or turned > _LARGEST_TURN:
            return LARGE_DEFORMATION
        return SHEAR_YIELD if self.shear_level(step) > 1 else None


def _started(point: Point | None) -> Point:
    if point is None or not point.stable:
        raise SolverError(
            "The member has no stable state to start from: its residual stresses alone buckle it."
        )
    return point


def _shear_flows(fibers: Fibers, piece: Piece) -> Array:
    """(sections, 3, fibers): the shear stress of unit Vx, Vy and warping torque in the real walls."""
    places, found = fibers.layouts[piece].places, []
    for section in piece.sections:
        profile, fields = section.walls("A stress")
        per_Cw = -1 / section.Cw_total if piece.warps else 0.0
        flows = [
            flow_at(each, places)
            for each in (fields.shear_x, fields.shear_y, per_Cw * fields.statical_moment)
        ]
        found.append(np.array(flows) / profile.t[places.edge] * ~profile.shear_only[places.edge])
    return np.array(found)
