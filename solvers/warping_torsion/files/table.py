"""One table of a model file, read key by key with errors that name the key and its line."""

from __future__ import annotations

import contextlib
import math
import re
import reprlib
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

import numpy as np

from ..base.arrays import Point
from ..base.errors import InputError, unknown

T = TypeVar("T")
Path = tuple[str | int, ...]

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_LARGEST, _SMALLEST = 1e60, 1e-60
_REQUIRED: Any = object()


class PlacedError(InputError):
    """An input error whose message already says where in the file it is."""


class Table:
    """Keys match in any letter case. Call `allow` first, so that a misspelt key is named as such.

    A getter with no default refuses a missing key.

    Args:
        path: The keys and indices that lead to this table.
        line_of: The line of the file that a path is on, if known.
    """

    def __init__(
        self, data: Any, path: Path = (), line_of: Callable[[Path], int | None] = lambda path: None
    ) -> None:
        self.path, self._line_of = path, line_of
        if not isinstance(data, Mapping):
            raise self.error(f"Expected a table of keys, not {_show(data)}.")
        self.data: Mapping[str, Any] = data
        self._keys: dict[str, str] = {}
        for key in data:
            if (other := self._keys.setdefault(_fold(key), key)) != key:
                raise self.error(f"{other!r} and {key!r} are the same key.", key)

    def __contains__(self, key: str) -> bool:
        return _fold(key) in self._keys

    def allow(self, *known: str) -> Table:
        """Refuse any other key, naming the nearest known one."""
        folded = set(map(_fold, known))
        for key, written in self._keys.items():
            if key not in folded:
                raise self.error(str(unknown("key", written, known)), written)
        return self

    def error(self, message: str, key: str | None = None, at: Point | None = None) -> PlacedError:
        """An error at this table, or at one of its keys."""
        line = self._line_of(self.path if key is None else (*self.path, key))
        words = [str(each + 1) if isinstance(each, int) else each for each in self.path]
        place = [f"line {line}"] * (line is not None) + [f"[{' '.join(words)}]"] * bool(words)
        prefix = ", ".join(place)
        return PlacedError(f"{prefix[0].upper()}{prefix[1:]}: {message}" if place else message, at)

    @contextlib.contextmanager
    def placing(self) -> Iterator[None]:
        """Add this table's place to the input errors of a block."""
        try:
            yield
        except PlacedError:
            raise
        except InputError as error:
            raise self.error(str(error), at=error.at) from error

    def get(self, key: str, convert: Callable[[Any], T], default: Any = _REQUIRED) -> Any:
        """A key's value through `convert`, which raises ValueError with words that follow the key."""
        if key not in self:
            if default is _REQUIRED:
                raise self.error(f"The key {key!r} is missing.")
            return default
        try:
            return convert(self.data[self._keys[_fold(key)]])
        except PlacedError:
            raise
        except ValueError as error:
            raise self.error(
                str(error) if isinstance(error, InputError) else f"{key} {error}", key
            ) from error

    def number(self, key: str, default: Any = _REQUIRED) -> Any:
        """A finite number, which may stand in quotes."""
        return self.get(key, to_number, default)

    def integer(self, key: str, default: Any = _REQUIRED) -> Any:
        """A whole number."""
        return self.get(key, _to_integer, default)

    def numbers(self, key: str, default: Any = _REQUIRED, count: int | None = None) -> Any:
        """A tuple of numbers; one number alone is a tuple of one."""
        return self.get(key, lambda value: to_numbers(value, count), default)

    def point(self, key: str, default: Any = _REQUIRED) -> Any:
        """A pair of numbers."""
        return self.numbers(key, default, count=2)

    def points(self, key: str, default: Any = _REQUIRED) -> Any:
        """A tuple of pairs of numbers."""
        return self.get(key, to_points, default)

    def flag(self, key: str, default: Any = _REQUIRED) -> Any:
        """True or false."""
        return self.get(key, _to_flag, default)

    def text(self, key: str, default: Any = _REQUIRED) -> Any:
        """A string, as written."""
        return self.get(key, _to_text, default)

    def texts(self, key: str, default: Any = _REQUIRED) -> Any:
        """A tuple of strings; one string alone is a tuple of one."""
        return self.get(key, lambda value: tuple(map(_to_text, _as_list(value))), default)

    def choice(self, key: str, known: Iterable[str], default: Any = _REQUIRED) -> Any:
        """One of the known words, in any letter case."""
        return self.get(key, lambda value: to_choice(key, value, known), default)

    def choices(self, key: str, known: Iterable[str], default: Any = _REQUIRED) -> Any:
        """A tuple of known words."""
        return self.get(
            key, lambda value: tuple(to_choice(key, each, known) for each in _as_list(value)), default
        )

    def table(self, key: str, default: Any = _REQUIRED) -> Any:
        """A table inside this one."""
        return self.get(key, lambda value: Table(value, (*self.path, key), self._line_of), default)

    def tables(self, key: str) -> list[Table]:
        """A list of tables: none if the key is absent, and one if it holds a single table."""
        values = self.get(key, _as_list, [])
        return [Table(value, (*self.path, key, index), self._line_of) for index, value in enumerate(values)]


def to_number(value: Any) -> float:
    """A finite number from a number or from its text."""
    if isinstance(value, str):
        text = unicodedata.normalize("NFKC", value).strip().replace("−", "-")
        if re.fullmatch(r"[+-]?[\d.]*,[\d.,]*([eE][+-]?\d+)?", text):
            raise ValueError(
                f"is {_show(value)}, where the comma could be a decimal sign or separate thousands. "
                "Write a decimal point, and no separators."
            )
        value = float(text) if _NUMBER.fullmatch(text) else value
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError(f"must be a number, with no unit, not {_show(value)}.")
    if not abs(value) < math.inf:
        raise ValueError(f"must be a finite number, not {value}.")
    if value and not _SMALLEST < abs(value) < _LARGEST:
        raise ValueError(f"must lie between {_SMALLEST:g} and {_LARGEST:g} in size, or be zero.")
    return float(value)


def to_numbers(value: Any, count: int | None = None) -> tuple[float, ...]:
    """A tuple of numbers, of a given length if there is one."""
    values = _as_list(value)
    if count is not None and len(values) != count:
        hint = " A decimal comma splits a number in two: write a point." if len(values) > count else ""
        raise ValueError(f"must have {count} numbers, not {_show(value)}.{hint}")
    return tuple(map(to_number, values))


def to_points(value: Any) -> tuple[tuple[float, ...], ...]:
    """A tuple of pairs of numbers."""
    if not all(isinstance(each, list | tuple) for each in _as_list(value)):
        raise ValueError(f"must be a list of points, such as [[0, 0], [75, 100]], not {_show(value)}.")
    return tuple(to_numbers(each, 2) for each in value)


def to_choice(what: str, value: Any, known: Iterable[str]) -> str:
    """The known word that a value spells."""
    text = _to_text(value)
    for word in known:
        if _fold(word) == _fold(text):
            return word
    raise unknown(what, text, known)


def _to_integer(value: Any) -> int:
    number = to_number(value)
    if number != round(number):
        raise ValueError(f"must be a whole number, not {number:g}.")
    return round(number)


def _to_flag(value: Any) -> bool:
    text = _fold(str(value))
    if text not in ("true", "false", "yes", "no"):
        raise ValueError(f"must be true or false, not {_show(value)}.")
    return text in ("true", "yes")


def _to_text(value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError(f"must be text in quotes, not {_show(value)}.")
    return value


def _as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _fold(key: str) -> str:
    return unicodedata.normalize("NFKC", key).strip().casefold()


def _show(value: Any) -> str:
    text = reprlib.repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
