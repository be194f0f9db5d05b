"""Limits on the size of the input, each well above real use."""

from __future__ import annotations

from .errors import InputError

MODEL_FILE_BYTES = 5_000_000
WALL_SEGMENTS = 200_000  # straight pieces, after curves are cut into facets
SEGMENT_PAIRS = 20_000_000  # pairs of pieces near enough to need testing for a crossing
SUPPORTS = 5_000
LOADS = 20_000
DIAPHRAGMS = 2_000
LOAD_CASES = 200  # with the combinations
OUTPUT_VALUES = 500_000  # stations times points
LARGEST_COORDINATE = 1e13
SMALLEST_LENGTH = 1e-9


def require_within(what: str, count: float, limit: int) -> None:
    """Refuse a count above its limit."""
    if count > limit:
        raise InputError(f"Too many {what}: {count:,.0f}, and the limit is {limit:,}.")
