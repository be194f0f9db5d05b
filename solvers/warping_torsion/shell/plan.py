"""The plan of a mesh: the blocks that gmsh is to divide, and whether the mesh will be within the limits."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..base.arrays import as_point, cross, show_point
from ..base.errors import InputError
from ..model.model import Model
from ..model.segments import Segment
from ..profile.graph import Profile
from .blocks import Blocks, Layout, Sizing, profiles
from .ring import Unrolled

MOST_UNKNOWNS = 1_500_000
#: The limit where no strip of elements repeats: along tapers, and for buckling and vibration.
MOST_UNEQUAL_UNKNOWNS = 400_000
MOST_RING_NODES = 800

_ACROSS_SECTION = 8  # elements along the section's diagonal, by default


@dataclass(frozen=True, eq=False)
class SpanPlan:
    """Consecutive pieces of a member that share their walls' layout, and so one ring of nodes."""

    pieces: tuple[Segment, ...]
    line: Unrolled
    across: Blocks
    along: Blocks

    @property
    def ring_nodes(self) -> float:
        """The number of nodes in a cross-section."""
        return float(2 * self.across.counts.sum() + 1 - self.line.profile.cells)

    def unknowns(self, tapered_only: bool = False) -> float:
        """Six for each node."""
        middles = (self.along.bounds[:-1] + self.along.bounds[1:]) / 2
        piece = np.searchsorted([each.z[0] for each in self.pieces], middles) - 1
        counted = np.array([each.tapered or not tapered_only for each in self.pieces])[piece]
        return float(6 * self.ring_nodes * (2 * self.along.counts[counted].sum() + counted.any()))


def default_size(model: Model) -> float:
    """The size of elements if none is chosen."""
    size = min(section.walls("A shell model")[0].size for section in model.sections)
    return max(min(size, model.length), size / 4) / _ACROSS_SECTION


def plan_mesh(model: Model, sizing: Sizing) -> list[SpanPlan]:
    """The blocks of each span. A mesh past the limits is refused, with a size that would fit."""
    for section in model.sections:
        _require_braced(section.walls("A shell model")[0])
    runs = [[model.pieces[0]]]
    for before, piece in pairwise(model.pieces):
        if _same_layout(profiles(before)[-1], profiles(piece)[0]):
            runs[-1].append(piece)
        else:
            runs.append([piece])
    layouts, usual = [Layout(model, run) for run in runs], default_size(model)
    smallest, largest = 1e-9 * usual, 4 * max(model.length, 4 * _ACROSS_SECTION * usual)
    sizing = replace(sizing, size=min(max(sizing.size, smallest), largest))  # beyond these nothing changes
    plans = _plans(layouts, sizing)
    if excess := _excess(plans, sizing):
        raise InputError(f"The shell mesh would have {excess}. {_advice(layouts, sizing, largest)}")
    return plans


def _plans(layouts: list[Layout], sizing: Sizing) -> list[SpanPlan]:
    return [
        SpanPlan(tuple(each.pieces), each.line, each.across(sizing), each.along(sizing)) for each in layouts
    ]


def _excess(plans: list[SpanPlan], sizing: Sizing) -> str:
    unknowns = sum(plan.unknowns() for plan in plans)
    unequal = sum(plan.unknowns(tapered_only=not sizing.for_modes) for plan in plans)
    for count, limit, what in (
        (unequal, MOST_UNEQUAL_UNKNOWNS, "unknowns for modes" if sizing.for_modes else "unknowns in tapers"),
        (unknowns, MOST_UNKNOWNS, "unknowns"),
        (max(plan.ring_nodes for plan in plans), MOST_RING_NODES, "nodes in one cross-section"),
    ):
        if count > limit:
            return f"{count:,.0f} {what}, and the limit is {limit:,}"
    return ""


def _advice(layouts: list[Layout], sizing: Sizing, largest: float) -> str:
    def fits(size: float) -> bool:
        stated = replace(sizing, size=size, default=False)
        return not _excess(_plans(layouts, stated), stated)

    low, high = sizing.size, largest
    if not fits(high):
        return (
            "No mesh size would fit: use fewer walls, or fewer stations with supports, loads or diaphragms."
        )
    while high > 1.03 * low:
        middle = math.sqrt(low * high)
        low, high = (low, middle) if fits(middle) else (middle, high)
    step = 10.0 ** (math.floor(math.log10(high)) - 1)
    rounded = math.ceil(high / step) * step
    while not fits(rounded):
        rounded += step
    return f"A mesh size of {rounded:.6g} would fit."


def _same_layout(a: Profile, b: Profile) -> bool:
    same = all(
        np.array_equal(getattr(a, name), getattr(b, name)) for name in ("edges", "smooth", "shear_only")
    )
    return same and bool(np.abs(a.nodes - b.nodes).max() <= 1e-9 * a.size)


def _require_braced(profile: Profile) -> None:
    """Refuse a node that only bracing holds, unless the bracing has a corner there."""
    held = np.zeros(len(profile.nodes), dtype=bool)
    held[profile.edges[~profile.shear_only]] = True
    one = np.zeros_like(profile.nodes)
    one[profile.edges] = profile.tangents[:, None]
    held[profile.edges[np.abs(cross(one[profile.edges], profile.tangents[:, None])) > 0.05]] = True
    if not held.all():
        at = as_point(profile.nodes[~held][0])
        raise InputError(
            f"Nothing holds the shear_only wall at {show_point(at)} out of its plane. In a shell model "
            "such a wall must run straight from one corner to another.",
            at,
        )
