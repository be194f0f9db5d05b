"""The theory `calculix`, on the cases of [the shell model](#the-shell-model) with its default mesh."""

from __future__ import annotations

from collections.abc import Iterator

from validation import shell
from validation.check import Check

TITLE = "CalculiX"


def check_lipped_channel() -> Iterator[Check]:
    """The lipped channel."""
    return shell.check_lipped_channel("calculix")


def check_i_girders() -> Iterator[Check]:
    """The straight and the curved I-girder."""
    return shell.check_i_girders("calculix")


def check_box_with_diaphragms() -> Iterator[Check]:
    """The trapezoidal box."""
    return shell.check_box_with_diaphragms("calculix")
