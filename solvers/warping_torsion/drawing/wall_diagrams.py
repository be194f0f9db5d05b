"""Diagrams along the walls of a section: the warping function, shear flows and stresses."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, norm
from ..base.units import Units
from ..profile.graph import Places, Profile
from ..section.constants import Section, flow_at
from .columns import heading
from .numbers import figure, scaled_unit, thousands, without_noise
from .placing import Placer
from .plates import places_along
from .sheet import SMALL, Box, Sheet, View, arrowhead

_MOST_LABELS = 8
_MOST_BRANCHES = 3000
_LABEL_ROOM = 9.0
_STEP = 1.2  # mm between the points of a diagram


class WallDiagram(NamedTuple):
    """Values at places of a profile. A `flow` is drawn by its size, with arrows for its direction.

    `against` is a second set of values, from the shell model, drawn as a dashed line.
    """

    title: str
    unit: str
    values: Callable[[Places], Array]
    flow: bool = False
    against: Callable[[Places], Array] | None = None


def section_diagrams(section: Section, units: Units) -> list[WallDiagram]:
    """The warping function and the unit shear flows, the most telling first."""
    if section.profile is None or section.fields is None:
        return []
    fields, per_length = section.fields, units.label(-1)
    flows = [
        ("Warping statical moment Sw", units.label(4), fields.statical_moment, section.Cw > 0),
        (
            "Shear flow for St Venant torque 1",
            units.label(-2),
            fields.st_venant / section.J,
            section.cells > 0,
        ),
        ("Shear flow for Vy = 1", per_length, fields.shear_y, True),
        ("Shear flow for Vx = 1", per_length, fields.shear_x, True),
    ]
    omega = partial(section.profile.interpolate, fields.omega)
    return [
        WallDiagram("Warping function ω", units.label(2), omega),
        *(WallDiagram(title, unit, partial(flow_at, flow), True) for title, unit, flow, has in flows if has),
    ]


def diagram_view(profile: Profile, box: Box) -> tuple[View, float]:
    """How a profile lies in a box that has its heading taken off, and the largest ordinate in mm."""
    ordinate = float(np.clip(0.15 * min(box.width, box.height), 4.0, 11.0))
    across, up = ordinate + _LABEL_ROOM, ordinate + 4
    return View.centered(Box.around(profile.nodes), box.inset(across, up, across, up)), ordinate


def draw_wall_diagram(sheet: Sheet, profile: Profile, diagram: WallDiagram, box: Box) -> None:
    """Draw a diagram under its heading, as large as fits the box, with its peaks labeled."""
    view, ordinate = diagram_view(profile, box.inset(0, 0, 0, 10))
    branches = profile.branches()
    if len(branches) > _MOST_BRANCHES:
        heading(sheet, box, diagram.title, f"Not drawn: there are more than {_MOST_BRANCHES} walls")
        return
    places, cuts = _samples(profile, branches, diagram, view.scale)
    values = diagram.values(places)
    values = without_noise(values, np.abs(values).max())
    other = diagram.against(places) if diagram.against else values
    peak = float(max(np.abs(values).max(), np.abs(other).max()))
    power = thousands(peak)
    placer = Placer(sheet, heading(sheet, box, diagram.title, _remark(diagram, values, power)))
    for nodes, _ in branches:
        sheet.line("OUTLINE", view(profile.nodes[nodes]))
    if not peak:
        return
    base, outward = view(profile.points(places)), _outward(profile, places, cuts)
    heights, other = (ordinate / peak * (np.abs(each) if diagram.flow else each) for each in (values, other))
    tips = base + heights[:, None] * outward
    for run in (slice(*pair) for pair in pairwise(cuts)):
        if np.abs(heights[run]).max() > 0.05:
            _shade(sheet, base[run], outward[run], heights[run])
            sheet.line("DIAGRAMS", np.vstack([base[run][:1], tips[run], base[run][-1:]]))
        if diagram.against:
            sheet.line("SHELL", base[run] + other[run, None] * outward[run])
        if diagram.flow:
            _arrows(sheet, base[run], ordinate / peak * values[run])
    _label_peaks(placer, (np.abs(values) if diagram.flow else values) / 10.0**power, base, tips, cuts)


def _remark(diagram: WallDiagram, values: Array, power: int) -> str:
    if not values.any():
        return "Zero everywhere"
    low, high = values.min() / 10.0**power, values.max() / 10.0**power
    spread = f"largest {figure(max(-low, high))}" if diagram.flow else f"from {figure(low)} to {figure(high)}"
    return f"[{scaled_unit(diagram.unit, power)}]  {spread}"


def _samples(
    profile: Profile, branches: list[tuple[Array, Array]], diagram: WallDiagram, scale: float
) -> tuple[Places, Array]:
    """Places along each branch in turn, a straight one's peak among them, and where each branch starts."""
    every = np.arange(len(profile.edges))
    start, middle, end = diagram.values(
        Places(np.tile(every, 3), np.repeat([0, 0.5, 1], len(every)))
    ).reshape(3, -1)
    bend = 4 * (start - 2 * middle + end)
    vertex = np.divide(3 * start - 4 * middle + end, bend, out=np.zeros(len(every)), where=bend != 0).clip(
        0, 1
    )
    runs = []
    for _, edges in branches:
        parts = np.linspace(0, 1, 2 * int(profile.lengths[edges].sum() * scale / _STEP / 2 + 1) + 1)
        if len(edges) == 1 and np.abs(parts - vertex[edges[0]]).min() > 1e-6:
            parts = np.sort(np.append(parts, vertex[edges[0]]))
        runs.append(places_along(profile, edges, parts))
    cuts = np.cumsum([0, *(len(run.s) for run in runs)])
    return Places(*map(np.concatenate, zip(*runs, strict=True))), cuts


def _outward(profile: Profile, places: Places, cuts: Array) -> Array:
    """Normals that keep to one side of each branch: the side that faces away from the middle."""
    normals, away = profile.normals[places.edge], profile.points(places) - Box.around(profile.nodes).center
    facing = (normals * (away + 1e-4 * profile.size * np.array([1.0, 0.7]))).sum(1)
    return (
        normals * np.repeat(np.where(np.add.reduceat(facing, cuts[:-1]) >= 0, 1, -1), np.diff(cuts))[:, None]
    )


def _shade(sheet: Sheet, base: Array, outward: Array, heights: Array) -> None:
    before = np.flatnonzero(heights[:-1] * heights[1:] < 0)
    way = (heights[before] / (heights[before] - heights[before + 1]))[:, None]
    zeros = base[before] + way * (base[before + 1] - base[before])
    for layer, sign in (("POSITIVE", 1), ("NEGATIVE", -1)):
        if (sign * heights).max() > 0.05:
            tips = base + (sign * (sign * heights).clip(0))[:, None] * outward
            sheet.fill(layer, np.vstack([np.insert(tips, before + 1, zeros, axis=0), base[::-1]]))


def _arrows(sheet: Sheet, base: Array, heights: Array) -> None:
    """An arrowhead in the middle of each stretch of the branch along which the flow keeps its direction."""
    signs = np.sign(heights)
    for run in np.split(np.arange(len(base)), np.flatnonzero(np.diff(signs)) + 1):
        middle = run[len(run) // 2]
        if len(run) > 4 and abs(heights[middle]) > 0.15:
            along = signs[middle] * (base[middle + 1] - base[middle - 1])
            along /= norm(along)
            sheet.items.append(arrowhead("OUTLINE", base[middle] + 1.4 * along, along, 2.8))


def _label_peaks(placer: Placer, values: Array, base: Array, tips: Array, cuts: Array) -> None:
    """Label the largest values at the branches' ends and peaks, but none close to another label's point."""
    sizes = np.abs(values)
    inner = [start + int(sizes[start:end].argmax()) for start, end in pairwise(cuts)]
    spots = np.unique([*inner, *cuts[:-1], *(cuts[1:] - 1)])
    ranked = spots[np.argsort(-(sizes[spots] / sizes.max()).round(6), kind="stable")][:60]
    done: list[int] = []
    for spot in ranked[sizes[ranked] > 0.08 * sizes.max()].tolist():
        text = figure(values[spot])
        near = any(norm(base[spot] - base[each]) < 7 for each in done)
        often = sum(figure(values[each]) == text for each in done) >= 2
        if not (near or often) and placer.beside(tips[spot], text, SMALL, toward=tips[spot] - base[spot]):
            done.append(spot)
        if len(done) == _MOST_LABELS:
            return
