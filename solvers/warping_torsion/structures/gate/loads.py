"""The loads of water and silt on a gate's faces, and their resultants, in the drawn coordinates."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...base.arrays import Array, Point, as_point, cross
from ...model.line_loads import plain_loads, pressure_forces
from ...model.loads import AnyLoad, Load, Pressure
from ...model.model import Model
from .parts import Silt


@dataclass(frozen=True, eq=False)
class Wetting:
    """Loads on the stretch `z` of a gate, where `up` is the vertical in the drawn axes."""

    z: tuple[float, float]
    hinge: Point
    up: Array

    def heights(self, points: Array) -> Array:
        """The heights of points above the hinge line."""
        return (points - self.hinge) @ self.up

    def pressures(self, line: Array, level: float, unit_weight: float) -> list[Pressure]:
        """Hydrostatic pressure on each stretch of a line that lies below the level."""
        return [
            Pressure(self.z, points.tolist(), (unit_weight * depths).tolist())
            for points, depths in self._below(line, level)
        ]

    def silt(self, line: Array, silt: Silt) -> list[Pressure | Load]:
        """The horizontal pressure all round, and the rest of the silt's weight where it lies on the line."""
        loads: list[Pressure | Load] = [
            *self.pressures(line, silt.level, silt.coefficient * silt.unit_weight)
        ]
        for points, depths in self._below(line, silt.level):
            widths = (np.diff(points, axis=0) @ [-self.up[1], self.up[0]]).clip(0)
            first, last = depths[:-1], depths[1:]
            area = float(widths @ (first + last)) / 2
            if area > 1e-12 * depths.max() ** 2 and silt.coefficient != 1:
                moment = (widths * (2 * first + last)) @ points[:-1] + (widths * (first + 2 * last)) @ points[
                    1:
                ]
                fx, fy = (silt.coefficient - 1) * silt.unit_weight * area * self.up
                loads.append(Load(self.z, fx, fy, at=as_point(moment / (6 * area))))
        return loads

    def _below(self, line: Array, level: float) -> Iterator[tuple[Array, Array]]:
        """The points and the depths along each stretch below the level, cut off at the surface."""
        depths = level - self.heights(line)
        depths[np.abs(depths) <= 1e-9 * np.ptp(line, axis=0).max()] = 0.0
        cut = np.flatnonzero(depths[:-1] * depths[1:] < 0)
        way = depths[cut] / (depths[cut] - depths[cut + 1])
        line = np.insert(line, cut + 1, line[cut] + way[:, None] * (line[cut + 1] - line[cut]), axis=0)
        depths = np.insert(depths, cut + 1, 0.0)
        wet = np.maximum(depths[:-1], depths[1:]) > 0
        for first, last in np.flatnonzero(np.diff(np.pad(wet, 1))).reshape(-1, 2):
            yield line[first : last + 1], depths[first : last + 1]


def per_length(member: Model, hinge: Point, loads: tuple[AnyLoad, ...]) -> dict[tuple[float, float], Array]:
    """For each loaded stretch: fx and fy in the drawn axes, and the moment about the hinge line."""
    sums: dict[tuple[float, float], Array] = {}
    others = replace(member, loads=tuple(load for load in loads if not isinstance(load, Pressure)))
    lines: list[Any] = [(load.span, [load.at], [(load.fx, load.fy)]) for load in plain_loads(others)]
    lines += [(load.z, *pressure_forces(load)) for load in loads if isinstance(load, Pressure)]
    for stretch, points, forces in lines:
        moment = cross(np.array(points) - hinge, np.array(forces)).sum()
        sums[stretch] = sums.get(stretch, 0.0) + np.append(np.sum(forces, axis=0), moment)
    return sums


def at_ribs(member: Model, hinge: Point, z: Array, loads: tuple[AnyLoad, ...]) -> tuple[AnyLoad, ...]:
    """Each bay's load, and that of an overhang, shared between two ribs by the lever rule."""
    totals = np.zeros((len(z), 3))
    bounds = np.concatenate([[0.0], z[1:-1], [member.length]])
    for stretch, values in per_length(member, hinge, loads).items():
        edges = bounds.clip(*stretch)
        way = ((edges[:-1] + edges[1:]) / 2 - z[:-1]) / np.diff(z)
        totals += np.outer(
            np.append(np.diff(edges) * (1 - way), 0) + np.append(0, np.diff(edges) * way), values
        )
    lumped = []
    for station, (fx, fy, moment) in zip(z.tolist(), totals.tolist(), strict=True):
        x, y = np.subtract(center := member.section_at(station).shear_center, hinge)
        lumped.append(Load(station, fx, fy, torque=moment - x * fy + y * fx, at=center))
    return tuple(lumped) if loads else ()
