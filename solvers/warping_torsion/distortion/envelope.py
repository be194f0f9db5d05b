"""The peak distortional and bending stress of one layout of diaphragms, as the point loads travel."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, ranges
from ..model.diaphragms import Diaphragm
from ..model.loads import Load
from ..model.model import Model
from .elements import Element, terms
from .split import Split
from .system import Parts, System, distinct_keys

#: Load positions in a bay: enough to find its worst one, and more where the bay is long.
_FEWEST_STEPS, _MOST_STEPS = 12, 48
_VALUES_AT_ONCE = 2_000_000


class Peak(NamedTuple):
    """The largest stress, and where the first of the travelling loads stands then."""

    stress: float
    load_z: float | None


@dataclass(frozen=True, eq=False)
class Envelope:
    """A member under the loads of `model`, which stay put, and `travelling` ones, which keep their spacing.

    Every layout that it is asked about has its diaphragms at the model's stations.
    """

    model: Model
    travelling: tuple[Load, ...]
    parts: Parts
    split: Split

    def distortion(self, diaphragms: tuple[Diaphragm, ...]) -> Peak:
        """The peak of the distortional stress."""
        system = System(replace(self.model, diaphragms=diaphragms), self.parts, self._z)
        rows = self._stress @ self.split.distortion @ self.parts.shapes.area
        return self._peak(rows, zip(self._strains(system), self._held_strains(), strict=True))

    def bending(self) -> Peak:
        """The peak of the bending stress, if the section kept its shape."""
        rows = self._stress @ self.split.bending @ self.parts.shapes.area
        return self._peak(rows, ((each, 0.0) for each in self._held_strains()))

    @cached_property
    def _z(self) -> Array:
        keys = distinct_keys(self.model, self.parts.shapes)
        bays, size = np.diff(keys), self.parts.shapes.strips.size
        steps = 2 * np.ceil((2 * bays / size).clip(_FEWEST_STEPS, _MOST_STEPS) / 2 - 1e-6).astype(int)
        steps = np.minimum(steps, np.ceil(bays / size * 100).astype(int))
        bay, step = ranges(steps)
        return np.append(keys[bay] + bays[bay] * step / steps[bay], keys[-1])

    @cached_property
    def _stress(self) -> Array:
        """(points, warpings): the stress at the ends of the strips, from U′."""
        shapes, strips = self.parts.shapes, self.parts.shapes.strips
        piece, end = np.nonzero(np.abs(strips.runs.place) == 1)
        edge = strips.edge[piece]
        ratio = np.where(strips.profile.t_normal[edge] > 0, strips.profile.modular_ratio[edge], 0.0)
        largest = np.zeros(len(strips.nodes))
        np.maximum.at(largest, strips.pieces[piece, end], ratio)
        nodes = np.flatnonzero(largest)
        return (
            shapes.material.E
            * largest[nodes, None]
            * strips.at(shapes.warpings.value, strips.node_places(nodes))
        )

    @cached_property
    def _offsets(self) -> Array:
        stations = np.array([load.span[0] for load in self.travelling])
        return stations - stations.min(initial=np.inf)

    @cached_property
    def _batches(self) -> list[Array]:
        """Where the first load stands, so that each load in turn stands on each station."""
        positions = np.unique(np.subtract.outer(self._z, np.unique(self._offsets)))
        values = len(positions) * len(self._z) * self.parts.shapes.unknowns
        return np.array_split(positions, 1 + values // _VALUES_AT_ONCE)

    @cached_property
    def _held(self) -> System:
        return System(replace(self.model, diaphragms=()), self.parts.held_in_shape, self._z)

    @cached_property
    def _few_held_strains(self) -> list[Array]:
        return list(self._strains(self._held))

    def _held_strains(self) -> Iterator[Array]:
        return iter(self._few_held_strains) if len(self._batches) < 8 else self._strains(self._held)

    def _strains(self, system: System) -> Iterator[Array]:
        """(both ends of each element, warpings, positions): U′ for each batch of load positions."""
        shapes, z = system.shapes, self._z
        ends, sides = np.column_stack([z[:-1], z[1:]]).ravel(), np.tile([1, -1], len(z) - 1)
        standing = np.zeros((len(ends), shapes.warpings.number, 1))
        if self.model.loads:
            standing[..., 0] = system.solve(system.loading([self.model]))[0].at(ends, sides, 1)[:, shapes.U]
        if not self.travelling:
            yield standing
            return
        rows = {element: _end_strains(element) for element in set(system.elements)}
        for positions in self._batches:
            unknowns = system.chain.solve(self._loads(system, positions))
            pairs = (unknowns[index : index + 2].reshape(-1, len(positions)) for index in range(len(z) - 1))
            strains = np.array([rows[each] @ pair for each, pair in zip(system.elements, pairs, strict=True)])
            yield standing + strains.reshape(len(ends), -1, len(positions))

    def _loads(self, system: System, positions: Array) -> Array:
        """A load between two stations is shared between them, and one beyond the ends is left out."""
        loads = np.zeros((len(self._z), system.shapes.unknowns, len(positions)))
        for load, offset in zip(self.travelling, self._offsets, strict=True):
            on = np.flatnonzero(
                np.abs(positions + offset - self._z[-1] / 2) <= self._z[-1] / 2 + self.model.tolerance
            )
            element, way = system.locate(positions[on] + offset, np.ones(len(on)))
            vector = system.parts.actions.vector(self.model, load)
            loads[element, :, on] += np.outer(1 - way, vector)
            loads[element + 1, :, on] += np.outer(way, vector)
        return loads

    def _peak(self, rows: Array, strains: Iterator[tuple[Array, Array | float]]) -> Peak:
        peaks = np.concatenate([np.abs(rows @ (own - less)).max(axis=(0, 1)) for own, less in strains])
        worst = int(np.argmax(peaks >= (1 - 1e-6) * peaks.max()))
        return Peak(
            float(peaks.max()), float(np.concatenate(self._batches)[worst]) if self.travelling else None
        )


def _end_strains(element: Element) -> Array:
    """(2·warpings, 2·unknowns): U′ at the two ends, from the unknowns there."""
    coefficients = element.coefficients(np.eye(len(element.stiffness)))[:, element.shapes.U]
    return np.tensordot(terms(np.array([0.0, 1.0]), element.length, 1), coefficients, 1).reshape(
        -1, len(element.stiffness)
    )
