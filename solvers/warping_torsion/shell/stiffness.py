"""The stiffness of a mesh. Equal strips of elements are computed once."""

from __future__ import annotations

import copy
from collections.abc import Hashable
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu

from ..base.arrays import Array, norm
from ..base.progress import Progress, silent
from ..model.model import Model
from . import element
from .element import BENDING, FULL, MEMBRANE, REDUCED
from .mesh import Frame, Mesh, Plate, Span
from .shapes import GAUSS_2, slope

_POINTS = np.vstack([FULL, REDUCED])


@dataclass(frozen=True, eq=False)
class Strip:
    """The elements of some equal strips, with unknowns along each node's local axes.

    Attributes:
        members: Which strips of the span these are.
        nodes: (elements, 9, 3) the nodes in space, in the axes of the middle ring.
        matrices: (elements, 54, 54) the stiffness, lumped ribs included.
        stresses: (elements, 24, 54) the six wall stresses of `recovery` at the 2 × 2 Gauss points.
        following: (elements, 54, 6) how the nodes follow the center node as a rigid body.
    """

    span: Span
    members: Array
    nodes: Array
    matrices: Array
    stresses: Array
    following: Array

    def deformations(self, displacements: Array) -> Array:
        """(elements, 54, members). Taking out the rigid motion keeps the digits of slender members."""
        moved = (
            displacements[self.span.quads[self.members]].reshape(len(self.members), -1, 54).transpose(1, 2, 0)
        )
        return moved - self.following @ moved[:, 24:30]


class Stiffness:
    """The walls, ribs, plates and frames of a mesh.

    Attributes:
        strips: Each kind of strip.
        kinds: For each span, the index into `strips` of each of its strips.
        inserts: The stiffness of each plate or frame on the unknowns of its ring.
    """

    def __init__(self, mesh: Mesh, progress: Progress = silent) -> None:
        self.mesh = mesh
        self.strips: list[Strip] = []
        self.kinds: dict[Span, Array] = {}
        for span in mesh.spans:
            kinds = _kinds(span)
            self.kinds[span] = kinds + len(self.strips)
            walls = np.stack([span.wall(name) for name in ("t", "modular_ratio", "t_ribs")], axis=1)
            for index in range(kinds.max() + 1):
                progress(index / (kinds.max() + 1), "Computing the elements")
                members = np.flatnonzero(kinds == index)
                self.strips.append(_strip(mesh.model, span, members, walls[members[0]]))
        known: dict[Hashable, tuple[Array, Array]] = {}
        self._plates = []
        for plate in mesh.plates:
            if (key := (plate.station.patterns, plate.t)) not in known:
                known[key] = _plate(mesh, plate)
            self._plates.append(known[key])
        self.inserts = {each.station: own[0] for each, own in zip(mesh.plates, self._plates, strict=True)}
        frames: dict[Hashable, Array] = {}
        for frame in mesh.frames:
            kind = (frame.station.patterns, frame.area, (frame.bars - frame.station.nodes[0]).tobytes())
            self.inserts[frame.station] = frames.setdefault(kind, _frame(mesh, frame))

    def plus(self, scalars: dict[Span, Array]) -> Stiffness:
        """This stiffness plus (strips, ring elements, 9, 9) matrices that act alike in three directions."""
        added = copy.copy(self)
        added.strips, added.kinds = [], {}
        for span, kinds in self.kinds.items():
            added.kinds[span] = len(added.strips) + np.arange(span.strips)
            for index, kind in enumerate(kinds):
                axes = self.mesh.model.axes(np.repeat(span.z[2 * index : 2 * index + 3], 3))
                matrices = self.strips[kind].matrices.reshape(-1, 9, 6, 9, 6).copy()
                alike = np.einsum("iak,jbk->iajb", axes, axes)
                matrices[:, :, :3, :, :3] += scalars[span][index, :, :, None, :, None] * alike
                added.strips.append(
                    replace(
                        self.strips[kind], members=np.array([index]), matrices=matrices.reshape(-1, 54, 54)
                    )
                )
        return added

    def forces(self, displacements: Array) -> Array:
        """(nodes, 6): the forces that hold the mesh in these displacements."""
        forces = np.zeros_like(displacements)
        for span in self.mesh.spans:
            found = np.empty((*span.quads.shape[:2], 54))
            for strip in self.strips:
                if strip.span is span:
                    found[strip.members] = (strip.matrices @ strip.deformations(displacements)).transpose(
                        2, 0, 1
                    )
            for k, column in enumerate(found.reshape(-1, 6).T):
                forces[:, k] += np.bincount(span.quads.ravel(), column, len(forces))
        for station, matrix in self.inserts.items():
            nodes = station.nodes
            forces[nodes] += (matrix @ displacements[nodes].ravel()).reshape(-1, 6)
        return forces

    def stresses(self, displacements: Array) -> dict[Span, Array]:
        """For each span, (strips, ring elements, 2, 2, 6): the wall stresses at the Gauss points."""
        found = {span: np.empty((*span.quads.shape[:2], 24)) for span in self.mesh.spans}
        for strip in self.strips:
            found[strip.span][strip.members] = (strip.stresses @ strip.deformations(displacements)).transpose(
                2, 0, 1
            )
        return {span: values.reshape(span.strips, -1, 2, 2, 6) for span, values in found.items()}

    def fill_plates(self, displacements: Array) -> None:
        """Set the displacements of the plates' inner nodes, which are no unknowns of the solver."""
        for plate, (_, inner) in zip(self.mesh.plates, self._plates, strict=True):
            nodes = np.setdiff1d(plate.quads, plate.station.nodes)
            displacements[nodes] = (inner @ displacements[plate.station.nodes].ravel()).reshape(-1, 6)


def rib_slots(span: Span, strip: int) -> tuple[Array, Array, Array]:
    """The lumped ribs of a strip: an element beside each, its (ribs, 3) nodes in it, and (ribs, 2) areas.

    The areas are those at the two Gauss points.
    """
    ribs = np.flatnonzero(span.rib_area[strip].any(axis=0))
    host, side = np.divmod(span.ring.slots[ribs], 3)
    return host, side[:, None] + [0, 3, 6], along_strip(span.rib_area[strip][:, ribs], GAUSS_2)


def along_strip(ends: Array, points: Array) -> Array:
    """(k, points): values given as (2, k) at a strip's ends, at reference points along it."""
    return ends[0][:, None] + (ends[1] - ends[0])[:, None] * (points + 1) / 2


def _kinds(span: Span) -> Array:
    sections = list(dict.fromkeys(piece.section for piece in span.pieces))
    section = np.array([sections.index(piece.section) for piece in span.pieces])[span.piece]
    tapered = np.array([piece.tapered for piece in span.pieces])[span.piece]
    order = np.argsort(span.lengths)
    length = np.empty(span.strips, dtype=int)
    length[order] = np.cumsum(np.append(0, np.diff(np.log(span.lengths[order])) > 1e-9))
    keys = np.where(tapered, -1 - np.arange(span.strips), length * len(sections) + section)
    return np.unique(keys, return_inverse=True)[1]


def _strip(model: Model, span: Span, members: Array, walls: Array) -> Strip:
    first, ring = int(members[0]), span.ring
    z = np.repeat([-0.5, 0.0, 0.5], 3) * span.lengths[first]
    xy = span.xy[2 * first : 2 * first + 3, ring.elements].swapaxes(0, 1).reshape(-1, 9, 2)
    nodes = model.position(xy[..., 0], xy[..., 1], z)
    strains, areas = element.strain_matrices(nodes, _POINTS)
    t, ratio, t_ribs = (along_strip(each, _POINTS[:, 0]) for each in walls)
    bracing = np.broadcast_to(ring.bracing[:, None], t.shape)
    rigidity = element.rigidities(model.material, t, ratio, t_ribs, bracing)
    matrices = element.stiffness(strains[:, :9], areas[:, :9], rigidity[:, :9])
    for side, joined in zip((-1, 1), ring.joined, strict=True):
        if len(joined):
            G_t2 = model.material.G * (ratio * t**2)[joined].mean(axis=1)
            matrices[joined] += element.fold_stiffness(nodes[joined], side, G_t2)
    _add_ribs(matrices, nodes, span, first, model.material.E)

    elastic = element.plane_stress(model.material, ratio, bracing)[:, 9:]
    elastic[..., 0, 0] += model.material.E * (ratio * bracing)[:, 9:]  # the stress of ribs on it or beside it
    half = np.where(bracing, 0.0, t / 2)[:, 9:, None, None]
    stresses = np.concatenate(
        [elastic @ strains[:, 9:, MEMBRANE], half * elastic @ strains[:, 9:, BENDING]], axis=2
    )
    following = np.tile(np.eye(6), (len(nodes), 9, 1, 1))
    following[:, :, :3, 3:] = np.cross((nodes - nodes[:, 4:5])[:, :, None], np.eye(3))
    stresses, following = stresses.reshape(-1, 24, 54), following.reshape(-1, 54, 6)
    if model.radius is not None:
        turn = np.einsum("ab,aij->aibj", np.eye(18), model.axes(np.repeat(z, 2))).reshape(54, 54)
        matrices, stresses, following = turn @ matrices @ turn.T, stresses @ turn.T, turn @ following
    return Strip(span, members, nodes, matrices, stresses, following)


def _add_ribs(matrices: Array, nodes: Array, span: Span, strip: int, E: float) -> None:
    for host, own, areas in zip(*rib_slots(span, strip), strict=True):
        tangents = slope(GAUSS_2) @ nodes[host, own]
        lengths = np.linalg.norm(tangents, axis=1)
        strains = np.zeros((2, 9, 6))
        strains[:, own, :3] = slope(GAUSS_2)[:, :, None] * (tangents / lengths[:, None] ** 2)[:, None]
        matrices[host] += strains.reshape(2, 54).T * (E * areas * lengths) @ strains.reshape(2, 54)


def _plate(mesh: Mesh, plate: Plate) -> tuple[Array, Array]:
    """A plate condensed to its ring's unknowns, and the motion of its inner nodes from those.

    It is hinged to the walls. Sharing their rotations would bend it by their shear strain.
    """
    nodes, quads = np.unique(plate.quads.ravel(), return_inverse=True)
    strains, areas = element.strain_matrices(mesh.local[plate.quads], FULL)
    one = np.ones_like(areas)
    rigidity = element.rigidities(mesh.model.material, plate.t * one, one, 0 * one, one < 0)
    dofs = (6 * quads.reshape(-1, 9, 1) + np.arange(6)).reshape(-1, 54)
    entries = np.repeat(dofs, 54, axis=1).ravel(), np.tile(dofs, 54).ravel()
    matrix = coo_matrix((element.stiffness(strains, areas, rigidity).ravel(), entries)).tocsc()
    on_ring = np.isin(nodes, plate.station.nodes)
    shared = (on_ring[:, None] & (np.arange(6) < 3)).ravel()
    coupling = matrix[~shared][:, shared]
    moved = np.zeros((len(shared), shared.sum()))
    factors = splu(matrix[~shared][:, ~shared], "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    moved[~shared] = -factors.solve(coupling.toarray())
    columns = (6 * (nodes[on_ring] - plate.station.nodes[0])[:, None] + np.arange(3)).ravel()
    size = 6 * len(plate.station.nodes)
    condensed, inner = np.zeros((size, size)), np.zeros((6 * (~on_ring).sum(), size))
    condensed[np.ix_(columns, columns)] = matrix[shared][:, shared].toarray() + coupling.T @ moved[~shared]
    inner[:, columns] = moved[np.repeat(~on_ring, 6)]
    return (condensed + condensed.T) / 2, inner


def _frame(mesh: Mesh, frame: Frame) -> Array:
    along = np.diff(mesh.local[frame.bars, :2], axis=1)[:, 0]
    lengths = norm(along)
    rows = np.zeros((len(along), len(frame.station.nodes), 6))
    for end, sign in ((0, -1), (1, 1)):
        rows[np.arange(len(along)), frame.bars[:, end] - frame.station.nodes[0], :2] = (
            sign * along / lengths[:, None]
        )
    rows = rows.reshape(len(along), -1)
    return rows.T * (mesh.model.material.E * frame.area / lengths) @ rows
