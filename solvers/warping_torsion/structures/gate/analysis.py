"""What a gate's designer reads from its result."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...base.arrays import Array, Point, as_point, norm, show_point
from ...base.progress import Progress, silent
from ...model.result import Field, Result
from ...profile.graph import Places, Profile
from ...theories import RIGID_THEORIES, solve
from .end_wall import EndWallCheck, check_end_wall
from .gate import Gate
from .loads import per_length
from .operation import ParentEffect, friction_torque, hinge_forces, parent_effect
from .panels import PanelCheck, check_panel, skin_panels, warping_efficiency

_PLACES = 120  # about so many around the section, beside its corners
_STATIONS = 33
_LARGE_STEP = 1.5  # in J


@dataclass(frozen=True)
class Peak:
    """The value of a stress where its size is greatest."""

    value: float
    z: float
    at: Point


@dataclass(frozen=True, eq=False)
class GateResult:
    """A solved gate. Forces and torques are those that act on it.

    Attributes:
        result: By the chosen theory. `free` is by `st-venant`, with no restraint of warping.
        peaks, free_peaks: Of "sigma", "tau" and "von_mises" in each; empty for a section without walls.
        panels: Each skin panel in each bay, the weakest first.
        efficiency: The warping efficiency of each of the model's sections; None if it has no cells.
    """

    gate: Gate
    result: Result
    free: Result
    peaks: dict[str, Peak]
    free_peaks: dict[str, Peak]
    parent: ParentEffect | None
    end_walls: tuple[EndWallCheck, ...]
    panels: tuple[PanelCheck, ...]
    efficiency: tuple[float | None, ...]
    warnings: tuple[str, ...]

    @property
    def hinge_forces(self) -> Array:
        """(hinges, 2): the hinges' reactions along the drawn x and y."""
        return hinge_forces(self.gate, self.result)

    @property
    def drive_torques(self) -> dict[float, float]:
        """The torque of each drive, by its z."""
        return _drive_torques(self.result)

    @property
    def holding_torque(self) -> float:
        """The torque of all drives, with what the parent gate's deflection adds."""
        return sum(self.drive_torques.values()) + (self.parent.torque if self.parent else 0.0)

    @property
    def friction_torque(self) -> float:
        """What turning the gate takes beyond holding it."""
        return friction_torque(self.gate, self.hinge_forces)

    @property
    def resultants(self) -> dict[str, Array]:
        """Of water, silt and weight, unfactored: the horizontal and vertical force, and the hinge moment."""
        found = {}
        for name, loads in self.gate.actions.items():
            if loads:
                total = np.sum(
                    [
                        (b - a) * each
                        for (a, b), each in per_length(self.gate.member, self.gate.hinge, loads).items()
                    ],
                    axis=0,
                )
                found[name] = np.append(self.gate.ground @ total[:2], total[2])
        return found


def solve_gate(
    gate: Gate,
    theory: str | None = None,
    case: str | None = None,
    mesh_size: float | None = None,
    progress: Progress = silent,
) -> GateResult:
    """Solve a gate at its angle, with and without restraint of warping, and check its end walls and skin."""
    model = gate.model()
    result = solve(model, theory, case, mesh_size, progress)
    free = result if result.theory == "st-venant" else solve(model, "st-venant", case)
    samples, free_samples = (list(_samples(each)) for each in (result, free))
    panels = sorted(_panels(gate, samples), key=lambda panel: panel.factor)
    return GateResult(
        gate,
        result,
        free,
        _peaks(samples),
        _peaks(free_samples),
        parent_effect(gate, result, mesh_size),
        tuple(_end_walls(gate, result)),
        tuple(panels),
        tuple(warping_efficiency(each) if each.cells and each.profile else None for each in model.sections),
        (*result.warnings, *gate.warnings, *_step_warnings(gate, result.theory), *_buckling_warnings(panels)),
    )


@dataclass(frozen=True, eq=False)
class _Sample:
    """The field over one of the model's pieces. `z` is moved a hair towards each station's side."""

    profile: Profile
    places: Places
    z: Array
    stations: Array
    field: Field


def _samples(result: Result) -> Iterator[_Sample]:
    model = result.model
    stations, sides = result.stations(_STATIONS)
    inside = stations + sides * 2 * model.tolerance
    for piece in model.pieces if all(section.profile for section in model.sections) else ():
        profile = piece.section.walls("A stress")[0]
        rows, places = (piece.z[0] < inside) & (inside < piece.z[1]), _places(profile)
        yield _Sample(
            profile,
            places,
            inside[rows],
            stations[rows],
            result.field_at(stations[rows], places, sides[rows]),
        )


def _places(profile: Profile) -> Places:
    """Every corner, and evenly between them: along a curve, not every facet."""
    spacing = float(profile.lengths.sum()) / _PLACES
    edge, s = profile.sample(spacing)
    way = np.cumsum(profile.lengths)[edge] - (1 - s) * profile.lengths[edge]
    corner = (s % 1 == 0) & ~profile.smooth[profile.edges[edge, s.astype(int)]]
    keep = corner | (np.diff(way // spacing, prepend=-1) != 0)
    return Places(edge[keep], s[keep])


def _peaks(samples: list[_Sample]) -> dict[str, Peak]:
    def peak(sample: _Sample, name: str) -> Peak:
        values = getattr(sample.field, name)
        row, column = np.unravel_index(np.abs(values).argmax(), values.shape)
        at = as_point(sample.profile.points(sample.places)[column])
        return Peak(float(values[row, column]), float(sample.stations[row]), at)

    return {
        name: max((peak(sample, name) for sample in samples), key=lambda each: abs(each.value))
        for name in (("sigma", "tau", "von_mises") if samples else ())
    }


def _panels(gate: Gate, samples: list[_Sample]) -> Iterator[PanelCheck]:
    """Along a taper, the panels have the thicknesses of its thinner end."""
    bounds = np.union1d(gate.rib_z, [0.0, gate.member.length]).tolist()
    for sample, piece in zip(samples, gate.member.pieces, strict=False):
        ends = [each.walls("A panel")[0] for each in (piece.section, piece.end_section) if each]
        flows = np.abs(sample.field.tau) * np.max([each.t for each in ends], axis=0)[sample.places.edge]
        for edges in skin_panels(sample.profile):
            peak = flows[:, np.isin(sample.places.edge, edges)].max(axis=1)
            for bay in pairwise(bounds):
                if flow := float(peak[(bay[0] < sample.z) & (sample.z < bay[1])].max(initial=0.0)):
                    checks = (
                        check_panel(each, edges, gate.member.material, bay, flow, gate.stiffener_spacing)
                        for each in ends
                    )
                    yield min(checks, key=lambda each: each.factor)


def _drive_torques(result: Result) -> dict[float, float]:
    pairs = zip(result.model.supports, result.reactions, strict=True)
    return dict(sorted((each.z, each.torque) for support, each in pairs if "twist" in support.fix))


def _end_walls(gate: Gate, result: Result) -> Iterator[EndWallCheck]:
    if gate.end_wall is None:
        return
    forces = hinge_forces(gate, result)
    for z, torque in _drive_torques(result).items():
        section = gate.member.section_at(z)
        nodes = section.walls("The end wall")[0].nodes
        bearing = gate.end_wall.bearing or gate.lip or as_point(nodes[norm(nodes - gate.hinge).argmax()])
        reaction = forces[np.abs(gate.hinge_z - z) <= gate.member.tolerance].sum(axis=0)
        yield check_end_wall(gate.end_wall, section, z, gate.hinge, bearing, torque, reaction)


def _step_warnings(gate: Gate, theory: str) -> Iterator[str]:
    """The first large step that lies in or beside a bay shorter than the section is wide."""
    if theory not in RIGID_THEORIES:
        return
    member = gate.member
    bounds = np.union1d(gate.hinge_z, [0.0, member.length])
    for z in (piece.z[0] for piece in member.pieces[1:]):
        weak, strong = sorted((member.section_at(z, side) for side in (-1, 1)), key=lambda each: each.J)
        bays = np.diff(bounds)[(bounds[:-1] <= z + member.tolerance) & (z - member.tolerance <= bounds[1:])]
        if strong.profile and strong.J > _LARGE_STEP * weak.J and bays.min() < strong.profile.size:
            yield (
                f"At z = {z:g}, J steps by a factor of {strong.J / weak.J:.2g} between hinges that are "
                f"closer than the section is wide. The theory {theory} can understate hinge forces and "
                "stress there by about a tenth: check with the theory shell."
            )
            return


def _buckling_warnings(panels: list[PanelCheck]) -> Iterator[str]:
    if panels and (worst := panels[0]).factor < 1:
        yield (
            f"The skin panel at {show_point(np.round(worst.at, 3))} from z = {worst.z[0]:g} to "
            f"{worst.z[1]:g}, taken as flat, fails in shear at {worst.factor:.2f} times the load."
        )
