"""Objects, readers, views, panels and commands are found by listing their folders."""

from __future__ import annotations

import os
from functools import cache
from importlib import import_module
from typing import Any

from .. import FOLDER, ICONS

_ROOT = __name__.partition(".")[0]


@cache
def module_names(folder: str) -> tuple[str, ...]:
    """The modules of one of the workbench's folders. A name that starts with `_` marks a shared helper."""
    files = sorted(os.listdir(os.path.join(FOLDER, folder)))
    return tuple(name[:-3] for name in files if name.endswith(".py") and name[0] not in "_.")


def classes_in(folder: str, name: str, base: type) -> list[Any]:
    """The subclasses of `base` that one module defines; none if there is no such module."""
    if name not in module_names(folder):
        return []
    module = import_module(f"{_ROOT}.{folder}.{name}")
    found = (each for each in vars(module).values() if isinstance(each, type) and issubclass(each, base))
    return [each for each in found if each.__module__ == module.__name__ and each.__name__[0] != "_"]


@cache
def all_classes(folder: str, base: type) -> tuple[Any, ...]:
    """The subclasses of `base` in all modules of a folder."""
    return tuple(each for name in module_names(folder) for each in classes_in(folder, name, base))


def module_name(kind: type) -> str:
    """The short name of the module that defines a class."""
    return kind.__module__.rpartition(".")[2]


def icon_path(name: str) -> str:
    """The file of an icon; the workbench's own if there is none of that name."""
    path = os.path.join(ICONS, f"{name}.svg")
    return path if os.path.exists(path) else os.path.join(ICONS, "workbench.svg")
