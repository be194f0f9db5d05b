"""A result sampled once, for all the diagrams and tables that show it."""

from __future__ import annotations

from dataclasses import fields
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array, Point, as_point
from ..model.quantities import DIAGRAMS, Quantity
from ..model.result import Diagrams, Result
from ..profile.graph import Places, Profile
from ..theories import SHELL_THEORIES
from .numbers import without_noise
from .plates import places_along

STRESSES = ("sigma", "tau", "tau_face", "sigma_s_face", "von_mises")
_STATIONS, _PLACES = 161, 240
_VALUES_AT_ONCE = 200_000


class Peak(NamedTuple):
    """A stress where its size is greatest. `parts` is the normal stress there, by cause."""

    value: float
    z: float
    side: int
    at: Point
    parts: dict[str, float]


class Survey:
    """The diagrams of a result at many stations, and the peaks of its stresses."""

    def __init__(self, result: Result) -> None:
        self.result, self.model, self.units = result, result.model, result.model.units
        self.z, self.side = result.stations(_STATIONS)
        section = self.model.sections[0]
        self._depth = float(np.sqrt((section.Ixx + section.Iyy) / section.area))
        self._noise = 1e-6 if result.theory in SHELL_THEORIES else 1e-8
        self._raw = _arrays(result.along(self.z, self.side))
        self._sizes = [
            max(
                np.abs(values).max() / self._arm(name)
                for name, values in self._raw.items()
                if DIAGRAMS[name].force == force
            )
            for force in (0, 1)
        ]
        #: Every diagram by its key in `DIAGRAMS`, with zero for what is only rounding.
        self.diagrams = {name: self.cleaned(name, values) for name, values in self._raw.items()}

    def cleaned(self, name: str, values: Array) -> Array:
        """Values of a diagram, with zero for what is only rounding beside the largest of their kind."""
        return without_noise(values, self._sizes[DIAGRAMS[name].force] * self._arm(name), self._noise)

    def at(self, z: Array, side: Array | int = 1) -> dict[str, Array]:
        """The diagrams at other stations."""
        return {
            name: self.cleaned(name, values) for name, values in _arrays(self.result.along(z, side)).items()
        }

    @cached_property
    def envelopes(self) -> dict[str, tuple[Array, Array]]:
        """The least and the greatest of each of `STRESSES` around the section, at each station."""
        return {name: (np.array(low), np.array(high)) for name, (low, high, _) in self._scan.items()}

    @cached_property
    def peaks(self) -> dict[str, Peak]:
        """The peak of each of `STRESSES` that is not zero; none if a section has no walls."""
        found = {
            name: max(peaks, key=lambda each: abs(each.value) * (1 - 1e-9 * each.z / self.model.length))
            for name, (_, _, peaks) in self._scan.items()
        }
        noise = self._noise * found["von_mises"].value if found else 0.0
        return {name: peak for name, peak in found.items() if abs(peak.value) > noise}

    @property
    def utilization(self) -> float | None:
        """The largest von Mises stress over the yield stress; None if walls are of other materials."""
        limit, peak = self.model.material.yield_stress, self.peaks.get("von_mises")
        profiles = (each.profile for each in self.model.sections if each.profile)
        one_material = all((each.modular_ratio == 1).all() for each in profiles)
        return peak.value / limit if limit and peak and one_material else None

    @cached_property
    def _scan(self) -> dict[str, tuple[list[float], list[float], list[Peak]]]:
        model = self.model
        if any(section.profile is None for section in model.sections):
            return {}
        found: dict[str, tuple[list[float], list[float], list[Peak]]] = {
            name: ([], [], []) for name in STRESSES
        }
        owners = [model.piece_at(*each) for each in zip(self.z.tolist(), self.side.tolist(), strict=True)]
        for piece in model.pieces:
            places, rows = (
                around(piece.section.walls("A stress")[0]),
                np.flatnonzero([each is piece for each in owners]),
            )
            for part in np.array_split(
                rows, min(len(rows) * len(places.s) // _VALUES_AT_ONCE + 1, len(rows))
            ):
                field = self.result.field_at(self.z[part], places, self.side[part])
                for name, (low, high, peaks) in found.items():
                    values = getattr(field, name)
                    low += values.min(axis=1).tolist()
                    high += values.max(axis=1).tolist()
                    sizes = np.abs(values)
                    row, column = np.unravel_index((sizes >= sizes.max() * (1 - 1e-9)).argmax(), sizes.shape)
                    z, side = float(self.z[part[row]]), int(self.side[part[row]])
                    at = as_point(model.section_at(z, side).walls("A stress")[0].points(places)[column])
                    parts = {cause: float(each[row, column]) for cause, each in field.parts.items()}
                    peaks.append(Peak(float(values[row, column]), z, side, at, parts))
        return found

    def _arm(self, name: str) -> float:
        """The length that makes a quantity comparable with a force, or with a displacement."""
        quantity: Quantity = DIAGRAMS[name]
        span, power = self.model.length, quantity.length - (not quantity.force)
        about_z = name.startswith(("twist", "torque", "distortion", "warping", "bimoment"))
        return span**power * (self._depth / span) ** (np.sign(power) * about_z)


def around(profile: Profile) -> Places:
    """Places along every branch, with its ends and middle: along a curve, not at every facet."""
    spacing = profile.lengths.sum() / _PLACES
    runs = [
        places_along(
            profile, edges, np.linspace(0, 1, 2 * int(profile.lengths[edges].sum() / spacing / 2) + 3)
        )
        for _, edges in profile.branches()
    ]
    return Places(*map(np.concatenate, zip(*runs, strict=True)))


def _arrays(diagrams: Diagrams) -> dict[str, Array]:
    found = {each.name: getattr(diagrams, each.name) for each in fields(Diagrams)}
    found |= {"torque": diagrams.torque, **diagrams.extra}
    return {name: found[name] for name in DIAGRAMS if name in found}
