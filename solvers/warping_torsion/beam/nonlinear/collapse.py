"""Collapse of a member with a rigid section: yielding fibers, large rotations, imperfections."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...base.arrays import Array
from ...base.errors import InputError, SolverError
from ...base.progress import Progress, part
from ...model.model import Model
from ...model.modes import split_loads
from ...section.constants import flow_at
from ..buckling import critical_states
from ..elements.layout import first_mesh
from ..elements.member import Member
from ..elements.mesh import Mesh
from ..elements.piece import TW, VX, VY, Piece
from ..elements.result import element_result
from ..elements.states import State, first_order
from ..elements.system import System
from ..exact.caveats import caveats
from ..imperfection import Imperfection, crookedness
from ..validity import plate_warning, stress_levels
from .equations import Equations, turning_member
from .fibers import Fibers
from .outcome import BIFURCATION, LARGE_DEFORMATION, OUTCOMES, SHEAR_YIELD, Collapse, PlasticResult
from .path import MOST_STEPS, Path
from .residual_stress import ResidualStress
from .stepper import Point, Stepper, mean_square_weights

_ELEMENTS_PER_SPAN = 10
#: Element ends beside a support, a point load or a step, where hinges form, as parts of the span.
_HINGE_LAYER = np.array([0.01, 0.04])
_LARGEST_DEFLECTION, _LARGEST_TURN = 1 / 8, 1.0


def collapse_beam(
    model: Model,
    theory: str,
    case: str | None,
    imperfection: Imperfection,
    residual: ResidualStress,
    progress: Progress,
    most_steps: int = MOST_STEPS,
) -> Collapse:
    """Apply the constant loads, then follow the path of the growing ones past its peak."""
    loaded, strength = model.for_case(case), model.material.yield_stress
    if strength is None:
        raise InputError("A collapse analysis needs the material's yield_stress.")
    if not 1 <= most_steps <= MOST_STEPS:
        raise InputError(f"The number of steps must be from 1 to {MOST_STEPS}, not {most_steps}.")
    for section in model.sections:
        section.walls("A collapse analysis")
    growing, constant = split_loads(loaded)
    notes = caveats(loaded, theory)
    models = [growing, constant] if constant.loads else [growing]
    states, modes, _ = critical_states(
        Member(model, theory), models, imperfection.mode, part(progress, 0, 0.05)
    )
    crooked = crookedness(imperfection, states[0], modes)
    member = turning_member(model, theory)
    system = System(member, _mesh(member))
    fibers = Fibers(system, strength, residual)
    equations = Equations(system, crooked.motions(system.mesh.stations), fibers)
    critical = float(modes.values[0]) if len(modes.values) else None
    run = _Run(equations, fibers, models, critical, part(progress, 0.05, 1))
    path = run.follow(most_steps)
    found = Collapse(
        theory=theory,
        model=loaded,
        case=case,
        steps=tuple(replace(step, case=case) for step in path.steps),
        outcome=path.outcome,
        peak=path.peak,
        critical_factor=critical,
        imperfection=crooked.text,
        residual_stress=residual.text,
    )
    return replace(found, warnings=(*_warnings(found, run, most_steps), *member.warnings, *notes))


class _Run:
    """One analysis: its scales, its progress, and what is kept of each step."""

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
        elastic = element_result(self.system, model, self.equations.with_resultants(trial))
        return PlasticResult(
            **vars(elastic) | {"residual": self._stepper.imbalance(trial)},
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


def _mesh(member: Member) -> Mesh:
    model, mesh = member.model, first_mesh(member, degree=3)
    spans = np.unique([0.0, model.length, *(each.z for each in model.supports if "uy" in each.held)])
    ends = [mesh.ends]
    for start, end in pairwise(model.key_stations.tolist()):
        layer = _HINGE_LAYER * _span_at(spans, np.array((start + end) / 2))
        layer = layer[layer < 0.3 * (end - start)]
        for distance in layer:
            for z in (start + distance, end - distance):
                if np.abs(mesh.ends - z).min() > distance / 2:
                    ends.append(np.array([z]))
    mesh = Mesh(np.sort(np.concatenate(ends)), mesh.degree)
    bays = np.diff(model.key_stations)[np.searchsorted(model.key_stations, mesh.middles) - 1]
    longest = np.minimum(
        _span_at(spans, mesh.middles) / _ELEMENTS_PER_SPAN, np.maximum(bays / 4, model.length / 100)
    )
    return mesh.split(np.ceil(mesh.lengths / longest - 1e-6).clip(1).astype(int))


def _span_at(spans: Array, z: Array) -> Array:
    return np.diff(spans)[np.searchsorted(spans, z) - 1]


def _warnings(found: Collapse, run: _Run, most_steps: int) -> list[str]:
    step, notes = found.governing, []
    if found.peak is None:
        cause = (
            OUTCOMES[found.outcome]
            if len(found.steps) <= most_steps
            else f"The limit of {most_steps} steps was reached"
        )
        notes.append(
            f"{cause}, so there is no collapse load. The last converged step has the factor "
            f"{step.factor:.5g}; it is not the member's strength."
        )
    elif found.outcome == BIFURCATION:
        notes.append(
            f"{OUTCOMES[BIFURCATION]} With an imperfection of that shape it may collapse at a lower load."
        )
    if found.outcome != SHEAR_YIELD and (shear := run.shear_level(step)) > 0.5:
        notes.append(
            f"Shear reaches {shear:.0%} of a wall's yield stress in shear. The fibers leave out how that "
            "lowers the bending strength."
        )
    if any(section.walls("Bracing")[0].shear_only.any() for section in found.model.sections):
        notes.append("Walls that stand for bracing stay elastic: check the braces' own strength.")
    plate = stress_levels(run.system, step.resultants, run.fibers.yield_stress)[1]
    return notes + plate_warning(plate, "this load")
