"""What buckling and vibration analyses return, whatever the theory."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..base.errors import InputError
from .model import Model
from .result import Result

MOST_MODES = 50
NO_BUCKLING = "These loads cannot cause buckling: no positive multiple of them makes the member unstable."


@dataclass(frozen=True, eq=False)
class Mode:
    """A load factor or a frequency in Hz, with its shape and a few words such as "lateral-torsional".

    The shape is scaled so that the point that moves most moves by about one unit of length.
    """

    value: float
    shape: Result
    label: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Modes:
    """Modes in ascending order of their values. `dofs` is the number of unknowns."""

    theory: str
    model: Model
    modes: tuple[Mode, ...]
    warnings: tuple[str, ...] = ()
    dofs: int = 0


@dataclass(frozen=True, eq=False, kw_only=True)
class Buckling(Modes):
    """Elastic buckling. Loads that cannot cause it give no modes, and the warning `NO_BUCKLING`.

    Attributes:
        model: The model under the loads of `case`.
        growing: The first-order result of the loads that grow, at the factor 1.
        constant: That of the loads that stay constant, if there are any.
    """

    case: str | None = None
    growing: Result | None = None
    constant: Result | None = None

    @property
    def factors(self) -> tuple[float, ...]:
        """The positive load factors, ascending."""
        return tuple(mode.value for mode in self.modes)

    @property
    def critical_moment(self) -> float | None:
        """The largest bending moment along the member at the lowest factor."""
        return None if self._critical is None else self._critical[0]

    @property
    def critical_axial_force(self) -> float | None:
        """The largest compression along the member at the lowest factor."""
        return None if self._critical is None else self._critical[1]

    @cached_property
    def _critical(self) -> tuple[float, float] | None:
        if not self.modes or self.growing is None:
            return None
        stations = self.growing.stations(401)
        parts = [(self.factors[0], self.growing), *([(1.0, self.constant)] if self.constant else [])]
        found = [(factor, result.along(*stations)) for factor, result in parts]
        Mx, My, N = np.sum([factor * np.array([each.Mx, each.My, each.N]) for factor, each in found], axis=0)
        moment, force, length = float(np.hypot(Mx, My).max()), float(-N.min()), self.model.length
        rounding = 1e-9 * max(moment, np.abs(N).max() * length)
        return moment if moment > rounding else 0.0, force if force * length > rounding else 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Vibration(Modes):
    """Free vibration of the unloaded member."""

    @property
    def frequencies(self) -> tuple[float, ...]:
        """The natural frequencies in Hz, ascending."""
        return tuple(mode.value for mode in self.modes)


def split_loads(model: Model) -> tuple[Model, Model]:
    """The model under the loads that grow, and under those that stay constant. Some must grow."""
    growing, constant = (
        replace(model, loads=tuple(load for load in model.loads if load.constant == stays), combinations={})
        for stays in (False, True)
    )
    if not growing.loads:
        cause = "every load is constant" if constant.loads else "the member has no loads"
        raise InputError(f"There is no load to multiply by a factor: {cause}.")
    return growing, constant


def require_count(count: int) -> None:
    """Refuse a number of modes that is out of range."""
    if not 1 <= count <= MOST_MODES:
        raise InputError(f"The number of modes must be from 1 to {MOST_MODES}, not {count}.")
