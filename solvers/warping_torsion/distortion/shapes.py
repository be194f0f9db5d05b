"""A deforming section: the shapes its displacements are made of, and their stiffness.

    uz(s, z) = Σ U(z)·warping(s)        in-plane displacement (s, z) = Σ V(z)·motion(s)

The energy per unit length is that of σ = E·∂uz/∂z and τ = G·(∂uz/∂s + ∂along/∂z) in the walls' planes.
Under `distortion` the walls are Kirchhoff plates in plane stress.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg import block_diag

from ..base.arrays import Array
from ..model.material import Material
from ..section.constants import Section
from .kinks import sort_motions
from .motions import Motions, combine, overlap
from .sheets import following, main_sheets
from .strips import Strips
from .warping import Warpings, closeness, free_warpings, linear_warpings, plane_warpings


@dataclass(frozen=True, eq=False)
class DeformingSection:
    """Make one with `basis.deforming_section`.

    A station has the unknowns U, V, and V′ of the last `smooth` motions. The others may kink: see `kinks`.

    Attributes:
        plates: Whether the walls have bending stiffness.
        rigid: (motions, 3) the V of unit ux, uy and twist of the shear center.
        shape: (motions − 3, motions) rows that are zero where the section keeps its shape.
        slack: Motions that only plate bending would resist, if the walls have none. They are not unknowns.
        bent_across: The displacement across the walls by which each smooth motion bends them lengthwise.
        stretching: So many of the last rows of `shape` stretch the walls, and the others only bend them.
    """

    section: Section
    material: Material
    strips: Strips
    plates: bool
    warpings: Warpings
    motions: Motions
    slack: Motions
    rigid: Array
    shape: Array
    bent_across: Array
    stretching: int = 0

    @property
    def smooth(self) -> int:
        """The number of motions that cannot kink."""
        return int(self.bent_across.shape[2])

    @property
    def fields(self) -> int:
        """The number of functions of z: U and V."""
        return self.warpings.number + self.motions.number

    @property
    def unknowns(self) -> int:
        """The number of unknowns at a station."""
        return self.fields + self.smooth

    @property
    def U(self) -> slice:
        """Where the warpings are among the fields and among a station's unknowns."""
        return slice(0, self.warpings.number)

    @property
    def V(self) -> slice:
        """Where the motions are."""
        return slice(self.warpings.number, self.fields)

    @property
    def bent(self) -> slice:
        """Where the smooth motions are. Their slopes follow them among a station's unknowns."""
        return slice(self.fields - self.smooth, self.fields)

    @cached_property
    def deforming(self) -> Array:
        """(motions, motions − 3): the V with no rigid part that give a unit of each row of `shape`."""
        weights = self.rigid.T @ overlap(self.strips, self.motions, self.motions)
        weights = weights / np.linalg.norm(weights, axis=1, keepdims=True)
        return np.linalg.inv(np.vstack([weights, self.shape]))[:, 3:]

    @property
    def unstretched(self) -> Array:
        """The columns of `deforming` that do not stretch the walls."""
        return self.deforming[:, : len(self.shape) - self.stretching]

    @cached_property
    def distorting(self) -> Array:
        """The combinations of `unstretched` in which the main sheets move and the walls follow as a frame."""
        motions = self.motions.times(np.hstack([self.rigid, self.unstretched]))
        return following(self.strips, motions, main_sheets(self.strips))

    @cached_property
    def stretches(self) -> Array:
        """Whether each piece stretches across the member, and so feels Poisson's effect."""
        return (self.motions.stretch != 0).any(axis=(1, 2)) & (self.stretching > 0)

    @cached_property
    def t_cubed(self) -> Array:
        """Each edge's t³, or zero if the walls do not bend."""
        return self.strips.profile.t_cubed * self.plates

    @cached_property
    def rigidity(self) -> Array:
        """Each edge's plate rigidity."""
        return self.material.E * self.t_cubed / (12 * (1 - self.material.nu**2))

    @cached_property
    def area(self) -> Array:
        """∫warping·warping dA, with the ribs."""
        strips, profile, value = self.strips, self.strips.profile, self.warpings.value
        ribs = np.flatnonzero(profile.rib_area)
        at_ribs = strips.at(value, strips.node_places(ribs))
        return strips.integral(profile.t_normal, value, value) + at_ribs.T * profile.rib_area[ribs] @ at_ribs

    @cached_property
    def shearing(self) -> Array:
        """The stiffness against V′: shear in the walls' planes, and twisting of the plates."""
        strips, motions = self.strips, self.motions
        in_plane = strips.integral(strips.profile.t_shear, motions.along, motions.along)
        return self.material.G * (in_plane + strips.integral(self.t_cubed / 3, motions.turn, motions.turn))

    @cached_property
    def stiffness(self) -> dict[tuple[int, int], Array]:
        """For orders (a, b) of derivatives along z, K in the energy ½·Σ q⁽ᵃ⁾·K·q⁽ᵇ⁾ of the fields q."""
        integral, slope, motions = self.strips.integral, self.warpings.slope, self.motions
        shear = self.material.G * self.strips.profile.t_shear
        coupling, bending, poisson = np.zeros((3, self.fields, self.fields))
        coupling[self.U, self.V] = integral(shear, slope, motions.along)
        bending[self.bent, self.bent] = integral(self.rigidity, self.bent_across, self.bent_across)
        poisson[self.bent, self.V] = integral(
            self.material.nu * self.rigidity, self.bent_across, motions.curvature
        )
        values = block_diag(
            integral(shear, slope, slope), integral(self.rigidity, motions.curvature, motions.curvature)
        )
        rates = block_diag(self.material.E * self.area, self.shearing)
        if self.stretching:  # the energy of σs = E·(stretch + ν·∂uz/∂z)/(1 − ν²)
            modulus = self.material.E / (1 - self.material.nu**2) * self.strips.profile.t_shear
            contraction = self.material.nu * self.warpings.value * self.stretches[:, None, None]
            values[self.V, self.V] += integral(modulus, motions.stretch, motions.stretch)
            rates[self.U, self.U] += integral(modulus, contraction, contraction)
            coupling[self.V, self.U] = integral(modulus, motions.stretch, contraction)
        return {
            (0, 0): values,
            (1, 1): rates,
            (2, 2): bending,
            (0, 1): coupling,
            (1, 0): coupling.T,
            (2, 0): poisson,
            (0, 2): poisson.T,
        }

    @cached_property
    def beam_motions(self) -> Array:
        """(unknowns, 7): a station's unknowns under each of the seven motions of a rigid section."""
        strips, section = self.strips, self.section
        omega = strips.profile.interpolate(
            section.walls("Warping")[1].omega, strips.node_places(np.arange(len(strips.nodes)))
        )
        shapes = plane_warpings(strips, section.centroid).beside(linear_warpings(strips, -omega[:, None]))
        matrix = np.zeros((self.unknowns, 7))
        matrix[self.U, [2, 3, 4, 6]] = self.coordinates(shapes)
        matrix[self.V, [0, 1, 5]] = self.rigid
        ux, uy, twist = self.rigid[self.motions.number - self.smooth :].T
        matrix[self.fields :, [3, 4, 6]] = np.column_stack([-uy, ux, twist * (not section.cells)])
        return matrix

    @cached_property
    def free_warping(self) -> Array:
        """(warpings, motions): the U that goes with a unit V′ where nothing restrains warping."""
        return self.coordinates(free_warpings(self.strips, self.motions))

    def coordinates(self, shapes: Warpings) -> Array:
        """The U of shapes."""
        own = closeness(self.strips, self.warpings, self.warpings)
        return np.linalg.solve(own, closeness(self.strips, self.warpings, shapes))

    def with_motions(self, motions: Motions, stretching: int = 0) -> DeformingSection:
        """The section with other motions, of which the first three are the rigid ones."""
        strips, unit = self.strips, np.eye(motions.number)
        plain = replace(
            self,
            motions=motions,
            rigid=unit[:, :3],
            shape=unit[3:],
            bent_across=motions.across[..., :0],
            stretching=stretching,
        )
        if not self.plates:
            return plain
        bending, thick = (
            strips.integral(self.rigidity * factor, motions.across, motions.across)
            for factor in (1.0, strips.profile.t**2)
        )
        shapes, bent = sort_motions(
            bending, thick, plain.shearing, overlap(strips, motions, motions), strips.size
        )
        return replace(
            plain,
            motions=motions.times(shapes),
            rigid=np.linalg.solve(shapes, unit[:, :3]),
            shape=shapes[3:],
            bent_across=combine(motions.across, bent),
        )

    def without_stretching(self) -> DeformingSection:
        """The same section if its walls kept their width."""
        return self.with_motions(self.motions.times(np.hstack([self.rigid, self.unstretched])))

    def held_in_shape(self) -> DeformingSection:
        """The same section if it could not deform in its plane."""
        return self.with_motions(self.motions.times(self.rigid))
