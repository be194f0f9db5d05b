"""The boundary of the material that closed loops enclose, where they nest, touch or overlap."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix, vstack

from ..base import limits
from ..base.arrays import Array, as_point, cross, norm, show_point
from ..base.errors import InputError
from .graph import Repair
from .joining import arrange, components
from .loops import Loop, loop_segments

_PAIRS_AT_ONCE = 500_000
_RAY_TESTS = 100_000_000
#: A loop that meets a hole is a plate if it is this many times thinner than the hole.
_PLATE_IN_HOLE = 2.0
#: A loop along the inside of another is a line drawn twice, if it has less than this part of its area.
_SLIVER = 0.02


class Overlay:
    """Loops laid over one another, and cut where they meet.

    A run is a chain of edges without a branch. `winding` has a row for the left of each run, then one for
    the right of each, and tells how often each loop winds round that side.
    """

    def __init__(self, loops: Sequence[Loop], tolerance: float) -> None:
        self.loops, self.tolerance = loops, tolerance
        pieces = loop_segments(loops)
        self.nodes, self.edges, self.owner, node_of = arrange(pieces, tolerance)
        if not len(self.edges):
            raise InputError("The outline is too small for the size of its coordinates.")
        flags = np.concatenate([np.append(loop.smooth, loop.smooth[0]) for loop in loops])
        self.smooth = np.zeros(len(self.nodes), dtype=bool)
        self.smooth[node_of] = True
        self.smooth[node_of[~flags]] = False
        self.visits = np.bincount(self.edges[:, 0], minlength=len(self.nodes))
        self.smooth &= self.visits == 1
        leaving = np.zeros(len(self.nodes), dtype=int)
        leaving[self.edges[:, 0]] = np.arange(len(self.edges))
        plain = np.flatnonzero(self.visits[self.edges[:, 1]] == 1)
        self.run = components(len(self.edges), np.column_stack([plain, leaving[self.edges[plain, 1]]]))
        order = np.argsort(-norm(np.diff(self.nodes[self.edges], axis=1)[:, 0]))
        self.longest = order[np.unique(self.run[order], return_index=True)[1]]
        self.winding = self._wind()

    def _wind(self) -> csr_matrix:
        """Count the crossings of a ray that leaves each run to its left."""
        limits.require_within(
            "loops times lines of the outline", len(self.longest) * len(self.edges), _RAY_TESTS
        )
        tail, head = self.edges.T
        left: list[coo_matrix] = []
        right: list[coo_matrix] = []
        step = max(1, _PAIRS_AT_ONCE // len(self.edges))
        for start in range(0, len(self.longest), step):
            a, b = self.edges[self.longest[start : start + step]].T
            along = (self.nodes[b] - self.nodes[a])[:, None]
            offset = self.nodes - self.nodes[a][:, None] - along / 2
            x, y = (offset * along).sum(-1), cross(along, offset)
            ray, edge = np.nonzero((x[:, tail] > 0) != (x[:, head] > 0))
            i, j = tail[edge], head[edge]
            sense = np.where(x[ray, i] > 0, 1, -1)
            own = ((i == a[ray]) & (j == b[ray])) | ((i == b[ray]) & (j == a[ray]))
            ahead = sense * (x[ray, i] * y[ray, j] - x[ray, j] * y[ray, i]) > 0
            for rows, hit in ((left, ahead & ~own), (right, ahead | own)):
                entries = sense[hit], (ray[hit], self.owner[edge[hit]])
                rows.append(coo_matrix(entries, shape=(len(a), len(self.loops))))
        winding = vstack(left + right).tocsr()
        winding.eliminate_zeros()
        return winding

    def require_simple(self) -> None:
        """Refuse a loop that crosses itself. All must run counter-clockwise."""
        entries = self.winding.tocoo()
        for side, loop in zip(entries.row[entries.data != 1], entries.col[entries.data != 1], strict=True):
            visited, visits = np.unique(self.edges[self.owner == loop, 0], return_counts=True)
            near = self.nodes[self.edges[self.longest[side % len(self.longest)], 0]]
            twice = self.nodes[visited[visits == visits.max()]]
            at = as_point(twice[norm(twice - near).argmin()])
            raise InputError(f"The outline crosses itself at {show_point(at)}.", at)

    def signs(self) -> tuple[Array, list[Repair]]:
        """For each loop: 1 if it adds material, −1 if it is a hole, 0 if it repeats another."""
        shape = len(self.nodes), len(self.loops)
        visits = coo_matrix((np.ones(len(self.edges)), (self.edges[:, 0], self.owner)), shape)
        meets = (visits.T @ visits).tolil().rows
        area = np.array([loop.area for loop in self.loops])
        width = area / [loop.perimeter for loop in self.loops]
        signs, repairs = np.zeros(len(area), dtype=int), []
        for k, loop in enumerate(self.loops):
            signs[k] = not any(signs[other] and self._alike(k, other) for other in meets[k])
            if not signs[k]:
                text = f"The loop through {show_point(loop.points[0])} is drawn twice; it counts once."
                repairs.append(Repair(text, as_point(loop.points[0])))
        parent, depth = self._nesting(area * signs)
        for k in np.lexsort((-width, depth)).tolist():
            if not depth[k] or signs[parent[k]] < 0:
                continue
            holes = [other for other in meets[k] if signs[other] < 0]
            if holes and width[holes].max() < _PLATE_IN_HOLE * width[k]:
                raise self._touching(k, holes[0], "Two holes of the outline touch or cross at {}.")
            if not holes and parent[k] not in meets[k]:
                signs[k] = -1
            elif not holes and area[k] > _SLIVER * area[parent[k]]:
                text = "A loop inside another touches it at {}, so it is neither a hole nor a plate."
                raise self._touching(k, parent[k], text)
        return signs, repairs

    def _nesting(self, area: Array) -> tuple[Array, Array]:
        """The least loop around each, and how many there are. Loops of no area take no part."""
        shared = (self.winding.T @ self.winding).tolil()
        own, parent, depth = shared.diagonal(), np.full(len(area), -1), np.zeros(len(area), dtype=int)
        for k in np.argsort(-area, kind="stable").tolist():
            pairs = zip(shared.rows[k], shared.data[k], strict=True)
            if around := [other for other, sides in pairs if sides == own[k] and area[other] > area[k] > 0]:
                parent[k] = min(around, key=lambda other: area[other])
                depth[k] = depth[parent[k]] + 1
        return parent, depth

    def _touching(self, one: int, other: int, text: str) -> InputError:
        common = np.intersect1d(self.edges[self.owner == one], self.edges[self.owner == other])
        at = as_point(self.nodes[common[0]])
        return InputError(text.format(show_point(at)), at)

    def _alike(self, one: int, other: int) -> bool:
        a, b = self.loops[one], self.loops[other]
        near = self.tolerance + 1e-5 * a.perimeter * a.smooth.any()
        boxes = [np.append(loop.points.min(axis=0), loop.points.max(axis=0)) for loop in (a, b)]
        middles = [_centroid(loop) for loop in (a, b)]
        apart = max(np.abs(boxes[0] - boxes[1]).max(), float(norm(middles[0] - middles[1])))
        return bool(apart <= near and abs(a.area - b.area) <= near * a.perimeter)

    def boundary(self, signs: Array) -> list[Loop]:
        """The loops around the material, which lies to their left."""
        left, right = (self.winding @ signs > 0).reshape(2, -1)[:, self.run]
        edges = np.vstack([self.edges[left & ~right], self.edges[right & ~left, ::-1]])
        edges = np.unique(edges, axis=0)
        leaving, arriving = (np.bincount(ends, minlength=len(self.nodes)) for ends in edges.T)
        if len(pinched := np.flatnonzero((leaving > 1) | (leaving != arriving))):
            at = as_point(self.nodes[pinched[0]])
            raise InputError(
                f"The material narrows to a point at {show_point(at)}, so it is not clear whether it is "
                "joined there. Let the parts overlap, or set them apart.",
                at,
            )
        following, loops = dict(edges.tolist()), []
        for first in edges[:, 0].tolist():
            if first in following:
                walk = [first]
                while (node := following.pop(walk[-1])) != first:
                    walk.append(node)
                loops.append(_straightened(Loop(self.nodes[walk], self.smooth[walk]), self.tolerance))
        return [loop for loop in loops if abs(loop.area) > self.tolerance * loop.perimeter / 2]


def _centroid(loop: Loop) -> Array:
    """Of the line itself, not of the area inside."""
    local = loop.points - loop.points[0]
    ahead = np.roll(local, -1, axis=0)
    return loop.points[0] + norm(ahead - local) @ (local + ahead) / (2 * loop.perimeter)


def _straightened(loop: Loop, tolerance: float) -> Loop:
    """The loop without the points that lie inside a straight side."""
    back, ahead = (
        loop.points - np.roll(loop.points, 1, axis=0),
        np.roll(loop.points, -1, axis=0) - loop.points,
    )
    turn = np.abs(np.arctan2(cross(back, ahead), (back * ahead).sum(1)))
    by_curve = loop.smooth | np.roll(loop.smooth, 1) | np.roll(loop.smooth, -1)
    keep = by_curve | (turn > 1e-4) | (turn * np.minimum(norm(back), norm(ahead)) > tolerance / 4)
    return Loop(loop.points[keep], loop.smooth[keep]) if keep.sum() > 2 else loop
