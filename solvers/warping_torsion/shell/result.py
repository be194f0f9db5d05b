"""The result of a shell model, from the nodal displacements and wall stresses of any solver."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..base.arrays import Array, norm
from ..base.errors import SolverError
from ..model.model import Model
from ..model.result import Diagrams, Field, Result
from ..model.supports import MOTIONS
from ..profile.graph import Places
from ..section.constants import Section, flow_at
from ..section.stress import wall_stresses
from .holds import Hold, joint_warnings
from .loading import Loading
from .mesh import Mesh, Span
from .patterns import Patterns
from .recovery import NAMES, recover
from .resultants import FreeBody, support_reactions
from .shapes import NODES, SIMPSON, quadratic, slope

_DOUBTFUL, _USELESS = 1e-5, 1e-2
#: Thicker than this part of the section, a wall is no shell.
_THICK = 0.2


class _Cut(NamedTuple):
    """Stations in one span: their rows in the question, their strips, and how far along those they are."""

    span: Span
    rows: Array
    strips: Array
    ways: Array

    def interpolate(self, at_rings: Array) -> Array:
        """From values at the three rings of each station's strip."""
        return np.einsum("kr,kr...->k...", quadratic(2 * self.ways - 1), at_rings)

    @property
    def nodes(self) -> Array:
        """(stations, 3, ring nodes)."""
        return self.span.nodes[2 * self.strips[:, None] + np.arange(3)]


@dataclass(frozen=True, eq=False, kw_only=True)
class ShellResult(Result):
    """A solved shell model. Make one with `shell_result`.

    Attributes:
        displacements: (nodes, 6) along each node's local axes.
        point_stresses: For each span, (strips, ring elements, 2 along z, 2 along the wall, 6): the stresses
            `recovery.NAMES` at the Gauss points.
        free_body: Gives the resultants. A mode shape has none, and takes them from its stresses.
    """

    mesh: Mesh
    displacements: Array
    point_stresses: dict[Span, Array]
    free_body: FreeBody | None = None

    @cached_property
    def node_stresses(self) -> dict[Span, Array]:
        """For each span, (strips, 3, ring elements, 3, 6): the recovered stresses at each element's nodes."""
        return {span: recover(span, values) for span, values in self.point_stresses.items()}

    def details(self) -> dict[str, Any]:
        """The mesh size, and the axial force in each brace of the cross-frames."""
        braces = []
        for frame in self.mesh.frames:
            for (a, b), moved in zip(
                self.mesh.local[frame.bars], self.displacements[frame.bars, :3], strict=True
            ):
                strain = (moved[1] - moved[0]) @ (b - a) / ((b - a) @ (b - a))
                force = float(self.model.material.E * frame.area * strain)
                braces.append(
                    {"z": float(a[2]), "from": a[:2].tolist(), "to": b[:2].tolist(), "force": force}
                )
        return {"mesh_size": self.mesh.size, "braces": braces}

    def _cuts(self, z: Array, side: Array) -> Iterator[_Cut]:
        nudged = z + side * self.model.tolerance
        owner = np.searchsorted([span.z[0] for span in self.mesh.spans[1:]], nudged)
        for index in np.unique(owner):
            span, rows = self.mesh.spans[index], np.flatnonzero(owner == index)
            strips = np.searchsorted(span.z[2:-1:2], nudged[rows])
            yield _Cut(span, rows, strips, ((z[rows] - span.z[2 * strips]) / span.lengths[strips]).clip(0, 1))

    def _along(self, z: Array, side: Array) -> Diagrams:
        values = np.empty((len(z), 15))
        for section, rows in self._by_section(z, side):
            for cut in self._cuts(z[rows], side[rows]):
                patterns, own = cut.span.patterns(section), rows[cut.rows]
                stresses = cut.interpolate(self.node_stresses[cut.span][cut.strips])
                actions, torque_sv = _integrals(patterns, stresses)
                if self.free_body:
                    wrench = self.free_body.at(cut.span, cut.strips, cut.ways, z[own])
                    actions[:, :6] = _about_centers(section, wrench)
                Vx, Vy, N, Mx, My, torque, bimoment = actions.T
                values[own, :7] = patterns.fit(cut.interpolate(self.displacements[cut.nodes]))
                values[own, 7:] = np.column_stack(
                    [N, Vx, Vy, Mx, My, torque_sv, torque - torque_sv, bimoment]
                )
        names = (*MOTIONS, "N", "Vx", "Vy", "Mx", "My", "torque_sv", "torque_w", "bimoment")
        return Diagrams(z, **dict(zip(names, values.T, strict=True)), extra={})

    def _field(self, z: Array, side: Array, section: Section, places: Places) -> Field:
        values = np.empty((len(z), len(places.edge), 9))
        for cut in self._cuts(z, side):
            element, shape = cut.span.ring.locate(places)
            moved = cut.interpolate(self.displacements[cut.nodes, :3])[:, cut.span.ring.elements]
            stresses = cut.interpolate(self.node_stresses[cut.span][cut.strips])
            both = np.concatenate([moved, stresses], axis=-1)
            values[cut.rows] = sum(both[:, element, k] * shape[:, k, None] for k in range(3))
        arrays = dict(zip(("ux", "uy", "uz", *NAMES), np.moveaxis(values, -1, 0), strict=True))
        arrays["sigma"] = arrays["sigma"] * (section.walls("")[0].t_normal[places.edge] > 0)
        parts = wall_stresses(section, self._along(z, side).forces, places).parts
        return Field(parts={**parts, "distortion": arrays["sigma"] - sum(parts.values())}, **arrays)


def shell_result(
    theory: str,
    model: Model,
    case: str | None,
    mesh: Mesh,
    loading: Loading,
    holds: Sequence[Hold],
    row_forces: Sequence[Array],
    displacements: Array,
    point_stresses: dict[Span, Array],
    uncertainty: float = 0.0,
) -> ShellResult:
    """A result, checked for equilibrium.

    Args:
        model: The model under the loads that were solved.
        row_forces: For each hold, the force that each row exerts on the member.
        uncertainty: The part of the displacements that rounding may have spoilt, if the solver knows it.
    """
    free_body = FreeBody(mesh, loading, holds, row_forces)
    # A settlement may move the member without any force, and then rounding is all that there is.
    strain = np.abs(displacements[:, :3]).max() / model.length
    residual = free_body.residual(1e-6 * model.material.E * model.sections[0].area * strain)
    doubt = max(residual, uncertainty)
    if not doubt < _USELESS:
        raise SolverError(
            "Rounding has spoilt the shell model's solution: the member is nearly a mechanism or too "
            "slender, or two of its stations are too close together."
        )
    warnings = mesh_warnings(mesh)
    if doubt > _DOUBTFUL:
        warnings.append(
            f"The shell model is ill-conditioned: rounding may have changed results by {doubt:.0e}."
        )
    return ShellResult(
        theory=theory,
        model=model,
        reactions=support_reactions(model, holds, row_forces),
        case=case,
        warnings=tuple(warnings),
        dofs=mesh.dofs,
        residual=residual,
        mesh=mesh,
        displacements=displacements,
        point_stresses=point_stresses,
        free_body=free_body,
    )


def mesh_warnings(mesh: Mesh) -> list[str]:
    """Where the shell model is not quite the member that was described."""
    warnings = joint_warnings(mesh)
    profiles = [section.walls("A shell model")[0] for section in mesh.model.sections]
    if any(profile.t[~profile.shear_only].max(initial=0.0) > _THICK * profile.size for profile in profiles):
        warnings.append(
            "The walls are too thick for a shell model: one is over a fifth of the section's size."
        )
    if any(section.basis == "solid" for section in mesh.model.sections):
        warnings.append(
            "The shell model has the center lines only, not the fillets and junctions of the solid constants."
        )
    return warnings


def _about_centers(section: Section, wrench: Array) -> Array:
    (xs, ys), (xc, yc), (fx, fy, fz, mx, my, mz) = section.shear_center, section.centroid, wrench.T
    return np.column_stack([fx, fy, fz, mx - yc * fz, my + xc * fz, mz - xs * fy + ys * fx])


def _integrals(patterns: Patterns, stresses: Array) -> tuple[Array, Array]:
    """The seven actions and the St Venant torque of (stations, ring elements, 3, 6) stresses."""
    ring, profile, section = patterns.ring, patterns.profile, patterns.section
    sigma, _, tau, sigma_face, _, tau_face = np.moveaxis(stresses, -1, 0)
    widths = 2 * SIMPSON * norm(slope(NODES) @ patterns.xy[ring.elements])
    t, ratio = profile.t[ring.edge, None], profile.modular_ratio[ring.edge, None]
    areas = profile.t_normal[ring.edge, None] * widths
    areas.ravel()[ring.slots] += ring.at_nodes(profile.rib_area)
    motions, tangents = patterns.motions[:, ring.elements], patterns.node_tangents
    moments = -(motions[..., 3:5] * tangents).sum(-1) * widths * t**2 / 6
    moments[6] *= not section.cells  # as in `wall_stresses`
    work: Array = (
        np.tensordot(sigma, motions[..., 2] * areas / ratio, ([1, 2], [1, 2]))
        + np.tensordot(tau, (motions[..., :2] * tangents).sum(-1) * widths * t, ([1, 2], [1, 2]))
        - np.tensordot(sigma_face, moments, ([1, 2], [1, 2]))
    )
    twisting = -np.tensordot(tau_face, widths * t**2 / 3, 2)
    flow = flow_at(section.walls("")[1].st_venant, ring.places_at(NODES)).reshape(-1, 3)
    work[:, 5] += twisting
    work[:, 6] *= -1
    return work, twisting + np.tensordot(tau, flow * widths / ratio, 2)
