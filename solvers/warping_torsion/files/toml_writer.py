"""Writing a model file's data as TOML."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import Any

import numpy as np


def to_toml(data: Mapping[str, Any]) -> str:
    """TOML text that reads back as the same data. Keys whose value is None are left out."""
    head, tables = [], []
    for key, value in _present(data):
        if isinstance(value, Mapping) and key != "units":
            tables += ["", f"[{_key(key)}]", *_lines(value)]
        elif _is_tables(value):
            tables += [line for each in value for line in ("", f"[[{_key(key)}]]", *_lines(each))]
        else:
            head += _lines({key: value})
    return "\n".join([*head, *tables]).lstrip("\n") + "\n"


def _present(table: Mapping[str, Any]) -> list[tuple[str, Any]]:
    return [(key, value) for key, value in table.items() if value is not None]


def _is_tables(value: Any) -> bool:
    return (
        isinstance(value, list | tuple) and bool(value) and all(isinstance(each, Mapping) for each in value)
    )


def _lines(table: Mapping[str, Any]) -> list[str]:
    lines = []
    for key, value in _present(table):
        if _is_tables(value):
            lines += [f"{_key(key)} = [", *(f"  {_value(each)}," for each in value), "]"]
        else:
            lines.append(f"{_key(key)} = {_value(value)}")
    return lines


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{_key(key)} = {_value(each)}' for key, each in _present(value))} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    return repr(int(value) if abs(value) < 1e15 and value == int(value) else float(value))
