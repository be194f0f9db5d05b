"""The mesh as CalculiX takes it: eight-node shells, and bars as springs on measures of the displacements."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix, vstack

from ...base.arrays import Array
from ..mesh import Mesh, Span
from ..shapes import GAUSS_2, SIMPSON, USUAL_ORDER, slope


class Shells(NamedTuple):
    """Elements of one kind, numbered from `first`: (k, 8) nodes for S8R, or (k, 6) for S6."""

    first: int
    nodes: Array
    t: Array
    modular_ratio: Array
    bracing: Array

    @property
    def numbers(self) -> Array:
        """Each element's number in the deck."""
        return self.first + np.arange(len(self.nodes))


def shells(mesh: Mesh) -> list[Shells]:
    """The walls of each span, in the spans' order, and then the plates."""
    found: list[Shells] = []

    def add(
        nodes: Array, t: Array | float, ratio: Array | float = 1.0, bracing: Array | bool = False
    ) -> None:
        first = found[-1].first + len(found[-1].nodes) if found else 1
        shape, flat = nodes.shape[:-1], nodes.reshape(-1, nodes.shape[-1])
        if len(flat):
            found.append(
                Shells(first, flat, *(np.broadcast_to(each, shape).ravel() for each in (t, ratio, bracing)))
            )

    for span in mesh.spans:
        t, ratio = (span.wall(name).mean(axis=1) for name in ("t", "modular_ratio"))
        add(span.quads[..., USUAL_ORDER[:8]], t, ratio, span.ring.bracing)
    for plate in mesh.plates:
        quads = plate.quads[:, USUAL_ORDER[:8]]
        real_side = quads[:, :4] != np.roll(quads[:, :4], -1, axis=1)
        whole = real_side.all(axis=1)
        add(quads[whole], plate.t)
        add(quads[~whole][np.tile(real_side[~whole], 2)].reshape(-1, 6), plate.t)
    return found


def bars(mesh: Mesh) -> csr_matrix:
    """(k, 3·nodes): R, such that ribs and braces store the energy ½·|R·u|², with u along the global axes."""
    E, rows = mesh.model.material.E, [csr_matrix((0, 3 * len(mesh.points)))]
    for span in mesh.spans:
        areas = _rib_areas(span)
        strip, node = np.nonzero(areas)
        nodes = span.nodes[2 * strip[:, None] + np.arange(3), node[:, None]]
        for slopes in slope(GAUSS_2):
            rows.append(_stretch(mesh, nodes, slopes, E * areas[strip, node]))
    rows += [_stretch(mesh, frame.bars, np.array([-1.0, 1.0]), E * frame.area) for frame in mesh.frames]
    return vstack(rows).tocsr()


def _rib_areas(span: Span) -> Array:
    """(strips, ring nodes): lumped ribs, and each node's share of the spread ones."""
    spread = span.at_strip_ends(lambda profile: profile.t_ribs * profile.modular_ratio).mean(axis=1)
    ends = span.xy[1::2][:, span.ring.elements]
    widths = np.linalg.norm(np.diff(ends, axis=2), axis=3).sum(axis=2)
    shares = (spread[:, span.ring.edge] * widths)[..., None] * SIMPSON
    return span.rib_area.mean(axis=1) + np.array([span.ring.gather(each) for each in shares])


def _stretch(mesh: Mesh, nodes: Array, slopes: Array, stiffness: Array | float) -> coo_matrix:
    """The strain of bars through (k, n) nodes, times the root of EA and of the length it stands for."""
    along = slopes @ mesh.points[nodes]
    lengths = np.linalg.norm(along, axis=1)
    values = slopes[:, None] * (along * (np.sqrt(stiffness / lengths) / lengths)[:, None])[:, None]
    rows = np.repeat(np.arange(len(nodes)), 3 * len(slopes))
    columns = (3 * nodes[..., None] + np.arange(3)).ravel()
    return coo_matrix((values.ravel(), (rows, columns)), shape=(len(nodes), 3 * len(mesh.points)))
