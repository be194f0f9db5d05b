"""The profile: a connected graph of straight walls."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..base.arrays import Array, Point, norm, project, ranges
from .walls import Rib, Wall

_PAIRS_AT_ONCE = 500_000


@dataclass(frozen=True)
class Repair:
    """Something that was changed on the way from the drawing to the profile, and where."""

    message: str
    at: Point


class Places(NamedTuple):
    """Places on a profile: for each, an edge and the way along it from 0 to 1."""

    edge: Array
    s: Array


@dataclass(frozen=True, eq=False)
class Profile:
    """Nodes joined by straight edges. A curve is a run of short edges. Make one with `make_profile`.

    Attributes:
        nodes: (n, 2) coordinates, as drawn.
        edges: (m, 2) start and end nodes. An edge runs the way its wall was drawn, and shear flow is
            positive along it.
        wall: (m,) each edge's index into `walls`.
        smooth: (n,) True where a node only samples a curve: no corner, junction, end or rib.
        rib_area: (n,) the lumped area at each node.
        walls, ribs: What the graph was joined from.
    """

    nodes: Array
    edges: Array
    wall: Array
    smooth: Array
    rib_area: Array
    walls: tuple[Wall, ...]
    ribs: tuple[Rib, ...] = ()
    repairs: tuple[Repair, ...] = ()
    warnings: tuple[str, ...] = ()

    def _per_edge(self, values: list[Any]) -> Array:
        return np.array(values)[self.wall]

    @cached_property
    def t(self) -> Array:
        """(m,) the real thickness."""
        return self._per_edge([float(wall.t) for wall in self.walls])

    @cached_property
    def modular_ratio(self) -> Array:
        """(m,) each edge's E and G over the material's."""
        return self._per_edge([float(wall.modular_ratio) for wall in self.walls])

    @cached_property
    def shear_only(self) -> Array:
        """(m,) True for edges that stand for bracing."""
        return self._per_edge([wall.shear_only for wall in self.walls])

    @cached_property
    def t_ribs(self) -> Array:
        """(m,) spread rib area per unit length of wall."""
        wall_lengths = np.bincount(self.wall, self.lengths, len(self.walls))
        return self._per_edge([wall.rib_area for wall in self.walls]) / wall_lengths[self.wall]

    @cached_property
    def t_shear(self) -> Array:
        """(m,) the thickness that carries shear flow, in the member's material."""
        return self.t * self.modular_ratio

    @cached_property
    def t_normal(self) -> Array:
        """(m,) the thickness that carries normal stress, spread ribs included, in the member's material."""
        return (np.where(self.shear_only, 0.0, self.t) + self.t_ribs) * self.modular_ratio

    @cached_property
    def t_cubed(self) -> Array:
        """(m,) t³ for plate bending and twisting, in the member's material; zero for bracing."""
        return np.where(self.shear_only, 0.0, self.t**3 * self.modular_ratio)

    @cached_property
    def t_mass(self) -> Array:
        """(m,) the thickness that weighs, in the member's material; NaN where a density ratio is lacking."""
        ratios = [
            (1.0 if wall.modular_ratio == 1 else np.nan) if wall.density_ratio is None else wall.density_ratio
            for wall in self.walls
        ]
        real = np.where(self.shear_only, 0.0, self.t) + self.t_ribs
        return np.where(real > 0, real * self._per_edge(ratios), 0.0)

    @cached_property
    def starts(self) -> Array:
        """(m, 2) each edge's first point."""
        return self.nodes[self.edges[:, 0]]

    @cached_property
    def ends(self) -> Array:
        """(m, 2) each edge's last point."""
        return self.nodes[self.edges[:, 1]]

    @cached_property
    def lengths(self) -> Array:
        """(m,) each edge's length."""
        return norm(self.ends - self.starts)

    @cached_property
    def tangents(self) -> Array:
        """(m, 2) unit vectors along the edges."""
        return (self.ends - self.starts) / self.lengths[:, None]

    @cached_property
    def normals(self) -> Array:
        """(m, 2) unit vectors to the left of the edges."""
        return self.tangents[:, ::-1] * [-1.0, 1.0]

    @cached_property
    def degree(self) -> Array:
        """(n,) how many edges meet at each node."""
        return np.bincount(self.edges.ravel(), minlength=len(self.nodes))

    @cached_property
    def size(self) -> float:
        """The diagonal of the box around the nodes."""
        return float(norm(np.ptp(self.nodes, axis=0)))

    @property
    def cells(self) -> int:
        """The number of closed cells."""
        return len(self.edges) - len(self.nodes) + 1

    def interpolate(self, at_nodes: Array, places: Places) -> Array:
        """Values given at the nodes, along their first axis, taken linearly to the places."""
        s = places.s.reshape(-1, *[1] * (at_nodes.ndim - 1))
        first, last = at_nodes[self.edges[places.edge, 0]], at_nodes[self.edges[places.edge, 1]]
        return first + s * (last - first)

    def points(self, places: Places) -> Array:
        """(k, 2) the coordinates of places."""
        return self.interpolate(self.nodes, places)

    def locate(self, points: Any) -> tuple[Places, Array]:
        """The nearest place to each point, and whether the point lies in that wall's material."""
        xy = np.asarray(points, dtype=float).reshape(-1, 2)
        edge, s, distance = np.zeros(len(xy), dtype=int), np.zeros(len(xy)), np.zeros(len(xy))
        step = max(1, _PAIRS_AT_ONCE // len(self.edges))
        for start in range(0, len(xy), step):
            rows = slice(start, start + step)
            along, away = project(xy[rows, None], self.starts, self.ends)
            edge[rows] = away.argmin(axis=1)
            picked = np.arange(len(away)), edge[rows]
            s[rows], distance[rows] = along[picked], away[picked]
        # The outer corner where two walls meet is t/√2 from their center lines.
        reach = np.where((s == 0) | (s == 1), 0.7072, 0.5001) * self.t[edge] + 1e-5 * self.size
        return Places(edge, s), distance <= reach

    def sample(self, spacing: float | None = None) -> Places:
        """Places along every edge, in order, both ends and the middle included."""
        pieces = 2 * np.ceil(self.lengths / (2 * (spacing or self.size / 24)) - 1e-9).astype(int).clip(1)
        edge, step = ranges(pieces + 1)
        return Places(edge, step / pieces[edge])

    def branches(self) -> list[tuple[Array, Array]]:
        """The runs between nodes that are not `smooth`: for each, its nodes and its edges, in order.

        A straight wall is a run of one edge. Every run follows the direction of its edges.
        """
        leaving = dict(zip(self.edges[:, 0].tolist(), range(len(self.edges)), strict=True))
        smooth, last_nodes = self.smooth.tolist(), self.edges[:, 1].tolist()
        runs = []
        for first in np.flatnonzero(~self.smooth[self.edges[:, 0]]).tolist():
            run = [first]
            while smooth[last_nodes[run[-1]]]:
                run.append(leaving[last_nodes[run[-1]]])
            runs.append((np.append(self.edges[first, 0], self.edges[run, 1]), np.array(run)))
        return runs
