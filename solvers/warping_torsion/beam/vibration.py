"""Natural frequencies of members with a rigid section, with bending and torsion coupled."""

from __future__ import annotations

import math

import numpy as np
from scipy import sparse

from ..base.arrays import Array
from ..model.model import Model
from ..model.modes import Mode, Vibration, require_count
from ..model.options import Options
from ..section.constants import Section
from .elements.eigen import Eigenpairs, lowest
from .elements.layout import first_mesh
from .elements.member import Member
from .elements.mesh import block_diagonal
from .elements.piece import Piece, stress_shapes, wall_integrals
from .elements.shapes import converge_modes, main_deformations, mode_shape
from .elements.system import System
from .exact.caveats import open_distortion_warning
from .validity import diaphragm_warning


def vibrate_beam(model: Model, theory: str, count: int, options: Options) -> Vibration:
    """The lowest modes of the unloaded member. Only `benscoter` has rotary and warping inertia."""
    require_count(count)
    density, member = model.density("A vibration analysis"), Member(model, theory)

    def solve(system: System) -> tuple[Eigenpairs, None]:
        return lowest(system, density * _volume(system), count), None

    first = System(member, first_mesh(member, elements=max(4, count)))
    system, pairs, _, doubts = converge_modes(first, solve, options.progress)
    modes = tuple(
        Mode(
            math.sqrt(value) / math.tau,
            mode_shape(system, model, vector),
            " and ".join(main_deformations(system, vector)) or "rigid body on springs",
        )
        for value, vector in zip(pairs.values, pairs.vectors.T, strict=True)
    )
    if len(modes) < count:
        doubts += (f"Only {len(modes)} of the {count} modes that were asked for were found.",)
    return Vibration(
        theory=theory,
        model=model,
        modes=modes,
        warnings=(
            *member.warnings,
            *doubts,
            *open_distortion_warning(model, theory),
            *diaphragm_warning(model),
        ),
        dofs=system.size,
    )


def _volume(system: System) -> sparse.csr_matrix:
    """The mass matrix for a unit density."""
    member, mesh = system.member, system.mesh

    def per_length(piece: Piece) -> Array:
        own = piece.sample(lambda section: _section_volume(section, member.theory == "benscoter"))
        return piece.motions.swapaxes(1, 2) @ own @ piece.motions * piece.stretch[:, None, None]

    blocks = member.spread(mesh, mesh.at_points[0], per_length).reshape(-1, 7, 7)
    to_points = sparse.kron(mesh.to_points()[0], np.eye(7), "csr") @ sparse.diags(system.live.ravel() * 1.0)
    return to_points.T @ block_diagonal(blocks * system.weights[:, None, None]) @ to_points


def _section_volume(section: Section, rotary: bool) -> Array:
    """(7, 7): ∫ uᵀu dA between the section's own motions."""
    if section.profile is None:
        moments = np.diag([section.area, section.Ixx, section.Iyy, section.Cw])
        moments[1, 2] = moments[2, 1] = -section.Ixy
    else:
        shapes = stress_shapes(section)
        moments = wall_integrals(section.profile, section.profile.t_mass, shapes, shapes)
    # Each of ux, uy and uz as a combination of 1, y, −x and ω.
    moves, (dx, dy) = np.zeros((3, 4, 7)), np.subtract(section.centroid, section.shear_center)
    moves[0, 0, 0], moves[0, 0:2, 5] = 1.0, (-dy, -1.0)
    moves[1, 0, 1], moves[1, [0, 2], 5] = 1.0, (dx, -1.0)
    moves[2, 0, 2] = 1.0
    if rotary:
        moves[2, [1, 2, 3], [3, 4, 6]] = 1.0, 1.0, -1.0
    return np.einsum("uai,ab,ubj->ij", moves, moments, moves)
