"""Chaining the loose strokes of an outline into closed loops."""

from __future__ import annotations

import heapq
import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..base import limits
from ..base.arrays import Array, Point, as_point, cross, norm, project, show_point
from ..base.errors import InputError
from .graph import Repair
from .joining import components, merge_points, near_pairs, path_segments
from .loops import Loop, Stroke

#: No gap wider than this part of the drawing's size is bridged, however thick the walls.
_WIDEST_GAP = 0.005
_SEARCH_STEPS = 1_000_000


class Gap(NamedTuple):
    """A gap that was bridged."""

    at: Point
    width: float


def open_outline(at: Point, detail: str) -> InputError:
    """The error for a line that ends in the air."""
    return InputError(
        f"The outline is open at {show_point(at)}: {detail}. Close it, or give a thickness if these "
        "lines are center lines.",
        at,
    )


def chain(strokes: Sequence[Stroke], tolerance: float) -> tuple[list[Loop], list[Gap], list[Repair]]:
    """The loops that strokes form, the gaps bridged on the way, and the doubled lines left out."""
    strokes = [stroke for stroke in map(_without_repeats, strokes) if _extent(stroke) > tolerance]
    loops = [Loop(each.points, each.smooth) for each in strokes if each.closed and len(each.points) > 2]
    loose = [each for each in strokes if not (each.closed and len(each.points) > 2)]
    if not loose:
        return loops, [], []
    reach = _WIDEST_GAP * float(norm(np.ptp(np.vstack([each.points for each in strokes]), axis=0)))
    loose, repairs = _drop_doubles(loose, tolerance)
    loose, near_doubles = _drop_near_doubles(loose, tolerance, reach)
    repairs += near_doubles
    loose, gaps = _bridge(loose, tolerance, reach)
    if len(free := _free_ends(loose, tolerance)):
        # What is left may end on the side of another line, or retrace a part of it.
        rims = [_opened(loop) for loop in loops]
        loose, more_gaps, cut = _tee(loose, rims, free, tolerance, reach)
        loops = [loop for k, loop in enumerate(loops) if k not in cut]
        loose, more_repairs = _drop_doubles(loose, tolerance)
        gaps, repairs = gaps + more_gaps, repairs + more_repairs
    return loops + _cycles(loose, tolerance), gaps, repairs


def _extent(stroke: Stroke) -> float:
    return float(np.ptp(stroke.points, axis=0).max()) if len(stroke.points) else 0.0


def _without_repeats(stroke: Stroke) -> Stroke:
    points = stroke.points
    keep = norm(points - np.roll(points, 1, axis=0)) > limits.SMALLEST_LENGTH
    keep[:1] |= not stroke.closed
    return stroke if keep.all() else Stroke(points[keep], stroke.closed, stroke.smooth[keep])


def _opened(loop: Loop) -> Stroke:
    return Stroke(np.vstack([loop.points, loop.points[:1]]), smooth=np.append(loop.smooth, loop.smooth[0]))


def _tips(strokes: Sequence[Stroke]) -> Array:
    """The first and last point of each stroke, one after the other."""
    return np.vstack([stroke.points[[0, -1]] for stroke in strokes])


def _free_ends(strokes: Sequence[Stroke], tolerance: float) -> Array:
    node = merge_points(_tips(strokes), tolerance)[0]
    return np.flatnonzero(np.bincount(node)[node] == 1)


def _middle(stroke: Stroke) -> Array:
    along = np.append(0.0, np.cumsum(norm(np.diff(stroke.points, axis=0))))
    return np.array([np.interp(along[-1] / 2, along, column) for column in stroke.points.T])


def _drop_doubles(
    strokes: list[Stroke], near: float, firm: Array | None = None
) -> tuple[list[Stroke], list[Repair]]:
    """Keep one of the strokes that have the same ends and the same middle. The `firm` ones always stay."""
    firm = np.zeros(len(strokes), dtype=bool) if firm is None else firm
    nodes = np.sort(merge_points(_tips(strokes), near)[0].reshape(-1, 2)).tolist()
    between: dict[tuple[int, ...], list[Stroke]] = defaultdict(list)
    kept, repairs = [], []
    for k in np.argsort(~firm, kind="stable").tolist():
        stroke, others = strokes[k], between[tuple(nodes[k])]
        limits.require_within("lines between the same two points", len(others), 100)
        apart = near + 1e-4 * _extent(stroke) * stroke.smooth.any()  # curves may be sampled differently
        if not firm[k] and any(_retraces(stroke, other, apart) for other in others):
            at = as_point(_middle(stroke))
            repairs.append(Repair(f"A line is drawn twice at {show_point(at)}; it counts once.", at))
        else:
            others.append(stroke)
            kept.append(stroke)
    return kept, repairs


def _retraces(stroke: Stroke, other: Stroke, near: float) -> bool:
    return bool(norm(_middle(stroke) - _middle(other)) <= near and _extent(stroke) > 2 * near)


def _drop_near_doubles(
    strokes: list[Stroke], tolerance: float, reach: float
) -> tuple[list[Stroke], list[Repair]]:
    """Leave out lines that are loose at both ends and miss another by about as much as ends usually do."""
    tips, free = _tips(strokes), _free_ends(strokes, tolerance)
    firm = np.bincount(free // 2, minlength=len(strokes)) < 2
    if firm.all():
        return strokes, []
    slip = float(np.median(cKDTree(tips).query(tips[free], 2)[0][:, 1]))
    return _drop_doubles(strokes, min(6 * slip, reach / 2), firm)


def _bridge(strokes: list[Stroke], tolerance: float, reach: float) -> tuple[list[Stroke], list[Gap]]:
    """Join pairs of free ends that are each other's nearest."""
    free = _free_ends(strokes, tolerance)
    if len(free) < 2:
        return strokes, []
    tips, points = _tips(strokes), [stroke.points.copy() for stroke in strokes]
    inward = np.vstack([each[[1, -2]] for each in points]) - tips
    distance, nearest = cKDTree(tips[free]).query(tips[free], min(4, len(free)))
    candidates = zip(distance.ravel(), np.repeat(free, nearest.shape[1]), free[nearest.ravel()], strict=True)
    waiting, gaps = set(free.tolist()), []
    kept = [np.ones(len(each), dtype=bool) for each in points]  # not the facets that a moved end would fold
    for width, a, b in sorted(candidates):
        is_one_line = a // 2 == b // 2 and (a == b or len(points[a // 2]) < 4)
        if width > reach or is_one_line or not {a, b} <= waiting:
            continue
        waiting -= {a, b}
        meeting = _meeting(tips[a], inward[a], tips[b], inward[b])
        for end in (a, b):
            k, moved = end // 2, norm(meeting - tips[end])
            kept[k][1:-1] &= ~strokes[k].smooth[1:-1] | (norm(points[k][1:-1] - meeting) > 4 * moved)
            points[k][-(end % 2)] = meeting
        gaps.append(Gap(as_point(meeting), float(width)))
    return [Stroke(points[k][keep], smooth=strokes[k].smooth[keep]) for k, keep in enumerate(kept)], gaps


def _meeting(a: Array, along_a: Array, b: Array, along_b: Array) -> Array:
    """Where two lines cross if that is close by, so that neither tilts; else midway between their ends."""
    turn = cross(along_a, along_b)
    if abs(turn) > 0.2 * norm(along_a) * norm(along_b):
        on_a, on_b = cross(b - a, along_b) / turn, cross(b - a, along_a) / turn
        if max(on_a, on_b) < 1:
            return a + on_a * along_a
    return (a + b) / 2


def _tee(
    loose: list[Stroke], rims: list[Stroke], free: Array, tolerance: float, reach: float
) -> tuple[list[Stroke], list[Gap], set[int]]:
    """Bring free ends to the nearest line and cut it there. Also tells which closed `rims` were cut."""
    strokes, tips = loose + rims, _tips(loose)[free]
    counts = np.array([len(stroke.points) for stroke in strokes])
    pieces = path_segments(np.vstack([each.points for each in strokes]), counts, np.zeros(counts.sum()))
    starts, ends = pieces.points[pieces.ends.T]
    margin = np.append(np.full(len(tips), reach), np.zeros(len(starts)))
    pairs = np.sort(np.column_stack(near_pairs(np.vstack([tips, starts]), np.vstack([tips, ends]), margin)))
    tip, piece = (pairs[(pairs[:, 0] < len(tips)) & (pairs[:, 1] >= len(tips))] - [0, len(tips)]).T
    s, distance = project(tips[tip], starts[piece], ends[piece])
    distance[pieces.wall[piece] == free[tip] // 2] = np.inf
    order = np.lexsort((distance, tip))
    best = order[np.unique(tip[order], return_index=True)[1]]
    best = best[distance[best] <= reach]
    if len(best) < len(tips):
        stray = np.setdiff1d(np.arange(len(tips)), tip[best])[0]
        others = np.delete(tips, stray, axis=0)
        detail = "a line ends there and meets no other"
        if len(others):
            detail += (
                f"; the nearest loose end is at {show_point(others[norm(others - tips[stray]).argmin()])}"
            )
        raise open_outline(as_point(tips[stray]), detail)

    points, cuts, gaps = [stroke.points.copy() for stroke in strokes], defaultdict(list), []
    first = np.cumsum(counts) - counts
    for end, host, along, width in zip(free, piece[best], s[best], distance[best], strict=True):
        foot = starts[host] + along * (ends[host] - starts[host])
        points[end // 2][-(end % 2)] = foot
        cuts[pieces.wall[host]].append(pieces.ends[host, 0] - first[pieces.wall[host]] + along)
        if width > tolerance:
            gaps.append(Gap(as_point(foot), float(width)))
    parts = [
        part
        for k, stroke in enumerate(strokes)
        if k < len(loose) or k in cuts
        for part in _split(points[k], stroke.smooth, cuts.get(k, []))
        if _extent(part) > tolerance
    ]
    return parts, gaps, {k - len(loose) for k in cuts}


def _split(points: Array, smooth: Array, cuts: list[float]) -> list[Stroke]:
    """The parts of a path between cuts, each given as a point's number plus the way to the next."""
    numbers = np.arange(len(points))
    places = np.unique(np.concatenate([numbers, cuts]))
    xy = np.column_stack([np.interp(places, numbers, column) for column in points.T])
    stops = np.searchsorted(places, np.unique([0, *cuts, numbers[-1]]))
    flags = smooth[places.astype(int)]
    return [Stroke(xy[a : b + 1], smooth=flags[a : b + 1]) for a, b in itertools.pairwise(stops)]


def _cycles(strokes: list[Stroke], tolerance: float) -> list[Loop]:
    """The shortest way round through each stroke. Where plates share corners or sides, that is its plate."""
    if not strokes:
        return []
    node = merge_points(_tips(strokes), tolerance)[0]
    if len(free := np.flatnonzero(np.bincount(node)[node] == 1)):
        raise open_outline(as_point(_tips(strokes)[free[0]]), "a line ends there and meets no other")
    graph = _Graph(node, [float(norm(np.diff(stroke.points, axis=0)).sum()) for stroke in strokes])
    # Strokes that follow one another without a branch share their way round.
    plain = np.flatnonzero(np.bincount(node)[node] == 2)
    run = components(len(strokes), plain[np.argsort(node[plain])].reshape(-1, 2) // 2)
    walks = {}
    for first in np.unique(run, return_index=True)[1].tolist():
        if (walk := graph.way_round(2 * first)) is None:
            raise open_outline(
                as_point(_middle(strokes[first])), "the line there is no part of a closed loop"
            )
        walks[frozenset(end // 2 for end in walk)] = walk
    loops = [_loop(strokes, walk) for walk in walks.values()]
    return [loop for loop in loops if len(loop.points) > 2]


class _Graph:
    """Strokes between nodes. Stroke k has the ends 2k and 2k + 1."""

    def __init__(self, node: Array, lengths: list[float]) -> None:
        self.node, self.lengths, self.steps = node.tolist(), lengths, 0
        self.leaving = defaultdict(list)
        for end, at in enumerate(self.node):
            self.leaving[at].append(end)

    def way_round(self, first: int) -> list[int] | None:
        """The ends by which the shortest cycle enters its strokes, beginning with `first`."""
        home, start = self.node[first], self.node[first ^ 1]
        entered: dict[int, int] = {}
        queue = [(0.0, start, first)]
        while queue and home not in entered:
            distance, at, by = heapq.heappop(queue)
            if at not in entered:
                entered[at] = by
                for end in self.leaving[at]:
                    if end // 2 != first // 2:
                        heapq.heappush(queue, (distance + self.lengths[end // 2], self.node[end ^ 1], end))
                self.steps += len(self.leaving[at])
                limits.require_within(
                    "steps to sort the outline's lines into loops", self.steps, _SEARCH_STEPS
                )
        if home not in entered:
            return None
        walk = [entered[home]]
        while walk[-1] != first:
            walk.append(entered[self.node[walk[-1]]])
        return walk[::-1]


def _loop(strokes: list[Stroke], walk: list[int]) -> Loop:
    points, smooth = [], []
    for end in walk:
        stroke, step = strokes[end // 2], -1 if end % 2 else 1
        points.append(stroke.points[::step][:-1])
        smooth.append(np.append(False, stroke.smooth[::step][1:-1]))
    return Loop(np.vstack(points), np.concatenate(smooth))
