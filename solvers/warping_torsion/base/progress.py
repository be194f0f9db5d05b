"""Progress of a long computation, which is also how one is cancelled."""

from __future__ import annotations

from collections.abc import Callable

#: Called now and then with the fraction done and a few words. It cancels by raising `Cancelled`.
Progress = Callable[[float, str], None]


def silent(fraction: float, text: str) -> None:
    """The progress callback that reports to nobody."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """The callback for one step of a larger job, which spans `start` to `end` of the whole."""
    return lambda fraction, text: progress(start + (end - start) * fraction, text)
