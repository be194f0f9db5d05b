"""Between declared properties and the tables of a model file."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units

from .properties import Link, Property

Table = dict[str, Any]


def write_table(holder: Any, properties: Iterable[Property]) -> Table:
    """The table of the properties that have a key and apply."""
    table: Table = {}
    for each in properties:
        if not each.key or not each.applies(holder):
            continue
        value = each.to_file(each.get(holder))
        if value is not None and (value or not each.optional):
            *parents, last = each.key.split(".")
            inner = table
            for parent in parents:
                inner = inner.setdefault(parent, {})
            inner[last] = value
    return _with_lists(table)


def read_table(table: Mapping[str, Any], properties: Iterable[Property], units: Units) -> dict[str, Any]:
    """Property values, by name, from a table in the given units. A missing optional key empties its value."""
    found = {}
    for each in (each for each in properties if each.key and not isinstance(each, Link)):
        if (value := lookup(table, each.key)) is not None:
            found[each.name] = each.from_file(value, units)
        elif each.optional and not each.when:
            found[each.name] = None
    return found


def lookup(table: Any, key: str) -> Any:
    """The value of a dotted key, in any letter case; None if it is not there."""
    for step in key.split("."):
        if isinstance(table, Mapping):
            table = next((each for name, each in table.items() if word(name) == word(step)), None)
        elif isinstance(table, list | tuple) and step.isdigit() and int(step) < len(table):
            table = table[int(step)]
        else:
            return None
    return table


def word(text: Any) -> str:
    """A key or a choice of a model file, in the one spelling that can be compared."""
    return str(text).strip().casefold()


def as_list(value: Any) -> list[Any]:
    """A model file may give one item in place of a list of one, or leave an empty list out."""
    return [] if value is None else list(value) if isinstance(value, list | tuple) else [value]


@contextlib.contextmanager
def naming(labels: Mapping[str, str]) -> Iterator[None]:
    """In the library's errors, put labels in the place of tables such as "[load 2]"."""
    try:
        yield
    except InputError as error:
        if not (match := re.match(r"\[(\w+(?: \d+)?)[^\]]*\]: (.*)", str(error), re.DOTALL)):
            raise
        label = labels.get(match[1])
        raise InputError(f"{label}: {match[2]}" if label else match[2], error.at) from None


def replace_objects(value: Any, replacement: Callable[[Any], Any]) -> Any:
    """A copy of nested tables and lists, with a replacement for each document object in them."""
    if isinstance(value, dict):
        return {key: replace_objects(each, replacement) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [replace_objects(each, replacement) for each in value]
    return replacement(value) if hasattr(value, "PropertiesList") else value


def _with_lists(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if value and all(key.isdigit() for key in value):
        return [_with_lists(value[key]) for key in sorted(value, key=int)]
    return {key: _with_lists(each) for key, each in value.items()}
