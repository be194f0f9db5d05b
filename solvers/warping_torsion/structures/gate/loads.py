"""The loads of water and silt on a gate's faces, in the section's drawn coordinates."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array, Point, as_point
from ...model.loads import Load, Pressure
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
