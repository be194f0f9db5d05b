"""The errors a user can meet. Each message names the cause and the place."""

from __future__ import annotations

import difflib
import math
from collections.abc import Iterable

from .arrays import Point


class WarpingTorsionError(Exception):
    """The base of every error that is meant to be read by a user. `at` is a point of the section."""

    def __init__(self, message: str, at: Point | None = None) -> None:
        super().__init__(message)
        self.at = at


class InputError(WarpingTorsionError, ValueError):
    """The input is wrong, incomplete or past a limit, or the chosen theory cannot honor it."""


class SolverError(WarpingTorsionError):
    """The input was accepted, but no answer that can be trusted came of it."""


class ProgramError(WarpingTorsionError):
    """gmsh or CalculiX is missing, crashed or hung."""


class Cancelled(WarpingTorsionError):
    """Raised by a progress callback to end a computation."""

    def __init__(self, message: str = "The computation was cancelled.") -> None:
        super().__init__(message)


def unknown(what: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that is not among the known ones; it offers the nearest."""
    names = list(known)
    if not names:
        return InputError(f"Unknown {what} {name!r}; there is none to choose from.")
    nearest = max(
        names, key=lambda each: difflib.SequenceMatcher(None, name.lower()[:80], each.lower()).ratio()
    )
    return InputError(f"Unknown {what} {name!r}. Did you mean {nearest!r}? Known: {', '.join(names)}.")


def require_finite(what: str, *values: float) -> None:
    """Refuse NaN and infinity."""
    if not all(map(math.isfinite, values)):
        raise InputError(f"{what} must be a finite number.")


def require_positive(what: str, value: float) -> None:
    """Refuse zero, negative numbers, NaN and infinity."""
    if not (math.isfinite(value) and value > 0):
        raise InputError(f"{what} must be greater than zero, not {value:g}.")
