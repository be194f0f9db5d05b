"""A member with a deforming section, assembled and factored once for any loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError, SolverError
from ..base.progress import Progress, part, silent
from ..model.loads import Load, Pressure, Settlement
from ..model.model import Model
from .actions import Actions
from .basis import Fineness, deforming_section
from .chain import Chain
from .diaphragms import Fillings
from .elements import TERMS, Element, graded_stations, terms
from .holds import Hold, require_no_mechanism
from .reduction import reduce_shapes
from .shapes import DeformingSection

_MOST_BYTES = 1.5e9
#: Stations nearer than this part of the thickest wall are one station.
_SAME_STATION = 0.02


class Parts:
    """What a section contributes to any member: its load rows, its diaphragms and its elements."""

    def __init__(self, shapes: DeformingSection, warnings: Sequence[str] = ()) -> None:
        self.warnings = list(warnings)
        self.shapes, self.actions, self.fillings = shapes, Actions(shapes), Fillings(shapes)
        self._elements: dict[str, Element] = {}

    def elements(self, lengths: Array, progress: Progress) -> list[Element]:
        """An element for each length; equal lengths share one."""
        names = [f"{length:.10e}" for length in lengths.tolist()]
        new = {
            name: length for name, length in zip(names, lengths, strict=True) if name not in self._elements
        }
        shapes = self.shapes
        needed = 8 * (len(lengths) * shapes.unknowns**2 + len(set(names)) * (TERMS * shapes.fields) ** 2)
        if needed > _MOST_BYTES:
            raise InputError(
                f"The member would need {needed / 1e9:.1f} GB, and the limit is {_MOST_BYTES / 1e9:g}: it "
                "has too many supports, loads and diaphragms for a section with so many walls."
            )
        if len(self._elements) * 8 * (TERMS * shapes.fields) ** 2 > _MOST_BYTES / 10:
            self._elements = {name: each for name, each in self._elements.items() if name in names}
        for done, (name, length) in enumerate(new.items()):
            progress(done / len(new), "Building elements")
            try:
                self._elements[name] = Element(shapes, length)
            except np.linalg.LinAlgError as error:
                raise SolverError(
                    "The section is a mechanism, or its sizes are out of proportion."
                ) from error
        return [self._elements[name] for name in names]

    @cached_property
    def held_in_shape(self) -> Parts:
        """The same for the section if it could not deform in its plane."""
        return Parts(self.shapes.held_in_shape())

    @property
    def without_stretching(self) -> Parts:
        """The same for the section if its walls kept their width."""
        return self._unstretched if self.shapes.stretching else self

    @cached_property
    def _unstretched(self) -> Parts:
        return Parts(self.shapes.without_stretching())


def make_parts(model: Model, theory: str, fineness: Fineness, progress: Progress = silent) -> Parts:
    """The parts for a model under `membrane` or `distortion`."""
    progress(0.0, "Finding the section's shapes")
    shapes, warnings = reduce_shapes(deforming_section(model, theory, fineness), model, fineness, progress)
    if shapes.section.basis != "center-line":
        warnings.append("A deforming section works from its center lines, not from the solid constants.")
    return Parts(shapes, warnings)


@dataclass(frozen=True, eq=False)
class Loading:
    """Loads on a system. The last axis of each array runs over the cases.

    Attributes:
        concentrated: (stations, unknowns, cases).
        spread: (elements, unknowns, cases), per unit length.
        settlements: (active supports, 7, cases).
    """

    concentrated: Array
    spread: Array
    settlements: Array


@dataclass(frozen=True, eq=False)
class Solution:
    """A system under one load case.

    Attributes:
        coefficients: (elements, TERMS, fields).
        reactions: (active supports, 7) actions.
        keeping: For each station whose shape is kept, the forces on V that keep it.
    """

    system: System
    coefficients: Array
    reactions: Array
    keeping: dict[int, Array]

    def at(self, z: Array, side: Array, order: int = 0) -> Array:
        """(stations, fields): U and V, or a derivative of them along z."""
        element, way = self.system.locate(z, side)
        blend = terms(way, self.system.lengths[element], order)
        return np.einsum("st,stf->sf", blend, self.coefficients[element])


class System:
    """The member on the stations `z`, which by default are graded towards the model's key stations."""

    def __init__(self, model: Model, parts: Parts, z: Array, progress: Progress = silent) -> None:
        self.model, self.parts, self.shapes, self.z = model, parts, parts.shapes, z
        self.lengths = np.diff(z)
        self.holds = self._holds()
        theory = "distortion" if self.shapes.plates else "membrane"
        require_no_mechanism(self.shapes, list(self.holds.values()), model.length, theory)
        self.elements = parts.elements(self.lengths, part(progress, 0.0, 0.5))
        self.chain = Chain(
            [element.stiffness for element in self.elements],
            {station: hold.stiffness for station, hold in self.holds.items() if hold.elastic},
            {station: hold.constraint for station, hold in self.holds.items() if hold.constraint},
            part(progress, 0.5, 1.0),
        )

    def station(self, z: float) -> int:
        """The nearest station."""
        return int(np.abs(self.z - z).argmin())

    def locate(self, z: Array, side: Array) -> tuple[Array, Array]:
        """The element on the given side of each z, and the way along it from 0 to 1."""
        element = np.searchsorted(self.z, z + side * self.model.tolerance) - 1
        element = element.clip(0, len(self.lengths) - 1)
        return element, (z - self.z[element]) / self.lengths[element]

    def loading(self, models: Sequence[Model]) -> Loading:
        """The loads of each model as a case."""
        shape = (self.shapes.unknowns, len(models))
        concentrated, spread = np.zeros((len(self.z), *shape)), np.zeros((len(self.lengths), *shape))
        settlements = np.zeros((len(self.model.active_supports), 7, len(models)))
        for case, model in enumerate(models):
            for load in model.loads:
                if isinstance(load, Settlement):
                    settlements[load.support, :, case] += load.values
                    continue
                vector = self.parts.actions.vector(model, load)
                start, end = (
                    load.span
                    if isinstance(load, Load)
                    else load.z
                    if isinstance(load, Pressure)
                    else (0.0, model.length)
                )
                first, last = self.station(start), self.station(end)
                if first < last:
                    spread[first:last, :, case] += vector * (end - start) / (self.z[last] - self.z[first])
                else:
                    concentrated[first, :, case] += vector * (end - start or 1.0)
        return Loading(concentrated, spread, settlements)

    def solve(self, loading: Loading) -> list[Solution]:
        """A solution for each case."""
        loads, moved = loading.concentrated.copy(), np.zeros_like(loading.concentrated)
        for index in np.flatnonzero(loading.spread.any(axis=(1, 2))):
            loads[index : index + 2] += (
                self.elements[index].end_loads(loading.spread[index]).reshape(2, *loads.shape[1:])
            )
        if loading.settlements.any():
            for station, hold in self.holds.items():
                moved[station], pulled = hold.settle(loading.settlements)
                loads[station] += pulled
        unknowns = moved + self.chain.solve(loads - self.chain.forces(moved) if moved.any() else loads)
        unbalanced, reactions = self.chain.forces(unknowns) - loads, np.zeros_like(loading.settlements)
        keeping = {
            station: hold.react(unknowns[station], unbalanced[station], loading.settlements, reactions)
            for station, hold in self.holds.items()
        }
        coefficients = np.array(
            [
                element.coefficients(np.concatenate(unknowns[index : index + 2]), loading.spread[index])
                for index, element in enumerate(self.elements)
            ]
        )
        return [
            Solution(
                self,
                coefficients[..., case],
                reactions[..., case],
                {
                    station: forces[:, case]
                    for station, forces in keeping.items()
                    if self.holds[station].keeps_shape
                },
            )
            for case in range(loads.shape[2])
        ]

    def _holds(self) -> dict[int, Hold]:
        holds: dict[int, Hold] = {}

        def hold_at(z: float) -> Hold:
            station = self.station(z)
            return holds.setdefault(station, Hold(self.parts.actions, float(self.z[station])))

        for index, support in enumerate(self.model.active_supports):
            hold_at(support.z).supports[index] = support
            hold_at(support.z).keeps_shape |= "twist" in support.held
        for diaphragm in self.model.diaphragms if len(self.shapes.shape) else ():
            hold = hold_at(diaphragm.z)
            hold.keeps_shape |= diaphragm.rigid
            if not diaphragm.rigid:
                hold.diaphragms = hold.diaphragms + self.parts.fillings.stiffness(diaphragm)
        return holds


def member_stations(model: Model, shapes: DeformingSection, fineness: Fineness) -> Array:
    """Stations graded towards the key ones. Plates with no bending stiffness need no very short elements."""
    shortest = shapes.strips.typical_width / fineness.along * (1 if shapes.plates else 4)
    return graded_stations(distinct_keys(model, shapes), shortest, fineness.growth)


def distinct_keys(model: Model, shapes: DeformingSection) -> Array:
    """The key stations. Of those that nearly coincide, an end or else a support is kept."""
    near = _SAME_STATION * min(shapes.strips.profile.t.max(), shapes.strips.size / 20, model.length)
    keys = np.array([0.0, model.length])
    for z in [*(each.z for each in model.supports), *model.key_stations]:
        if np.abs(keys - z).min() > near:
            keys = np.append(keys, z)
    return np.sort(keys)
