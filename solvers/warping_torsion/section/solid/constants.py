"""The constants of the real material, refined until J is known to a stated accuracy."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...base import limits
from ...base.arrays import Array, as_point, cross, norm, show_point
from ...base.errors import InputError, SolverError
from ...base.progress import Progress, part, silent
from ...profile.outline import Outline
from ..constants import Section, principal_angle, rotation
from .boundary import coarse_boundary
from .mesh import gmsh_mesh
from .solution import Solution

TOLERANCE = 5e-4
MOST_TRIANGLES = 250_000  # in all rounds of refinement together
SLENDERNESS = 20_000  # size over mean thickness; gmsh's time grows as the square of a straight wall's length
_MOST_ROUNDS = 16
_SHEAR_SLACK = 4.0  # the shear areas may have this many times the error of J
_SHARE_REFINED = 0.9  # of the error, in each round
_NO_WARPING = 1e-10  # Cw·area / (J·(Ixx + Iyy)) below this is rounding, as in a circle


@dataclass(frozen=True, eq=False)
class SolidSection(Section):
    """Constants by finite elements. `Cw` is the whole warping constant, so `Cw_secondary` is zero.

    Attributes:
        J_bounds: The true J lies between these, and `J` is their mean.
        mesh: (m, 6, 2) the last mesh: each triangle's corners, then the middles of its sides.
    """

    J_bounds: tuple[float, float] = (0.0, 0.0)
    mesh: Array = field(default_factory=lambda: np.zeros((0, 6, 2)), repr=False)

    @property
    def triangles(self) -> int:
        """The number of six-node triangles."""
        return len(self.mesh)


def solid_constants(
    outline: Outline, tolerance: float = TOLERANCE, progress: Progress = silent
) -> SolidSection:
    """Mesh the outline with gmsh and solve it. `tolerance` bounds the relative error of J."""
    if not 1e-8 <= tolerance <= 0.1:
        raise InputError(
            f"The tolerance of the solid check must lie between 1e-8 and 0.1, not {tolerance:g}."
        )
    origin, size = outline.outer.points[0], outline.size
    limits.require_within(
        "wall thicknesses across the section for the solid check", size / outline.mean_thickness, SLENDERNESS
    )
    loops = [(loop.points - origin) / size for loop in outline.loops]
    mesh = gmsh_mesh(coarse_boundary(loops, outline.mean_thickness / size), part(progress, 0.0, 0.2))
    solved = 0
    for step in range(_MOST_ROUNDS):
        progress(1 - 0.8 * 0.75**step, f"Solving {len(mesh.nodes):,} triangles")
        solution = Solution(mesh)
        if solution.weights.min() <= 0 or abs(solution.area * size**2 / outline.area - 1) > 1e-6:
            at = as_point(origin + size * mesh.xy[solution.weights.min(axis=1).argmin(), 0])
            raise SolverError(
                f"The outline could not be meshed near {show_point(at)}. Look there for a sliver or a cusp.",
                at,
            )
        errors = solution.torsion_errors(), solution.shear_errors() / _SHEAR_SLACK
        error = max(float(each.sum()) for each in errors)
        if error <= tolerance:
            break
        mesh = mesh.refined(np.concatenate([_worst(each, tolerance) for each in errors]))
        solved += len(solution.weights)
        if solved + len(mesh.nodes) > MOST_TRIANGLES:
            break
    warnings = []
    if error > tolerance:
        least, most = solution.J_bounds
        warnings.append(
            f"The solid check stopped at {len(solution.weights):,} triangles, with J within "
            f"{(1 - least / most) / 2:.2%} and the shear areas within about "
            f"{_SHEAR_SLACK * errors[1].sum():.1%}."
        )
    return _constants(solution, outline, tolerance, tuple(warnings))


def _worst(errors: Array, tolerance: float) -> Array:
    """The triangles with the largest errors, until the rest would do; none if all will."""
    order, total = np.argsort(-errors), errors.sum()
    wanted = min(_SHARE_REFINED * total, 1.5 * total - 1.2 * tolerance)
    return order[: np.searchsorted(np.cumsum(errors[order]), wanted) + 1 if total > tolerance else 0]


def _constants(
    solution: Solution, outline: Outline, tolerance: float, warnings: tuple[str, ...]
) -> SolidSection:
    """What is zero within the tolerance becomes zero, so that an uneven mesh does not spoil a symmetry."""
    origin, size = outline.outer.points[0], outline.size
    centroid, inertia = _moments(outline)
    axes, noise = rotation(principal_angle(inertia)), tolerance * np.sqrt(np.trace(inertia) / outline.area)
    pole = size * axes @ solution.pole
    xy, omega = size * solution.xy, size**2 * solution.omega
    wagner = size**2 * solution.integral(np.dstack([xy @ axes.T, omega]) * norm(xy)[..., None] ** 2)
    beta_y, beta_x = _unless_below(noise, 2 * pole - wagner[:2] / np.diag(axes @ inertia @ axes.T))
    least, most = (bound * size**4 for bound in solution.J_bounds)
    Cw = _unless_below(
        _NO_WARPING * np.trace(inertia) * most / outline.area, size**2 * solution.integral(omega**2)
    )
    flexibility = solution.flexibility / size**2
    return SolidSection(
        area=outline.area,
        Ixx=float(inertia[1, 1]),
        Iyy=float(inertia[0, 0]),
        Ixy=float(_unless_below(1e-12 * np.trace(inertia), inertia[0, 1])),
        centroid=as_point(centroid),
        shear_center=as_point(centroid + _unless_below(noise / 5, pole) @ axes),
        J=(least + most) / 2,
        J_cells=max(least - solution.open_part() * size**4, 0.0) if outline.holes else 0.0,
        Cw=float(Cw),
        beta_x=float(beta_x),
        beta_y=float(beta_y),
        beta_w=float(_unless_below(2 * tolerance, -wagner[2] / Cw)) if Cw else 0.0,
        shear_flexibility=(as_point(flexibility[0]), as_point(flexibility[1])),
        cells=len(outline.holes),
        basis="solid",
        warnings=warnings,
        J_bounds=(least, most),
        mesh=origin + size * solution.mesh.xy,
    )


def _unless_below(noise: float, values: Array) -> Array:
    return np.where(np.abs(values) < noise, 0.0, values)


def _moments(outline: Outline) -> tuple[Array, Array]:
    """The centroid and ∫[x, y]ᵀ[x, y] dA about it, exactly, from the triangle on each side of the outline."""
    origin = outline.outer.points[0]
    a = np.vstack([loop.points for loop in outline.loops]) - origin
    b = np.vstack([np.roll(loop.points, -1, axis=0) for loop in outline.loops]) - origin
    center = cross(a, b) @ (a + b) / (6 * outline.area)
    a, b = a - center, b - center
    inertia = sum((each.T * cross(a, b)) @ each for each in (a, b, a + b)) / 24
    return _unless_below(1e-13 * outline.size, origin + center), np.asarray(inertia)
