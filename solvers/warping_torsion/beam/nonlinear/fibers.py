"""Sections as fibers that yield under normal stress and St Venant shear together (von Mises)."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...base import limits
from ...base.arrays import Array
from ...base.errors import InputError
from ...profile.graph import Places, Profile
from ...section.constants import Section
from ..elements.basis import gauss
from ..elements.piece import NORMAL, Piece, stress_shapes
from ..elements.system import System
from .residual_stress import ResidualStress

MOST_FIBERS = 1_000_000  # over all Gauss points
#: The part of the material that stays elastic, so that a section that has yielded throughout can be solved.
_HARDENING = 1e-5
_STRIPS_ACROSS = 14
_RETURN_STEPS = 30


class Layout(NamedTuple):
    """A piece's fibers. Each is at a place of the profile, in one of the wall's layers or in its ribs.

    Attributes:
        share: The part of its edge's length that a fiber stands for; zero for a lumped rib.
        level: Its distance to the left of the mid-surface, over the thickness; NaN for ribs.
        residual: Its residual stress over the yield stress.
    """

    places: Places
    share: Array
    level: Array
    residual: Array
    layers: int


@dataclass(frozen=True, eq=False)
class FiberState:
    """For each Gauss point and fiber: the plastic strains, the stresses, and whether it has yielded."""

    plastic: Array
    stress: Array
    yielded: Array


class Fibers:
    """The fibers at all Gauss points of a system. Pieces with fewer are filled up with empty ones."""

    def __init__(self, system: System, yield_stress: float, residual: ResidualStress) -> None:
        member, (z, _) = system.member, system.mesh.at_points
        material, self.system = member.model.material, system
        self.layouts = {piece: _layout(piece, residual) for piece in member.pieces}
        width = max(len(layout.share) for layout in self.layouts.values())
        limits.require_within("fibers along the member", width * z.size, MOST_FIBERS)

        def padded(piece: Piece) -> Array:
            table = _table(piece, self.layouts[piece])
            return np.pad(table, ((0, 0), (0, width - table.shape[1]), (0, 0)))

        table = member.spread(system.mesh, z, padded).reshape(z.size, width, -1)
        self.strains = np.ascontiguousarray(table[..., :9]) / system.stretch[:, None, None]
        self.shapes, self.area = table[..., 9:13], table[..., 13]
        self.twisting = table[..., 14] / system.stretch[:, None]
        self.yield_stress, self.E = yield_stress, material.E
        self._locked_in = np.array([-table[..., 15] * self.yield_stress / self.E, np.zeros_like(self.area)])
        self._yields = table[..., 16] > 0.5
        self.G = material.G * table[..., 17]

    def unloaded(self) -> FiberState:
        """The state before any load."""
        return FiberState(self._locked_in, -self.E * self._locked_in, np.zeros(self.area.shape, dtype=bool))

    def respond(self, strains: Array, before: FiberState) -> tuple[Array, Array, FiberState]:
        """The forces (points, 9) on the reference line's strains, their tangent, and the new state."""
        total = np.array([(self.strains @ strains[..., None])[..., 0], self.twisting * strains[:, 5:6]])
        moduli = np.array(np.broadcast_arrays(self.E, self.G))
        stress = moduli * (total - before.plastic)
        tangent, plastic = np.array([*moduli, np.zeros_like(self.G)]), before.plastic.copy()
        flowing = (stress[0] ** 2 + 3 * stress[1] ** 2 > (1 + 1e-9) * self.yield_stress**2) & self._yields
        if flowing.any():
            returned, tangent[:, flowing] = _return(stress[:, flowing], moduli[:, flowing], self.yield_stress)
            stress[:, flowing], plastic[:, flowing] = (
                returned,
                total[:, flowing] - returned / moduli[:, flowing],
            )
        state = FiberState(plastic, stress, before.yielded | flowing)
        weights = self.area * self.system.stretch[:, None]
        sigma, tau = (stress + _HARDENING * moduli * (plastic - self._locked_in)) * weights
        tangent[:2] += _HARDENING * (moduli - tangent[:2])
        normal, shear, both = tangent * weights
        forces = (sigma[:, None] @ self.strains)[:, 0]
        forces[:, 5] += (tau * self.twisting).sum(axis=1)
        matrix = (self.strains * normal[..., None]).swapaxes(1, 2) @ self.strains
        coupling = ((1 - _HARDENING) * (both * self.twisting)[:, None] @ self.strains)[:, 0]
        matrix[:, 5] += coupling
        matrix[:, :, 5] += coupling
        matrix[:, 5, 5] += (shear * self.twisting**2).sum(axis=1)
        return forces, matrix, state

    def resultants(self, state: FiberState) -> Array:
        """(points, 5): N, Mx, My, the bimoment and St Venant's torque."""
        sigma, tau = state.stress * self.area
        torque = (tau * self.twisting).sum(axis=1) * self.system.stretch
        return np.column_stack([(sigma[:, None] @ self.shapes)[:, 0], torque])

    def yielded_share(self, state: FiberState) -> Array:
        """For each Gauss point, the part of the area that has yielded."""
        area = self.area * self._yields
        return (area * state.yielded).sum(axis=1) / area.sum(axis=1)


def _return(trial: Array, moduli: Array, limit: float) -> tuple[Array, Array]:
    """The nearest σ and τ on the yield surface, and the consistent dσ/dε, dτ/dγ and dσ/dγ."""
    weights = np.array([[1.0], [3.0]])
    rates, flow = moduli * weights, np.zeros(trial.shape[1])
    for _ in range(_RETURN_STEPS):  # Newton on 1/stress, which is nearly linear in the flow
        shrink = 1 / (1 + rates * flow)
        squares = weights * (trial * shrink) ** 2
        size = squares.sum(axis=0)
        excess = np.sqrt(size) / limit - 1
        if excess.max() < 1e-11:
            break
        flow = flow + excess * size / (squares * rates * shrink).sum(axis=0)
    stress, reduced = trial * shrink, moduli * shrink
    normal = reduced * weights * stress
    along = (normal * weights * stress).sum(axis=0)
    return stress, np.array([*(reduced - normal**2 / along), -normal[0] * normal[1] / along])


def _layout(piece: Piece, residual: ResidualStress) -> Layout:
    section = piece.section_near(sum(piece.segment.z) / 2)
    profile, _ = section.walls("A collapse analysis")
    if (profile.modular_ratio != 1).any():
        raise InputError("A collapse analysis needs one material: a wall has a modular_ratio.")
    edge, s, share, stress = np.hstack([_strips(profile, *each, residual) for each in profile.branches()])
    layers = _layers(section)
    levels = np.append((np.arange(layers) + 0.5) / layers - 0.5, np.nan)
    keep = np.ones((len(levels), len(edge)), dtype=bool)
    keep[-1] = piece.sample(lambda each: each.walls("Ribs")[0].t_ribs).any(axis=0)[edge.astype(int)]
    level, point = np.nonzero(keep)
    ribs = np.flatnonzero(piece.sample(lambda each: each.walls("Ribs")[0].rib_area).any(axis=0))
    rib_edge, rib_end = np.divmod((profile.edges.ravel() == ribs[:, None]).argmax(axis=1), 2)
    none = np.zeros(len(ribs))
    return Layout(
        Places(np.append(edge[point].astype(int), rib_edge), np.append(s[point], rib_end)),
        np.append(share[point], none),
        np.append(levels[level], none + np.nan),
        np.append(np.where(level < layers, stress[point], 0.0), none),
        layers,
    )


def _strips(profile: Profile, nodes: Array, edges: Array, residual: ResidualStress) -> Array:
    """Two Gauss points for each strip of a branch: rows of their edge, place, share and residual stress."""
    lengths, joined = profile.lengths[edges], profile.degree[nodes[[0, -1]]] > 1
    if nodes[0] == nodes[-1] and profile.degree[nodes[0]] == 2:  # a tube has no junction
        joined, residual = np.ones(2, dtype=bool), ResidualStress("none")
    count = max(_STRIPS_ACROSS * lengths.sum() / profile.size, 1.0 if joined.all() else 4.0)
    breaks = np.concatenate([[0.0], residual.breaks(joined), [1.0]])
    runs = [np.linspace(a, b, math.ceil(count * (b - a) - 1e-6), endpoint=False) for a, b in pairwise(breaks)]
    ends = np.concatenate([*runs, [1.0]])
    places = (ends[:-1, None] + np.outer(np.diff(ends), gauss(2).points + 1) / 2).ravel()
    reached = np.append(0.0, np.cumsum(lengths)) / lengths.sum()
    which = np.searchsorted(reached, places) - 1
    part = np.diff(reached)[which]
    share = np.repeat(np.diff(ends), 2) / 2 / part
    return np.array([edges[which], (places - reached[which]) / part, share, residual.at(places, joined)])


def _layers(section: Section) -> int:
    """More layers, the more of the weak-axis stiffness is the walls' own bending."""
    profile = section.walls("Fibers")[0]
    weak = section.principal_axes[int(np.argmax(section.principal_moments[0] < section.principal_moments[1]))]
    own = (
        (profile.t_cubed * profile.lengths)
        @ (profile.normals @ weak) ** 2
        / 12
        / min(section.principal_moments)
    )
    return 8 if own > 0.25 else 4 if own > 0.02 else 2


def _table(piece: Piece, layout: Layout) -> Array:
    """(sections, fibers, 18): the columns that `Fibers` takes apart."""
    tables = []
    for section, strains in zip(piece.sections, piece.strains, strict=True):
        profile, fields = section.walls("Fibers")
        edge, in_plate, level = layout.places.edge, ~np.isnan(layout.level), np.nan_to_num(layout.level)
        thickness = np.where(in_plate, profile.t[edge] / layout.layers, profile.t_ribs[edge])
        lumped = profile.interpolate(profile.rib_area, layout.places)
        area = np.where(layout.share > 0, thickness * layout.share * profile.lengths[edge], lumped)
        carries = ~(in_plate & profile.shear_only[edge])
        # Layers at their middles give the plastic torque; spread a little, they give the elastic bending.
        depth = level * profile.t[edge] * carries
        offset, xy = depth / math.sqrt(1 - layout.layers**-2), profile.points(layout.places)
        shapes = profile.interpolate(stress_shapes(section), layout.places)
        shapes[:, 3] += offset * ((xy - section.shear_center) * profile.tangents[edge]).sum(axis=1)
        shapes[:, 1:3] += offset[:, None] * profile.normals[edge, ::-1] * [1.0, -1.0]
        shapes *= carries[:, None]
        by_line = shapes @ strains[NORMAL]
        by_line[:, 8] = carries * ((xy - piece.line.origin) ** 2).sum(axis=1)
        twisting = in_plate * (fields.st_venant[edge, 0] / profile.t[edge] - 2 * depth)
        residual = _balanced(layout.residual * carries, shapes, area)
        exact_torsion = np.full(len(edge), section.J / (area @ twisting**2))
        tables.append(np.column_stack([by_line, shapes, area, twisting, residual, carries, exact_torsion]))
    return np.array(tables)


def _balanced(stress: Array, shapes: Array, area: Array) -> Array:
    """Residual stresses less the part that has a resultant."""
    weighted = shapes * np.sqrt(area)[:, None]
    norms = np.linalg.norm(weighted, axis=0).clip(np.finfo(float).tiny)
    return stress - shapes @ (
        np.linalg.lstsq(weighted / norms, stress * np.sqrt(area), rcond=1e-9)[0] / norms
    )
